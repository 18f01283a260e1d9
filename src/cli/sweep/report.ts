import { addIfNew } from '../../base/collections.js';
import { counted, grouped } from '../../base/text.js';
import { printError, ProgressLine } from '../terminal.js';
import type { Outcome } from './pool.js';

const MS_BETWEEN_UPDATES = { terminal: 200, log: 5000 };

/** What a sweep says on standard error: how far it is, each warning and error once, and a tally at the end. */
export class SweepReport {
  readonly tally = { done: 0, unproved: 0, errors: 0 };
  readonly line = new ProgressLine();
  private readonly began = performance.now();
  private readonly said = new Set<string>();
  private readonly timer = process.stderr.isTTY
    ? setInterval(() => this.line.show(this.progress), MS_BETWEEN_UPDATES.terminal)
    : setInterval(() => printError(`${this.progress} after ${this.elapsed}`), MS_BETWEEN_UPDATES.log);

  constructor(private readonly total: number) {}

  private get progress(): string {
    return `${grouped(this.tally.done)} of ${counted(this.total, 'run')} done`;
  }

  private get elapsed(): string {
    return `${((performance.now() - this.began) / 1000).toFixed(1)} s`;
  }

  add({ measures, error, warnings }: Outcome): void {
    this.tally.done++;
    if (!measures) this.tally.errors++;
    else if (!measures.proved) this.tally.unproved++;
    for (const message of error ? [...warnings, error] : warnings) {
      if (!addIfNew(this.said, message)) continue;
      this.line.clear();
      printError(message);
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.line.clear();
    const { done, unproved, errors } = this.tally;
    const remarks = [
      unproved > 0 && `${grouped(unproved)} stopped before the proof`,
      errors > 0 && `${grouped(errors)} had an error`,
      done < this.total && 'interrupted before the rest',
    ];
    printError([`${this.progress} in ${this.elapsed}`, ...remarks.filter(Boolean)].join('; '));
  }
}
