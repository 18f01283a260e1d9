import { counted, grouped } from '../base/text.js';
import { placeAt, type Diagnostic } from './diagnostics.js';

const MAX_MARKED = 20;

interface Row {
  index: number;
  values: number;
  offset: number;
  length: number;
}

/** Tallies the rows of `heights` by length. Which are wrong is known only once all of them, and `size`, are read. */
export class RowLengths {
  private readonly tallies = new Map<number, { count: number; first: Row[] }>();

  add(row: Row): void {
    let tally = this.tallies.get(row.values);
    if (!tally) this.tallies.set(row.values, (tally = { count: 0, first: [] }));
    if (tally.count++ < MAX_MARKED) tally.first.push(row);
  }

  /** The rows that differ from `size` if any row agrees with it, else from most rows, else from the earliest. */
  diagnostics(text: string, declaredColumns: number | undefined): Diagnostic[] {
    if (this.tallies.size < 2) return [];
    const tallies = [...this.tallies.values()];
    const declared = declaredColumns === undefined ? undefined : this.tallies.get(declaredColumns);
    const right = declared ?? tallies.reduce((most, tally) => (tally.count > most.count ? tally : most));
    const columns = right.first[0].values;
    let norm = `${grouped(right.count)} other rows have ${grouped(columns)}`;
    if (declared) norm = `"size" gives ${counted(columns, 'column')}`;
    else if (right.count === 1) norm = `the first row has ${grouped(columns)}`;
    return tallies
      .flatMap((tally) => (tally === right ? [] : tally.first))
      .sort((a, b) => a.index - b.index)
      .slice(0, MAX_MARKED)
      .map(({ index, values, offset, length }) => ({
        path: ['heights', index],
        place: placeAt(text, offset, length),
        message: `heights[${index}] has ${counted(values, 'value')}, but ${norm}`,
      }));
  }
}
