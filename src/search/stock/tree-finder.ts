import { type Recursion, unwound, type Work } from '../../base/work.js';
import { type Allowance, fits, FREE, isNoDearer, leftOf, sumOf } from '../cost.js';
import type { SearchProblem } from '../problem.js';
import type { Link } from '../region-graph.js';
import { type Cluster, clustersOf, isOfUse, nextIn, type OpenRegion } from './clusters.js';
import { combined, type Front, frontAmong, NOTHING_BUILT, type Tree, treeOf } from './front.js';
import { isOutdone, LinkGraph } from './link-graph.js';
import type { Restriction } from './restriction.js';

/** Effort is counted in pairs of trees combined. */
const EFFORT = { betweenPauses: 40_000, perRegion: 40 };
/** Fronts are remembered until they hold this many trees and regions in all. */
const MEMORY = 1_000_000;

const covers = (a: Allowance, b: Allowance) => a.total >= b.total && a.blocks >= b.blocks && a.wedges >= b.wedges;

/**
 * Finds the front of all trees from home, were there no conflicts: no plan beats it. A tree grows by taking or
 * declining the ways into one region at a time. The rest then soon falls into clusters, each of which is solved once.
 */
export class TreeFinder {
  private readonly known = new Map<string, { allowance: Allowance; front: Front }>();
  private remembered = 0;
  private effort = 0;

  constructor(
    private readonly problem: SearchProblem,
    /** For each region, the links that a tree may leave it by. */
    private readonly outOf: readonly Link[][],
  ) {}

  *frontOf(restriction: Restriction, allowance: Allowance): Work<Front> {
    const { home, regionCount } = this.problem;
    const graph = new LinkGraph(this.problem, this.outOf, restriction);
    const paid = sumOf(restriction.used);
    if (!fits(paid, allowance)) return [];
    const all = Array.from({ length: regionCount }, (_, region) => ({ region, entries: [], declined: [] }));
    const beyond = yield* unwound(this.solve(graph, after(graph, all, home.region), leftOf(allowance, paid)));
    return combined([treeOf(paid.blocks, paid.wedges, graph.weights[home.region])], beyond, allowance);
  }

  private *solve(graph: LinkGraph, members: OpenRegion[], allowance: Allowance): Recursion<Front> {
    const clusters = clustersOf(graph, members, allowance);
    if (!clusters) return [];
    this.effort += EFFORT.perRegion * members.length;
    let front = NOTHING_BUILT;
    for (const cluster of clusters) {
      if (this.isPauseDue()) yield;
      const key = keyOf(graph, cluster);
      const known = this.known.get(key);
      let own = known && covers(known.allowance, allowance) ? known.front : undefined;
      if (!own) this.remember(key, cluster, allowance, (own = yield this.choose(graph, cluster, allowance)));
      this.effort += front.length * own.length;
      front = front === NOTHING_BUILT ? own.filter((tree) => fits(tree, allowance)) : combined(front, own, allowance);
      if (front.length === 0) break;
      if (this.isPauseDue()) yield;
    }
    return front;
  }

  /** Tries a tree with and without each entry of one member. Nothing is lost by taking one that is free. */
  private *choose(graph: LinkGraph, cluster: Cluster, allowance: Allowance): Recursion<Front> {
    const { members } = cluster;
    const { index, isNowOrNever } = nextIn(cluster, allowance);
    const { region, entries, declined } = members[index];
    const trees: Tree[] = [];
    if (!isNowOrNever || !(graph.needed.has(region) || isOutdone(FREE, entries))) {
      const without = isNowOrNever
        ? members.toSpliced(index, 1)
        : members.with(index, { region, entries: [], declined: [...declined, ...entries] });
      for (const tree of yield this.solve(graph, without, allowance)) trees.push(tree);
    }
    const rest = after(graph, members, region);
    for (const way of entries.filter((entry) => fits(entry, allowance))) {
      for (const tree of yield this.solve(graph, rest, leftOf(allowance, way))) {
        const weight = tree.weight + graph.weights[region];
        trees.push(treeOf(tree.blocks + way.blocks, tree.wedges + way.wedges, weight, way.link, tree));
      }
    }
    this.effort += 4 * trees.length;
    return frontAmong(trees);
  }

  private isPauseDue(): boolean {
    if (this.effort < EFFORT.betweenPauses) return false;
    this.effort = 0;
    return true;
  }

  private remember(key: string, { members }: Cluster, allowance: Allowance, front: Front): void {
    this.remembered += front.length + members.length;
    if (this.remembered > MEMORY) {
      this.known.clear();
      this.remembered = 0;
    }
    this.known.set(key, { allowance, front });
  }
}

/** The other members, once the tree has grown into a region. */
function after(graph: LinkGraph, members: OpenRegion[], region: number): OpenRegion[] {
  const rest = new Map(members.map((member) => [member.region, member]));
  rest.delete(region);
  for (const way of graph.waysFrom(region)) {
    const member = rest.get(way.link.head);
    if (!member || !isOfUse(way, member)) continue;
    const entries = [...member.entries.filter((entry) => !isNoDearer(way, entry)), way];
    rest.set(member.region, { region: member.region, entries, declined: member.declined });
  }
  return [...rest.values()];
}

function keyOf(graph: LinkGraph, { members }: Cluster): string {
  let key = '';
  for (const { region, entries, declined } of members) {
    key += ` ${region}${graph.markOf(region)}`;
    for (const { link } of entries) key += `<${link.id}`;
    for (const { blocks, wedges } of declined) key += `/${blocks},${wedges}`;
  }
  return key;
}
