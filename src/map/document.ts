import { getNodePath, type Node } from 'jsonc-parser';
import * as v from 'valibot';
import { describePath, type JsonPath } from '../base/json-path.js';
import { excerpt } from '../base/text.js';
import { SETTINGS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';
import { readNumber } from './numbers.js';
import { type MapDocument, mapSchema } from './schema.js';
import { likelyMeant } from './spelling.js';

/** A diagnostic whose place is a node of the tree, or else follows from its path. */
export type UnplacedDiagnostic = Diagnostic & { node?: Node };

/** The parts of a valibot schema that say which keys and types belong where. */
interface SchemaShape {
  type: string;
  wrapped?: SchemaShape;
  entries?: Record<string, SchemaShape>;
  item?: SchemaShape;
  items?: SchemaShape[];
  options?: unknown[];
  literal?: unknown;
}

const ROOT = mapSchema as unknown as Required<SchemaShape>;
const MAX_FINDINGS = 50;
const unwrap = (outline: SchemaShape): SchemaShape => (outline.wrapped ? unwrap(outline.wrapped) : outline);
export const SECTIONS = Object.keys(SETTINGS);

/** Where a setting that stands in the wrong section belongs. */
function properPlace(key: string, path: JsonPath): string | undefined {
  if (path.length > 1 || key === 'name') return undefined;
  const section = SECTIONS.find((name) => Object.hasOwn(unwrap(ROOT.entries[name]).entries ?? {}, key));
  return section ? `in "${section}"` : Object.hasOwn(ROOT.entries, key) ? 'at the top of the map' : undefined;
}

/** Turns the tree into plain values, reading "8" as 8 and "CM" as "cm" where the schema asks for those. */
class DocumentReader {
  readonly errors: UnplacedDiagnostic[] = [];
  readonly warnings: UnplacedDiagnostic[] = [];
  /** Paths of keys that are missing only because they are misspelt. */
  readonly misspelt = new Set<string>();

  read(node: Node, wrapped: SchemaShape): unknown {
    const outline = unwrap(wrapped);
    if (node.type === 'array') {
      const item = outline.item ?? outline.items?.[0];
      return (node.children ?? []).map((child) => (item ? this.read(child, item) : null));
    }
    if (node.type === 'object') return this.readObject(node, outline);
    if (node.type !== 'string') return node.value;
    if (outline.type === 'number' || typeof outline.literal === 'number') {
      const number = readNumber(node.value);
      return number === undefined ? node.value : Number.isNaN(number) ? null : number;
    }
    return outline.type === 'picklist' || outline.type === 'literal' ? node.value.trim().toLowerCase() : node.value;
  }

  private readObject(node: Node, outline: SchemaShape): Record<string, unknown> {
    const properties = (node.children ?? []).map((property) => property.children as [Node, Node]);
    const entries = outline.type === 'variant' ? this.variantEntries(properties, outline) : outline.entries;
    const result: Record<string, unknown> = {};
    if (!entries) return result;
    for (const [key, value] of properties) {
      if (Object.hasOwn(entries, key.value)) result[key.value] = this.read(value, entries[key.value]);
    }
    for (const [key] of properties) {
      if (Object.hasOwn(entries, key.value) || this.errors.length + this.warnings.length > 2 * MAX_FINDINGS) continue;
      const absent = Object.keys(entries).filter((name) => !(name in result));
      this.reportUnknownKey(key, getNodePath(node), absent);
    }
    return result;
  }

  private variantEntries(properties: [Node, Node][], outline: SchemaShape): SchemaShape['entries'] {
    const options = (outline.options as Required<SchemaShape>[]).map(({ entries }) => entries);
    const type = properties.find(([key]) => key.value === 'type')?.[1];
    const chosen = type && this.read(type, options[0].type);
    return options.find((entries) => entries.type.literal === chosen) ?? Object.assign({}, ...options);
  }

  private reportUnknownKey(node: Node, parent: JsonPath, absent: string[]): void {
    const key: string = node.value;
    const finding = { node, path: [...parent, key] };
    const named = `"${excerpt(key)}"${parent.length ? ` in ${describePath(parent)}` : ''}`;
    const place = properPlace(key, parent);
    const meant = likelyMeant(key, absent);
    if (/^[$_]/.test(key)) return;
    if (meant) {
      this.misspelt.add(describePath([...parent, meant]));
      const message = `${named} is not a key; did you mean "${meant}"?`;
      this.errors.push({ ...finding, message, replacement: `"${meant}"` });
    } else if (place) this.errors.push({ ...finding, message: `${named} belongs ${place}` });
    else if (this.warnings.length < MAX_FINDINGS) {
      this.warnings.push({ ...finding, message: `${named} is not a key here, and is ignored` });
    }
  }
}

const NEEDS: Record<string, string> = {
  number: 'a number',
  string: 'text in double quotes',
  object: 'an object, in { }',
  record: 'an object, in { }',
  array: 'a list, in [ ]',
  strict_tuple: 'a list of two numbers',
  integer: 'a whole number',
};

function describeIssue(issue: v.BaseIssue<unknown>): UnplacedDiagnostic {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const { type, input, requirement } = issue;
  const inPair = typeof path.at(-1) === 'number' && (input === undefined || issue.expected === 'never');
  if (inPair) return { path: path.slice(0, -1), message: `${describePath(path.slice(0, -1))} must hold two numbers` };
  const name = describePath(path) || 'a map';
  if (input === undefined) return { path, message: `${name} is missing` };
  if (name === 'version' && typeof input === 'number' && input > 1) {
    return { path, message: `this map is version ${input}, and this Rampwright reads version 1: update the extension` };
  }
  if (type === 'max_length')
    return { path, message: `${name} has ${issue.received} items; the limit is ${requirement}` };
  const options = [...(issue.expected ?? '').matchAll(/"(\w+)"/g)].map(([, word]) => word);
  const bound = { min_value: 'at least', max_value: 'at most', gt_value: 'more than' }[type];
  const need = bound
    ? `${bound} ${requirement}`
    : type === 'variant' && options.length === 0
      ? NEEDS.object
      : (NEEDS[type] ?? (options.length ? `one of ${options.join(', ')}` : issue.expected));
  const found = Array.isArray(input) ? 'a list' : issue.received === 'Object' ? 'an object' : excerpt(issue.received);
  const meant = typeof input === 'string' ? likelyMeant(input, options) : undefined;
  return { path, message: `${name} must be ${need}; found ${found}`, ...(meant && { replacement: `"${meant}"` }) };
}

/** Checks the tree against the schema. `heights`, if present, comes back empty. */
export function readDocument(root: Node): {
  document: MapDocument;
  errors: UnplacedDiagnostic[];
  warnings: UnplacedDiagnostic[];
} {
  const reader = new DocumentReader();
  const value = reader.read(root, ROOT);
  // valibot takes a list for an object with no keys.
  const lists = [root, ...(root.children ?? []).map((property) => property.children?.[1])].filter(
    (node) => node?.type === 'array' && ['', 'expect', ...SECTIONS].includes(describePath(getNodePath(node))),
  );
  const misshapen = lists.map((node): UnplacedDiagnostic => {
    const path = getNodePath(node as Node);
    return { path, message: `${describePath(path) || 'a map'} must be ${NEEDS.object}; found a list` };
  });
  const result = v.safeParse(mapSchema, value, { abortPipeEarly: true });
  const issues = (root.type === 'array' ? [] : (result.issues ?? []).slice(0, MAX_FINDINGS))
    .map(describeIssue)
    .filter(({ path }) => !reader.misspelt.has(describePath(path)));
  const tooNew = issues.filter(({ message }) => message.endsWith('update the extension'));
  const errors = tooNew.length ? tooNew : [...misshapen, ...reader.errors, ...issues].slice(0, MAX_FINDINGS);
  return { document: result.output as MapDocument, errors, warnings: reader.warnings };
}
