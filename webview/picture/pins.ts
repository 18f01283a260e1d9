// The labels that float over the scene. Where two would collide, the earlier one is shown.
import { computed } from '@preact/signals';
import type { Zone } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { isCrossing } from '../../src/model/pieces.js';
import { type NearestMiss, type Plan, type PlanRegion, type PlanStructure, widthOfMiss } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import { describeRoughly } from '../../src/model/units.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import type { Point3 } from '../../src/protocol/view.js';
import { middlesOfRegions } from '../geometry/region-middles.js';
import { middleOf } from '../geometry/strips.js';
import { type DrawnTerrain, onTerrain } from '../geometry/terrain.js';
import { drawn } from '../state/drawn.js';
import { drawnTerrain } from '../state/drawn-terrain.js';
import { isShapeTarget } from '../state/shape-lists.js';
import { type Selection, state } from '../state/state.js';
import { areaText, costText, isMissed, isSkipped, lengthText } from '../words.js';
import { placeOfConflict } from './marks.js';

export interface Pin {
  at: Point3;
  kind: 'region' | 'unreached' | 'skipped' | 'cost' | 'built' | 'zone' | 'conflict' | 'goal' | 'miss';
  text: string;
  detail?: string;
  selects?: Selection;
  isSelected?: boolean;
}

const [MOST_PINS, MOST_BY_A_ROUTE] = [120, 8];
/** More red labels than this would be all that one sees. The stripes mark the rest. */
const MOST_UNREACHED = 4;

const middles = computed(() => (state.terrain.value ? middlesOfRegions(state.terrain.value) : []));

function regionPin(terrain: DrawnTerrain, region: PlanRegion, plan: Plan, route?: Point3[]): Pin {
  const { id, point, height } = region;
  const isHome = id === plan.home?.region;
  const [holder, place] = route?.length ? [drawn.region.value, route.at(-1)] : [plan.home?.region, plan.home?.point];
  const robot = id === holder ? place : undefined;
  // A region's own point tends to lie at one end of it, which is also where ramps stand.
  const [x, y, z] = onTerrain(terrain, robot ?? middles.value[id] ?? point);
  const kind = isMissed(region) ? 'unreached' : isSkipped(region) ? 'skipped' : 'region';
  const text = regionName(plan, id);
  // A region without a name of its own is called by its height already.
  const where = [isHome && 'home', region.name && text === region.name && `at ${lengthText(height, terrain)}`];
  const details = {
    unreached: 'not reached',
    skipped: 'not needed',
    region: where.filter(Boolean).join(', '),
  };
  return {
    at: [x, y, robot ? z + terrain.editableMap.robot.width : z],
    kind,
    text,
    detail: details[kind],
    selects: { kind: 'region', index: id },
  };
}

/** The top of the tallest column, or the middle of a crossing. */
function peakOf({ block }: DrawnTerrain, structure: Structure): Point3 {
  const { columns } = structure;
  if (isCrossing(structure))
    return [...middleOf([structure.start, structure.end]), columns[columns.length >> 1].ground];
  const { center, ground, pieces, top } = columns.reduce((a, b) => (b.pieces > a.pieces ? b : a));
  return [...center, ground + (top === 'block' ? pieces : pieces - 0.5) * block.height];
}

const costPin = (terrain: DrawnTerrain, structure: PlanStructure, index: number): Pin => ({
  at: peakOf(terrain, structure),
  kind: structure.existing ? 'built' : 'cost',
  text: structure.existing ? 'built' : costText(structure),
  selects: { kind: 'structure', index },
});

const zonePin = (terrain: DrawnTerrain, { name, center }: Zone, index: number): Pin => ({
  at: onTerrain(terrain, center),
  kind: 'zone',
  text: name || 'zone',
  detail: 'keep clear',
  selects: { kind: 'zone', index },
});

function missPin(terrain: DrawnTerrain, miss: NearestMiss): Pin {
  const { from, to } = miss;
  const [dx, dy, rise] = to.map((value, axis) => value - from[axis]);
  const width = widthOfMiss(miss, terrain.cellSize / terrain.stride);
  const [across, climb] = [width, Math.abs(rise)].map((length) => describeRoughly(length, terrain.unit));
  const none = describeRoughly(0, terrain.unit);
  return {
    at: [from[0] + dx / 2, from[1] + dy / 2, from[2] + rise / 2],
    kind: 'miss',
    text: `${across === none ? 'touching' : `${across} across`}, ${climb === none ? 'level' : `${climb} ${rise > 0 ? 'up' : 'down'}`}`,
  };
}

export const pins = computed((): Pin[] => {
  const [terrain, editableMap, plan] = [drawnTerrain.value, state.editableMap.value, drawn.plan.value];
  const [layers, selection] = [drawn.layers.value, drawn.selection.value];
  const [branch, route, miss] = [drawn.branch.value, drawn.route.value, drawn.miss.value];
  if (!terrain || !editableMap) return [];
  if (branch) {
    const at = branch.cellFragments ? undefined : placeOfConflict(terrain, branch.culprits);
    const fragments = branch.fragments.map(({ point, area }, i): Pin => {
      return {
        at: onTerrain(terrain, point),
        kind: 'conflict',
        text: `fragment ${i + 1}`,
        detail: areaText(area, terrain),
      };
    });
    return at ? [{ at, kind: 'conflict', text: 'collision' }] : fragments;
  }

  const { start, reach = [] } = editableMap.goal;
  const goalPin = (point: Point, text: string, isReached = true): Pin => ({
    at: onTerrain(terrain, point),
    kind: 'goal',
    text,
    detail: isReached ? undefined : 'not reached',
  });
  const goals = [
    ...(start ? [goalPin(start, 'start')] : []),
    ...reach.map((point, i) => goalPin(point, `reach ${i + 1}`, plan?.points?.[i]?.reached)),
    ...(miss ? [missPin(terrain, miss)] : []),
  ];
  // Labels would only be in the way of a shape's handles.
  if (!plan || !layers.labels || isShapeTarget(selection)) return goals;

  const regions = plan.regions
    .filter((region) => region.required || region.reached || isSkipped(region) || region.id === drawn.region.value)
    .sort((a, b) => b.area - a.area)
    .map((region) => regionPin(terrain, region, plan, route?.points));
  const costs = [...(layers.plan && drawn.built.value === undefined ? plan.structures : []).entries()]
    .filter(([index]) => index === (drawn.structure.value ?? index))
    .sort(([, a], [, b]) => b.blocks - a.blocks)
    .map(([index, structure]) => costPin(terrain, structure, index));
  const isSelected = ({ selects }: Pin) => selects?.kind === selection?.kind && selects?.index === selection?.index;
  // The kinds take turns, so that a crowded map shows the most important of each.
  const kinds = [
    regions.filter(({ kind }) => kind === 'unreached').filter((pin, i) => i < MOST_UNREACHED || isSelected(pin)),
    costs,
    [...regions.filter(({ kind }) => kind === 'region'), ...regions.filter(({ kind }) => kind === 'skipped')],
    layers.keepClear ? editableMap.keepClear.map((zone, index) => zonePin(terrain, zone, index)) : [],
  ];
  const labels = kinds
    .flatMap((ofKind) => ofKind.map((pin, place) => ({ ...pin, isSelected: isSelected(pin), place })))
    .sort((a, b) => Number(b.isSelected) - Number(a.isSelected) || a.place - b.place);
  // A route or a miss is easier to follow with little in front of it.
  return [...goals, ...labels.slice(0, miss ? 1 : route ? MOST_BY_A_ROUTE : MOST_PINS)];
});
