// What the brush makes of `overhangs`. Only the rows that it touches are read.
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { TextEdit } from '../base/text-edits.js';
import { scanHeights } from './height-rows.js';

export interface PaintedCell {
  /** NaN is unknown. */
  height: number;
  /** The cell whose space beneath it takes: its own, unless it is being mended. */
  like: number;
}

const COMMENT = /\/\*[^]*?\*\/|\/\/[^\r\n]*\r?\n?/g;
const BRACKET = new RegExp(`${COMMENT.source}|[[\\]]`, 'g');

/** The offsets of a row's brackets. */
type Brackets = [open: number, close: number];

interface Row {
  brackets: Brackets;
  values: { value: number; start: number; end: number }[];
}

/** Undefined for what the tree could not take as rows of heights, such as a version-1 map's own notes. */
function rowsOf(text: string, grid: Node | undefined): Brackets[] | undefined {
  if (grid?.type !== 'array' || grid.children) return undefined;
  const inside = grid.offset + 1;
  const rows: Brackets[] = [];
  for (const { 0: token, index } of text.slice(inside, grid.offset + grid.length - 1).matchAll(BRACKET)) {
    if (token === '[') rows.push([inside + index, NaN]);
    if (token === ']') rows.at(-1)![1] = inside + index;
  }
  return rows;
}

function readRow(text: string, brackets: Brackets): Row {
  const shift = brackets[0] - 1;
  const values: Row['values'] = [];
  scanHeights(
    `[${text.slice(brackets[0], brackets[1] + 1)}]`,
    0,
    (_row, _column, value, start, end) => values.push({ value, start: start + shift, end: end + shift }),
    ['overhangs'],
  );
  return { brackets, values };
}

/** Gives a row these values, and changes only those that differ. */
function rowEdits(text: string, { brackets: [open, close], values }: Row, wanted: number[]): TextEdit[] {
  const shared = values.slice(0, wanted.length);
  const edits = shared.flatMap(({ value, start, end }, column) =>
    Object.is(value, wanted[column])
      ? []
      : [{ offset: start, length: end - start, text: JSON.stringify(wanted[column]) }],
  );
  const offset = shared.at(-1)?.end ?? open + 1;
  if (wanted.length < values.length) {
    const comments = text.slice(offset, close).match(COMMENT) ?? [];
    edits.push({ offset, length: close - offset, text: comments.map((comment) => ` ${comment}`).join('') });
  } else if (wanted.length > values.length) {
    const comma = text.slice(open, close).includes(', ') ? ', ' : ',';
    const added = wanted.slice(values.length).map((value) => JSON.stringify(value));
    edits.push({ offset, length: 0, text: (values.length > 0 ? comma : '') + added.join(comma) });
  }
  return edits;
}

/** Whether every row stops at its last overhang, as import writes them. Otherwise rows are not made shorter. */
const stopEarly = (text: string, rows: Brackets[]): boolean =>
  rows.every(([open, close]) => !/(null|nan)"?[\s,]*$/i.test(text.slice(open, close).replace(COMMENT, '').slice(-40)));

/** A cell keeps the space beneath while its top stays at or above the underside. Otherwise it becomes solid. */
export function overhangEdits(
  text: string,
  root: Node,
  [columns, rows]: number[],
  painted: Map<number, PaintedCell>,
): TextEdit[] {
  const grids = ['floor', 'underside'].flatMap((key) => {
    const grid = rowsOf(text, findNodeAtLocation(root, ['overhangs', key]));
    return grid?.length === rows ? [grid] : [];
  });
  if (grids.length < 2) return [];
  const read: Row[][] = [];
  const pairAt = (row: number) => (read[row] ??= grids.map((grid) => readRow(text, grid[row])));
  const spaceAt = (cell: number) =>
    pairAt(Math.floor(cell / columns)).map(({ values }) => values[cell % columns]?.value ?? NaN);

  const changed = new Map<number, number[][]>();
  for (const [cell, { height, like }] of painted) {
    const [floor, underside] = spaceAt(like);
    const space = floor <= underside && underside <= height && floor < height ? [floor, underside] : [NaN, NaN];
    if (spaceAt(cell).every((value, grid) => Object.is(value, space[grid]))) continue;
    const row = Math.floor(cell / columns);
    const inFull = ({ values }: Row) => Array.from({ length: columns }, (_, column) => values[column]?.value ?? NaN);
    if (!changed.has(row)) changed.set(row, pairAt(row).map(inFull));
    changed.get(row)!.forEach((values, grid) => (values[cell % columns] = space[grid]));
  }

  const isRagged = changed.size > 0 && grids.every((grid) => stopEarly(text, grid));
  return [...changed].flatMap(([row, pair]) => {
    const needed = Math.max(...pair.map((values) => values.findLastIndex((value) => !Number.isNaN(value)) + 1));
    const written = pairAt(row)[0].values.length;
    const length = isRagged ? needed : needed > written ? columns : written;
    return pair.flatMap((values, grid) => rowEdits(text, pairAt(row)[grid], values.slice(0, length)));
  });
}
