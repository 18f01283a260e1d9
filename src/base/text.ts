import { RampwrightError } from './errors.js';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Our text formats start with ASCII, so a zero among the first two bytes is half of a UTF-16 unit.
  if (bytes[0] !== 0 && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] > 0) return 'utf-16be';
  return 'utf-8';
}

/** Bytes that are no text become U+FFFD. */
export const decodeLeniently = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. A code page cannot be told, so it is refused. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = decodeLeniently(bytes);
    const { line } = positionAt(lenient, Math.max(0, lenient.indexOf('\uFFFD')));
    throw new RampwrightError(`line ${line} is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8.`);
  }
}

/** The line and column of an offset, both counted from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.exec(text) && lineBreak.lastIndex <= offset) {
    line++;
    lineStart = lineBreak.lastIndex;
  }
  return { line, column: offset - lineStart + 1 };
}

/** "16,000,000". Not by `toLocaleString`, whose first call takes a tenth of a cold start. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 block", "2 blocks". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

/** A key such as "built[0]" or "goal.skip" keeps its case. */
export const sentence = (words: string): string =>
  words.replace(/^(?![a-z]\w*(\[\d|\.[a-z]))./, (letter) => letter.toUpperCase()) + (/[.?]$/.test(words) ? '' : '.');

/** The start of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, ' ');
  return line.length > 40 ? `${line.slice(0, 39)}…` : line;
}
