// A front lists the trees that no other tree beats in both cost and reach, by rising blocks.
import { type Allowance, type Cost, fits } from '../cost.js';
import type { Link } from '../region-graph.js';

/** Links that lead out from home: its own, and those of its parts. Trees share their parts. */
export interface Tree extends Cost {
  weight: number;
  link?: Link;
  part?: Tree;
  otherPart?: Tree;
}

export type Front = readonly Tree[];

export const treeOf = (
  blocks: number,
  wedges: number,
  weight: number,
  link?: Link,
  part?: Tree,
  otherPart?: Tree,
): Tree => ({
  blocks,
  wedges,
  weight,
  link,
  part,
  otherPart,
});

export const NOTHING_BUILT: Front = [treeOf(0, 0, 0)];

export function linksOf(tree: Tree): Link[] {
  const links: Link[] = [];
  for (const stack = [tree]; stack.length > 0;) {
    const { link, part, otherPart } = stack.pop()!;
    if (link) links.push(link);
    if (part) stack.push(part);
    if (otherPart) stack.push(otherPart);
  }
  return links;
}

/** The front among some trees. Of equal ones it keeps the first. */
export function frontAmong(trees: Tree[]): Front {
  const wholeBlocks = ({ blocks, wedges }: Cost) => blocks - wedges;
  trees.sort((a, b) => wholeBlocks(a) - wholeBlocks(b) || a.wedges - b.wedges || b.weight - a.weight);
  // For each number of wedges: the most that a tree so far reaches with no more.
  const most = new Array<number>(1 + trees.reduce((wedges, tree) => Math.max(wedges, tree.wedges), 0)).fill(-1);
  const front = trees.filter(({ wedges, weight }) => {
    if (most[wedges] >= weight) return false;
    for (let more = wedges; most[more] < weight; more++) most[more] = weight;
    return true;
  });
  return most.length > 1 ? front.sort((a, b) => a.blocks - b.blocks) : front;
}

/** Each tree of one front with each of another that shares no region with it. */
export function combined(first: Front, second: Front, allowance: Allowance): Front {
  const byCost = new Map<number, Tree>();
  const sum = { blocks: 0, wedges: 0 };
  const stride = 1 + (first.at(-1)?.blocks ?? 0) + (second.at(-1)?.blocks ?? 0);
  for (const a of first) {
    for (const b of second) {
      sum.blocks = a.blocks + b.blocks;
      sum.wedges = a.wedges + b.wedges;
      if (sum.blocks > allowance.total) break;
      if (!fits(sum, allowance)) continue;
      const key = sum.blocks + stride * sum.wedges;
      const weight = a.weight + b.weight;
      if (weight > (byCost.get(key)?.weight ?? -1))
        byCost.set(key, treeOf(sum.blocks, sum.wedges, weight, undefined, a, b));
    }
  }
  return frontAmong([...byCost.values()]);
}
