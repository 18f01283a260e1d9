import { counted } from '../../base/text.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import { regionName } from '../../plan/explain/region-names.js';
import { describeTallest } from '../../plan/explain/summary.js';
import type { TextPlaces } from '../../protocol/worker.js';

/** A region, with the structure by which the robot first gets there from home. */
export interface Arrival {
  region: PlanRegion;
  name: string;
  by?: { structure: number; blocks: number; from: string };
}

function arrivalsOf(plan: Plan): Arrival[] {
  const { home, regions, structures } = plan;
  const arrivals: Arrival[] = regions.map((region) => ({ region, name: regionName(plan, region.id) }));
  const touching = regions.map((): number[] => []);
  structures.forEach(({ from, to }, structure) => [from, to].forEach((end) => touching[end].push(structure)));
  const visited = new Set(home ? [home.region] : []);
  for (const near of visited) {
    for (const structure of touching[near]) {
      const { from, to, blocks } = structures[structure];
      const far = from === near ? to : from;
      if (!visited.has(far)) arrivals[far].by = { structure, blocks, from: arrivals[near].name };
      visited.add(far);
    }
  }
  return arrivals;
}

/** For each shape, the regions that are its top; or else the one that its top is a part of. */
export function arrivalsByShape(plan: Plan, { shapeRegions }: TextPlaces): (shape: number) => Arrival[] {
  const arrivals = arrivalsOf(plan);
  const own: Arrival[][] = [];
  for (const arrival of arrivals)
    if (arrival.region.shape !== undefined) (own[arrival.region.shape] ??= []).push(arrival);
  return (shape) => {
    const shared = arrivals[shapeRegions[shape]];
    return own[shape] ?? (shared ? [shared] : []);
  };
}

export const isMissed = ({ required, reached }: PlanRegion): boolean => required && !reached;

function describeCost(arrivals: Arrival[]): string {
  const entries = arrivals.flatMap(({ by }) => by ?? []);
  const blocks = counted(
    entries.reduce((sum, entry) => sum + entry.blocks, 0),
    'block',
  );
  const missed = arrivals.filter(({ region }) => isMissed(region)).length;
  if (missed === arrivals.length) return 'not reached';
  const rest = missed > 0 ? ` · ${missed} of ${arrivals.length} regions not reached` : '';
  const crossings = entries.filter((entry) => entry.blocks === 0).length;
  if (entries.length === 1) return `${crossings > 0 ? 'a crossing' : blocks} · reached from ${entries[0].from}${rest}`;
  const ways = [
    entries.length > crossings && `${blocks} in ${counted(entries.length - crossings, 'structure')}`,
    crossings > 0 && counted(crossings, 'crossing'),
  ].filter(Boolean);
  if (ways.length > 0) return ways.join(', and ') + rest;
  if (arrivals.some(({ region }) => region.reached)) return `the robot starts here${rest}`;
  return missed > 0 ? 'not reached' : 'not needed for the goal';
}

/** A region's way in, in sentences. */
export function describeArrival({ structures }: Plan, { region, by }: Arrival): string {
  if (!by) return region.reached ? 'The robot starts here.' : `Not reached: ${region.why}`;
  if (by.blocks === 0) return `Reached from ${by.from} by a crossing: the robot drives straight over, with no blocks.`;
  const structure = structures[by.structure];
  const cost = `${counted(by.blocks, 'block')} in ${counted(structure.columns.length, 'column')}`;
  return `Reached from ${by.from} with ${cost}.${by.blocks > 1 ? ` ${describeTallest([structure])}` : ''}`;
}

/** What it costs to get on top of a shape, such as "1 block · reached from seat". */
export function describeArrivals(shape: number, arrivals: Arrival[]): string {
  if (arrivals.length === 0) return 'no region on top';
  const [{ region, name }] = arrivals;
  return region.shape === shape ? describeCost(arrivals) : `part of ${name} · ${describeCost(arrivals)}`;
}
