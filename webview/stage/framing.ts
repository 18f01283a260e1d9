// Decides where the camera looks. It moves when the user asks, and never because the map was edited.
import { Box2, Box3, Sphere, Vector2, Vector3 } from 'three';
import { nodeCentre } from '../../src/map/height-map.js';
import type { Point3 } from '../../src/protocol/view.js';
import { extentOf, slabDepthOf, type Ground } from '../geometry/ground.js';
import { remembered } from '../host.js';
import { USUAL_DIRECTION, type CameraRig, type Pose } from './camera.js';

const TILES = 6;
/** Pixels that the toolbars and the legend take. */
const MARGIN = { left: 56, right: 24, top: 64, bottom: 28 };

/** Points that a view of the whole map must hold: its corners, and the highest cell of each tile. */
function landmarksOf(ground: Ground): Point3[] {
  const { columns, rows, levels, origin, base } = ground;
  const peaks = new Map<number, number>();
  const step = Math.ceil(Math.min(columns, rows) / 100);
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) {
      const tile = Math.floor((row * TILES) / rows) * TILES + Math.floor((column * TILES) / columns);
      const cell = row * columns + column;
      if (!(levels[cell] <= levels[peaks.get(tile) ?? -1])) peaks.set(tile, cell);
    }
  }
  const [width, depth] = extentOf(ground);
  return [
    ...[0, width].flatMap((x) =>
      [0, depth].map((y): Point3 => [origin[0] + x, origin[1] + y, base - slabDepthOf(ground)]),
    ),
    ...[...peaks.values()].map((cell): Point3 => [...nodeCentre(ground, cell), base + levels[cell]]),
  ];
}

const sphereAround = (points: Point3[]) =>
  new Box3().setFromPoints(points.map((point) => new Vector3(...point))).getBoundingSphere(new Sphere());

export class Framing {
  /** `fitted`: the points that the view was fitted to, if the user has not moved it since. */
  private readonly memory = remembered<{ pose: Pose; fitted?: Point3[]; landmarks: Point3[] }>('camera');
  private fitted = this.memory.get()?.fitted;
  private landmarks = this.memory.get()?.landmarks ?? [];

  constructor(private readonly rig: CameraRig) {
    const pose = this.memory.get()?.pose;
    if (pose) rig.pose = pose;
  }

  /** Fits the first map, and one that has nothing to do with the last, as after a change of unit. */
  follow(ground: Ground): void {
    const before = this.landmarks.length ? sphereAround(this.landmarks) : undefined;
    const now = sphereAround((this.landmarks = landmarksOf(ground)));
    if (!before?.intersectsSphere(now) || Math.abs(Math.log10(now.radius / before.radius)) > 0.9) this.fit();
  }

  fit(direction = USUAL_DIRECTION): void {
    this.fitted = this.landmarks;
    this.rig.pose = { ...this.rig.pose, direction };
    this.refit();
  }

  /** Brings points into sight if they are not, and closer if they are tiny. */
  bringIntoSight(points: Point3[]): void {
    const { rig } = this;
    const box = this.boxOf(points);
    const isInSight = box && new Box2(new Vector2(), rig.size).containsBox(box);
    if (points.length === 0 || (isInSight && box.getSize(new Vector2()).length() > 24)) return;
    const { center, radius } = sphereAround(points);
    const reach = Math.max(1.5 * radius, Math.min(rig.pose.reach, 8 * radius));
    rig.pose = { ...rig.pose, target: center.toArray(), reach };
    this.noteMove();
  }

  noteMove(): void {
    this.fitted = undefined;
  }

  /** A view that was fitted stays fitted when its pane changes size. */
  refit(): void {
    const { rig, fitted } = this;
    if (!fitted?.length) return;
    const { center, radius } = sphereAround(fitted);
    rig.pose = { ...rig.pose, target: center.toArray(), reach: radius };
    const room = new Box2(
      new Vector2(MARGIN.left, MARGIN.top),
      new Vector2(-MARGIN.right, -MARGIN.bottom).add(rig.size),
    );
    if (room.isEmpty()) return;
    // Perspective makes each step inexact, but they converge quickly.
    for (let step = 0, box = this.boxOf(fitted); step < 8 && box; step++, box = this.boxOf(fitted)) {
      const { reach, target, direction } = rig.pose;
      const excess = box.getSize(new Vector2()).divide(room.getSize(new Vector2()));
      const { x, y } = box
        .getCenter(new Vector2())
        .sub(room.getCenter(new Vector2()))
        .multiplyScalar((2 * reach) / rig.size.y);
      const moved = new Vector3(x, -y, 0).applyQuaternion(rig.camera.quaternion).add(new Vector3(...target));
      rig.pose = { direction, target: moved.toArray(), reach: reach * Math.max(excess.x, excess.y) ** 0.8 };
    }
  }

  save(): void {
    this.memory.set({ pose: this.rig.pose, fitted: this.fitted, landmarks: this.landmarks });
  }

  private boxOf(points: Point3[]): Box2 | undefined {
    const pixels = points.map((point) => this.rig.project(point));
    return pixels.every((pixel) => pixel !== undefined) ? new Box2().setFromPoints(pixels) : undefined;
  }
}
