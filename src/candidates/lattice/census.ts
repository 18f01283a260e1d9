import { pairKey } from '../../base/collections.js';
import { landingPitchOf } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { widen } from './distances.js';
import type { LatticeLink, LinkKind } from './link.js';
import type { KnownLink, PassedOver } from './plain-ramps.js';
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
  /** Some of its structures have been passed over, so its count is an estimate and its sample leaves them out. */
  isEstimate: boolean;
}

const isOfKind = (a: LinkKind, b: LinkKind) =>
  a.blocks === b.blocks && a.wedges === b.wedges && a.onlyFrom === b.onlyFrom;

/** Counts lattice structures by link. */
export class Census {
  readonly tallies: Tally[] = [];
  /** For each pair of regions, by rising cost. */
  private readonly byPair = new Map<number, Tally[]>();
  private latest?: Tally;

  constructor(private readonly terrain: Terrain) {}

  tallyOf(link: KnownLink & LinkKind): Tally | undefined {
    const { from, to } = link;
    const { latest } = this;
    const lesser = Math.min(from, to);
    const greater = Math.max(from, to);
    if (latest && isOfKind(latest, link) && latest.regions[0] === lesser && latest.regions[1] === greater)
      return latest;
    this.latest = this.byPair
      .get(pairKey(from, to, this.terrain.regions.length))
      ?.find((tally) => isOfKind(tally, link));
    return this.latest;
  }

  count(found: Found): void {
    const tally = this.tallyOf(found) ?? this.begin(found);
    if (found.isTightest) this.widenBox(tally, found);
    tally.count++;
    if (found.isTooHigh || !tally.sample) return;
    tally.sample.offer(found);
    if (tally.spread < SPREAD.placements) tally.spread++;
  }

  estimate(ramps: PassedOver): void {
    const tally = this.tallyOf(ramps) ?? this.begin(ramps);
    tally.count += ramps.estimate;
    tally.isEstimate = true;
    tally.axes.fill(1);
    widen(tally.box, ...ramps.box);
  }

  private begin({ from, to, blocks, wedges, onlyFrom }: KnownLink & LinkKind): Tally {
    const [lesser, greater] = [Math.min(from, to), Math.max(from, to)];
    const tally: Tally = {
      regions: [lesser, greater],
      patches: [this.terrain.regions[lesser].patch, this.terrain.regions[greater].patch],
      spread: 0,
      blocks,
      wedges,
      onlyFrom,
      count: 0,
      held: 0,
      box: [Infinity, Infinity, -Infinity, -Infinity],
      axes: new Uint8Array(AXIS_COUNT),
      sample: new Sample(SPREAD.placements),
      lastRank: -1,
      isEstimate: false,
    };
    const key = pairKey(from, to, this.terrain.regions.length);
    const ofPair = [...(this.byPair.get(key) ?? []), tally].sort((a, b) => a.blocks - b.blocks);
    const ofWay = ofPair.filter((other) => other.onlyFrom === onlyFrom);
    const tooDear = [...new Set(ofWay.map((other) => other.blocks))][SPREAD.costs] ?? Infinity;
    for (const dearer of ofWay.filter((other) => other.blocks >= tooDear)) {
      dearer.sample = undefined;
      dearer.spread = 0;
    }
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
    widen(
      box,
      x + Math.min(dx * first, dx * last) - 1,
      y + Math.min(dy * first, dy * last) - 1,
      x + Math.max(dx * first, dx * last) + 1,
      y + Math.max(dy * first, dy * last) + 1,
    );
    axes[axis] = 1;
  }
}
