import type { Work } from '../../base/work.js';

const CELLS_BETWEEN_PAUSES = 200_000;

/** Raises each value of one run to its counterpart in another. */
function raise(values: Float64Array, to: number, from: number, count: number): void {
  if (from > to) {
    for (let i = 0; i < count; i++) if (values[from + i] > values[to + i]) values[to + i] = values[from + i];
  } else {
    for (let i = count - 1; i >= 0; i--) if (values[from + i] > values[to + i]) values[to + i] = values[from + i];
  }
}

/** Strides that each at most double a window, until it reaches `radius` places ahead. */
function stridesTo(radius: number): number[] {
  const strides: number[] = [];
  for (let reach = 0; reach < radius; reach += strides[strides.length - 1]) {
    strides.push(Math.min(reach + 1, radius - reach));
  }
  return strides;
}

/** Replaces each value of a grid by the highest within `radius` rows and columns. None may be NaN. */
export function* spreadHighest(values: Float64Array, columns: number, radius: number): Work<void> {
  const rows = values.length / columns;
  const strides = stridesTo(radius);
  const rowsBetweenPauses = Math.ceil(CELLS_BETWEEN_PAUSES / columns);
  // Each window first grows ahead, and then takes in the one that ends where it begins.
  for (let row = 0; row < rows; row++) {
    const first = row * columns;
    for (const stride of strides) raise(values, first, first + stride, columns - stride);
    raise(values, first + radius, first, columns - radius);
    for (let i = 1; i < Math.min(radius, columns); i++) raise(values, first + i, first, 1);
    if ((row + 1) % rowsBetweenPauses === 0) yield;
  }
  for (const stride of strides) {
    for (let row = 0; row + stride < rows; row++) {
      raise(values, row * columns, (row + stride) * columns, columns);
      if ((row + 1) % rowsBetweenPauses === 0) yield;
    }
  }
  for (let row = rows - 1; row > 0; row--) {
    raise(values, row * columns, Math.max(0, row - radius) * columns, columns);
    if (row % rowsBetweenPauses === 0) yield;
  }
}
