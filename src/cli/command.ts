import { parseArgs } from 'node:util';
import { RampwrightError } from '../base/errors.js';
import { likelyMeant } from '../map/spelling.js';

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

export interface Command {
  /** What `--help` prints, with examples. */
  usage: string;
  /** Resolves to the exit code. A RampwrightError is printed, and gives exit code 2. */
  run(args: string[]): Promise<number>;
}

/** The arguments are wrong, so the message is followed by a pointer to `--help`. */
export class UsageError extends RampwrightError {}

type Flags = Record<string, { type: 'string' | 'boolean'; short?: string; multiple?: true }>;
type Value<Flag> = Flag extends { multiple: true } ? string[] : Flag extends { type: 'string' } ? string : boolean;
type Values<T extends Flags> = { [Name in keyof T]?: Value<T[Name]> };

/** A flag's value may begin with a dash, as in `--up -y`. */
export function parseOptions<const T extends Flags>(
  args: string[],
  flags: T,
): { values: Values<T>; positionals: string[] } {
  const { values, positionals, tokens } = parseArgs({ args, options: flags as Flags, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(flags, name)) {
      const meant = likelyMeant(name, Object.keys(flags));
      throw new UsageError(`${rawName} is not an option${meant ? `; did you mean --${meant}?` : ''}`);
    }
    if (flags[name].type === 'boolean' && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (flags[name].type === 'string' && (!value || value.startsWith('--')))
      throw new UsageError(`${rawName} needs a value`);
  }
  return { values: values as Values<T>, positionals };
}
