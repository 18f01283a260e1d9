import { DisjointSets } from '../base/disjoint-sets.js';
import { isWholeHome, type Parts, type Problem, type Target } from './problem.js';

/** The pieces that a set of edges leaves, as numbered nodes. A region's first piece has the region's own number. */
export class Layout {
  readonly walls = new Map<number, number[]>();
  /** The node at each end of each built edge: from, to, from, to, … */
  readonly ends: number[] = [];
  readonly isAnchored: Uint8Array;
  readonly nodeCount: number;
  private readonly parts: (Parts | undefined)[];
  private readonly secondPiece = new Map<number, number>();
  private readonly extraRegions: number[] = [];
  private sets?: DisjointSets;

  /** No two of the edges may conflict. */
  constructor(
    readonly problem: Problem,
    readonly built: number[],
  ) {
    const { regionCount, edges, ground } = problem;
    for (const edge of built.toSorted((a, b) => a - b)) {
      for (const region of ground.regionsUnder(edge)) {
        if (!this.walls.get(region)?.push(edge)) this.walls.set(region, [edge]);
      }
    }
    this.parts = new Array(regionCount);
    for (const [region, walls] of this.walls) {
      const { pieceCount } = (this.parts[region] = ground.divide(region, walls));
      if (pieceCount > 1) this.secondPiece.set(region, regionCount + this.extraRegions.length);
      for (let piece = 1; piece < pieceCount; piece++) this.extraRegions.push(region);
    }
    this.nodeCount = regionCount + this.extraRegions.length;
    this.isAnchored = new Uint8Array(this.nodeCount);
    for (const edge of built) {
      const { from, to, anchors } = edges[edge];
      this.ends.push(this.nodeAt(from, anchors[0]), this.nodeAt(to, anchors[1]));
    }
    for (const node of this.ends) this.isAnchored[node] = 1;
  }

  /** Undefined where no wall stands on the region. */
  partsOf(region: number): Parts | undefined {
    return this.parts[region];
  }

  nodeOf(region: number, piece: number): number {
    return piece < 0 ? -1 : piece === 0 ? region : (this.secondPiece.get(region) as number) + piece - 1;
  }

  nodeAt(region: number, spot: number): number {
    return this.nodeOf(region, this.parts[region]?.pieceAt(spot) ?? 0);
  }

  regionOf(node: number): number {
    return node < this.problem.regionCount ? node : this.extraRegions[node - this.problem.regionCount];
  }

  pieceOf(node: number): number {
    return node < this.problem.regionCount ? 0 : node - (this.secondPiece.get(this.regionOf(node)) as number) + 1;
  }

  /** The nodes that must be linked for the target to be reached. None when it is buried. */
  nodesOf({ region, spot }: Target): number[] {
    const parts = this.parts[region];
    if (!parts) return [region];
    if (spot !== undefined) return [this.nodeAt(region, spot)].filter((node) => node >= 0);
    const nodes: number[] = [];
    for (let piece = 0; piece < parts.pieceCount; piece++) {
      const node = this.nodeOf(region, piece);
      if (this.isAnchored[node] || parts.standsAlone(piece)) nodes.push(node);
    }
    return nodes;
  }

  /** The node where the robot begins, or -1 if it is buried. */
  get root(): number {
    return this.nodesOf({ ...this.problem.home, weight: 0 })[0] ?? -1;
  }

  /** A number that linked nodes share. */
  groupOf(node: number): number {
    if (!this.sets) {
      this.sets = new DisjointSets(this.nodeCount);
      for (let i = 0; i < this.ends.length; i += 2) this.sets.join(this.ends[i], this.ends[i + 1]);
    }
    return this.sets.find(node);
  }

  /** Which targets are reached. Undefined when this is no plan: home is cut up, or an edge is out of the robot's reach. */
  reached(): boolean[] | undefined {
    const { problem, root } = this;
    if (root < 0) return undefined;
    const home = this.groupOf(root);
    const isLinked = (node: number) => this.groupOf(node) === home;
    if (!this.ends.every(isLinked)) return undefined;
    const reached = problem.targets.map((target) => {
      const nodes = this.nodesOf(target);
      return nodes.length > 0 && nodes.every(isLinked);
    });
    return problem.targets.some((target, i) => !reached[i] && isWholeHome(problem, target)) ? undefined : reached;
  }

  /** The cheapest of the built edges that link the same targets. Taking the rest away may uncover a buried piece. */
  trimmed(): number[] {
    const { problem, built, ends, root } = this;
    if (root < 0) return [];
    const home = this.groupOf(root);
    const isWanted = new Uint8Array(this.nodeCount);
    isWanted[root] = 1;
    for (const target of problem.targets) {
      const nodes = this.nodesOf(target);
      if (nodes.every((node) => this.groupOf(node) === home)) for (const node of nodes) isWanted[node] = 1;
    }
    const forest = new DisjointSets(this.nodeCount);
    const degree = new Int32Array(this.nodeCount);
    let kept = [...built.keys()]
      .sort((a, b) => problem.edges[built[a]].blocks - problem.edges[built[b]].blocks)
      .filter((i) => this.groupOf(ends[2 * i]) === home && forest.join(ends[2 * i], ends[2 * i + 1]));
    for (const i of kept) for (const node of [ends[2 * i], ends[2 * i + 1]]) degree[node]++;
    const isIdleLeaf = (node: number) => degree[node] === 1 && !isWanted[node];
    for (let before = Infinity; kept.length < before;) {
      before = kept.length;
      kept = kept.filter((i) => {
        if (!isIdleLeaf(ends[2 * i]) && !isIdleLeaf(ends[2 * i + 1])) return true;
        degree[ends[2 * i]]--;
        degree[ends[2 * i + 1]]--;
        return false;
      });
    }
    return kept.map((i) => built[i]);
  }
}
