import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import type { JsonPath } from '../base/json-path.js';
import { applyTextEdits, composeTextEdits, type TextEdit } from '../base/text-edits.js';
import { indentAt, indexForKey, insertMember, lineBreakOf, removeValue, setValue } from './edit-json.js';
import { scanHeights } from './height-rows.js';
import { readJsonTree } from './json-tree.js';
import { MAP_LIMITS } from './limits.js';
import type { Shape } from './schema.js';
import { inlineJson } from './write.js';

export type MapEdit =
  /** An index one past the end of an array appends to it. */
  | { kind: 'set'; path: JsonPath; value: unknown }
  /** Takes out a key or an item, such as ['shapes', 2]. */
  | { kind: 'remove'; path: JsonPath }
  /** The shape becomes the last one. */
  | { kind: 'addShape'; shape: Shape }
  /** The copy, comments and unknown keys included, gets `index + 1`. */
  | { kind: 'duplicateShape'; index: number }
  /** Sets cells of `heights` to one height, or to a height each. */
  | { kind: 'brush'; cells: ArrayLike<number>; heights: number | null | ArrayLike<number | null> };

/** The text of an array with an item a line, for a key of the map itself. */
function listText(text: string, root: Node, items: string[]): string {
  const indent = root.children?.[0] && indentAt(text, root.children[0].offset);
  if (indent === undefined) return `[${items.join(', ')}]`;
  const newLine = lineBreakOf(text) + indent;
  return `[${items.map((item) => newLine + indent + item).join(',')}${newLine}]`;
}

function addShape(text: string, root: Node, shape: Shape): TextEdit[] {
  const shapes = findNodeAtLocation(root, ['shapes']);
  const list = listText(text, root, [inlineJson(shape)]);
  if (!shapes) return insertMember(text, root, indexForKey(root), `"shapes": ${list}`);
  const { offset, length, children = [] } = shapes;
  const isBare = children.length === 0 && !text.slice(offset, offset + length).includes('/');
  return isBare ? [{ offset, length, text: list }] : insertMember(text, shapes, children.length, inlineJson(shape));
}

function duplicateShape(text: string, root: Node, index: number): TextEdit[] {
  const shape = findNodeAtLocation(root, ['shapes', index]);
  if (!shape) throw new RampwrightError(`The map has no shapes[${index}].`);
  const shapes = findNodeAtLocation(root, ['shapes'])!;
  return insertMember(text, shapes, index + 1, text.slice(shape.offset, shape.offset + shape.length));
}

function brush(text: string, root: Node, { cells, heights }: MapEdit & { kind: 'brush' }): TextEdit[] {
  const painted = new Map<number, number>();
  for (let i = 0; i < cells.length; i++) {
    painted.set(cells[i], (heights === null || typeof heights === 'number' ? heights : heights[i]) ?? NaN);
  }
  const grid = findNodeAtLocation(root, ['heights']);
  if (!grid) return [...painted.values()].some((height) => height !== 0) ? addGrid(text, root, painted) : [];
  const edits: TextEdit[] = [];
  let cell = 0;
  scanHeights(text, grid.offset, (_row, _column, value, start, end) => {
    const height = painted.get(cell++);
    if (height === undefined || Object.is(height, value)) return;
    edits.push({ offset: start, length: end - start, text: JSON.stringify(height) });
  });
  return edits;
}

/** A map of shapes alone gets its `heights` with the first stroke. */
function addGrid(text: string, root: Node, painted: Map<number, number>): TextEdit[] {
  const [columns, rows] = [0, 1].map((axis) => Number(findNodeAtLocation(root, ['size', axis])?.value));
  if (!(columns > 0 && rows > 0 && columns * rows <= MAP_LIMITS.cells))
    throw new RampwrightError('The map needs a valid "size" before it can be painted.');
  const lines = Array.from({ length: rows }, (_, row) =>
    JSON.stringify(Array.from({ length: columns }, (_, column) => painted.get(row * columns + column) ?? 0)),
  );
  return insertMember(text, root, indexForKey(root), `"heights": ${listText(text, root, lines)}`);
}

function textEditsOf(text: string, edit: MapEdit): TextEdit[] {
  const root = readJsonTree(text);
  if (root.type !== 'object') throw new RampwrightError('The file does not hold a map.');
  switch (edit.kind) {
    case 'set':
      return setValue(text, root, edit.path, edit.value);
    case 'remove':
      return removeValue(text, root, edit.path);
    case 'addShape':
      return addShape(text, root, edit.shape);
    case 'duplicateShape':
      return duplicateShape(text, root, edit.index);
    case 'brush':
      return brush(text, root, edit);
  }
}

/** The small text edits that make one gesture's changes, each after the last. Layout, comments and unknown keys stay. */
export function editMap(text: string, edits: MapEdit[]): TextEdit[] {
  let composed: TextEdit[] = [];
  for (const edit of edits) {
    const current = applyTextEdits(text, composed);
    composed = composeTextEdits(composed, current, textEditsOf(current, edit));
  }
  return composed;
}
