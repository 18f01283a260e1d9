/** A set of patches as sorted, separate spans within rows: first, last, first, last, … */
export type Spans = ArrayLike<number>;

// A span is packed into one double, so that the native sort orders it. No map has this many cells.
const SHIFT = 2 ** 25;

export const packSpan = (first: number, last: number): number => first * SHIFT + last;

/** The union of packed spans. Only spans that share a patch are joined, so none runs over the end of a row. */
export function mergeSpans(packed: Float64Array): number[] {
  const merged: number[] = [];
  packed.sort();
  for (let i = 0; i < packed.length; i++) {
    // `| 0` keeps the result an array of small integers for V8.
    const first = Math.floor(packed[i] / SHIFT) | 0;
    const last = (packed[i] - first * SHIFT) | 0;
    const end = merged.length - 1;
    if (end < 0 || first > merged[end]) merged.push(first, last);
    else if (last > merged[end]) merged[end] = last;
  }
  return merged;
}

export function unionOf(sets: Spans[]): Spans {
  if (sets.length === 1) return sets[0];
  const packed = new Float64Array(sets.reduce((sum, spans) => sum + spans.length / 2, 0));
  let count = 0;
  for (const spans of sets)
    for (let i = 0; i < spans.length; i += 2) packed[count++] = packSpan(spans[i], spans[i + 1]);
  return mergeSpans(packed);
}

/** The index of the first span that ends at or after a patch. */
export function spanFrom(spans: Spans, patch: number): number {
  let low = 0;
  let high = spans.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[2 * middle + 1] < patch) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function holdsPatch(spans: Spans, patch: number): boolean {
  const at = 2 * spanFrom(spans, patch);
  return at < spans.length && spans[at] <= patch;
}

export function spansMeet(a: Spans, b: Spans): boolean {
  for (let i = 2 * spanFrom(a, b[0]), j = 0; i < a.length && j < b.length;) {
    if (a[i + 1] < b[j]) i += 2;
    else if (b[j + 1] < a[i]) j += 2;
    else return true;
  }
  return false;
}

export function subtractSpans(spans: Spans, removed: Spans): number[] {
  const left: number[] = [];
  let next = 0;
  for (let i = 0; i < spans.length; i += 2) {
    let first = spans[i];
    const last = spans[i + 1];
    while (next < removed.length && removed[next + 1] < first) next += 2;
    for (let j = next; j < removed.length && removed[j] <= last; j += 2) {
      if (removed[j] > first) left.push(first, removed[j] - 1);
      first = removed[j + 1] + 1;
    }
    if (first <= last) left.push(first, last);
  }
  return left;
}

/** A window of the grid, both ends included. */
export interface Window {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function windowAround(spans: Spans, columns: number, margin: number): Window {
  let [left, right] = [columns, 0];
  for (let i = 0; i < spans.length; i += 2) {
    left = Math.min(left, spans[i] % columns);
    right = Math.max(right, spans[i + 1] % columns);
  }
  const [top, bottom] = [Math.floor(spans[0] / columns), Math.floor(spans[spans.length - 1] / columns)];
  return {
    left: Math.max(0, left - margin),
    right: Math.min(columns - 1, right + margin),
    top: Math.max(0, top - margin),
    bottom: bottom + margin,
  };
}

export function clipSpans(spans: Spans, columns: number, { left, right, top, bottom }: Window): number[] {
  const clipped: number[] = [];
  for (let row = top; row <= bottom; row++) {
    const [first, last] = [row * columns + left, row * columns + right];
    for (let i = 2 * spanFrom(spans, first); i < spans.length && spans[i] <= last; i += 2) {
      clipped.push(Math.max(first, spans[i]), Math.min(last, spans[i + 1]));
    }
  }
  return clipped;
}
