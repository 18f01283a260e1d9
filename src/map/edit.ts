import { findNodeAtLocation, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import type { JsonPath } from '../base/json-path.js';
import { applyTextEdits, composeTextEdits, type TextEdit } from '../base/text-edits.js';
import type { Placed } from '../model/structure.js';
import { brushEdits, type Stroke } from './edit-brush.js';
import { indexForKey, insertMember, listText, removeValue, setValue } from './edit-json.js';
import { readJsonTree } from './json-tree.js';
import type { Label, Shape, Zone } from './schema.js';
import { inlineJson } from './write.js';

/** The lists whose items have a place and an outline. */
export type ShapeList = 'shapes' | 'keepClear';

export type MapEdit =
  /** An index one past the end of an array appends to it. */
  | { kind: 'set'; path: JsonPath; value: unknown }
  /** Takes out a key or an item, such as ['shapes', 2]. */
  | { kind: 'remove'; path: JsonPath }
  /** The item becomes the last of its list, on a line of its own. */
  | { kind: 'append'; list: ShapeList | 'built' | 'labels'; item: Shape | Zone | Placed | Label }
  /** The copy, comments and unknown keys included, gets the index `to`, or else `index + 1`. */
  | { kind: 'duplicate'; list: ShapeList; index: number; to?: number }
  /** Sets cells of `heights`, and keeps `overhangs` and `walls` true to them. */
  | ({ kind: 'brush' } & Stroke);

function append(text: string, root: Node, { list, item }: MapEdit & { kind: 'append' }): TextEdit[] {
  const items = findNodeAtLocation(root, [list]);
  const alone = listText(text, root, [inlineJson(item)]);
  if (!items) return insertMember(text, root, indexForKey(root), `"${list}": ${alone}`);
  if (items.type !== 'array')
    throw new RampwrightError(`The map's "${list}" is not a list, so nothing was added to it.`);
  const { offset, length, children = [] } = items;
  const isBare = children.length === 0 && !text.slice(offset, offset + length).includes('/');
  return isBare ? [{ offset, length, text: alone }] : insertMember(text, items, children.length, inlineJson(item));
}

function duplicate(
  text: string,
  root: Node,
  { list, index, to = index + 1 }: MapEdit & { kind: 'duplicate' },
): TextEdit[] {
  const shape = findNodeAtLocation(root, [list, index]);
  if (!shape) throw new RampwrightError(`The map has no ${list}[${index}].`);
  const shapes = findNodeAtLocation(root, [list])!;
  return insertMember(text, shapes, to, text.slice(shape.offset, shape.offset + shape.length));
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
      return brushEdits(text, root, edit);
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
