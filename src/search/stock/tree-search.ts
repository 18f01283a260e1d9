import { Heap } from '../../base/heap.js';
import type { Work } from '../../base/work.js';
import { type Allowance, allowanceOf } from '../cost.js';
import type { Link } from '../region-graph.js';
import type { SearchState, Worth } from '../state.js';
import { TreeBuilder } from './builder.js';
import type { Front, Tree } from './front.js';
import { Restriction } from './restriction.js';
import { sparseLinks } from './sparse-links.js';
import { TreeFinder } from './tree-finder.js';

/** Which plans are still sought. It may only narrow, as plans are found. */
export interface Aim {
  /** Above 0 for a plan that is sought; the higher, the sooner. */
  gainOf(worth: Worth): number;
  /** No plan that is sought, and reaches no more than this, takes more blocks. */
  mostBlocksFor(weight: number): number;
}

interface Branch {
  restriction: Restriction;
  /** No plan of the branch that is sought beats all of these. */
  trees: Front;
  /** They are still those of its parent. */
  isInherited: boolean;
}

/** When the first front takes longer than this, plans are sought meanwhile among fewer links. */
const PATIENCE = 10;

/**
 * Branch and bound over trees of links. A branch's front is what its plans could reach were there no conflicts. Each
 * tree of it that is sought is either built, or refuted by a few facts, on which the branch then splits.
 */
export class TreeSearch {
  /** The front of all plans. Absent until it is known. */
  front?: Front;
  /** Each tree of that front has had a quick try. What follows is slower, and gains less. */
  hasTriedFront = false;
  /** No plan that is still to be found gains more. */
  mostGain = Infinity;
  private readonly finder: TreeFinder;
  private readonly builder: TreeBuilder;
  private readonly allowance: Allowance;
  private readonly open = new Map<number, Branch>();
  private readonly queue = new Heap();
  private branchCount = 0;

  constructor(
    private readonly state: SearchState,
    private readonly aim: Aim,
    placed = new Map<Link, number>(),
  ) {
    this.finder = new TreeFinder(state.problem, state.regionGraph.outOf);
    this.builder = new TreeBuilder(state, placed);
    this.allowance = allowanceOf(state.problem.stock);
  }

  /** Every plan that is still to be found costs as much as one of these, or more, and reaches no more. */
  get ceiling(): Worth[] {
    if (!this.front) return [{ blocks: 0, weight: this.state.weightLimit }];
    return [...new Set([...this.open.values()].map(({ trees }) => trees))].flatMap((trees) => this.sought(trees));
  }

  *run(): Work<void> {
    const { open, queue } = this;
    const root = new Restriction();
    const trees = yield* this.firstFront(root);
    this.add({ restriction: root, trees, isInherited: false });
    this.front = trees;
    while (queue.size > 0) {
      this.mostGain = -queue.leastKey;
      const id = queue.pop();
      const branch = open.get(id)!;
      const sought = this.sought(branch.trees);
      const isDue = sought.length > 0 && this.aim.gainOf(sought[0]) >= this.mostGain;
      const next = isDue ? yield* this.explore(branch, sought) : [branch];
      open.delete(id);
      for (const child of next) this.add(child);
      if (isDue) yield;
    }
    this.mostGain = 0;
  }

  private *firstFront(root: Restriction): Work<Front> {
    const { state } = this;
    const allowance = this.allowanceFor(state.weightLimit);
    const work = this.finder.frontOf(root, allowance);
    for (let pauses = 0; ; pauses++) {
      const step = work.next();
      if (step.done) return step.value;
      for (const outOf of pauses === PATIENCE ? sparseLinks(state) : []) {
        const trees = yield* new TreeFinder(state.problem, outOf).frontOf(root, allowance);
        yield* this.tryQuickly(root, this.sought(trees));
      }
      yield;
    }
  }

  /** Returns the branches that take its place. */
  private *explore({ restriction, trees, isInherited }: Branch, sought: Tree[]): Work<Branch[]> {
    const { builder, aim } = this;
    if (isInherited) {
      const allowance = this.allowanceFor(sought.reduce((most, { weight }) => Math.max(most, weight), 0));
      return [{ restriction, trees: yield* this.finder.frontOf(restriction, allowance), isInherited: false }];
    }
    yield* this.tryQuickly(restriction, sought);
    this.hasTriedFront = true;
    yield;
    for (const tree of this.sought(trees)) {
      if (aim.gainOf(tree) <= 0) continue;
      const sketch = builder.sketchOf(tree, restriction);
      const conflict = builder.knownConflictOf(sketch) ?? (yield* builder.buildOrRefute(sketch));
      if (conflict)
        return restriction
          .splitBy(conflict)
          .map((narrower) => ({ restriction: narrower, trees: sought, isInherited: true }));
      // A wrong proof would be worse than none.
      if (aim.gainOf(tree) > 0) throw new Error('A plan is worse than the tree that it was built from.');
    }
    return [];
  }

  private *tryQuickly(restriction: Restriction, trees: Tree[]): Work<void> {
    const { builder } = this;
    for (const tree of trees) {
      if (this.aim.gainOf(tree) <= 0) continue;
      const sketch = builder.sketchOf(tree, restriction);
      if (!builder.knownConflictOf(sketch)) yield* builder.tryQuickly(sketch);
      yield;
    }
  }

  private add({ restriction, trees, isInherited }: Branch): void {
    const gain = trees.reduce((most, tree) => Math.max(most, this.aim.gainOf(tree)), 0);
    if (gain <= 0) return;
    this.open.set(this.branchCount, { restriction, trees, isInherited });
    this.queue.push(this.branchCount++, -gain);
  }

  /** By falling gain. */
  private sought(trees: Front): Tree[] {
    const { aim } = this;
    return trees.filter((tree) => aim.gainOf(tree) > 0).sort((a, b) => aim.gainOf(b) - aim.gainOf(a));
  }

  private allowanceFor(weight: number): Allowance {
    return allowanceOf({ ...this.allowance, total: Math.min(this.allowance.total, this.aim.mostBlocksFor(weight)) });
  }
}
