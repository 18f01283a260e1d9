import type { NearestMiss } from '../../model/plan.js';
import { reachable } from '../../search/reachable.js';
import type { RegionGraph } from '../../search/region-graph.js';
import type { Terrain } from '../../terrain/terrain.js';
import { causeOfMiss, type MissCause, nearestMissOf } from './miss-cause.js';
import { findWay } from './nearest-miss.js';

/** Cells gone through for one plan's nearest misses: they must not hold up a cancelled run. */
const MOST_EFFORT = 200_000;
/** What trying ramps at a miss counts for. */
const EFFORT_OF_CAUSE = 2000;

/** A region, and all from which structures lead to it. */
export interface Group {
  regions: Set<number>;
  /** Absent where none lies near. */
  miss?: { place: NearestMiss; cause: MissCause };
}

/** The plans of one search share most of their groups. */
const known = new WeakMap<RegionGraph, Map<string, Pick<Group, 'miss'> & { effort: number }>>();

/** The groups of regions that no structure leads into from home, whatever is built. */
export class CutOffGroups {
  /** The regions that the robot could get to, were there no conflicts. */
  readonly reachable: Set<number>;
  private readonly groups = new Map<number, Group>();
  private effort = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly regionGraph: RegionGraph,
    home: number,
  ) {
    this.reachable = regionGraph.reachableFrom(home);
    if (!known.has(regionGraph)) known.set(regionGraph, new Map());
  }

  /** The region must not be reachable. */
  groupOf(region: number): Group {
    const { into, outOf } = this.regionGraph;
    if (this.groups.has(region)) return this.groups.get(region)!;
    const regions = reachable(region, (head) => into[head].map(({ tail }) => tail));
    const group = { regions, miss: this.missOf(regions) };
    const onward = (tail: number) => outOf[tail].map(({ head }) => head).filter((head) => regions.has(head));
    for (const member of reachable(region, onward)) this.groups.set(member, group);
    return group;
  }

  private missOf(regions: Set<number>): Group['miss'] {
    const { terrain } = this;
    if (this.effort > MOST_EFFORT) return undefined;
    const misses = known.get(this.regionGraph)!;
    // More candidates only ever add to what is reachable, so its size tells it.
    const members = [...regions].sort((a, b) => a - b);
    const key = `${this.reachable.size}:${members}`;
    if (!misses.has(key)) {
      const { steps, effort } = findWay(terrain, new Set(members), this.reachable);
      const miss =
        steps.length > 1 ? { place: nearestMissOf(terrain, steps), cause: causeOfMiss(terrain, steps) } : undefined;
      misses.set(key, { miss, effort });
    }
    // A known miss is charged too, so that a plan's reasons do not depend on the plans before it.
    this.effort += misses.get(key)!.effort + EFFORT_OF_CAUSE;
    return misses.get(key)!.miss;
  }
}
