import { landingPitchOf } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { LatticeLink } from './link.js';
import { AXIS_COUNT, rayAlong } from './points.js';
import type { Found } from './row-walker.js';
import { Sample } from './sample.js';

/** A scan keeps this many structures for each of so many of a pair's lowest costs. */
export const SPREAD = { placements: 30, costs: 3 };

export interface Tally extends LatticeLink {
  /** 1 for each axis that a structure lies along. */
  readonly axes: Uint8Array;
  sample?: Sample;
  /** The rank of the last structure that is held. */
  lastRank: number;
}

/** Counts lattice structures by link. */
export class Census {
  readonly tallies: Tally[] = [];
  /** For each pair of regions, by rising cost. */
  private readonly byPair = new Map<number, Tally[]>();
  private latest?: Tally;

  constructor(private readonly terrain: Terrain) {}

  tallyOf({ from, to, blocks }: Found): Tally | undefined {
    const { latest } = this;
    const lesser = Math.min(from, to);
    const greater = Math.max(from, to);
    if (latest && latest.blocks === blocks && latest.regions[0] === lesser && latest.regions[1] === greater)
      return latest;
    this.latest = this.byPair.get(this.keyOf(lesser, greater))?.find((tally) => tally.blocks === blocks);
    return this.latest;
  }

  count(found: Found): void {
    const tally = this.tallyOf(found) ?? this.begin(found);
    if (found.isTightest) this.widenBox(tally, found);
    tally.count++;
    if (!found.isTooHigh) tally.sample?.offer(found);
  }

  private keyOf(lesser: number, greater: number): number {
    return lesser * this.terrain.regions.length + greater;
  }

  private begin({ from, to, blocks }: Found): Tally {
    const [lesser, greater] = [Math.min(from, to), Math.max(from, to)];
    const tally: Tally = {
      regions: [lesser, greater],
      patches: [this.terrain.regions[lesser].patch, this.terrain.regions[greater].patch],
      spread: SPREAD.placements,
      blocks,
      count: 0,
      held: 0,
      box: [Infinity, Infinity, -Infinity, -Infinity],
      axes: new Uint8Array(AXIS_COUNT),
      sample: new Sample(SPREAD.placements),
      lastRank: -1,
    };
    const key = this.keyOf(lesser, greater);
    const ofPair = [...(this.byPair.get(key) ?? []), tally].sort((a, b) => a.blocks - b.blocks);
    for (const dearer of ofPair.slice(SPREAD.costs)) Object.assign(dearer, { sample: undefined, spread: 0 });
    this.byPair.set(key, ofPair);
    this.tallies.push(tally);
    return tally;
  }

  private widenBox({ box, axes }: Tally, { axis, line, way, point, columnCount }: Found): void {
    const { map, rules } = this.terrain;
    const { x, y, dx, dy } = rayAlong(map, axis, line);
    const first = point / 2 + way * landingPitchOf(rules.blockInCells);
    const last = first + way * (columnCount - 1) * rules.blockInCells.length;
    // A cell to spare, since a scan goes by the nearest point.
    box[0] = Math.min(box[0], x + Math.min(dx * first, dx * last) - 1);
    box[1] = Math.min(box[1], y + Math.min(dy * first, dy * last) - 1);
    box[2] = Math.max(box[2], x + Math.max(dx * first, dx * last) + 1);
    box[3] = Math.max(box[3], y + Math.max(dy * first, dy * last) + 1);
    axes[axis] = 1;
  }
}
