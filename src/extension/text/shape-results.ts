import { counted } from '../../base/text.js';
import { regionsJoinedBy, totalOf } from '../../model/pieces.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import { regionName } from '../../plan/explain/region-names.js';
import { describeTallest } from '../../plan/explain/summary.js';
import { isSkipped } from '../../plan/explain/terms.js';
import type { TextPlaces } from '../../protocol/worker.js';

/** A region, with the structure by which the robot first gets there from home. */
export interface Arrival {
  region: PlanRegion;
  name: string;
  by?: { structure: number; blocks: number; from: string; existing?: true };
}

function arrivalsOf(plan: Plan): Arrival[] {
  const { home, regions, structures } = plan;
  const arrivals: Arrival[] = regions.map((region) => ({ region, name: regionName(plan, region.id) }));
  const touching = regions.map((): number[] => []);
  for (const [index, structure] of structures.entries()) {
    const [near, far] = regionsJoinedBy(structure);
    touching[near].push(index);
    // A new one is entered where it is built from.
    if (structure.existing) touching[far].push(index);
  }
  const visited = new Set(home ? [home.region] : []);
  for (const near of visited) {
    for (const structure of touching[near]) {
      const { from, to, blocks, existing } = structures[structure];
      const far = from === near ? to : from;
      // One that stands may begin on a part of this region that is cut off.
      if (existing && !regions[far].reached) continue;
      if (!visited.has(far)) arrivals[far].by = { structure, blocks, from: arrivals[near].name, existing };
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

/** "10 blocks in 2 structures, and 1 crossing"; or of a single way in, also where it comes from. */
function describeWays(entries: NonNullable<Arrival['by']>[]): string {
  const toBuild = entries.filter(({ existing, blocks }) => !existing && blocks > 0);
  const standing = entries.filter(({ existing }) => existing).length;
  const crossings = entries.length - toBuild.length - standing;
  const blocks = counted(
    toBuild.reduce((sum, entry) => sum + entry.blocks, 0),
    'block',
  );
  if (entries.length === 1) {
    const way = standing > 0 ? 'a structure that stands' : crossings > 0 ? 'a crossing' : blocks;
    return `${way} · reached from ${entries[0].from}`;
  }
  return [
    toBuild.length > 0 && `${blocks} in ${counted(toBuild.length, 'structure')}`,
    standing > 0 && counted(standing, 'structure that stands', 'structures that stand'),
    crossings > 0 && counted(crossings, 'crossing'),
  ]
    .filter(Boolean)
    .join(', and ');
}

function describeCost(arrivals: Arrival[]): string {
  const regions = arrivals.map(({ region }) => region);
  const [missed, skipped] = [regions.filter(isMissed), regions.filter(isSkipped)];
  const share = ({ length }: PlanRegion[], what: string) =>
    length > 0 && (length < regions.length ? `${length} of ${regions.length} regions ${what}` : what);
  const isShort = missed.length > 0 && missed.every(({ wouldTake }) => wouldTake);
  const ways = missed.length < regions.length && describeWays(arrivals.flatMap(({ by }) => by ?? []));
  const facts = [
    ways || (regions.some(({ reached }) => reached) && 'the robot starts here'),
    share(missed, isShort ? 'missed for want of pieces' : 'not reached'),
    isShort && regions.length === 1 && `would take ${counted(totalOf(missed[0].wouldTake!), 'block')}`,
    share(skipped, 'skipped'),
  ];
  return facts.filter(Boolean).join(' · ') || 'not needed for the goal';
}

/** A region's way in, in sentences. */
export function describeArrival({ structures }: Plan, { region, by }: Arrival): string {
  if (!by) return region.reached ? 'The robot starts here.' : `Not reached: ${region.why}`;
  const lead = isSkipped(region) ? 'Skipped, but reached' : 'Reached';
  if (by.existing) return `${lead} from ${by.from} over structure ${by.structure + 1}, which stands already.`;
  if (by.blocks === 0) return `${lead} from ${by.from} by a crossing: the robot drives straight over, with no blocks.`;
  const structure = structures[by.structure];
  const cost = `${counted(by.blocks, 'block')} in ${counted(structure.columns.length, 'column')}`;
  return `${lead} from ${by.from} with ${cost}.${by.blocks > 1 ? ` ${describeTallest([structure])}` : ''}`;
}

/** What it costs to get on top of a shape, such as "1 block · reached from seat". */
export function describeArrivals(shape: number, arrivals: Arrival[]): string {
  if (arrivals.length === 0) return 'no region on top';
  const [{ region, name }] = arrivals;
  return region.shape === shape ? describeCost(arrivals) : `part of ${name} · ${describeCost(arrivals)}`;
}
