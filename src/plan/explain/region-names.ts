// What a region is called: by its own name, or else by what a person sees. No two of a plan are called the same.
import type { Plan, PlanRegion } from '../../model/plan.js';
import { describeRoughly, UNITS_PER_CM } from '../../model/units.js';

type Region = Pick<PlanRegion, 'id' | 'name' | 'height' | 'area'>;
type Regions = Pick<Plan, 'unit'> & { regions: Region[] };

/** `mark` tells it from others of the same label. */
interface Name {
  label: string;
  mark?: string;
}

const fullName = ({ label, mark }: Name) => (mark ? `${label} (${mark})` : label);

/** Ground within this of the floor's height is floor too: scans are no more level. */
const FLOOR_SPREAD_CM = 3;
/** Away from height 0, the lowest region with this share of the largest one's area is the floor. */
const FLOOR_SHARE = 0.1;

const known = new WeakMap<Regions, Name[]>();

function floorHeightOf({ regions, unit }: Regions): number {
  const largest = regions.reduce((most, { area }) => Math.max(most, area), 0);
  const wide = regions.filter(({ area }) => area >= FLOOR_SHARE * largest);
  const isAtZero = regions.some(({ height }) => Math.abs(height) <= FLOOR_SPREAD_CM * UNITS_PER_CM[unit]);
  return isAtZero ? 0 : wide.reduce((lowest, { height }) => Math.min(lowest, height), Infinity);
}

function groupsOf(regions: Region[], keyOf: (region: Region) => string): Region[][] {
  const groups = new Map<string, Region[]>();
  for (const region of regions) {
    const key = keyOf(region);
    if (!groups.get(key)?.push(region)) groups.set(key, [region]);
  }
  return [...groups.values()];
}

/** Regions of one name are told apart by height, as the treads of stairs are, and then counted from the largest. */
function findNames(plan: Regions) {
  const { regions, unit } = plan;
  const floor = floorHeightOf(plan);
  const seenAs = ({ height }: Region) =>
    Math.abs(height - floor) <= FLOOR_SPREAD_CM * UNITS_PER_CM[unit]
      ? 'floor'
      : `${height > floor ? 'top' : 'pit'} at ${describeRoughly(height, unit)}`;
  const names: Name[] = regions.map((region) => ({ label: region.name || seenAs(region) }));
  for (const namesakes of groupsOf(regions, ({ id }) => names[id].label)) {
    const levels = groupsOf(namesakes, ({ name, height }) => (name ? describeRoughly(height, unit) : ''));
    for (const level of levels) {
      level.sort((a, b) => b.area - a.area || a.id - b.id);
      for (const [rank, { id, name, height }] of level.entries()) {
        const marks = [levels.length > 1 && name && describeRoughly(height, unit), rank > 0 && rank + 1].filter(
          Boolean,
        );
        if (marks.length > 0) names[id].mark = marks.join(', ');
      }
    }
  }
  // A user may give one region the very name that another gets by these rules.
  const clashes = groupsOf(regions, ({ id }) => fullName(names[id])).filter(({ length }) => length > 1);
  for (const { id } of clashes.flat()) names[id] = { label: fullName(names[id]), mark: regionLabel({ id }) };
  return names;
}

function namesOf(plan: Regions) {
  if (!known.has(plan)) known.set(plan, findNames(plan));
  return known.get(plan)!;
}

/** For files that other programs read, whose names must not change: its own name, or "region 3". */
export const regionLabel = ({ id, name }: Pick<PlanRegion, 'id' | 'name'>): string => name || `region ${id}`;

/** "table", "floor", "floor (2)", "top at 74 cm" or "stairs (16 cm)". Without a plan, "region 3". */
export function regionName(plan: Regions | undefined, id: number): string {
  return fullName((plan && namesOf(plan)[id]) ?? { label: regionLabel({ id }) });
}

/** "seat → table", "floor → top at 74 cm" or "stairs (16 cm → 32 cm)". */
export function regionPairName(plan: Regions, from: number, to: number): string {
  const [first, second] = [from, to].map((id) => namesOf(plan)[id]);
  if (first.label === second.label && first.mark && second.mark && plan.regions[from].name)
    return `${first.label} (${first.mark} → ${second.mark})`;
  return `${regionName(plan, from)} → ${regionName(plan, to)}`;
}
