import { describePath, type JsonPath } from '../base/json-path.js';
import { counted, excerpt } from '../base/text.js';
import { errorAt } from './diagnostics.js';
import { MAP_LIMITS } from './limits.js';
import { readNumber } from './numbers.js';
import { RowLengths } from './row-lengths.js';

/** `value` is NaN for unknown ground; `start` and `end` are its place in the text. */
export type HeightVisitor = (row: number, column: number, value: number, start: number, end: number) => void;

const code = (character: string) => character.charCodeAt(0);
const [OPEN, CLOSE, COMMA, SLASH, MINUS, DOT, ZERO, SPACE, LETTER_N] = [...'[],/-.0 n'].map(code);
// Up to this many digits, one division of whole numbers gives the same double as Number().
const EXACT_DIGITS = 15;
const PLAIN = String.raw`\s*(?:-?\d{1,9}(?:\.\d{1,20})?|null)`;
/** A longer row could overflow the pattern's stack. */
const MAX_PATTERN_COLUMNS = 20_000;
const TRIVIA = /\s+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const WORD = /"[^"\r\n]{0,400}"|[^\s,\]/]{1,400}/y;

/** A JSON parser that keeps positions is several times slower on a large grid, so rows of heights have their own. */
class RowScanner {
  columns = 0;
  rows = 0;
  readonly lengths = new RowLengths();
  private cells = 0;
  private plainRow?: RegExp;
  /** Its rows may stop early. */
  private readonly isRagged: boolean;

  constructor(
    private readonly text: string,
    public offset: number,
    private readonly visit: HeightVisitor | undefined,
    private readonly path: JsonPath,
  ) {
    this.isRagged = path[0] === 'overhangs';
  }

  scan(): void {
    this.open(this.path, 'a list of rows');
    while (this.peek() !== CLOSE) {
      const { offset } = this;
      const values = this.scanRow();
      this.lengths.add({ index: this.rows, values, offset, length: this.offset - offset });
      if (this.rows++ === 0) this.columns = values;
      this.cells += values;
      this.separate(this.path);
    }
    if (this.rows === 0) this.fail(this.offset, 1, this.path, 'has no rows');
    this.offset++;
  }

  /** Gives the number of its values. */
  private scanRow(): number {
    const start = this.offset;
    const path = [...this.path, this.rows];
    const room = MAP_LIMITS.cells - this.cells;
    if (room >= this.columns && this.skipPlainRow()) return this.columns;
    let column = 0;
    this.open(path, 'a row of heights, such as [0, 0, 8]');
    while (this.peek() !== CLOSE) {
      if (column >= room) this.fail(start, 1, path, `is past the limit of ${counted(MAP_LIMITS.cells, 'cell')}`);
      const valueStart = this.offset;
      const value = this.plainValue() ?? this.unusualValue(column);
      this.visit?.(this.rows, column, value, valueStart, this.offset);
      column++;
      this.separate(path);
    }
    this.offset++;
    if (column === 0 && !this.isRagged) this.fail(start, this.offset - start, path, 'is an empty row');
    return column;
  }

  /** When only checking: a pattern passes over a full row of plain values far faster than they can be read. */
  private skipPlainRow(): boolean {
    if (this.visit || this.rows === 0 || this.columns > MAX_PATTERN_COLUMNS) return false;
    const repeats = this.isRagged ? `0,${MAX_PATTERN_COLUMNS}` : this.columns - 1;
    const row = (this.plainRow ??= new RegExp(`\\[(?:${PLAIN},){${repeats}}${PLAIN}\\s*\\]`, 'y'));
    row.lastIndex = this.offset;
    if (!row.test(this.text)) return false;
    this.offset = row.lastIndex;
    return true;
  }

  private plainValue(): number | undefined {
    const { text } = this;
    let at = this.offset;
    let next = text.charCodeAt(at);
    let value = NaN;
    if (next === LETTER_N && text.startsWith('null', at)) next = text.charCodeAt((at += 4));
    else {
      const sign = next === MINUS ? -1 : 1;
      if (sign < 0) next = text.charCodeAt(++at);
      let whole = 0;
      let digits = 0;
      let scale = 0;
      for (; ; next = text.charCodeAt(++at)) {
        if (next >= ZERO && next <= ZERO + 9) {
          whole = whole * 10 + (next - ZERO);
          scale *= 10;
          digits++;
        } else if (next === DOT && scale === 0) scale = 1;
        else break;
      }
      value = (sign * whole) / (scale || 1) + 0;
      if (digits === 0 || digits > EXACT_DIGITS || Math.abs(value) > MAP_LIMITS.magnitude) return undefined;
    }
    if (next !== COMMA && next !== CLOSE && !(next <= SPACE)) return undefined;
    this.offset = at;
    return value;
  }

  private unusualValue(column: number): number {
    const path = [...this.path, this.rows, column];
    const word = this.word();
    const value = readNumber(word.replace(/^"(.*)"$/, '$1'));
    if (value === undefined) this.unexpected(path, 'must be a number or null');
    if (Math.abs(value) > MAP_LIMITS.magnitude) this.unexpected(path, `must be within ±${MAP_LIMITS.magnitude}`);
    this.offset += word.length;
    return value + 0;
  }

  private word(): string {
    WORD.lastIndex = this.offset;
    return WORD.exec(this.text)?.[0] ?? this.text.charAt(this.offset);
  }

  /** Skips spaces and comments. */
  private peek(): number {
    for (;;) {
      const next = this.text.charCodeAt(this.offset);
      if (next === SPACE) this.offset++;
      else if (next > SPACE && next !== SLASH && next < 128) return next;
      else {
        TRIVIA.lastIndex = this.offset;
        if (!TRIVIA.test(this.text)) return next;
        this.offset = TRIVIA.lastIndex;
      }
    }
  }

  private open(path: JsonPath, what: string): void {
    if (this.peek() !== OPEN) this.unexpected(path, `must be ${what}`);
    this.offset++;
  }

  private separate(path: JsonPath): void {
    const next = this.peek();
    if (next === COMMA) this.offset++;
    else if (next !== CLOSE) this.unexpected(path, 'needs "," or "]" here');
  }

  private unexpected(path: JsonPath, need: string): never {
    const word = this.word();
    this.fail(this.offset, word.length, path, `${need}; found ${word ? excerpt(word) : 'the end of the file'}`);
  }

  private fail(offset: number, length: number, path: JsonPath, cause: string): never {
    throw errorAt(this.text, offset, length, path, `${describePath(path)} ${cause}`);
  }
}

/**
 * Checks the rows that start at `offset`, and visits each value. `end` is just past the closing bracket.
 * Rows of different lengths are left for the caller to find in `lengths`.
 */
export function scanHeights(text: string, offset: number, visit?: HeightVisitor, path: JsonPath = ['heights']) {
  const scanner = new RowScanner(text, offset, visit, path);
  scanner.scan();
  return { rows: scanner.rows, columns: scanner.columns, lengths: scanner.lengths, end: scanner.offset };
}
