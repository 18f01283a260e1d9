import { RampwrightError } from '../../base/errors.js';
import { holdsNothing } from './dialect.js';
import type { LineReader } from './line-reader.js';

/** Where the numbers are in a delimited text. */
export interface FoundTable {
  firstLine: number;
  /** Lines before it that are not blank. */
  skipped: number;
  /** The first field that holds data, and the one after the last. */
  start: number;
  end: number;
  hasLabels: boolean;
  /** Whether the table leaves unknown cells empty. If not, a whole row or column of empty cells is only spacing. */
  hasEmptyCells: boolean;
  /** The words of each column's heading, in lower case. */
  names: string[][];
  notes: string[];
}

interface Row {
  line: number;
  skipped: number;
  texts: string[];
  /** Undefined for a word, NaN for a missing value. */
  values: (number | undefined)[];
  isComment: boolean;
}

const SAMPLE = { rows: 2000, values: 200_000 };

function sampleRows(lines: LineReader): Row[] {
  const rows: Row[] = [];
  for (let skipped = 0, values = 0; rows.length < SAMPLE.rows && values < SAMPLE.values && lines.next(); skipped++) {
    const isComment = holdsNothing(lines);
    if (isComment && lines.isEmpty(0)) continue;
    const texts = lines.texts();
    rows.push({ line: lines.line, skipped, texts, values: texts.map((_, field) => lines.parse(field)), isComment });
    values += lines.count;
  }
  return rows;
}

const numbersIn = ({ values }: Row) => values.filter(Number.isFinite).length;
const wordsIn = ({ values }: Row) => values.filter((value) => value === undefined).length;

function isEvenlySpaced(values: Row['values']): boolean {
  const step = values[1]! - values[0]!;
  return (
    values.length > 2 &&
    step !== 0 &&
    values.every((value, i) => Math.abs(value! - values[0]! - i * step) < 0.01 * Math.abs(step))
  );
}

/** Whether a first row of numbers labels the columns, as pandas and spreadsheets do. */
function isNumberedHeader([first, ...rest]: Row[]): boolean {
  if (rest.length === 0) return false;
  const hasCorner = !Number.isFinite(first.values[0]);
  if (hasCorner)
    return (
      isEvenlySpaced(first.values.slice(1)) &&
      (isEvenlySpaced(rest.map((row) => row.values[0])) || rest.every((row) => row.values[0] === undefined))
    );
  return (
    first.texts.length > 2 && first.texts.every((text, i) => text === String(i)) && !isEvenlySpaced(rest[0].values)
  );
}

/** The fields without the empty columns round them. `sawAll` says that there are no rows beyond these. */
function usedFields(rows: Row[], sawAll: boolean): Pick<FoundTable, 'start' | 'end' | 'hasEmptyCells'> {
  const width = rows[0].texts.length;
  const isUnused = (field: number) => rows.every((row) => !row.texts[field]);
  let [start, end] = [0, width];
  while (end > 1 && isUnused(end - 1)) end--;
  while (start < end - 1 && isUnused(start)) start++;
  const hasEmptyCells = rows.some((row) => row.texts.slice(start, end).includes(''));
  // Later rows of a land survey with a ragged rim may reach further than the ones seen.
  return hasEmptyCells && !sawAll
    ? { start: 0, end: width, hasEmptyCells }
    : { start: hasEmptyCells ? 0 : start, end, hasEmptyCells };
}

/** Finds the data under any title, comments and column headings, and beside any row labels. */
export function findTable(lines: LineReader): FoundTable {
  const sample = sampleRows(lines);
  const rows = sample.filter((row) => !row.isComment);
  const usual = rows
    .filter(numbersIn)
    .slice(0, 41)
    .sort((a, b) => a.texts.length - b.texts.length);
  const typical = usual[usual.length >> 1];
  const isData = (row: Row) => {
    // A lone number above wider rows is a count of points, or a title.
    if (row.texts.length === 1 && typical.texts.length > 1) return false;
    if (wordsIn(row) === 0) return true;
    // A row with a few words among its numbers is data with a mistake, which must be reported and not skipped.
    return row.texts.length === typical.texts.length && numbersIn(row) > wordsIn(row);
  };
  const first = typical ? rows.findIndex(isData) : -1;
  if (first < 0) throw new RampwrightError('it holds no rows of numbers');
  const data = rows.slice(first + (isNumberedHeader(rows.slice(first)) ? 1 : 0));
  const above = sample[sample.indexOf(data[0]) - 1] as Row | undefined;
  const headings = (above?.texts ?? []).filter((text, i) => i > 0 || !/^(#|%|\/\/)$/.test(text));
  const isHeaded = headings.length === data[0].texts.length;

  const { start, end, hasEmptyCells } = usedFields(data, !lines.next());
  const labels = data.map((row) => row.values[start]);
  const hasCorner =
    isHeaded &&
    !Number.isFinite(above!.values[start]) &&
    (/^(|id|index|row|y\W*x)$/i.test(headings[start]) || above === rows[first]);
  const isLabelled =
    end - start > 1 && (labels.every((label) => label === undefined) || (hasCorner && isEvenlySpaced(labels)));

  const notes = [
    ...(rows[0] === data[0] ? [] : [`Took the text above line ${data[0].line} as a title or headings.`]),
    ...(isLabelled ? [`Took column ${start + 1} as row labels.`] : []),
  ];
  const names = isHeaded ? headings.map((text) => text.toLowerCase().match(/[a-z]+\d*/g) ?? ['']) : [];
  return {
    firstLine: data[0].line,
    skipped: data[0].skipped,
    start: start + Number(isLabelled),
    end,
    hasLabels: isLabelled,
    hasEmptyCells,
    names,
    notes,
  };
}
