import { UndirectedGraph } from 'graphology';
import { scramble } from '../base/random.js';
import type { Work } from '../base/work.js';
import { type Cost, costOf, wedgesOf } from './cost.js';
import { canBuildFrom, type SearchProblem } from './problem.js';
import { reachable } from './reachable.js';

/** All the candidates that lead from one region into another at the same cost. */
export interface Link extends Cost {
  id: number;
  tail: number;
  head: number;
  /** So many that are `favoured`, and then the rest in a scattered order, so that the first few are a fair sample. */
  candidates: number[];
  favoured: number;
}

const CANDIDATES_BETWEEN_PAUSES = 1024;

/** The regions and their links: far smaller than a graph of all candidates. `update` must run before it is read. */
export class RegionGraph {
  /** The hot loops of the search read these lists: all links by id, and for each region those that enter and leave it. */
  readonly links: Link[] = [];
  readonly into: Link[][];
  readonly outOf: Link[][];
  /** An edge holds all the links between two regions, in both directions. A region with none is left out. */
  private readonly graph = new UndirectedGraph<object, { links: Link[] }>();
  /** The number of candidates that have been taken in. */
  admitted = 0;
  /** Those that are in no link: they would remove the robot's own patch, or collide with what stands already. */
  barred = new Set<number>();

  constructor(private readonly problem: SearchProblem) {
    this.into = Array.from({ length: problem.regionCount }, () => []);
    this.outOf = Array.from({ length: problem.regionCount }, () => []);
  }

  /** Takes in the candidates added since the last call. */
  *update(): Work<void> {
    const { candidates, home, obstruction } = this.problem;
    const barred = new Set(home.patch === undefined ? [] : obstruction.candidatesOver(home.patch));
    for (const [existing, { entry }] of candidates.entries())
      if (entry !== undefined) for (const rival of obstruction.collisionsOf(existing)) barred.add(rival);
    this.barred = barred;
    let links: Link[] = [];
    for (const count = candidates.length; this.admitted < count;) {
      const candidate = this.admitted++;
      if (this.admitted % CANDIDATES_BETWEEN_PAUSES === 0) yield;
      if (barred.has(candidate)) continue;
      const facts = candidates[candidate];
      const { from, to } = facts;
      // Neighbours in the list mostly join the same two regions.
      if (links[0]?.tail !== from || links[0].head !== to) links = this.linksOfPair(from, to) ?? this.addPair(from, to);
      if (canBuildFrom(facts, 'start')) this.addToLink(links, from, to, candidate);
      if (canBuildFrom(facts, 'end')) this.addToLink(links, to, from, candidate);
    }
  }

  linksOfPair(a: number, b: number): Link[] | undefined {
    return this.graph.hasEdge(a, b) ? this.graph.getEdgeAttribute(a, b, 'links') : undefined;
  }

  private addPair(a: number, b: number): Link[] {
    const links: Link[] = [];
    this.graph.mergeEdgeWithKey(this.graph.size, a, b, { links });
    return links;
  }

  /** `links` are those of the pair, and gain one if none of them suits. */
  private addToLink(links: Link[], tail: number, head: number, candidate: number): void {
    const facts = this.problem.candidates[candidate];
    const { blocks, isFavoured = false } = facts;
    const wedges = wedgesOf(this.problem, facts);
    for (const link of links) {
      if (link.tail === tail && link.blocks === blocks && link.wedges === wedges)
        return addCandidate(link, candidate, isFavoured);
    }
    const link: Link = {
      id: this.links.length,
      tail,
      head,
      blocks,
      wedges,
      candidates: [candidate],
      favoured: Number(isFavoured),
    };
    links.push(link);
    this.links.push(link);
    this.outOf[tail].push(link);
    this.into[head].push(link);
  }

  linkBetween(tail: number, head: number, { blocks, wedges }: Cost): Link | undefined {
    return this.linksOfPair(tail, head)?.find(
      (link) => link.tail === tail && link.blocks === blocks && link.wedges === wedges,
    );
  }

  /** The link of a candidate that leads into one of its regions. */
  linkOf(candidate: number, head: number): Link | undefined {
    const facts = this.problem.candidates[candidate];
    return this.linkBetween(facts.from === head ? facts.to : facts.from, head, costOf(this.problem, facts));
  }

  /** The links that enter or leave a region. */
  private linksAt(region: number): Link[] {
    const links: Link[] = [];
    if (this.graph.hasNode(region)) this.graph.forEachEdge(region, (_, pair) => links.push(...pair.links));
    return links;
  }

  /** The regions that the robot could get to from one, were there no conflicts. */
  reachableFrom(start: number): Set<number> {
    // A link that enters the region leads only to the region itself.
    return reachable(start, (region) => this.linksAt(region).map(({ head }) => head));
  }

  /** In the order of their ids. */
  linksInto(region: number): Link[] {
    return this.linksAt(region)
      .filter(({ head }) => head === region)
      .sort((a, b) => a.id - b.id);
  }

  /** The candidates with a landing on a region. */
  candidatesAt(region: number): number[] {
    return [...new Set(this.linksAt(region).flatMap(({ candidates }) => candidates))];
  }
}

/** Unless it is favoured, at a place that looks random, and is the same on every run. */
function addCandidate(link: Link, candidate: number, isFavoured: boolean): void {
  const { candidates, favoured } = link;
  const place = isFavoured ? link.favoured++ : favoured + (scramble(candidate) % (candidates.length - favoured + 1));
  candidates.push(place < candidates.length ? candidates[place] : candidate);
  candidates[place] = candidate;
}
