// The changes of one setting that open a way toward a region. Each is tried, so this is worked out only when asked for.
import { addTo } from '../../base/collections.js';
import { counted } from '../../base/text.js';
import { billText, totalOf } from '../../model/pieces.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import { dimensionOf, type Setting, SETTINGS, type Stock } from '../../model/settings.js';
import { describeLength } from '../../model/units.js';
import { type Window, windowAround } from '../../obstruction/spans.js';
import { canBuildFrom } from '../../search/problem.js';
import { reachable } from '../../search/reachable.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Analysis } from '../pipeline.js';
import { type Ladder, laddersOf } from './ladders.js';
import { findWay, rimsOf } from './nearest-miss.js';
import { regionName } from './region-names.js';
import { type Opening, Trial } from './trial.js';

/** A change of one setting that opens a way toward a region that is not reached. */
export interface Remedy {
  /** Such as ['robot', 'passage']. */
  path: [group: 'robot' | 'blocks' | 'goal', key: string];
  /** In the map's unit, where it is a length. */
  value: number | boolean | Stock;
  /** "Set robot.passage to 6 cm". */
  action: string;
  /** What was found with it: "the robot can then drive from "floor" to "floor (2)"". */
  effect: string;
}

/** The most cells that a trial takes in, around the nearest miss or the whole group. */
const MOST_CELLS = 70_000;
/** Room for the landings and some slack, beyond the columns of a ramp. */
const SPARE_BLOCKS = 4;

function stockRemedy({ terrain, plan }: Analysis, { id, wouldTake }: PlanRegion): Remedy[] {
  const stock = plan.settings?.goal.stock;
  if (!stock || !wouldTake) return [];
  const needed = { blocks: plan.bill.blocks + wouldTake.blocks, wedges: plan.bill.wedges + wouldTake.wedges };
  const raised = Object.entries({ ...needed, total: totalOf(needed) }).filter(
    ([kind, pieces]) => pieces > (stock[kind as keyof Stock] ?? Infinity),
  );
  const limits = raised.map(([kind, pieces]) => `goal.stock.${kind} to ${pieces}`).join(' and ');
  const effect = `that is enough for this plan and ${billText(wouldTake, terrain.rules.block)} more, which lead to "${regionName(plan, id)}"`;
  return [
    { path: ['goal', 'stock'], value: { ...stock, ...Object.fromEntries(raised) }, action: `Set ${limits}`, effect },
  ];
}

/** The regions that candidates lead to from home, and those from which they lead to the region. */
function sidesOf({ candidates, plan }: Analysis, region: number) {
  const [onward, back] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const link = (tail: number, head: number) => {
    addTo(onward, tail, head);
    addTo(back, head, tail);
  };
  for (const candidate of candidates) {
    if (canBuildFrom(candidate, 'start')) link(candidate.from, candidate.to);
    if (canBuildFrom(candidate, 'end')) link(candidate.to, candidate.from);
  }
  return {
    reachable: reachable(plan.home!.region, (tail) => onward.get(tail) ?? []),
    group: reachable(region, (head) => back.get(head) ?? []),
  };
}

const cellsIn = ({ left, right, top, bottom }: Window) => (right - left + 1) * (bottom - top + 1);

function windowFor(terrain: Terrain, way: number[], group: Set<number>, relief: number): Window {
  const { map, rules } = terrain;
  const around = (cells: number[], margin: number) =>
    windowAround(
      cells.flatMap((cell) => [cell, cell]),
      map,
      Math.ceil(margin),
    );
  let margin =
    (relief / rules.block.height + SPARE_BLOCKS) * Math.max(rules.blockInCells.length, rules.blockInCells.width);
  const whole = around([...way, ...[...group].flatMap((region) => rimsOf(terrain)[region])], margin);
  if (cellsIn(whole) <= MOST_CELLS) return whole;
  while (margin > 1 && cellsIn(around(way, margin)) > MOST_CELLS) margin *= 0.8;
  return around(way, margin);
}

/** The least value that opens a way, if the greatest does. */
function climb(trial: Trial, { group, key, values }: Ladder) {
  const openingAt = (rung: number) => trial.openingWith({ [group]: { ...trial.part[group], [key]: values[rung] } });
  let [closed, open] = [-1, values.length - 1];
  let opening = openingAt(open);
  while (opening && open - closed > 1) {
    const middle = (closed + open) >> 1;
    const lesser = openingAt(middle);
    if (lesser) [open, opening] = [middle, lesser];
    else closed = middle;
  }
  return opening && { value: values[open], opening };
}

function effectOf(plan: Plan, { from, to, blocks }: Opening): string {
  const way = `from "${regionName(plan, from)}" to "${regionName(plan, to)}"`;
  if (blocks === undefined) return `the robot can then drive ${way}`;
  return `${blocks > 0 ? `a structure of ${counted(blocks, 'block')}` : 'a crossing'} then fits ${way}`;
}

/** Empty where none was found: only ramps from the cliffs near the nearest miss are tried. */
export function findRemedies(analysis: Analysis, region: number): Remedy[] {
  const { terrain, plan } = analysis;
  if (!plan.home || plan.regions[region]?.reached !== false) return [];
  if (plan.regions[region].wouldTake) return stockRemedy(analysis, plan.regions[region]);
  const apart = sidesOf(analysis, region);
  // Where structures lead to it but have no room, another one proves nothing: only a way to drive there does.
  const isCrowded = apart.reachable.has(region);
  const reached = new Set(plan.regions.flatMap(({ id, reached }) => (reached ? id : [])));
  const sides = isCrowded ? { reachable: reached, group: new Set([region]) } : apart;
  const { steps } = findWay(terrain, sides.group, sides.reachable);
  if (steps.length === 0) return [];

  const heights = [...steps.map(({ height }) => height), plan.regions[plan.home.region].height].filter(Number.isFinite);
  const relief = Math.max(...heights) - Math.min(...heights);
  const window = windowFor(
    terrain,
    steps.map(({ cell }) => cell),
    sides.group,
    relief,
  );
  const trial = new Trial(terrain, window, sides, !isCrowded);
  if (trial.openingWith({})) return [];
  return laddersOf({ map: trial.part, rules: terrain.rules }, relief).flatMap((ladder): Remedy[] => {
    const { value, opening } = climb(trial, ladder) ?? {};
    if (value === undefined || !opening) return [];
    const { group, key } = ladder;
    const isLength = dimensionOf((SETTINGS[group] as Record<string, Setting>)[key]) === 'length';
    const action = `Set ${group}.${key} to ${isLength ? describeLength(Number(value), plan.unit) : value}`;
    return [{ path: [group, key], value, action, effect: effectOf(plan, opening) }];
  });
}
