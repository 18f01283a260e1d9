import { counted } from '../../base/text.js';
import { finish } from '../../base/work.js';
import { billText, totalOf } from '../../model/pieces.js';
import type { Bill } from '../../model/plan.js';
import type { BlockSize } from '../../model/rules.js';
import type { Stock } from '../../model/settings.js';
import { type Cost, FREE, sumOf } from '../../search/cost.js';
import { FragmentGraph } from '../../search/fragment-graph.js';
import { PartialPlan } from '../../search/greedy/partial-plan.js';
import { placeOne } from '../../search/greedy/place.js';
import { growFrom } from '../../search/grow.js';
import type { Link, RegionGraph } from '../../search/region-graph.js';
import type { Reason } from '../regions.js';

/** Links placed for one plan's reasons: that must not hold up a cancelled run. */
const MAX_PLACED = 120;

const billFor = ({ blocks, wedges }: Cost): Bill => ({ blocks: blocks - wedges, wedges });

/** The pieces that it would take to extend a plan to each region, set against what is left of the stock. */
export class Shortage {
  /** By the cheapest path of candidates, were there no conflicts. */
  private readonly least = new Map<number, Cost>();
  /** By a path that has been placed beside the plan. */
  private readonly placed = new Map<number, Cost>();
  private readonly used: Cost;

  constructor(
    graph: FragmentGraph,
    regionGraph: RegionGraph,
    private readonly stock: Stock,
    private readonly block: BlockSize,
  ) {
    const { problem, built } = graph;
    const linked = graph.linkedRegions();
    const extend = (costs: Map<number, Cost>, { tail, head }: Link, candidate: number) =>
      costs.set(head, sumOf([costs.get(tail) ?? FREE, problem.candidates[candidate]]));
    this.used = sumOf(built.map((candidate) => problem.candidates[candidate]));

    const before = new Map<number, number>();
    growFrom(regionGraph, linked, (link) => {
      extend(this.least, link, link.candidates[0]);
      before.set(link.head, link.tail);
      return true;
    });
    const onTheWay = new Set(problem.targets.map(({ region }) => region));
    for (const region of onTheWay) onTheWay.add(before.get(region) ?? region);

    // One that stands out of reach is added as it is come to, since the way must lead to its very landing.
    const plan = new PartialPlan(
      problem,
      built.filter((_, index) => graph.isLinked(graph.ends[index][0])),
    );
    let tries = 0;
    growFrom(regionGraph, linked, (link) => {
      const isPlaced = onTheWay.has(link.head) && ++tries <= MAX_PLACED && finish(placeOne(plan, link.candidates));
      if (isPlaced) extend(this.placed, link, plan.built.at(-1)!);
      return isPlaced;
    });
    // A way onto a region does not mend what stands already may have done to it.
    const untouched = new FragmentGraph(problem, []);
    for (const target of problem.targets)
      if (untouched.verticesOf(target).length !== 1) this.placed.delete(target.region);
  }

  /** Undefined where the stock may be enough. */
  reasonFor(region: number): Reason | undefined {
    const [placed, least] = [this.placed.get(region), this.least.get(region)];
    const cost = placed ?? least;
    const lack = cost && this.lackFor(cost);
    if (!lack) return undefined;
    const pieces = `${counted(cost.blocks, 'more piece')} (${billText(billFor(cost), this.block)})`;
    if (placed)
      return { why: `adding it would take ${pieces}; the stock is short by ${lack}`, wouldTake: billFor(cost) };
    return {
      why: `among the candidates, adding it takes at least ${pieces}, if it fits at all; the stock is short by ${lack}`,
    };
  }

  /** Empty if what is left will do. */
  private lackFor(cost: Cost): string {
    const { stock } = this;
    const needed = sumOf([this.used, cost]);
    const over = (pieces: number, atHand = Infinity) => Math.max(0, pieces - atHand);
    const lacking = { blocks: over(billFor(needed).blocks, stock.blocks), wedges: over(needed.wedges, stock.wedges) };
    const inAll = over(needed.blocks, stock.total);
    const byKind = billText(lacking, this.block);
    return inAll > totalOf(lacking) ? counted(inAll, 'piece') + (byKind && `, with ${byKind} among them`) : byKind;
  }
}
