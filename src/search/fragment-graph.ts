import { MultiDirectedGraph } from 'graphology';
import { addTo } from '../base/collections.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Landing } from '../model/structure.js';
import type { Fragments } from '../obstruction/fragments.js';
import { canBuildFrom, isOneWay, isWholeHome, type Place, type SearchProblem } from './problem.js';
import { reachable } from './reachable.js';

/** A built candidate, in a direction in which the robot can build it. */
export interface Arc {
  candidate: number;
  /** Its place in `built`. */
  index: number;
  approach: Landing;
  /** The vertices that it leads from and to. */
  tail: number;
  head: number;
}

/**
 * The fragments that some candidates leave, and how those candidates link them. Each fragment of each region is a
 * numbered vertex; a region's first has the region's own number.
 */
export class FragmentGraph {
  /** For each region under columns, the candidates that stand on it, in rising order. */
  readonly standingOn = new Map<number, number[]>();
  /** For each of `built`, the vertices of its two anchors. */
  readonly ends: [start: number, end: number][];
  readonly vertexCount: number;
  private readonly holdsAnchor: Uint8Array;
  private readonly fragments: (Fragments | undefined)[];
  private readonly secondVertex = new Map<number, number>();
  private readonly extraRegions: number[] = [];
  private readonly hasOneWay: boolean;
  private groups?: DisjointSets;
  private arcs?: MultiDirectedGraph<object, Arc>;
  private start?: { root: number; isLinked: (vertex: number) => boolean };

  /** No two of the candidates may collide. */
  constructor(
    readonly problem: SearchProblem,
    readonly built: number[],
  ) {
    const { regionCount, candidates, obstruction } = problem;
    for (const region of obstruction.regionsUnderExisting) this.standingOn.set(region, []);
    for (const candidate of built.toSorted((a, b) => a - b)) {
      for (const region of obstruction.regionsUnder(candidate)) addTo(this.standingOn, region, candidate);
    }
    this.fragments = new Array(regionCount);
    for (const [region, standing] of this.standingOn) {
      const fragments = obstruction.fragmentsOf(region, standing);
      this.fragments[region] = fragments;
      if (fragments.count > 1) this.secondVertex.set(region, regionCount + this.extraRegions.length);
      for (let fragment = 1; fragment < fragments.count; fragment++) this.extraRegions.push(region);
    }
    this.vertexCount = regionCount + this.extraRegions.length;
    this.ends = built.map((candidate) => {
      const { from, to, anchors } = candidates[candidate];
      return [this.vertexAt(from, anchors[0]), this.vertexAt(to, anchors[1])];
    });
    this.holdsAnchor = new Uint8Array(this.vertexCount);
    for (const ends of this.ends) this.holdsAnchor[ends[0]] = this.holdsAnchor[ends[1]] = 1;
    this.hasOneWay = built.some((candidate) => isOneWay(candidates[candidate]));
  }

  /** Undefined where nothing stands on the region. */
  fragmentsOf(region: number): Fragments | undefined {
    return this.fragments[region];
  }

  /** Whether the region is one fragment, neither cut up nor buried. */
  isWhole(region: number): boolean {
    return (this.fragments[region]?.count ?? 1) === 1;
  }

  vertexOf(region: number, fragment: number): number {
    return fragment < 0 ? -1 : fragment === 0 ? region : (this.secondVertex.get(region) as number) + fragment - 1;
  }

  /** -1 where a column has removed the patch. */
  vertexAt(region: number, patch: number): number {
    return this.vertexOf(region, this.fragments[region]?.at(patch) ?? 0);
  }

  regionOf(vertex: number): number {
    return vertex < this.problem.regionCount ? vertex : this.extraRegions[vertex - this.problem.regionCount];
  }

  fragmentOf(vertex: number): number {
    if (vertex < this.problem.regionCount) return 0;
    return vertex - (this.secondVertex.get(this.regionOf(vertex)) as number) + 1;
  }

  /** The vertices that must be linked for the place to be reached. None when it is buried. */
  verticesOf({ region, patch }: Place): number[] {
    const fragments = this.fragments[region];
    if (!fragments) return [region];
    if (patch !== undefined) return [this.vertexAt(region, patch)].filter((vertex) => vertex >= 0);
    const vertices: number[] = [];
    for (let fragment = 0; fragment < fragments.count; fragment++) {
      const vertex = this.vertexOf(region, fragment);
      if (fragments.counts(fragment, this.holdsAnchor[vertex] === 1)) vertices.push(vertex);
    }
    return vertices;
  }

  /** The vertices that hold an anchor, once for each. */
  get anchored(): number[] {
    const vertices: number[] = [];
    for (const ends of this.ends) vertices.push(ends[0], ends[1]);
    return vertices;
  }

  /** Home, and every region on which the robot gets to a landing. */
  linkedRegions(): Set<number> {
    const landings = this.anchored.filter((vertex) => this.isLinked(vertex));
    return new Set([this.problem.home.region, ...landings.map((vertex) => this.regionOf(vertex))]);
  }

  /** The candidates on a vertex's region that may border it. */
  standingAround(vertex: number): number[] {
    const region = this.regionOf(vertex);
    const fragments = this.fragments[region];
    if (!fragments) return [];
    const { obstruction } = this.problem;
    return this.standingOn
      .get(region)!
      .filter((candidate) => obstruction.borders(fragments, this.fragmentOf(vertex), candidate));
  }

  /** A number shared by the vertices that the robot can drive between once all is built. */
  groupOf(vertex: number): number {
    if (!this.groups) {
      this.groups = new DisjointSets(this.vertexCount);
      for (const ends of this.ends) this.groups.join(ends[0], ends[1]);
    }
    return this.groups.find(vertex);
  }

  private get arcGraph(): MultiDirectedGraph<object, Arc> {
    if (this.arcs) return this.arcs;
    const arcs = new MultiDirectedGraph<object, Arc>();
    const add = (index: number, approach: Landing, tail: number, head: number) => {
      const candidate = this.built[index];
      if (!canBuildFrom(this.problem.candidates[candidate], approach)) return;
      arcs.mergeDirectedEdgeWithKey(arcs.size, tail, head, { candidate, index, approach, tail, head });
    };
    this.ends.forEach((ends, index) => {
      add(index, 'start', ends[0], ends[1]);
      add(index, 'end', ends[1], ends[0]);
    });
    this.arcs = arcs;
    return arcs;
  }

  /** What the robot can build from a vertex, in the order of `built`. */
  arcsFrom(vertex: number): Arc[] {
    if (!this.arcGraph.hasNode(vertex)) return [];
    return this.arcGraph.mapOutEdges(vertex, (_, arc) => arc).sort((a, b) => a.index - b.index);
  }

  /** A test for the vertices that the robot can build its way to from one. */
  reachFrom(start: number): (vertex: number) => boolean {
    if (!this.hasOneWay) {
      const group = this.groupOf(start);
      return (vertex) => this.groupOf(vertex) === group;
    }
    const reached = reachable(start, (vertex) => this.arcsFrom(vertex).map(({ head }) => head));
    return (vertex) => reached.has(vertex);
  }

  /** If any fragment of home leads to all the others, that one. */
  private findStart() {
    const { home, isHomeCut } = this.problem;
    const vertices = this.verticesOf(home);
    // Where home may stay cut up, the robot begins on a part that the plan builds from.
    const anchored = isHomeCut ? vertices.filter((vertex) => this.holdsAnchor[vertex]) : [];
    const [first, ...others] = anchored.length > 0 ? anchored : vertices;
    if (first === undefined) return { root: -1, isLinked: () => false };
    let start = { root: first, isLinked: this.reachFrom(first) };
    for (const other of this.hasOneWay ? others : []) {
      if (!start.isLinked(other)) start = { root: other, isLinked: this.reachFrom(other) };
    }
    return start;
  }

  /** The vertex where the robot begins, or -1 if it is buried. */
  get root(): number {
    return (this.start ??= this.findStart()).root;
  }

  /** Whether the robot can build its way to a vertex from where it begins. */
  isLinked(vertex: number): boolean {
    return (this.start ??= this.findStart()).isLinked(vertex);
  }

  /** Which targets are reached. Undefined when this is no plan: home is cut up, or a landing is out of reach. */
  reached(): boolean[] | undefined {
    const { problem } = this;
    const isLinked = (vertex: number) => this.isLinked(vertex);
    if ((this.root < 0 && !problem.isHomeCut) || !this.ends.every((ends) => ends.every(isLinked))) return undefined;
    const reached = problem.targets.map((target) => {
      const vertices = this.verticesOf(target);
      return vertices.length > 0 && vertices.every(isLinked);
    });
    return problem.targets.some((target, i) => !reached[i] && isWholeHome(problem, target)) ? undefined : reached;
  }
}
