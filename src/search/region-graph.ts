import { MultiDirectedGraph } from 'graphology';
import { scramble } from '../base/random.js';
import type { Work } from '../base/work.js';
import { canBuildFrom, type SearchProblem } from './problem.js';
import { reachableIn } from './reachable.js';

/** All the candidates that lead from one region into another for the same number of blocks. */
export interface Link {
  id: number;
  tail: number;
  head: number;
  blocks: number;
  /** In a scattered order, so that the first few are a fair sample. */
  candidates: number[];
}

const CANDIDATES_BETWEEN_PAUSES = 1024;

/** The regions and their links: far smaller than a graph of all candidates. `update` must run before it is read. */
export class RegionGraph {
  /** The hot loops of the search read these lists: all links by id, and for each region those that enter and leave it. */
  readonly links: Link[] = [];
  readonly into: Link[][];
  readonly outOf: Link[][];
  /** A region is a node only once it has a link. */
  private readonly graph = new MultiDirectedGraph<object, Link>();
  private readonly linkByKey = new Map<number, Link>();
  private admitted = 0;

  constructor(private readonly problem: SearchProblem) {
    this.into = Array.from({ length: problem.regionCount }, () => []);
    this.outOf = Array.from({ length: problem.regionCount }, () => []);
  }

  /** Takes in the candidates added since the last call, but for those that would remove the robot's own patch. */
  *update(): Work<void> {
    const { candidates, home, obstruction } = this.problem;
    const barred = new Set(home.patch === undefined ? [] : obstruction.candidatesOver(home.patch));
    while (this.admitted < candidates.length) {
      const candidate = this.admitted++;
      if (this.admitted % CANDIDATES_BETWEEN_PAUSES === 0) yield;
      if (barred.has(candidate)) continue;
      const facts = candidates[candidate];
      const { from, to, blocks } = facts;
      if (canBuildFrom(facts, 'start')) this.insert(candidate, from, to, blocks);
      if (canBuildFrom(facts, 'end')) this.insert(candidate, to, from, blocks);
    }
  }

  /** At a place that looks random, and is the same on every run. */
  private insert(candidate: number, tail: number, head: number, blocks: number): void {
    const { candidates } = this.linkBetween(tail, head, blocks) ?? this.addLink(tail, head, blocks);
    const place = scramble(candidate) % (candidates.length + 1);
    candidates.push(candidates[place] ?? candidate);
    candidates[place] = candidate;
  }

  private addLink(tail: number, head: number, blocks: number): Link {
    const link: Link = { id: this.links.length, tail, head, blocks, candidates: [] };
    this.links.push(link);
    this.outOf[tail].push(link);
    this.into[head].push(link);
    this.linkByKey.set(this.keyOf(tail, head, blocks), link);
    this.graph.mergeDirectedEdgeWithKey(link.id, tail, head, link);
    return link;
  }

  private keyOf(tail: number, head: number, blocks: number): number {
    const { regionCount } = this.problem;
    return (blocks * regionCount + tail) * regionCount + head;
  }

  linkBetween(tail: number, head: number, blocks: number): Link | undefined {
    return this.linkByKey.get(this.keyOf(tail, head, blocks));
  }

  /** The regions that the robot could get to from one, were there no conflicts. */
  reachableFrom(region: number): Set<number> {
    return reachableIn(this.graph, region);
  }

  /** In the order of their ids. */
  linksInto(region: number): Link[] {
    if (!this.graph.hasNode(region)) return [];
    return this.graph.mapInEdges(region, (_, link) => link).sort((a, b) => a.id - b.id);
  }

  /** The candidates with a landing on a region. */
  candidatesAt(region: number): number[] {
    if (!this.graph.hasNode(region)) return [];
    return [...new Set(this.graph.mapEdges(region, (_, link) => link.candidates).flat())];
  }
}
