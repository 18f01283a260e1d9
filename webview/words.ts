import { counted } from '../src/base/text.js';
import type { HeightMap } from '../src/map/height-map.js';
import type { Shape } from '../src/map/schema.js';
import { isCrossing, regionsJoinedBy } from '../src/model/pieces.js';
import type { Plan, PlanRegion, PlanStructure } from '../src/model/plan.js';
import { describeArea, describeLength, UNITS_PER_CM } from '../src/model/units.js';
import { regionPairName } from '../src/plan/explain/region-names.js';
import type { ShapeTarget, Strip } from '../src/protocol/view.js';

export { sentence } from '../src/base/text.js';
export { isSkipped } from '../src/plan/explain/terms.js';

type InUnit = Pick<HeightMap, 'unit'>;

export const numberText = (value: number): string => value.toLocaleString('en-US');

export const blocksText = (count: number): string => counted(count, 'block');

/** "6 blocks", or "crossing". */
export const costText = (structure: Pick<PlanStructure, 'blocks'>): string =>
  isCrossing(structure) ? 'crossing' : blocksText(structure.blocks);

/** To a millimetre, which is enough for a label. */
export function lengthText(length: number, { unit }: InUnit): string {
  const millimetre = UNITS_PER_CM[unit] / 10;
  return describeLength(Math.round(length / millimetre) * millimetre, unit);
}

export const areaText = (area: number, { unit }: InUnit): string => describeArea(area, unit);

export const regionSizeText = ({ area, height }: PlanRegion, map: InUnit): string =>
  `${areaText(area, map)} at ${lengthText(height, map)}`;

export const isMissed = ({ required, reached }: PlanRegion): boolean => required && !reached;

export const timeText = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

/**
 * Named the way that the plan takes it, or takes another structure between the same regions. Failing that, from the
 * region that the plan gets to first, or else from the lower.
 */
export function stripName(plan: Plan, strip: Strip & Partial<PlanStructure>): string {
  const { from, to } = strip;
  const named = (base: number) => regionPairName(plan, base, base === from ? to : from);
  if (strip.approach) return named(regionsJoinedBy(strip)[0]);
  const touches = (region: number) => (other: Strip) => other.from === region || other.to === region;
  const alike = plan.structures.filter(touches(from)).filter(touches(to));
  const model = alike.find(({ start, end }) => `${[start, end]}` === `${[strip.start, strip.end]}`) ?? alike[0];
  if (model) return named(regionsJoinedBy(model)[0]);
  const turnOf = (region: number) => {
    const turn = plan.structures.findIndex(touches(region));
    return region === plan.home?.region ? -1 : turn < 0 ? plan.structures.length : turn;
  };
  const lead = turnOf(to) - turnOf(from) || plan.regions[to].height - plan.regions[from].height;
  return named(lead >= 0 ? from : to);
}

export const shapeKind = (shape: Shape, kind: ShapeTarget['kind']): string =>
  kind === 'zone' ? 'keep-clear zone' : shape.height === null ? 'keep-out zone' : shape.type;
