import { addTo } from '../../base/collections.js';
import { type Cost, FREE, isNoDearer } from '../cost.js';
import type { SearchProblem } from '../problem.js';
import type { Link } from '../region-graph.js';
import type { Restriction } from './restriction.js';

/** A link, at what it costs in a branch of the search. */
export interface Way extends Cost {
  link: Link;
}

export const isOutdone = (way: Cost, others: readonly Cost[]): boolean =>
  others.some((other) => isNoDearer(other, way));

/** For each region that the links lead into, the ways that no other there beats. */
function cheapestWays(ways: Way[]): Way[] {
  const into = new Map<number, Way[]>();
  for (const way of ways.sort((a, b) => a.blocks - b.blocks))
    if (!isOutdone(way, into.get(way.link.head) ?? [])) addTo(into, way.link.head, way);
  return [...into.values()].flat();
}

/** The regions and their links under a restriction. The links that it uses are paid for apart, and so are free here. */
export class LinkGraph {
  readonly weights: Float64Array;
  /** The regions that every plan enters. */
  readonly needed = new Set<number>();
  private readonly marks = new Map<number, string>();
  private readonly ways: Way[][] = [];
  private readonly reversible = new Map<Way, boolean>();

  constructor(
    { regionCount, targets }: SearchProblem,
    private readonly outOf: readonly Link[][],
    private readonly restriction: Restriction,
  ) {
    this.weights = new Float64Array(regionCount);
    for (const [index, { region, weight }] of targets.entries()) {
      const isReached = restriction.targets.get(index);
      if (isReached) this.needed.add(region);
      if (isReached === false) this.mark(region, `t${index}`);
      else this.weights[region] += weight;
    }
    for (const [{ id, tail, head }, { least, most }] of restriction.uses) {
      if (least > 0) this.needed.add(tail).add(head);
      if (least > 0 || most === 0) this.mark(head, `${least > 0 ? '+' : '-'}${id}`);
    }
    for (const region of this.needed) this.mark(region, '!');
  }

  private mark(region: number, change: string): void {
    this.marks.set(region, this.markOf(region) + change);
  }

  /** The same text in two branches that do the same to a region and to the links into it. */
  markOf(region: number): string {
    return this.marks.get(region) ?? '';
  }

  /** Whether a way leads back for no more. */
  isReversible(way: Way): boolean {
    const { tail, head } = way.link;
    if (!this.reversible.has(way))
      this.reversible.set(
        way,
        this.waysFrom(head).some((back) => back.link.head === tail && isNoDearer(back, way)),
      );
    return this.reversible.get(way)!;
  }

  waysFrom(region: number): Way[] {
    return (this.ways[region] ??= cheapestWays(
      this.outOf[region].flatMap((link) => {
        const uses = this.restriction.uses.get(link);
        const { blocks, wedges } = uses?.least ? FREE : link;
        return uses?.most === 0 ? [] : { blocks, wedges, link };
      }),
    ));
  }
}
