import type { Worth } from '../state.js';

/** The plans so far at which more blocks reach more, from the fewest to the most. The first takes none. */
export class Staircase<Step extends Worth> {
  /** It is replaced whenever it changes. */
  constructor(public steps: readonly Step[]) {}

  /** The most that a step reaches with so many blocks. */
  reachWith(blocks: number): number {
    const { steps } = this;
    let [low, high] = [0, steps.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (steps[middle].blocks <= blocks) low = middle;
      else high = middle;
    }
    return steps[low].weight;
  }

  /** The fewest blocks with which a step reaches so much. */
  blocksFor(weight: number): number {
    return this.steps.find((step) => step.weight >= weight)?.blocks ?? Infinity;
  }

  isBeatenBy({ blocks, weight }: Worth): boolean {
    return weight > this.reachWith(blocks);
  }

  offer(step: Step): void {
    if (!this.isBeatenBy(step)) return;
    const { steps } = this;
    this.steps = [
      ...steps.filter(({ blocks }) => blocks < step.blocks),
      step,
      ...steps.filter(({ weight }) => weight > step.weight),
    ];
  }
}
