// Finds room on the screen for labels, one after another. All is in pixels.
import { Box2, Vector2 } from 'three';

/** From a point to its label, in order of preference: the direction, and the gap between them. */
const OFFSETS = [16, 44, 76].flatMap((gap) =>
  [0, 50, -50, 90, -90, 135, -135, 180].map((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return { direction: new Vector2(Math.sin(angle), -Math.cos(angle)), gap };
  }),
);

/** Something that a label had better not cover. */
export interface Disc {
  pixel: Vector2;
  radius: number;
}

type Segment = [Vector2, Vector2];

const sideOf = ([a, b]: Segment, point: Vector2) => (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
const parts = (line: Segment, [a, b]: Segment) => sideOf(line, a) * sideOf(line, b) < 0;
const cross = (one: Segment, other: Segment) => parts(one, other) && parts(other, one);

/** From a point to its label. */
export const leaderOf = (pixel: Vector2, box: Box2): Segment => [
  pixel,
  box.clone().expandByScalar(-4).clampPoint(pixel, new Vector2()),
];

/** A line that passes through a box crosses one of these. */
const diagonalsOf = ({ min, max }: Box2): Segment[] => [
  [min, max],
  [new Vector2(min.x, max.y), new Vector2(max.x, min.y)],
];

export class LabelPlaces {
  private readonly taken: Box2[] = [];
  private readonly lines: Segment[] = [];
  private readonly points: Vector2[] = [];
  private readonly room: Box2;

  /** `covers` are what lies over the map, such as the toolbars. */
  constructor(
    viewSize: Vector2,
    private readonly spared: Disc[],
    private readonly covers: Box2[],
  ) {
    this.room = new Box2(new Vector2(), viewSize);
  }

  get count(): number {
    return this.taken.length;
  }

  /**
   * The place that is clear of other labels and their lines, and hides the fewest discs. A label keeps its `last`
   * offset if that is as good as any, so that it does not hop about while the camera turns. If it `mustShow`, it need
   * not be clear.
   */
  take(pixel: Vector2, size: Vector2, last: number, mustShow: boolean): { box: Box2; offset: number } | undefined {
    let best: { box: Box2; offset: number; cost: number } | undefined;
    for (const offset of [last, ...OFFSETS.keys()]) {
      const { direction, gap } = OFFSETS[offset];
      const centre = size.clone().divideScalar(2).addScalar(gap).multiply(direction).add(pixel);
      const box = new Box2().setFromCenterAndSize(centre, size);
      const isClear = this.isClear(pixel, box);
      if (!isClear && !mustShow) continue;
      const covered = this.spared.filter((disc) => box.distanceToPoint(disc.pixel) < disc.radius).length;
      const cost = isClear ? covered : Infinity;
      if (!best || cost < best.cost) best = { box, offset, cost };
      if (cost === 0) break;
    }
    if (!best) return undefined;
    this.taken.push(best.box.clone().expandByScalar(3));
    this.lines.push(leaderOf(pixel, best.box), ...diagonalsOf(best.box));
    this.points.push(pixel);
    return best;
  }

  private isClear(pixel: Vector2, box: Box2): boolean {
    const isInTheWay = (other: Box2) => other.intersectsBox(box) || other.containsPoint(pixel);
    if (!this.room.containsBox(box) || this.covers.some(isInTheWay) || this.taken.some(isInTheWay)) return false;
    if (this.points.some((point) => box.containsPoint(point))) return false;
    return ![leaderOf(pixel, box), ...diagonalsOf(box)].some((line) => this.lines.some((other) => cross(line, other)));
  }
}
