const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A number as people and programs write it; NaN for the words that mean "unknown"; undefined for anything else. */
export function readNumber(word: string): number | undefined {
  const trimmed = word.trim();
  if (DECIMAL.test(trimmed)) return Number(trimmed);
  return /^(null|nan)$/i.test(trimmed) ? NaN : undefined;
}
