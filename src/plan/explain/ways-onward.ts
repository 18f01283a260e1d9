import { finish } from '../../base/work.js';
import type { FragmentGraph } from '../../search/fragment-graph.js';
import { PartialPlan } from '../../search/greedy/partial-plan.js';
import { placeOne } from '../../search/greedy/place.js';
import { growFrom } from '../../search/grow.js';
import type { Link, RegionGraph } from '../../search/region-graph.js';

/** Links placed for one plan's reasons: that must not hold up a cancelled run. */
const MAX_PLACED = 30;

/** The cheapest ways from a plan to the regions beyond it, were there no conflicts. */
export class WaysOnward {
  private readonly lastLinks = new Map<number, Link>();
  private readonly firstRegions = new Map<number, number>();
  private plan?: PartialPlan;
  private placed = 0;

  constructor(
    private readonly graph: FragmentGraph,
    private readonly regionGraph: RegionGraph,
  ) {
    growFrom(regionGraph, graph.linkedRegions(), (link) => {
      this.lastLinks.set(link.head, link);
      this.firstRegions.set(link.head, this.firstRegions.get(link.tail) ?? link.head);
      return true;
    });
  }

  /** The first region on the way that the plan does not reach. */
  firstOnWayTo(region: number): number {
    return this.firstRegions.get(region)!;
  }

  /** The first link of the way that has no room beside the plan and the links before it, if one is found. */
  stopOnWayTo(region: number): Link | undefined {
    const { graph, regionGraph, lastLinks } = this;
    const way: Link[] = [];
    for (let link = lastLinks.get(region); link; link = lastLinks.get(link.tail)) {
      if (way.push(link) + this.placed > MAX_PLACED) return undefined;
    }
    this.placed += way.length;
    const plan = (this.plan ??= new PartialPlan(graph.problem, graph.built));
    const stop = way.findLast(({ tail, head }) => {
      const links = regionGraph.linksOfPair(tail, head)!.filter((link) => link.head === head);
      return !finish(
        placeOne(
          plan,
          links.flatMap(({ candidates }) => candidates),
        ),
      );
    });
    while (plan.built.length > graph.built.length) plan.undo();
    return stop;
  }
}
