import { RampwrightError } from '../base/errors.js';
import { positionAt } from '../base/text.js';

export type JsonPath = (string | number)[];

/** Something wrong, or suspicious, at one place of a map. */
export interface Problem {
  message: string;
  path: JsonPath;
  /** The place in the text: `offset` and `length` in UTF-16 units, `line` and `column` from 1. */
  place?: { offset: number; length: number; line: number; column: number };
  /** Text that mends the problem when it replaces `place`. */
  replacement?: string;
}

export const describePath = (path: JsonPath): string =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i === 0 ? step : `.${step}`)).join('');

export const describeProblem = ({ place, message }: Problem): string =>
  place ? `line ${place.line}, column ${place.column}: ${message}` : message;

/** A map that cannot be used, with everything found wrong in it. */
export class MapError extends RampwrightError {
  override name = 'MapError';

  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
  }
}

export function placeAt(text: string, offset: number, length: number): Problem['place'] {
  const { line, column } = positionAt(text, offset);
  // Editors do not count a byte-order mark as a column.
  return { offset, length, line, column: line === 1 && text[0] === '\uFEFF' ? Math.max(1, column - 1) : column };
}

export const errorAt = (text: string, offset: number, length: number, path: JsonPath, message: string): MapError =>
  new MapError([{ message, path, place: placeAt(text, offset, length) }]);

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, ' ');
  return line.length > 40 ? `${line.slice(0, 39)}…` : line;
}
