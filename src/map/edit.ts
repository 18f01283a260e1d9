import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import type { JsonPath } from '../base/json-path.js';
import { applyTextEdits, composeTextEdits, type TextEdit } from '../base/text-edits.js';
import type { Placed } from '../model/structure.js';
import { indentAt, indexForKey, insertMember, lineBreakOf, removeValue, setValue } from './edit-json.js';
import { scanHeights } from './height-rows.js';
import { readJsonTree } from './json-tree.js';
import { MAP_LIMITS } from './limits.js';
import type { Shape, Zone } from './schema.js';
import { inlineJson } from './write.js';

/** The lists whose items have a place and an outline. */
export type ShapeList = 'shapes' | 'keepClear';

export type MapEdit =
  /** An index one past the end of an array appends to it. */
  | { kind: 'set'; path: JsonPath; value: unknown }
  /** Takes out a key or an item, such as ['shapes', 2]. */
  | { kind: 'remove'; path: JsonPath }
  /** The item becomes the last of its list, on a line of its own. */
  | { kind: 'append'; list: ShapeList | 'built'; item: Shape | Zone | Placed }
  /** The copy, comments and unknown keys included, gets `index + 1`. */
  | { kind: 'duplicate'; list: ShapeList; index: number }
  /** Sets cells of `heights` to one height, or to a height each. */
  | { kind: 'brush'; cells: ArrayLike<number>; heights: number | null | ArrayLike<number | null> };

/** The text of an array with an item a line, for a key of the map itself. */
function listText(text: string, root: Node, items: string[]): string {
  const indent = root.children?.[0] && indentAt(text, root.children[0].offset);
  if (indent === undefined) return `[${items.join(', ')}]`;
  const newLine = lineBreakOf(text) + indent;
  return `[${items.map((item) => newLine + indent + item).join(',')}${newLine}]`;
}

function append(text: string, root: Node, { list, item }: MapEdit & { kind: 'append' }): TextEdit[] {
  const items = findNodeAtLocation(root, [list]);
  const alone = listText(text, root, [inlineJson(item)]);
  if (!items) return insertMember(text, root, indexForKey(root), `"${list}": ${alone}`);
  const { offset, length, children = [] } = items;
  const isBare = children.length === 0 && !text.slice(offset, offset + length).includes('/');
  return isBare ? [{ offset, length, text: alone }] : insertMember(text, items, children.length, inlineJson(item));
}

function duplicate(text: string, root: Node, { list, index }: MapEdit & { kind: 'duplicate' }): TextEdit[] {
  const shape = findNodeAtLocation(root, [list, index]);
  if (!shape) throw new RampwrightError(`The map has no ${list}[${index}].`);
  const shapes = findNodeAtLocation(root, [list])!;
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
    case 'append':
      return append(text, root, edit);
    case 'duplicate':
      return duplicate(text, root, edit);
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
