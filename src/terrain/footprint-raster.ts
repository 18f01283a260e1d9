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

/** Finds, row by row, the cells of a rectangle that is one block wide. All lengths are in cells. */
export class FootprintRaster {
  /** The rows that the rectangle may touch, and whether it lies within the map. */
  top = 0;
  bottom = 0;
  isInMap = false;
  /** The columns found by `scan`; none when first > last. */
  first = 0;
  last = 0;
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
    // `| 0` keeps the fields whole numbers for V8.
    this.top = Math.min(rows, Math.max(0, Math.floor(rows - 0.5 - y - reachY) + 1)) | 0;
    this.bottom = Math.max(-1, Math.min(rows - 1, Math.ceil(rows - 0.5 - y + reachY) - 1)) | 0;
    this.left = Math.min(columns, Math.max(0, Math.floor(x - 0.5 - reachX) + 1)) | 0;
    this.right = Math.max(-1, Math.min(columns - 1, Math.ceil(x - 0.5 + reachX) - 1)) | 0;
  }

  scan(row: number): void {
    const up = this.map.rows - row - 0.5 - this.y;
    const { lengthSlant, lengthSpan, widthSlant, widthSpan, left, right } = this;
    const low = Math.max(up * lengthSlant - lengthSpan, up * widthSlant - widthSpan);
    const high = Math.min(up * lengthSlant + lengthSpan, up * widthSlant + widthSpan);
    this.first = Math.min(right + 1, Math.max(left, Math.floor(this.x + low - 0.5) + 1)) | 0;
    this.last = Math.max(left - 1, Math.min(right, Math.ceil(this.x + high - 0.5) - 1)) | 0;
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
