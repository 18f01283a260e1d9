import type { Work } from '../base/work.js';

const MS_PER_SLICE = 15;

/** Runs work in slices, and lets the event loop turn between them so that a cancel can arrive. */
export class Driver {
  private sliceBegan = performance.now();

  constructor(private readonly betweenSlices: () => void) {}

  /** Undefined when `shouldStop` ends the work early. */
  async run<T>(work: Work<T>, shouldStop: (now: number) => boolean): Promise<{ value: T } | undefined> {
    for (let now = performance.now(); !shouldStop(now);) {
      const step = work.next();
      if (step.done) return step;
      now = performance.now();
      if (now - this.sliceBegan < MS_PER_SLICE) continue;
      this.betweenSlices();
      await new Promise((resolve) => setImmediate(resolve));
      now = this.sliceBegan = performance.now();
    }
    return undefined;
  }
}
