import { UNSET } from '../base/unset.js';
import type { Grid, Ray } from '../model/grid.js';
import type { BlockSize } from '../model/rules.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { RuledMap } from './terrain.js';

/** Finds, row by row, the cells strictly inside a rectangle that is one block wide. All lengths are in cells. */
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
  /** A pair of sides that runs along the rows bounds the rows instead. */
  private levelSpan = UNSET;
  private readonly halfWidth: number;
  private readonly map: Grid;
  private readonly block: BlockSize;
  private readonly patchSize: number;

  constructor({ map, rules }: RuledMap) {
    this.map = map;
    this.block = rules.blockInCells;
    this.patchSize = rules.patchSize;
    this.halfWidth = this.block.width / 2 - TOLERANCE;
  }

  /** Centres the rectangle `distance` along the ray. */
  place(ray: Ray, distance: number, length: number): void {
    const { columns, rows } = this.map;
    const { dx, dy } = ray;
    const { width } = this.block;
    const x = ray.x + dx * distance;
    const y = ray.y + dy * distance;
    const reachX = (Math.abs(dx) * length + Math.abs(dy) * width) / 2 - TOLERANCE;
    const reachY = (Math.abs(dy) * length + Math.abs(dx) * width) / 2 - TOLERANCE;
    const halfLength = length / 2 - TOLERANCE;
    const isUpright = Math.abs(dx) < 1e-12;
    const isLevel = Math.abs(dy) < 1e-12;
    this.x = x;
    this.y = y;
    this.lengthSlant = isUpright ? 0 : -dy / dx;
    this.lengthSpan = isUpright ? Infinity : halfLength / Math.abs(dx);
    this.widthSlant = isLevel ? 0 : dx / dy;
    this.widthSpan = isLevel ? Infinity : this.halfWidth / Math.abs(dy);
    this.levelSpan = isUpright ? halfLength : isLevel ? this.halfWidth : Infinity;
    this.isInMap = x >= reachX && y >= reachY && x + reachX <= columns && y + reachY <= rows;
    this.top = Math.max(0, Math.ceil(rows - 0.5 - y - reachY - TOLERANCE));
    this.bottom = Math.min(rows - 1, Math.floor(rows - 0.5 - y + reachY + TOLERANCE));
  }

  scan(row: number): void {
    const up = this.map.rows - row - 0.5 - this.y;
    const { lengthSlant, lengthSpan, widthSlant, widthSpan } = this;
    const low = Math.max(up * lengthSlant - lengthSpan, up * widthSlant - widthSpan);
    const high = Math.min(up * lengthSlant + lengthSpan, up * widthSlant + widthSpan);
    const { columns } = this.map;
    const isEmpty = Math.abs(up) >= this.levelSpan;
    // `| 0` keeps the fields whole numbers for V8.
    this.first = Math.min(columns, Math.max(0, Math.floor(this.x + low - 0.5) + 1)) | 0;
    this.last = isEmpty ? -1 : Math.max(-1, Math.min(columns - 1, Math.ceil(this.x + high - 0.5) - 1)) | 0;
  }

  /** Whether a patch holds a cell under one of `count` columns, the first of them `distance` along the ray. */
  columnsCover(ray: Ray, distance: number, count: number, patch: number): boolean {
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
