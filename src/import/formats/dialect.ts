import { RampwrightError } from '../../base/errors.js';
import { LineReader } from './line-reader.js';

const SAMPLE_BYTES = 2 ** 18;
const ONLY_NUMBERS = /^[-+.,;|"\s\de]*$/i;

/** What parts the values of one line; a space stands for any white space. */
function delimiterOf(line: string): string {
  const unquoted = line.replace(/"[^"]*"/g, '0').replace(/^ +| +$/g, '');
  if (unquoted.includes(';')) return ';';
  if (unquoted.includes('|')) return '|';
  // In "1,5 2,5" every comma is inside a number; in "1, 5" and "1,5,2" they part the values.
  const words = unquoted.trim().split(/\s+/);
  const commasAreDecimal =
    words.length > 1 && words.every((word) => !word.includes(',') || /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(word));
  if (unquoted.includes(',') && !commasAreDecimal && !/^\t|\d\t+$/.test(unquoted)) return ',';
  return unquoted.includes('\t') && !/\S +\S/.test(unquoted) ? '\t' : ' ';
}

/** Opens a text of numbers, with the delimiter that most of its lines use. Titles and headers have no say. */
export function openDelimited(bytes: Buffer): () => LineReader {
  const head = bytes.toString('latin1', 0, SAMPLE_BYTES);
  if (head.includes('\0')) throw new RampwrightError('it is binary data of an unknown kind, not text');
  const sample = head.split(/[\r\n]+/, 200).filter((line) => /\d/.test(line));
  const numeric = sample.filter((line) => ONLY_NUMBERS.test(line.replace(/nan|null|none|inf|#?n\/?a/gi, '')));
  const votes = new Map<string, number>();
  for (const line of numeric.length ? numeric : sample) {
    const delimiter = delimiterOf(line);
    votes.set(delimiter, (votes.get(delimiter) ?? 0) + 1);
  }
  const [delimiter] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [' '];
  return () => new LineReader(bytes, delimiter === ' ' ? undefined : delimiter);
}

/** In a file with both marks, one of them groups thousands, and "1.234" could be either. */
export function checkDecimalMark(lines: LineReader): void {
  if (lines.sawComma && lines.sawPoint) {
    throw lines.error(
      'the file mixes decimal commas and points. Save it with one of them, and no thousands separators.',
    );
  }
}

/** Whether the line is a comment, or holds delimiters alone, as a spreadsheet's empty row does. */
export function holdsNothing(lines: LineReader): boolean {
  for (let field = 0; field < lines.count; field++) if (!lines.isEmpty(field)) return field === 0 && lines.isComment();
  return true;
}
