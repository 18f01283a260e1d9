/** Cells of a grid; `right` and `bottom` are one past the last. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Covers the cells that `isWanted` with few rectangles, each of cells that are alike. */
export function coverWithRectangles(
  { columns, rows }: { columns: number; rows: number },
  isWanted: (cell: number) => boolean,
  areAlike: (first: number, other: number) => boolean,
  visit: (rectangle: Rectangle, first: number) => void,
): void {
  const coveredUntil = new Int32Array(columns);
  for (let top = 0; top < rows; top++) {
    for (let left = 0; left < columns; left++) {
      const first = top * columns + left;
      if (coveredUntil[left] > top || !isWanted(first)) continue;
      const joins = (cell: number) => isWanted(cell) && areAlike(first, cell);
      let right = left + 1;
      while (right < columns && coveredUntil[right] <= top && joins(top * columns + right)) right++;
      const rowJoins = (row: number) => {
        for (let column = left; column < right; column++) if (!joins(row * columns + column)) return false;
        return true;
      };
      let bottom = top + 1;
      while (bottom < rows && rowJoins(bottom)) bottom++;
      coveredUntil.fill(bottom, left, right);
      visit({ left, top, right, bottom }, first);
    }
  }
}
