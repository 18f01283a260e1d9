import type { Grid } from '../model/grid.js';

/** A set of patches as sorted, separate spans within rows: first, last, first, last, … Low patches come last. */
export type Spans = ArrayLike<number>;

// A span is packed into one double, so that the native sort orders it. No map has this many patches, low ones included.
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

export function filterSpans(spans: Spans, isKept: (patch: number) => boolean): number[] {
  const kept: number[] = [];
  for (let i = 0; i < spans.length; i += 2) {
    for (let patch = spans[i]; patch <= spans[i + 1]; patch++) {
      if (!isKept(patch)) continue;
      const first = patch;
      while (patch < spans[i + 1] && isKept(patch + 1)) patch++;
      kept.push(first, patch);
    }
  }
  return kept;
}

/** A window of the grid, both ends included. */
export interface Window {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function windowAround(spans: Spans, { columns, rows }: Grid, margin: number): Window {
  let [left, right, top, bottom] = [columns, 0, rows, 0];
  for (let i = 0; i < spans.length; i += 2) {
    const row = Math.floor(spans[i] / columns) % rows;
    left = Math.min(left, spans[i] % columns);
    right = Math.max(right, spans[i + 1] % columns);
    top = Math.min(top, row);
    bottom = Math.max(bottom, row);
  }
  return {
    left: Math.max(0, left - margin),
    right: Math.min(columns - 1, right + margin),
    top: Math.max(0, top - margin),
    bottom: Math.min(rows - 1, bottom + margin),
  };
}

export function clipSpans(spans: Spans, { columns, rows }: Grid, { left, right, top, bottom }: Window): number[] {
  const clipped: number[] = [];
  for (let firstRow = 0; firstRow * columns <= spans[spans.length - 1]; firstRow += rows) {
    for (let row = firstRow + top; row <= firstRow + bottom; row++) {
      const [first, last] = [row * columns + left, row * columns + right];
      for (let i = 2 * spanFrom(spans, first); i < spans.length && spans[i] <= last; i += 2) {
        clipped.push(Math.max(first, spans[i]), Math.min(last, spans[i + 1]));
      }
    }
  }
  return clipped;
}

export function withoutLowPatches(spans: Spans, { columns, rows }: Grid): Spans {
  const end = 2 * spanFrom(spans, columns * rows);
  return end === spans.length ? spans : Array.prototype.slice.call(spans, 0, end);
}
