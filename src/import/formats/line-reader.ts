import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import { quoted } from './damage.js';

const [LF, CR, SPACE, QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = Buffer.from('\n\r "+,-.0e');
/** Setting this bit puts an ASCII letter in lower case. */
const LOWER_CASE = 32;
const POWERS_OF_TEN = Array.from({ length: 309 }, (_, power) => Number(`1e${power}`));
const MISSING = /^([-+]?(nan|inf(inity)?)|null|none|na|#?n\/a|-?1\.#(qnan|ind|inf)\d*|)$/i;
const LONGEST_TEXT = 4096;
/** In fields. */
const LONGEST_NAME = 12;

/** Walks a text line by line and splits each into fields. It makes no strings, so millions of lines are quick. */
export class LineReader {
  /** The number of the current line, from 1. */
  line = 0;
  /** Fields in the current line. */
  count = 0;
  /** Where the next line begins. */
  offset = 0;
  /** Whether numbers with a decimal comma, and with a decimal point, have been read. */
  sawComma = false;
  sawPoint = false;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly delimiter: number;

  /** Without a delimiter, any run of white space parts two fields. */
  constructor(
    private readonly bytes: Buffer,
    delimiter?: string,
  ) {
    this.delimiter = delimiter?.charCodeAt(0) ?? -1;
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    const { bytes } = this;
    while (this.offset < bytes.length) {
      this.line++;
      this.count = 0;
      const end = this.delimiter < 0 ? this.splitAtSpaces() : this.splitAtDelimiter();
      this.offset = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
      if (this.count > 1 || (this.count === 1 && !this.isEmpty(0))) return true;
    }
    return false;
  }

  isEmpty(field: number): boolean {
    return field >= this.count || this.starts[field] === this.ends[field];
  }

  text(field: number): string {
    if (field >= this.count) return '';
    return this.bytes.toString(
      'utf8',
      this.starts[field],
      Math.min(this.ends[field], this.starts[field] + LONGEST_TEXT),
    );
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  /** What follows the first field, as far as a name may go. */
  name(): string {
    return Array.from({ length: Math.min(this.count, LONGEST_NAME) - 1 }, (_, i) => this.text(i + 1)).join(' ');
  }

  /** Whether the first field is this word, which must be in lower case. */
  startsWith(word: string): boolean {
    const start = this.starts[0];
    if (this.ends[0] - start !== word.length) return false;
    for (let i = 0; i < word.length; i++) if ((this.bytes[start + i] | LOWER_CASE) !== word.charCodeAt(i)) return false;
    return true;
  }

  isComment(): boolean {
    const first = String.fromCharCode(this.bytes[this.starts[0]]);
    if (this.isEmpty(0) || !'#%/'.includes(first)) return false;
    return !MISSING.test(this.text(0));
  }

  /** A field's value: NaN if it is empty or marked as missing, undefined if it is other text. `stop` ends it early. */
  parse(field: number, stop = -1): number | undefined {
    if (field >= this.count) return undefined;
    const { bytes } = this;
    const end = this.ends[field];
    let at = this.starts[field];
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    let value = 0;
    let digits = 0;
    let power = 0;
    let mark = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        digits++;
        if (value < 1e18) {
          value = value * 10 + (byte - ZERO);
          if (mark) power--;
        } else if (!mark) power++;
      } else if (!mark && (byte === POINT || byte === COMMA)) mark = byte;
      else break;
    }
    if (digits > 0 && at + 1 < end && (bytes[at] | LOWER_CASE) === LETTER_E) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (at + 1 < end && (bytes[at] === MINUS || bytes[at] === PLUS)) at++;
      let exponent = 0;
      for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = exponent * 10 + bytes[at] - ZERO;
      power += sign * exponent;
    }
    if (digits === 0 || (at < end && bytes[at] !== stop)) return MISSING.test(this.text(field)) ? NaN : undefined;
    if (mark === COMMA) this.sawComma = true;
    else if (mark) this.sawPoint = true;
    const scale = POWERS_OF_TEN[Math.min(Math.abs(power), 308)];
    value = power < 0 ? value / scale : value * scale;
    return negative ? -value : value;
  }

  number(field: number, stop?: number): number {
    const value = this.parse(field, stop);
    if (value !== undefined) return value;
    if (field >= this.count) throw this.error(`it ends after ${this.count} values, where more are needed`);
    throw this.error(`${quoted(this.text(field))} is not a number`, field);
  }

  error(cause: string, field?: number): RampwrightError {
    return new RampwrightError(`line ${this.line}${field === undefined ? '' : `, value ${field + 1}`}: ${cause}`);
  }

  private add(start: number, end: number): void {
    const { bytes } = this;
    while (start < end && (bytes[start] <= SPACE || bytes[start] === QUOTE)) start++;
    while (start < end && (bytes[end - 1] <= SPACE || bytes[end - 1] === QUOTE)) end--;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
    // Now and then is enough, and costs less.
    if (this.count % 4096 === 1) checkLimit('values in a line', this.count);
  }

  private splitAtSpaces(): number {
    const { bytes } = this;
    let at = this.offset;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) {
      const start = at;
      while (at < bytes.length && bytes[at] > SPACE) at++;
      if (at > start) this.add(start, at);
      else at++;
    }
    return at;
  }

  private splitAtDelimiter(): number {
    const { bytes, delimiter } = this;
    let start = this.offset;
    let at = start;
    for (let inQuotes = false; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === QUOTE) inQuotes = !inQuotes;
      else if (bytes[at] === delimiter && !inQuotes) {
        this.add(start, at);
        start = at + 1;
      }
    }
    this.add(start, at);
    return at;
  }
}

/** Reads values one after another, wherever the lines break. It gives undefined at the end of the text. */
export function valueStream(lines: LineReader, field = lines.count): () => number | undefined {
  return () => {
    while (field >= lines.count) {
      if (!lines.next()) return undefined;
      field = lines.isComment() ? lines.count : 0;
    }
    return lines.number(field++);
  };
}

/** The lines that are not empty, counted without splitting them. */
export function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = 0, previous = LF; at < bytes.length; previous = bytes[at++]) {
    if (previous <= CR && (previous === LF || previous === CR) && bytes[at] !== LF && bytes[at] !== CR) count++;
  }
  return count;
}
