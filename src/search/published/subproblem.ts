import { DisjointSets } from '../../base/disjoint-sets.js';
import { FragmentGraph } from '../fragment-graph.js';
import { blocksOf, type SearchProblem } from '../problem.js';

/** The region graph once some candidates are kept for good, with the regions that they split as separate vertices. */
export class Subproblem {
  readonly graph: FragmentGraph;
  /** For each candidate, the vertex at its start and at its end. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly isRuledOut: Uint8Array;

  /** `order` lists the candidates by rising cost. `isBanned` belongs to the search, and changes as it branches. */
  constructor(
    readonly problem: SearchProblem,
    readonly kept: number[],
    private readonly order: number[],
    private readonly isBanned: Uint8Array,
  ) {
    const { candidates, obstruction } = problem;
    this.graph = new FragmentGraph(problem, kept);
    this.isRuledOut = new Uint8Array(candidates.length);
    for (const candidate of kept)
      for (const other of [candidate, ...obstruction.collisionsOf(candidate)]) this.isRuledOut[other] = 1;
    this.starts = new Int32Array(candidates.length);
    this.ends = new Int32Array(candidates.length);
    for (const candidate of order) {
      this.starts[candidate] = this.graph.vertexAt(candidates[candidate].from, candidates[candidate].anchors[0]);
      this.ends[candidate] = this.graph.vertexAt(candidates[candidate].to, candidates[candidate].anchors[1]);
    }
  }

  isOpen(candidate: number): boolean {
    return !this.isBanned[candidate] && !this.isRuledOut[candidate];
  }

  endsOf(candidate: number): number[] {
    return [this.starts[candidate], this.ends[candidate]];
  }

  /**
   * The vertices that every plan here must link. `doubt` lists candidates that could excuse one more, by burying it,
   * or that could give a buried region a fragment that counts.
   */
  demands(included: Set<number>): { vertices: Set<number>; doubt?: number[] } {
    const { graph, problem } = this;
    const vertices = new Set(graph.anchored);
    let doubt: number[] | undefined;
    for (const region of included) if (graph.isWhole(region)) vertices.add(region);
    for (const { region, patch } of [problem.home, ...problem.targets]) {
      const fragments = graph.fragmentsOf(region);
      if (patch !== undefined) vertices.add(graph.vertexAt(region, patch));
      else if (!fragments || graph.isWhole(region)) vertices.add(region);
      else {
        const counted = graph.verticesOf({ region });
        const touches = (candidate: number) =>
          problem.candidates[candidate].from === region || problem.candidates[candidate].to === region;
        if (counted.length === 0)
          doubt = this.order.filter((candidate) => this.isOpen(candidate) && touches(candidate));
        for (const vertex of counted.filter((vertex) => !vertices.has(vertex))) {
          const { buriers } = problem.obstruction.keptPatch(fragments, graph.fragmentOf(vertex), (candidate) =>
            this.isOpen(candidate),
          );
          if (buriers.length === 0) vertices.add(vertex);
          else doubt ??= buriers;
        }
      }
    }
    return { vertices, doubt };
  }

  /** Kruskal's algorithm. Vertices outside `demanded` count as linked for free, so that `blocks` is a lower bound. */
  spanningTree(demanded: Set<number>): { added: number[]; blocks: number } {
    const { graph, starts, ends, problem } = this;
    const sets = new DisjointSets(graph.vertexCount);
    const [first] = demanded;
    let apart = graph.vertexCount - 1;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++)
      if (!demanded.has(vertex) && sets.join(first ?? 0, vertex)) apart--;
    for (const linked of graph.ends) if (sets.join(...linked)) apart--;
    const added: number[] = [];
    for (let i = 0; i < this.order.length && added.length < apart; i++) {
      const candidate = this.order[i];
      if (this.isOpen(candidate) && sets.join(starts[candidate], ends[candidate])) added.push(candidate);
    }
    return { added, blocks: added.length < apart ? Infinity : blocksOf(problem, [...this.kept, ...added]) };
  }
}
