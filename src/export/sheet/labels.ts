import type { Point } from '../../model/grid.js';

type Box = [left: number, top: number, right: number, bottom: number];

/** Hands out room on the top view, so that no label covers another or a structure. */
export class LabelRoom {
  private readonly taken: Box[] = [];

  constructor(private readonly size: Point) {}

  take([x, y]: Point, [width, height]: Point): void {
    this.taken.push([x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
  }

  /** Takes the first of the centres at which a label of this size is in the clear. */
  find(centres: Point[], [width, height]: Point): Point | undefined {
    const found = centres.find(([x, y]) => {
      const [left, top, right, bottom] = [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
      if (left < 0 || top < 0 || right > this.size[0] || bottom > this.size[1]) return false;
      return this.taken.every((box) => box[0] >= right || box[2] <= left || box[1] >= bottom || box[3] <= top);
    });
    if (found) this.take(found, [width, height]);
    return found;
  }
}
