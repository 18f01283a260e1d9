import { counted } from '../../base/text.js';
import { finish } from '../../base/work.js';
import { billText } from '../../model/pieces.js';
import type { BlockSize } from '../../model/rules.js';
import type { Stock } from '../../model/settings.js';
import { type Cost, FREE, sumOf } from '../../search/cost.js';
import type { FragmentGraph } from '../../search/fragment-graph.js';
import { PartialPlan } from '../../search/greedy/partial-plan.js';
import { placeOne } from '../../search/greedy/place.js';
import { growFrom } from '../../search/grow.js';
import type { Link, RegionGraph } from '../../search/region-graph.js';
import type { Reason } from '../regions.js';

/** Links tested for one plan's reasons: that must not hold up a cancelled run. */
const MAX_LINK_TESTS = 40;

/** Whether some candidate of a link cuts nothing off by itself. The plans of a trade-off all ask about the same links. */
const standsAlone = new WeakMap<Link, { candidates: number; stands: boolean }>();

/** The pieces that it would take to extend a plan to each region, set against what is left of the stock. */
export class Shortage {
  private readonly costs = new Map<number, Cost>();
  private readonly used: Cost;
  private empty?: PartialPlan;
  private linkTests = 0;

  constructor(
    private readonly graph: FragmentGraph,
    regionGraph: RegionGraph,
    /** Whether a candidate collides with nothing in the plan. */
    isClear: (candidate: number) => boolean,
    private readonly stock: Stock,
  ) {
    const { candidates } = graph.problem;
    const { costs } = this;
    this.used = sumOf(graph.built.map((candidate) => candidates[candidate]));
    growFrom(regionGraph, graph.linkedRegions(), (link) => {
      const clear = link.candidates.find(isClear);
      if (clear === undefined || !this.mayStand(link)) return false;
      costs.set(link.head, sumOf([costs.get(link.tail) ?? FREE, candidates[clear]]));
      return true;
    });
  }

  /** Undefined where more pieces would not help. */
  reasonFor(region: number, block: BlockSize): Reason | undefined {
    const cost = this.costs.get(region);
    if (!cost) return undefined;
    const { blocks, wedges } = sumOf([this.used, cost]);
    const over = (needed: number, atHand = Infinity) => Math.max(0, needed - atHand);
    const lacking = { blocks: over(blocks - wedges, this.stock.blocks), wedges: over(wedges, this.stock.wedges) };
    const inAll = over(blocks, this.stock.total);
    const byKind = billText(lacking, block);
    const lack =
      inAll > lacking.blocks + lacking.wedges
        ? counted(inAll, 'piece') + (byKind && `, with ${byKind} among them`)
        : byKind;
    if (!lack) return undefined;
    const wouldTake = { blocks: cost.blocks - cost.wedges, wedges: cost.wedges };
    const pieces = `${counted(cost.blocks, 'more piece')} (${billText(wouldTake, block)})`;
    return { why: `adding it would take at least ${pieces}; the stock is short by ${lack}`, wouldTake };
  }

  private mayStand(link: Link): boolean {
    const known = standsAlone.get(link);
    if (known && (known.stands || known.candidates === link.candidates.length)) return known.stands;
    if (++this.linkTests > MAX_LINK_TESTS) return true;
    const plan = (this.empty ??= new PartialPlan(this.graph.problem));
    const stands = finish(placeOne(plan, link.candidates));
    if (stands) plan.undo();
    standsAlone.set(link, { candidates: link.candidates.length, stands });
    return stands;
  }
}
