import { RampwrightError } from '../../base/errors.js';

/** Three bytes repeat at most 264. */
const BEST_RATIO = 88;

/** Expands LZF: runs of literal bytes, and references back into the output. */
export function expandLzf(input: Uint8Array, size: number): Uint8Array {
  const damaged = () => new RampwrightError('its compressed data is damaged');
  if (size > input.length * BEST_RATIO) throw damaged();
  const output = new Uint8Array(size);
  let from = 0;
  let to = 0;
  while (from < input.length) {
    const control = input[from++];
    if (control < 32) {
      const end = to + control + 1;
      if (end > size || from + control >= input.length) throw damaged();
      while (to < end) output[to++] = input[from++];
    } else {
      // The top three bits are the length less 2, and at 7 a byte adds to it. The rest and a byte are the distance less 1.
      const end = to + 2 + (control >> 5 === 7 ? 7 + input[from++] : control >> 5);
      const distance = ((control & 31) << 8) + input[from++] + 1;
      if (from > input.length || end > size || distance > to) throw damaged();
      for (; to < end; to++) output[to] = output[to - distance];
    }
  }
  if (to < size) throw damaged();
  return output;
}
