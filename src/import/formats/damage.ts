import { RampwrightError } from '../../base/errors.js';
import { grouped } from '../../base/text.js';

export const truncated = (detail: string) => new RampwrightError(`the file is truncated: ${detail}`);

export const endsEarly = (found: number, declared: number, what: string) =>
  truncated(`it holds ${grouped(Math.floor(found))} of its ${grouped(declared)} ${what}`);

/** Text from a file, made short and printable for a message. */
export const quoted = (text: string): string => `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}"`;

/** A count from a file's header. */
export function wholeNumber(text: string | undefined, name: string): number {
  if (text === undefined) throw new RampwrightError(`its header has no ${name}`);
  if (!/^\d+$/.test(text)) throw new RampwrightError(`its header gives ${name} as ${quoted(text)}, not a whole number`);
  return Number(text);
}
