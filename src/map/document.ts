import { findNodeAtLocation, getNodePath, type Node } from 'jsonc-parser';
import * as v from 'valibot';
import { describePath, type JsonPath } from '../base/json-path.js';
import { excerpt } from '../base/text.js';
import { LATEST_MAP_VERSION, MAP_DEFAULTS, MAP_VERSIONS, type MapVersion, SETTINGS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';
import { readNumber } from './numbers.js';
import { type MapDocument, mapSchema } from './schema.js';
import { describeIssue, MISPLACED_LIST } from './schema-issues.js';
import { likelyMeant } from './spelling.js';
import { idleKeyWarning, isTooNewFor, wasAdded } from './version-keys.js';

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
/** These only name and draw things. A map may use the same words for notes of its own, so no fault in them stops it. */
const ANNOTATIONS: unknown[] = ['labels', 'walls'];
const unwrap = (outline: SchemaShape): SchemaShape => (outline.wrapped ? unwrap(outline.wrapped) : outline);
export const SECTIONS = Object.keys(SETTINGS);

/** Where a setting that stands in the wrong section belongs. */
function properPaths(key: string, path: JsonPath, version: MapVersion): JsonPath[] {
  if (path.length > 1 || key === 'name') return [];
  const sections = SECTIONS.filter((name) => Object.hasOwn(unwrap(ROOT.entries[name]).entries ?? {}, key));
  const isProposed = (proper: JsonPath) => !isTooNewFor(version, proper) && !wasAdded(proper);
  const inSections = sections.map((name) => [name, key]).filter(isProposed);
  if (inSections.length > 0) return inSections;
  return Object.hasOwn(ROOT.entries, key) && isProposed([key]) ? [[key]] : [];
}

const describePlaces = (paths: JsonPath[]) =>
  paths[0].length === 1 ? 'at the top of the map' : `in "${paths.map(([section]) => section).join('" or "')}"`;

const ZONE_HAS_NO_HEIGHT =
  'is ignored: a zone is kept clear at every height. To keep the robot out too, use a shape whose height is null';

const takesNumber = ({ type, options }: SchemaShape) => type === 'number' || typeof options?.[0] === 'number';

/** The version says which keys there are, so it is read first. One that is wrong gets its error from the schema. */
function versionOf(root: Node): MapVersion {
  const node = findNodeAtLocation(root, ['version']);
  if (!node) return MAP_DEFAULTS.version;
  return MAP_VERSIONS.find((version) => version === readNumber(String(node.value))) ?? LATEST_MAP_VERSION;
}

/** The end of an object's path, with 0 for any index: finding the true one is slow in a long list. */
function sectionOf({ parent }: Node): JsonPath {
  if (!parent) return [];
  return parent.type === 'property' ? [parent.children![0].value] : [...sectionOf(parent), 0];
}

/** Turns the tree into plain values, reading "8" as 8 and "CM" as "cm" where the schema asks for those. */
class DocumentReader {
  readonly errors: UnplacedDiagnostic[] = [];
  readonly warnings: UnplacedDiagnostic[] = [];
  /** Paths of keys that are missing only because they are misspelt. */
  readonly misspelt = new Set<string>();
  private idleKeysInShapes = 0;

  constructor(private readonly version: MapVersion) {}

  read(node: Node, wrapped: SchemaShape): unknown {
    const outline = unwrap(wrapped);
    if (node.type === 'array') {
      if (outline.type === 'object' || outline.type === 'variant') return MISPLACED_LIST;
      const item = outline.item ?? outline.items?.[0];
      return (node.children ?? []).map((child) => (item ? this.read(child, item) : null));
    }
    if (node.type === 'object') return this.readObject(node, outline);
    if (node.type !== 'string') return node.value;
    if (takesNumber(outline)) {
      const number = readNumber(node.value);
      return number === undefined ? node.value : Number.isNaN(number) ? null : number;
    }
    if (outline.type !== 'picklist' && outline.type !== 'literal') return node.value;
    const word = node.value.trim().toLowerCase();
    return outline.options?.find((option) => String(option).toLowerCase() === word) ?? word;
  }

  private readObject(node: Node, outline: SchemaShape): Record<string, unknown> {
    const properties = (node.children ?? []).map((property) => property.children as [Node, Node]);
    const entries = outline.type === 'variant' ? this.variantEntries(properties, outline) : outline.entries;
    const result: Record<string, unknown> = {};
    if (!entries) return result;
    // A key of a later version is neither read nor proposed, so that it cannot keep an old map from opening.
    const section = sectionOf(node);
    const isKey = (name: string) => Object.hasOwn(entries, name) && !isTooNewFor(this.version, [...section, name]);
    for (const [key, value] of properties) {
      if (isKey(key.value)) result[key.value] = this.read(value, entries[key.value]);
    }
    let path: JsonPath | undefined;
    for (const [key] of properties) {
      if (isKey(key.value) || this.errors.length > MAX_FINDINGS) continue;
      path ??= getNodePath(node);
      const idle = idleKeyWarning(this.version, [...path, key.value]);
      if (idle) this.reportIdleKey({ ...idle, node: key });
      else {
        const absent = Object.keys(entries).filter((name) => isKey(name) && !(name in result));
        this.reportUnknownKey(key, path, absent);
      }
    }
    return result;
  }

  /** Only shapes can repeat a key, so no other goes unmentioned for the sake of brevity. */
  private reportIdleKey(warning: UnplacedDiagnostic): void {
    if (warning.path[0] !== 'shapes' || this.idleKeysInShapes++ < MAX_FINDINGS) this.warnings.push(warning);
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
    const proper = properPaths(key, parent, this.version);
    const established = absent.filter((name) => !wasAdded([...parent, name]));
    const meant = likelyMeant(key, established);
    if (/^[$_]/.test(key)) return;
    if (meant) {
      this.misspelt.add(describePath([...parent, meant]));
      const message = `${named} is not a key; did you mean "${meant}"?`;
      this.errors.push({ ...finding, message, replacement: `"${meant}"` });
    } else if (proper.length > 0) {
      this.errors.push({ ...finding, message: `${named} belongs ${describePlaces(proper)}` });
    } else {
      const isZoneHeight = parent[0] === 'keepClear' && key === 'height';
      const message = `${named} ${isZoneHeight ? ZONE_HAS_NO_HEIGHT : 'is not a key here, and is ignored'}`;
      const added = likelyMeant(key, absent);
      const hint = added && { message: `${message}; did you mean "${added}"?`, replacement: `"${added}"` };
      this.warn({ ...finding, message, ...hint });
    }
  }

  private warn(warning: UnplacedDiagnostic): void {
    if (this.warnings.length < MAX_FINDINGS) this.warnings.push(warning);
  }
}

/** Checks the tree against the schema. The rows of `heights` and `overhangs`, if present, come back empty. */
export function readDocument(root: Node): {
  document: MapDocument;
  errors: UnplacedDiagnostic[];
  warnings: UnplacedDiagnostic[];
} {
  const reader = new DocumentReader(versionOf(root));
  const value = reader.read(root, ROOT);
  const result = v.safeParse(mapSchema, value, { abortPipeEarly: true });
  const issues = (result.issues ?? [])
    .map(describeIssue)
    .filter(({ path }) => !reader.misspelt.has(describePath(path)));
  const tooNew = issues.filter(({ message }) => message.endsWith('update the extension'));
  const faults = tooNew.length ? tooNew : [...reader.errors, ...issues];
  const document = result.output as MapDocument;
  const { warnings } = reader;
  for (const key of ['labels', 'walls'] as const) {
    const fault = faults.find(({ path }) => path[0] === key);
    if (!fault) continue;
    delete document[key];
    warnings.push({ ...fault, message: `"${key}" is ignored, since ${fault.message}` });
  }
  const errors = faults.filter(({ path }) => !ANNOTATIONS.includes(path[0])).slice(0, MAX_FINDINGS);
  return { document, errors, warnings };
}
