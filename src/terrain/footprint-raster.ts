import { type Grid, type HeightMap, type Point, TOLERANCE } from '../map/height-map.js';

// Geometry is worked out in grid cells from the lower-left corner, so that it is the same in every unit.

/** Rounded, so that 0.08 / 0.02 is 4. */
export const inCells = ({ cellSize }: Grid, length: number): number => Math.round((length / cellSize) * 1e9) / 1e9;

export const toCells = (grid: Grid, [x, y]: Point): Point => [
  inCells(grid, x - grid.origin[0]),
  inCells(grid, y - grid.origin[1]),
];

export const fromCells = ({ origin, cellSize }: Grid, x: number, y: number): Point => [
  origin[0] + x * cellSize,
  origin[1] + y * cellSize,
];

/** A place and a unit direction, in cells. */
export interface Ray {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Finds, row by row, the nodes strictly inside a rectangle that is one block wide. */
export class Raster {
  readonly block: number;
  /** The rows that the rectangle may touch, and whether it lies within the map. */
  top = 0;
  bottom = 0;
  isInMap = false;
  /** The columns found by `scan`; none when first > last. */
  first = 0;
  last = 0;
  private x = 0.5;
  private y = 0.5;
  /** Each pair of sides bounds a row to `span` either way of `slant` times the row's height above the centre. */
  private lengthSlant = 0.5;
  private lengthSpan = 0.5;
  private widthSlant = 0.5;
  private widthSpan = 0.5;
  /** A pair of sides that runs along the rows bounds the rows instead. */
  private levelSpan = 0.5;
  private readonly halfWidth: number;

  constructor(private readonly map: HeightMap) {
    this.block = inCells(map, map.blocks.size);
    this.halfWidth = this.block / 2 - TOLERANCE;
  }

  /** Centres the rectangle `distance` along the ray. */
  place(ray: Ray, distance: number, length = this.block): void {
    const { columns, rows } = this.map;
    const { dx, dy } = ray;
    const x = (this.x = ray.x + dx * distance);
    const y = (this.y = ray.y + dy * distance);
    const reachX = (Math.abs(dx) * length + Math.abs(dy) * this.block) / 2 - TOLERANCE;
    const reachY = (Math.abs(dy) * length + Math.abs(dx) * this.block) / 2 - TOLERANCE;
    const halfLength = length / 2 - TOLERANCE;
    const isUpright = Math.abs(dx) < 1e-12;
    const isLevel = Math.abs(dy) < 1e-12;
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
    this.first = Math.min(columns, Math.max(0, Math.floor(this.x + low - 0.5) + 1)) | 0;
    this.last = isEmpty ? -1 : Math.max(-1, Math.min(columns - 1, Math.ceil(this.x + high - 0.5) - 1)) | 0;
  }

  /** Whether a patch holds a node under one of `count` columns, the first of them `distance` along the ray. */
  columnsCover(ray: Ray, distance: number, count: number, patch: number, patchSize: number): boolean {
    const { block, map } = this;
    const patchRow = Math.floor(patch / map.columns);
    const patchColumn = patch - patchRow * map.columns;
    const x = patchColumn + patchSize / 2 - ray.x;
    const y = map.rows - patchRow - patchSize / 2 - ray.y;
    const reach = ((Math.abs(ray.dx) + Math.abs(ray.dy)) * (patchSize - 1) + block) / 2;
    if (Math.abs(y * ray.dx - x * ray.dy) >= reach) return false;
    const along = x * ray.dx + y * ray.dy - distance;
    const lastColumn = Math.min(count - 1, Math.floor((along + reach) / block));
    for (let column = Math.max(0, Math.ceil((along - reach) / block)); column <= lastColumn; column++) {
      this.place(ray, distance + column * block);
      const bottom = Math.min(this.bottom, patchRow + patchSize - 1);
      for (let row = Math.max(this.top, patchRow); row <= bottom; row++) {
        this.scan(row);
        if (Math.max(this.first, patchColumn) <= Math.min(this.last, patchColumn + patchSize - 1)) return true;
      }
    }
    return false;
  }
}
