/** The value that a share of the sorted values lie below. */
export const quantile = (sorted: ArrayLike<number>, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** A level counts as wide when it has this share of the widest one's area. */
const WIDE = 0.12;

/** The lowest wide level among sorted heights, each of equal area. The widest is often a ceiling or a landing. */
export function lowestLevel(sorted: ArrayLike<number>, thickness: number): { height: number; count: number } {
  const counts = new Uint32Array(sorted.length);
  let most = 0;
  for (let start = 0, end = 0; start < sorted.length; start++) {
    while (end < sorted.length && sorted[end] <= sorted[start] + thickness) end++;
    counts[start] = end - start;
    most = Math.max(most, end - start);
  }
  let best = counts.findIndex((count) => count >= WIDE * most);
  for (let start = best; start < sorted.length && sorted[start] <= sorted[best] + thickness; start++) {
    if (counts[start] > counts[best]) best = start;
  }
  return { height: sorted[best + (counts[best] >> 1)], count: counts[best] };
}
