// Finds room on the screen for labels, one after another. All is in pixels.
import { Box2, Vector2 } from 'three';

/** From a point to its label, in order of preference: the way, and the gap between them. */
const OFFSETS = [16, 44, 76].flatMap((gap) =>
  [0, 50, -50, 90, -90, 135, -135].map((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return { way: new Vector2(Math.sin(angle), -Math.cos(angle)), gap };
  }),
);
/** The toolbars take this much at the left and at the top. */
const TOOLBARS = new Vector2(48, 44);

/** Something that a label had better not cover. */
export interface Spot {
  pixel: Vector2;
  radius: number;
}

export class LabelPlaces {
  private readonly taken: Box2[] = [];
  private readonly room: Box2;

  constructor(
    viewSize: Vector2,
    private readonly spots: Spot[],
  ) {
    this.room = new Box2(TOOLBARS, viewSize);
  }

  get count(): number {
    return this.taken.length;
  }

  /**
   * The place that is clear of other labels and covers the fewest spots. A label keeps its `last` offset if that is as
   * good as any, so that it does not hop about while the camera turns. If it `mustShow`, it need not be clear.
   */
  take(pixel: Vector2, size: Vector2, last: number, mustShow: boolean): { box: Box2; offset: number } | undefined {
    let best: { box: Box2; offset: number; cost: number } | undefined;
    for (const offset of [last, ...OFFSETS.keys()]) {
      const { way, gap } = OFFSETS[offset];
      const centre = size.clone().divideScalar(2).addScalar(gap).multiply(way).add(pixel);
      const box = new Box2().setFromCenterAndSize(centre, size);
      const isClear = this.room.containsBox(box) && !this.taken.some((other) => other.intersectsBox(box));
      if (!isClear && !mustShow) continue;
      const covered = this.spots.filter((spot) => box.distanceToPoint(spot.pixel) < spot.radius).length;
      const cost = isClear ? covered : Infinity;
      if (!best || cost < best.cost) best = { box, offset, cost };
      if (cost === 0) break;
    }
    if (best) this.taken.push(best.box.clone().expandByScalar(3));
    return best;
  }
}
