export type Random = () => number;

/** Scatters a 32-bit integer over the whole unsigned range. */
export function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

/** Numbers in [0, 1) that are the same for a seed on every run. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => scramble((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}
