// A parser notices a missing bracket only where the text stops making sense, which can be far from its cause.
import { createScanner } from 'jsonc-parser';
import { describePath, type JsonPath } from '../base/json-path.js';
import { excerpt } from '../base/text.js';
import { placeAt, type Diagnostic } from './diagnostics.js';
import { MAP_LIMITS } from './limits.js';
import { mapSchema } from './schema.js';

const CLOSERS: Record<string, string> = { '{': '}', '[': ']' };
const { robot, blocks, goal, expect } = mapSchema.entries;
const SECTION_KEYS = new Map(
  Object.entries({ robot, blocks, goal, expect }).map(([name, { wrapped }]) => [name, Object.keys(wrapped.entries)]),
);

/** An opening bracket, with what has been seen inside it. */
interface Bracket {
  sign: string;
  offset: number;
  path: JsonPath;
  /** That of its line. */
  indent: number;
  /** The key or the index of the member that is being read. */
  step: string | number;
  /** For a section of the map: its keys that have not been given yet. */
  unusedKeys?: Set<string>;
  startsWithValue?: boolean;
  /** Where the first member that cannot be its own begins. */
  stranger?: number;
  /** Where the first line begins that is indented no further than its own. */
  outdent?: number;
  /** A bracket within that seems to have taken the closer of this one. */
  thief?: Bracket;
}

/** Follows the brackets as far as they fit, and counts them to the end. */
class BracketWalk {
  /** Opened less closed. */
  readonly surplus: Record<string, number> = { '{': 0, '[': 0 };
  readonly open: Bracket[] = [];
  /** Where the text stops fitting the innermost open bracket. */
  misfit?: number;
  openComment?: number;
  /** Too deep, or a quote is missing, so that brackets cannot be told from text. */
  isUnreadable = false;
  private previous = '';
  private lastString = { offset: 0, value: '' };
  private indent = 0;

  constructor(text: string) {
    const scanner = createScanner(text);
    let lineStart: number | undefined = 0;
    for (let at = text[0] === '\uFEFF' ? 1 : 0; at < text.length && !this.isUnreadable; at++) {
      const sign = text[at];
      if (sign === '\n' || sign === '\r') lineStart = at + 1;
      if (sign <= ' ') continue;
      const offset = at;
      if (sign === '"' || sign === '/') {
        scanner.setPosition(at);
        scanner.scan();
        at = scanner.getPosition() - 1;
        if (sign === '/') {
          if (scanner.getTokenError()) this.openComment = offset;
          continue;
        }
        if (scanner.getTokenError()) this.isUnreadable = true;
        this.lastString = { offset, value: scanner.getTokenValue() };
      }
      if (lineStart !== undefined) this.indent = offset - lineStart;
      if (sign === '{' || sign === '[') this.surplus[sign]++;
      else if (sign === '}' || sign === ']') this.surplus[sign === '}' ? '{' : '[']--;
      if (this.misfit === undefined) this.follow(sign, offset, lineStart !== undefined);
      this.previous = sign;
      lineStart = undefined;
    }
  }

  private follow(sign: string, offset: number, startsLine: boolean): void {
    const inner = this.open.at(-1);
    if (inner && startsLine && this.indent <= inner.indent) inner.outdent ??= offset;
    if (sign === '{' || sign === '[') this.enter(sign, offset, inner);
    else if (!inner) this.misfit = offset;
    else if (sign === '}' || sign === ']') this.leave(sign, offset, inner, startsLine);
    else if (sign === ':') this.readKey(inner);
    else if (sign === ',' && typeof inner.step === 'number') inner.step++;
    else if (this.previous === '[') inner.startsWithValue = true;
  }

  private enter(sign: string, offset: number, outer: Bracket | undefined): void {
    if (outer ? outer.sign === '{' && this.previous !== ':' : this.previous !== '') return void (this.misfit = offset);
    // No list of a map holds both numbers and lists.
    if (outer?.startsWithValue) outer.stranger ??= offset;
    const path = outer ? [...outer.path, outer.step] : [];
    const keys = path.length === 1 ? SECTION_KEYS.get(String(path[0])) : undefined;
    const step = sign === '[' ? 0 : '';
    this.open.push({ sign, offset, path, indent: this.indent, step, unusedKeys: keys && new Set(keys) });
    if (path.length > MAP_LIMITS.nesting) this.isUnreadable = true;
  }

  private leave(sign: string, offset: number, inner: Bracket, startsLine: boolean): void {
    if (sign !== CLOSERS[inner.sign]) return void (this.misfit = offset);
    this.open.pop();
    const outer = this.open.at(-1);
    if (outer?.sign !== inner.sign) return;
    const isThief = inner.stranger !== undefined || (startsLine && this.indent < inner.indent);
    if (isThief) outer.thief = inner.thief ?? inner;
    // What follows a theft is the end of the text, or belongs further out.
    else if (outer.path.length === 0) outer.thief = undefined;
  }

  private readKey(inner: Bracket): void {
    const { offset, value } = this.lastString;
    if (inner.sign === '[') return void (this.misfit = offset);
    inner.step = excerpt(value);
    if (inner.unusedKeys?.delete(value) === false && Object.hasOwn(mapSchema.entries, value)) inner.stranger ??= offset;
  }
}

/** The bracket or comment that is opened and never closed, if there is one. */
export function findUnclosed(text: string): Diagnostic | undefined {
  const { open, surplus, misfit, openComment, isUnreadable } = new BracketWalk(text);
  if (isUnreadable) return undefined;
  if (openComment !== undefined) {
    return { path: [], place: placeAt(text, openComment, 2), message: 'this comment is never closed; it needs "*/"' };
  }
  const innermost = open.at(-1);
  if (!innermost || surplus[innermost.sign] <= 0) return undefined;
  const { sign, offset, path, stranger, outdent } = innermost.thief ?? innermost;
  const next = stranger ?? (innermost.thief ? outdent : misfit);
  const place = next === undefined ? undefined : placeAt(text, next, 1);
  const where = place ? `before line ${place.line}, column ${place.column}` : 'before the end of the file';
  const message = `the "${sign}" that opens ${describePath(path) || 'the map'} is never closed; it needs "${CLOSERS[sign]}" ${where}`;
  return { path, place: placeAt(text, offset, 1), message };
}
