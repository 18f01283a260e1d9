import { addIfNew } from '../base/collections.js';

/** All that `next` leads to from a start, added to `seen`. Nothing is followed further from what was seen before. */
export function reachable(
  start: number,
  next: (from: number) => Iterable<number>,
  seen = new Set<number>(),
): Set<number> {
  seen.add(start);
  for (const stack = [start]; stack.length > 0;) {
    for (const to of next(stack.pop() as number)) if (addIfNew(seen, to)) stack.push(to);
  }
  return seen;
}
