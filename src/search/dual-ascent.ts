import { Heap } from '../base/heap.js';
import type { Work } from '../base/work.js';
import type { Link, RegionGraph } from './region-graph.js';

/**
 * Wong's dual ascent. Seen as flowing out from home, every plan enters each of `cuts`, so its blocks are
 *   bound + Σ price × (times a cut is entered − 1) + Σ slack of the links used.
 * When every region is a terminal, the bound is that of the minimum spanning tree. It is valid at every pause.
 */
export class DualAscent {
  bound = 0;
  readonly slack: number[];
  readonly cuts: { entering: Link[]; price: number }[] = [];

  constructor(
    private readonly regionGraph: RegionGraph,
    private readonly isUsable: (link: Link) => boolean = () => true,
  ) {
    this.slack = regionGraph.links.map(({ blocks }) => blocks);
  }

  *run(home: number, terminals: number[]): Work<void> {
    const { into } = this.regionGraph;
    const active = new Set(terminals.filter((region) => region !== home));
    const queue = new Heap();
    for (const region of active) queue.push(region, into[region].length);
    // For each region, the latest round in which it was inside the cut.
    const inside = new Int32Array(into.length);
    let effort = 0;
    for (let round = 1; queue.size > 0; round++) {
      const terminal = queue.pop();
      const entering = this.cutAround(terminal, inside, round, (region) => region === home || active.has(region));
      effort += 10 + (entering?.length ?? 0);
      if (!entering?.length) active.delete(terminal);
      else {
        // Small cuts first: they use up the least slack for what they add.
        if (queue.size === 0 || entering.length <= 1.25 * queue.leastKey) this.raise(entering);
        queue.push(terminal, entering.length);
      }
      if (effort < 5000) continue;
      effort = 0;
      yield;
    }
  }

  /** The links into all that reaches a terminal for free; undefined once home or another terminal does. */
  private cutAround(terminal: number, inside: Int32Array, round: number, isSource: (region: number) => boolean) {
    const members = [terminal];
    const entering: Link[] = [];
    inside[terminal] = round;
    for (const member of members) {
      for (const link of this.regionGraph.into[member]) {
        if (inside[link.tail] === round || !this.isUsable(link)) continue;
        if (this.slack[link.id] > 0) entering.push(link);
        else if (isSource(link.tail)) return undefined;
        else {
          inside[link.tail] = round;
          members.push(link.tail);
        }
      }
    }
    return entering.filter(({ tail }) => inside[tail] !== round);
  }

  private raise(entering: Link[]): void {
    const price = entering.reduce((least, { id }) => Math.min(least, this.slack[id]), Infinity);
    for (const { id } of entering) this.slack[id] -= price;
    this.cuts.push({ entering, price });
    this.bound += price;
  }
}
