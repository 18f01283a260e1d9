import { UNSET } from '../base/unset.js';
import type { Grid, Ray } from '../model/grid.js';
import type { BlockSize, Rules } from '../model/rules.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { RuledMap } from './terrain.js';

/** For each column of a row: whether it leaves the patches under it to the robot. Undefined when none does. */
export type BareColumns = readonly boolean[] | undefined;

export function bareColumnsOf(rules: Rules, count: number, piecesIn: (column: number) => number): BareColumns {
  let bare: boolean[] | undefined;
  for (let column = 0; column < count; column++) {
    if (!rules.removesPatches(piecesIn(column))) (bare ??= new Array<boolean>(count).fill(false))[column] = true;
  }
  return bare;
}

// Quicker than `Math`'s, which look out for NaN and -0.
const lesser = (a: number, b: number) => (a < b ? a : b);
const greater = (a: number, b: number) => (a > b ? a : b);

/** Finds, row by row, the cells of a rectangle that is one block wide. All lengths are in cells. */
export class FootprintRaster {
  /** The rows that the rectangle may touch, and whether it lies within the map. */
  top = 0;
  bottom = 0;
  isInMap = false;
  /** The columns found by `scan`; none when first > last. */
  first = 0;
  last = 0;
  /** The range of the heights found by `gather`. The highest is NaN if one is unknown. */
  lowest = UNSET;
  highest = UNSET;
  private x = UNSET;
  private y = UNSET;
  /** Each pair of sides bounds a row to `span` either way of `slant` times the row's height above the centre. */
  private lengthSlant = UNSET;
  private lengthSpan = UNSET;
  private widthSlant = UNSET;
  private widthSpan = UNSET;
  /** The columns that it may touch. */
  private left = 0;
  private right = 0;
  private readonly map: Grid;
  private readonly block: BlockSize;
  private readonly patchSize: number;

  constructor({ map, rules }: RuledMap) {
    this.map = map;
    this.block = rules.blockInCells;
    this.patchSize = rules.patchSize;
  }

  /** Centres the rectangle `distance` along the ray. Its cells are those whose centres lie strictly inside. */
  place(ray: Ray, distance: number, length: number): void {
    this.outline(ray, distance, length / 2, this.block.width / 2, 0);
  }

  /** The same with `rim` taken off its every side. Its cells are those whose squares overlap it. */
  placeOverlapping(ray: Ray, distance: number, length: number, rim: number): void {
    this.outline(ray, distance, length / 2 - rim, this.block.width / 2 - rim, 0.5);
  }

  /** Grows the rectangle by a square that reaches `margin` each way along the grid. */
  private outline(ray: Ray, distance: number, halfLength: number, halfWidth: number, margin: number): void {
    const { columns, rows } = this.map;
    const { dx, dy } = ray;
    const cos = Math.abs(dx);
    const sin = Math.abs(dy);
    const x = ray.x + dx * distance;
    const y = ray.y + dy * distance;
    const reachX = cos * halfLength + sin * halfWidth + margin - TOLERANCE;
    const reachY = sin * halfLength + cos * halfWidth + margin - TOLERANCE;
    const along = halfLength + margin * (cos + sin) - TOLERANCE;
    const across = halfWidth + margin * (cos + sin) - TOLERANCE;
    const isUpright = cos < 1e-12;
    const isLevel = sin < 1e-12;
    this.x = x;
    this.y = y;
    this.lengthSlant = isUpright ? 0 : -dy / dx;
    this.lengthSpan = isUpright ? Infinity : along / cos;
    this.widthSlant = isLevel ? 0 : dx / dy;
    this.widthSpan = isLevel ? Infinity : across / sin;
    this.isInMap = x >= reachX && y >= reachY && x + reachX <= columns && y + reachY <= rows;
    // Nothing here is below 0, so `| 0` rounds down.
    this.top = lesser(rows, greater(0, rows + 0.5 - y - reachY)) | 0;
    this.bottom = (lesser(rows, greater(0, rows + 0.5 - y + reachY)) | 0) - 1;
    this.left = lesser(columns, greater(0, x + 0.5 - reachX)) | 0;
    this.right = (lesser(columns, greater(0, x + 0.5 + reachX)) | 0) - 1;
  }

  scan(row: number): void {
    const up = this.map.rows - row - 0.5 - this.y;
    this.first = this.firstAt(up);
    this.last = this.endAt(up) - 1;
  }

  /** The first column of the row that is so far above the centre. */
  private firstAt(up: number): number {
    const low = greater(up * this.lengthSlant - this.lengthSpan, up * this.widthSlant - this.widthSpan);
    return lesser(this.right + 1, greater(this.left, this.x + 0.5 + low)) | 0;
  }

  /** The column after its last. */
  private endAt(up: number): number {
    const high = lesser(up * this.lengthSlant + this.lengthSpan, up * this.widthSlant + this.widthSpan);
    return greater(this.left, lesser(this.right + 1, this.x + 0.5 + high)) | 0;
  }

  /** Copies the heights of its cells, and returns their number. */
  gather(heights: Float64Array, into: Float64Array): number {
    const { columns, rows } = this.map;
    let count = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    let sum = 0;
    for (let row = this.top, up = rows - row - 0.5 - this.y; row <= this.bottom; row++, up--) {
      for (let cell = row * columns + this.firstAt(up), end = row * columns + this.endAt(up); cell < end; cell++) {
        const height = heights[cell];
        if (height > highest) highest = height;
        if (height < lowest) lowest = height;
        sum += height;
        into[count++] = height;
      }
    }
    this.lowest = lowest;
    this.highest = Number.isNaN(sum) ? NaN : highest;
    return count;
  }

  /** Whether a patch holds a cell under one of `count` columns, the first of them `distance` along the ray. */
  columnsCover(ray: Ray, distance: number, count: number, patch: number, bare?: BareColumns): boolean {
    const { map, patchSize } = this;
    const { length, width } = this.block;
    const patchRow = Math.floor(patch / map.columns);
    const patchColumn = patch - patchRow * map.columns;
    const x = patchColumn + patchSize / 2 - ray.x;
    const y = map.rows - patchRow - patchSize / 2 - ray.y;
    const patchSpan = (Math.abs(ray.dx) + Math.abs(ray.dy)) * (patchSize - 1);
    if (Math.abs(y * ray.dx - x * ray.dy) >= (patchSpan + width) / 2) return false;
    const reach = (patchSpan + length) / 2;
    const along = x * ray.dx + y * ray.dy - distance;
    const lastColumn = Math.min(count - 1, Math.floor((along + reach) / length));
    for (let column = Math.max(0, Math.ceil((along - reach) / length)); column <= lastColumn; column++) {
      if (bare?.[column]) continue;
      this.place(ray, distance + column * length, length);
      const bottom = Math.min(this.bottom, patchRow + patchSize - 1);
      for (let row = Math.max(this.top, patchRow); row <= bottom; row++) {
        this.scan(row);
        if (Math.max(this.first, patchColumn) <= Math.min(this.last, patchColumn + patchSize - 1)) return true;
      }
    }
    return false;
  }
}
