/** A running average forth and back along rows and columns, which spreads each value over about `reach` cells. */
export function blur({ columns, rows }: { columns: number; rows: number }, values: Float32Array, reach: number): void {
  const kept = reach / (reach + 1);
  const sweep = (first: number, step: number, count: number) => {
    for (let i = 1, at = first + step; i < count; i++, at += step)
      values[at] += (values[at - step] - values[at]) * kept;
  };
  for (let row = 0; row < rows; row++) {
    sweep(row * columns, 1, columns);
    sweep((row + 1) * columns - 1, -1, columns);
  }
  for (let column = 0; column < columns; column++) {
    sweep(column, columns, rows);
    sweep((rows - 1) * columns + column, -columns, rows);
  }
}
