// A stroke of the brush: `heights`, and what `overhangs` and `walls` say of the same cells.
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import type { TextEdit } from '../base/text-edits.js';
import { indexForKey, insertMember, listText } from './edit-json.js';
import { overhangEdits, type PaintedCell } from './edit-overhangs.js';
import { scanHeights } from './height-rows.js';
import { MAP_LIMITS } from './limits.js';

export interface Stroke {
  cells: ArrayLike<number>;
  /** One for all the cells, or one each. */
  heights: number | null | ArrayLike<number | null>;
  /** For each cell, another whose space beneath it takes in place of its own. */
  like?: ArrayLike<number>;
}

type Painted = Map<number, PaintedCell>;

function heightEdits(text: string, grid: Node, painted: Painted): TextEdit[] {
  const edits: TextEdit[] = [];
  let cell = 0;
  scanHeights(text, grid.offset, (_row, _column, value, start, end) => {
    const height = painted.get(cell++)?.height;
    if (height === undefined || Object.is(height, value)) return;
    edits.push({ offset: start, length: end - start, text: JSON.stringify(height) });
  });
  return edits;
}

/** A map of shapes alone gets its `heights` with the first stroke. */
function addGrid(text: string, root: Node, [columns, rows]: number[], painted: Painted): TextEdit[] {
  if ([...painted.values()].every(({ height }) => height === 0)) return [];
  if (!(columns > 0 && rows > 0 && columns * rows <= MAP_LIMITS.cells))
    throw new RampwrightError('The map needs a valid "size" before it can be painted.');
  const lines = Array.from({ length: rows }, (_, row) =>
    JSON.stringify(Array.from({ length: columns }, (_, column) => painted.get(row * columns + column)?.height ?? 0)),
  );
  return insertMember(text, root, indexForKey(root), `"heights": ${listText(text, root, lines)}`);
}

/** "0-5 9" without column 2 is "0-1 3-5 9". What is no run of the map stays, for the reader to warn of. */
function runsWithout(runs: string, columns: number, isPainted: (column: number) => boolean): string {
  return runs
    .replace(/(?<!\S)(\d+)(?:-(\d+))?(?!\S)/g, (run, from: string, to: string = from) => {
      const [first, last] = [Number(from), Number(to)];
      if (first > last || last >= columns) return run;
      const parts: string[] = [];
      for (let start = first, column = first; column <= last + 1; column++) {
        if (column <= last && !isPainted(column)) continue;
        if (start < column) parts.push(start === column - 1 ? `${start}` : `${start}-${column - 1}`);
        start = column + 1;
      }
      return parts.join(' ');
    })
    .split(' ')
    .filter(Boolean)
    .join(' ');
}

/** A painted cell is no wall, or it would turn into one again as soon as it is made unknown. */
function wallEdits(root: Node, [columns, rows]: number[], painted: Painted): TextEdit[] {
  const list = findNodeAtLocation(root, ['walls', 'rows']);
  if (list?.type !== 'array' || list.children?.length !== rows) return [];
  const paintedRows = new Set([...painted.keys()].map((cell) => Math.floor(cell / columns)));
  return list.children.flatMap(({ type, value, offset, length }, row) => {
    if (type !== 'string' || !paintedRows.has(row)) return [];
    const runs = runsWithout(value, columns, (column) => painted.has(row * columns + column));
    return runs === value ? [] : [{ offset, length, text: JSON.stringify(runs) }];
  });
}

/** VS Code takes its time over each edit, so those with no more than a comma and a space between become one. */
function joinNeighbours(text: string, edits: TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.offset - b.offset)) {
    const last = joined.at(-1);
    if (last && edit.offset - last.offset - last.length <= 2) {
      last.text += text.slice(last.offset + last.length, edit.offset) + edit.text;
      last.length = edit.offset + edit.length - last.offset;
    } else joined.push({ ...edit });
  }
  return joined;
}

export function brushEdits(text: string, root: Node, { cells, heights, like = cells }: Stroke): TextEdit[] {
  const painted: Painted = new Map();
  for (let i = 0; i < cells.length; i++) {
    const height = heights === null || typeof heights === 'number' ? heights : heights[i];
    painted.set(cells[i], { height: height ?? NaN, like: like[i] });
  }
  const grid = findNodeAtLocation(root, ['heights']);
  const size: number[] = grid?.value ?? [0, 1].map((axis) => Number(findNodeAtLocation(root, ['size', axis])?.value));
  return joinNeighbours(text, [
    ...(grid ? heightEdits(text, grid, painted) : addGrid(text, root, size, painted)),
    ...overhangEdits(text, root, size, painted),
    ...wallEdits(root, size, painted),
  ]);
}
