import type { Work } from '../base/work.js';

const MS_BETWEEN_BREATHS = 15;

/** Runs work in slices, and lets the event loop turn between them so that a cancel can arrive. */
export class Driver {
  private lastBreath = performance.now();

  /** `onBreath` is called between slices. */
  constructor(private readonly onBreath: () => void) {}

  /** Undefined when `shouldStop` ends the work early. */
  async run<T>(work: Work<T>, shouldStop: (now: number) => boolean): Promise<{ value: T } | undefined> {
    for (let now = performance.now(); !shouldStop(now);) {
      const step = work.next();
      if (step.done) return step;
      now = performance.now();
      if (now - this.lastBreath < MS_BETWEEN_BREATHS) continue;
      this.onBreath();
      await new Promise((resolve) => setImmediate(resolve));
      now = this.lastBreath = performance.now();
    }
    return undefined;
  }
}
