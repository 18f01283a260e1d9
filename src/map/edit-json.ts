// Small edits to JSON text that follow the layout around them. jsonc-parser's own would parse all of `heights`.
import { createScanner, type Node } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import { describePath, type JsonPath } from '../base/json-path.js';
import type { TextEdit } from '../base/text-edits.js';
import { inlineJson } from './write.js';

const endOf = (node: Node) => node.offset + node.length;
const insertion = (offset: number, text: string): TextEdit => ({ offset, length: 0, text });
const deletion = (start: number, end: number): TextEdit => ({ offset: start, length: end - start, text: '' });

export const lineBreakOf = (text: string): string => (text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n');

/** The indentation before an offset, if nothing else stands before it on its line. */
export function indentAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return text[start - 1] === '\n' ? text.slice(start, offset) : undefined;
}

/** The text of an array with an item a line, for a key of the map itself. */
export function listText(text: string, root: Node, items: string[]): string {
  const indent = root.children?.[0] && indentAt(text, root.children[0].offset);
  if (indent === undefined) return `[${items.join(', ')}]`;
  const newLine = lineBreakOf(text) + indent;
  return `[${items.map((item) => newLine + indent + item).join(',')}${newLine}]`;
}

/** The offset of the comma that follows a member, past any comments. */
function commaAfter(text: string, member: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(member));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function skip(text: string, offset: number, pattern: RegExp): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
const REMARKS_IN_LINE = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*/y;
const REMARK_AT_LINE_END = new RegExp(String.raw`${REMARKS_IN_LINE.source}(?://.*)?(?=[\r\n])`, 'y');

/** The property or item of a container that a step of a path names. */
function memberOf({ type, children = [] }: Node, step: string | number): Node | undefined {
  if (type === 'array') return typeof step === 'number' ? children[step] : undefined;
  return children.find((property) => property.children?.[0].value === step);
}
const valueOf = (member: Node) => (member.type === 'property' ? member.children![1] : member);

/** Puts the text of a property or an item at `index` among those of a container. */
export function insertMember(text: string, container: Node, index: number, member: string): TextEdit[] {
  const members = container.children ?? [];
  if (members.length === 0) {
    const isTight = container.type === 'object' && container.length === 2;
    return [insertion(container.offset + 1, container.type === 'object' ? ` ${member}${isTight ? ' ' : ''}` : member)];
  }
  const neighbour = members[Math.max(0, index - 1)];
  const indent = indentAt(text, neighbour.offset);
  const gap = indent === undefined ? ' ' : lineBreakOf(text) + indent;
  if (index === 0) {
    // Next to the bracket, since a comment before the first member is about that member.
    const inside = container.offset + 1;
    if (indent === undefined) return [insertion(skip(text, inside, /[ \t]*/y), `${member},${gap}`)];
    return [insertion(skip(text, inside, REMARK_AT_LINE_END), `${gap}${member},`)];
  }

  const comma = commaAfter(text, neighbour);
  const end = comma === undefined ? endOf(neighbour) : comma + 1;
  const offset = indent === undefined ? end : skip(text, end, REMARK_AT_LINE_END);
  if (comma !== undefined) return [insertion(offset, `${gap}${member},`)];
  return offset === end ? [insertion(end, `,${gap}${member}`)] : [insertion(end, ','), insertion(offset, gap + member)];
}

function removeMember(text: string, container: Node, member: Node): TextEdit[] {
  const members = container.children!;
  const previous = members[members.indexOf(member) - 1];
  const comma = commaAfter(text, member);
  const edits: TextEdit[] = [];
  if (comma === undefined && previous) {
    const leftOver = commaAfter(text, previous)!;
    edits.push(deletion(leftOver, leftOver + 1));
  }
  const beforeComma = skip(text, endOf(member), REMARKS_IN_LINE);
  const indent = indentAt(text, member.offset);
  // A member with lines of its own takes them along, with the remark at their end. On a shared line that may be another's.
  const remarkEnd = skip(text, beforeComma === comma ? comma + 1 : endOf(member), REMARK_AT_LINE_END);
  const lineEnd = skip(text, remarkEnd, /\r?\n/y);
  let start = member.offset;
  let end = comma !== undefined && text.slice(endOf(member), comma).trim() === '' ? comma + 1 : endOf(member);
  if (indent !== undefined && lineEnd > remarkEnd) [start, end] = [start - indent.length, lineEnd];
  else if (comma === undefined && previous && indent === undefined && text[start - 1] === ' ') start--;
  else end = skip(text, end, /[ \t]*/y);
  edits.push(deletion(start, end));
  if (comma !== undefined && comma >= end) edits.push(deletion(comma, comma + 1));
  return edits;
}

export function removeValue(text: string, root: Node, path: JsonPath): TextEdit[] {
  let container = root;
  for (const [depth, step] of path.entries()) {
    const member = memberOf(container, step);
    if (!member) break;
    if (depth === path.length - 1) return removeMember(text, container, member);
    container = valueOf(member);
  }
  return [];
}

/** Arrays of one length are changed item by item, so that their layout and their comments stay. */
function replaceValue(node: Node, value: unknown): TextEdit[] {
  if (Array.isArray(value) && node.type === 'array' && node.children?.length === value.length) {
    return node.children.flatMap((item, i) => replaceValue(item, value[i]));
  }
  return node.value === value ? [] : [{ offset: node.offset, length: node.length, text: inlineJson(value) }];
}

const GRIDS = ['heights', 'overhangs', 'walls'];

/** Where a new key goes: at the end, but before a grid that would hide it. The version says how to read the rest. */
export function indexForKey({ children = [] }: Node, key?: string): number {
  if (key === 'version') return 0;
  const grid = children.findIndex((property) => GRIDS.includes(property.children?.[0].value));
  return grid < 0 ? children.length : grid;
}

/** Sets the value at a path, and makes the objects and arrays on the way to it. */
export function setValue(text: string, root: Node, path: JsonPath, value: unknown): TextEdit[] {
  const nested = (depth: number): unknown =>
    path.slice(depth).reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value);
  let node = root;
  for (const [depth, step] of path.entries()) {
    if (node.type !== (typeof step === 'number' ? 'array' : 'object')) return replaceValue(node, nested(depth));
    const member = memberOf(node, step);
    if (member) {
      node = valueOf(member);
      continue;
    }
    const written = inlineJson(nested(depth + 1));
    if (typeof step === 'string')
      return insertMember(text, node, indexForKey(node, step), `${JSON.stringify(step)}: ${written}`);
    if (step === node.children?.length) return insertMember(text, node, step, written);
    throw new RampwrightError(`The map has no ${describePath(path.slice(0, depth + 1))}.`);
  }
  return replaceValue(node, value);
}
