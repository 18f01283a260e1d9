import { RampwrightError } from '../base/errors.js';
import type { JsonPath } from '../base/json-path.js';
import { positionAt } from '../base/text.js';

/** Something wrong, or suspicious, at one place of a map. */
export interface Diagnostic {
  message: string;
  path: JsonPath;
  /** The place in the text: `offset` and `length` in UTF-16 units, `line` and `column` from 1. */
  place?: { offset: number; length: number; line: number; column: number };
  /** Text that mends the fault when it replaces `place`. */
  replacement?: string;
  /** Set when the cause is a key that the map's version is too early for. */
  needsUpgrade?: true;
}

export const describeDiagnostic = ({ place, message }: Diagnostic): string =>
  place ? `line ${place.line}, column ${place.column}: ${message}` : message;

/** A map that cannot be used, with everything found wrong in it. */
export class MapError extends RampwrightError {
  override name = 'MapError';

  constructor(readonly problems: Diagnostic[]) {
    super(problems.map(describeDiagnostic).join('\n'));
  }
}

export function placeAt(text: string, offset: number, length: number): Diagnostic['place'] {
  const { line, column } = positionAt(text, offset);
  // Editors do not count a byte-order mark as a column.
  return { offset, length, line, column: line === 1 && text[0] === '\uFEFF' ? Math.max(1, column - 1) : column };
}

export const errorAt = (text: string, offset: number, length: number, path: JsonPath, message: string): MapError =>
  new MapError([{ message, path, place: placeAt(text, offset, length) }]);
