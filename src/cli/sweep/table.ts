import { textCell } from '../../export/csv.js';
import { readNumber } from '../../map/numbers.js';
import { printable } from '../terminal.js';
import { MEASURES, type Measures } from './measures.js';
import type { Outcome } from './pool.js';
import type { Run } from './runs.js';

const cellOf = (text: string) => textCell(printable(text.replaceAll('\n', ' | ')));

function rowOf({ path, overrides, options }: Run, { measures, error = '' }: Outcome): string {
  // A negative number is no formula.
  const values = overrides.map(({ value }) => (readNumber(value) === undefined ? cellOf(value) : value));
  const facts: Partial<Measures> = measures ?? { status: 'error' };
  return [cellOf(path), ...values, options.search, ...MEASURES.map((name) => facts[name]), cellOf(error)].join(',');
}

/** Writes a sweep as CSV, each row as soon as those before it are written. */
export class SweepTable {
  private readonly waiting = new Map<number, string>();
  private next = 0;

  constructor(
    keys: string[],
    private readonly write: (line: string) => void,
  ) {
    write(['map', ...keys, 'search', ...MEASURES, 'error'].join(','));
  }

  add(run: Run, outcome: Outcome): void {
    this.waiting.set(run.index, rowOf(run, outcome));
    for (; this.waiting.has(this.next); this.next++) {
      this.write(this.waiting.get(this.next)!);
      this.waiting.delete(this.next);
    }
  }

  /** Writes the rows that wait for a run which will never end. */
  close(): void {
    for (const [, row] of [...this.waiting].sort(([a], [b]) => a - b)) this.write(row);
  }
}
