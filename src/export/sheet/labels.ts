import type { Point } from '../../model/grid.js';
import { between, distance } from '../survey/vectors.js';

/** The side of the squares in which room is handed out, in pixels. */
const GRAIN = 2;
const BEARINGS = [0, 4, 2, 6, 1, 3, 5, 7].map((eighth): Point => [
  Math.cos((eighth * Math.PI) / 4),
  -Math.sin((eighth * Math.PI) / 4),
]);

/** The centres at which a label stands clear of a place by each of some gaps, nearest first. */
export const centresAround = ([x, y]: Point, [width, height]: Point, gaps: number[]): Point[] =>
  gaps.flatMap((gap) =>
    BEARINGS.map(([dx, dy]): Point => [
      x + Math.round(dx) * (width / 2) + dx * gap,
      y + Math.round(dy) * (height / 2) + dy * gap,
    ]),
  );

/** Hands out room on a view, so that no label covers another or a structure. */
export class LabelRoom {
  private readonly columns: number;
  private readonly rows: number;
  private readonly taken: Uint8Array;

  constructor(size: Point) {
    [this.columns, this.rows] = size.map((side) => Math.ceil(side / GRAIN));
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  private squaresOf([x, y]: Point, [width, height]: Point): number[] {
    return [x - width / 2, y - height / 2, x + width / 2, y + height / 2].map((side) => Math.round(side / GRAIN));
  }

  take(centre: Point, size: Point): void {
    const { columns, rows } = this;
    const [left, top, right, bottom] = this.squaresOf(centre, size);
    if (right <= 0 || left >= columns) return;
    for (let row = Math.max(0, top); row < Math.min(rows, bottom); row++)
      this.taken.fill(1, row * columns + Math.max(0, left), row * columns + Math.min(columns, right));
  }

  takeLine(from: Point, to: Point, width = GRAIN): void {
    const steps = Math.ceil(distance(from, to) / Math.max(GRAIN, width / 3)) || 1;
    for (let step = 0; step <= steps; step++) this.take(between(from, to, step / steps), [width, width]);
  }

  private isFree(centre: Point, size: Point): boolean {
    const { columns, rows, taken } = this;
    const [left, top, right, bottom] = this.squaresOf(centre, size);
    if (left < 0 || top < 0 || right > columns || bottom > rows) return false;
    for (let row = top; row < bottom; row++)
      for (let column = left; column < right; column++) if (taken[row * columns + column]) return false;
    return true;
  }

  /** Takes the first of the centres at which a label of this size is in the clear. */
  find(centres: Point[], size: Point): Point | undefined {
    const found = centres.find((centre) => this.isFree(centre, size));
    if (found) this.take(found, size);
    return found;
  }

  /** For a label that must be shown: where there is no room, it takes the first centre. */
  insist(centres: Point[], size: Point): Point {
    const found = this.find(centres, size) ?? centres[0];
    this.take(found, size);
    return found;
  }
}
