import { DisjointSets } from '../../base/disjoint-sets.js';
import { Layout } from '../fragment-graph.js';
import { blocksOf, type Problem } from '../problem.js';

/** The region graph once some edges are kept for good, with the regions that they split as separate nodes. */
export class Subproblem {
  readonly layout: Layout;
  /** The node at each end of each edge: from, to, from, to, … */
  private readonly ends: Int32Array;
  private readonly isRuledOut: Uint8Array;

  /** `order` lists the edges by rising cost. `isBanned` belongs to the search, and changes as it branches. */
  constructor(
    readonly problem: Problem,
    readonly kept: number[],
    private readonly order: number[],
    private readonly isBanned: Uint8Array,
  ) {
    const { edges, ground } = problem;
    this.layout = new Layout(problem, kept);
    this.isRuledOut = new Uint8Array(edges.length);
    for (const edge of kept) for (const other of [edge, ...ground.conflictsOf(edge)]) this.isRuledOut[other] = 1;
    this.ends = new Int32Array(2 * edges.length);
    for (const edge of order) {
      this.ends[2 * edge] = this.layout.nodeAt(edges[edge].from, edges[edge].anchors[0]);
      this.ends[2 * edge + 1] = this.layout.nodeAt(edges[edge].to, edges[edge].anchors[1]);
    }
  }

  isOpen(edge: number): boolean {
    return !this.isBanned[edge] && !this.isRuledOut[edge];
  }

  endsOf(edge: number): number[] {
    return [this.ends[2 * edge], this.ends[2 * edge + 1]];
  }

  /**
   * The nodes that every plan here must link. `doubt` lists edges that could excuse one more, by burying it,
   * or that could give a buried region a piece that counts.
   */
  demands(included: Set<number>): { nodes: Set<number>; doubt?: number[] } {
    const { layout, problem } = this;
    const nodes = new Set(layout.ends);
    const isWhole = (region: number) => (layout.partsOf(region)?.pieceCount ?? 1) === 1;
    let doubt: number[] | undefined;
    for (const region of included) if (isWhole(region)) nodes.add(region);
    for (const { region, spot } of [problem.home, ...problem.targets]) {
      const parts = layout.partsOf(region);
      if (spot !== undefined) nodes.add(layout.nodeAt(region, spot));
      else if (!parts || isWhole(region)) nodes.add(region);
      else {
        const counted = layout.nodesOf({ region, weight: 0 });
        const touches = (edge: number) => problem.edges[edge].from === region || problem.edges[edge].to === region;
        if (counted.length === 0) doubt = this.order.filter((edge) => this.isOpen(edge) && touches(edge));
        for (const node of counted.filter((node) => !nodes.has(node))) {
          const { buriers } = parts.refuge(layout.pieceOf(node), (edge) => this.isOpen(edge));
          if (buriers.length === 0) nodes.add(node);
          else doubt ??= buriers;
        }
      }
    }
    return { nodes, doubt };
  }

  /** Kruskal's algorithm. Nodes outside `demanded` count as linked for free, so that `blocks` is a lower bound. */
  spanningTree(demanded: Set<number>): { added: number[]; blocks: number } {
    const { layout, ends, problem } = this;
    const sets = new DisjointSets(layout.nodeCount);
    const [first] = demanded;
    let apart = layout.nodeCount - 1;
    for (let node = 0; node < layout.nodeCount; node++) if (!demanded.has(node) && sets.join(first ?? 0, node)) apart--;
    for (let i = 0; i < layout.ends.length; i += 2) if (sets.join(layout.ends[i], layout.ends[i + 1])) apart--;
    const added: number[] = [];
    for (let i = 0; i < this.order.length && added.length < apart; i++) {
      const edge = this.order[i];
      if (this.isOpen(edge) && sets.join(ends[2 * edge], ends[2 * edge + 1])) added.push(edge);
    }
    return { added, blocks: added.length < apart ? Infinity : blocksOf(problem, [...this.kept, ...added]) };
  }
}
