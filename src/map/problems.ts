import { RampwrightError } from '../base/errors.js';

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
