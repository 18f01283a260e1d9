// Decides where the camera looks. It moves when the user asks, and never because the map was edited.
import { Box2, Box3, Sphere, Vector2, Vector3 } from 'three';
import type { Plan } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { Point3 } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { remembered } from '../host.js';
import type { CameraRig, Pose } from './camera.js';
import { Glide } from './glide.js';
import {
  bestDirectionFor,
  clarityFrom,
  directionToSee,
  highlightsOf,
  landmarksOf,
  shareInSight,
} from './viewpoints.js';

/** Pixels that the toolbars and the legend take. */
const MARGIN = { left: 52, right: 16, top: 56, bottom: 24 };
const LEAST_CLARITY = 0.4;
const LEAST_PIXELS = 32;
/** A region with less than this share in sight is hidden. */
const LEAST_IN_SIGHT = 0.5;

const sphereAround = (points: Point3[]) =>
  new Box3().setFromPoints(points.map((point) => new Vector3(...point))).getBoundingSphere(new Sphere());

export class Framing {
  private readonly memory = remembered<{ pose: Pose; fitted?: Point3[]; landmarks: Point3[] }>('camera');
  /** The points that the view was fitted to, if the user has not moved it since. */
  private fitted = this.memory.get()?.fitted;
  private landmarks = this.memory.get()?.landmarks ?? [];
  private terrain?: DrawnTerrain;
  /** The terrain that a new view opened on, until its plan has come. */
  private opening?: DrawnTerrain;

  readonly glide: Glide;

  constructor(private readonly rig: CameraRig) {
    this.glide = new Glide(rig);
    const pose = this.memory.get()?.pose;
    if (pose) rig.pose = pose;
  }

  /** Frames the first map, and one that has nothing to do with the last, as after a change of unit. */
  follow(terrain: DrawnTerrain, plan?: Plan): void {
    if (terrain !== this.terrain) {
      const before = this.landmarks.length ? sphereAround(this.landmarks) : undefined;
      this.terrain = terrain;
      this.landmarks = landmarksOf(terrain);
      const now = sphereAround(this.landmarks);
      if (!before?.intersectsSphere(now) || Math.abs(Math.log10(now.radius / before.radius)) > 0.9)
        this.opening = terrain;
    }
    if (terrain !== this.opening) return;
    this.rig.pose = { ...this.rig.pose, direction: bestDirectionFor(terrain, plan?.structures ?? []) };
    this.fit(highlightsOf(terrain, plan));
    if (plan) this.opening = undefined;
  }

  fit(points = this.landmarks): void {
    this.glide.stop();
    this.fitted = points;
    this.refit();
  }

  /** Turns to structures that are hidden, and moves to points that are out of sight or too far to make out. */
  bringIntoSight(points: Point3[], structures: Structure[] = [], leastPixels = LEAST_PIXELS): void {
    const { rig, terrain } = this;
    if (!terrain || points.length === 0) return;
    if (
      structures.length > 0 &&
      !rig.isTopView &&
      clarityFrom(terrain, structures, rig.pose.direction) < LEAST_CLARITY
    ) {
      rig.pose = { ...rig.pose, direction: bestDirectionFor(terrain, structures) };
      this.noteMove();
    }
    const box = this.boxOf(points);
    const isInSight = box && new Box2(new Vector2(), rig.size).containsBox(box);
    if (isInSight && box.getSize(new Vector2()).length() > leastPixels) return;
    const { center, radius } = sphereAround(points);
    // A narrow pane holds less across than up.
    const least = Math.max(radius * Math.max(1, rig.size.y / rig.size.x), terrain.block.width);
    rig.pose = {
      ...rig.pose,
      target: center.toArray(),
      reach: least * Math.max(1.5, Math.min(rig.pose.reach / least, 8, rig.size.y / (1.5 * leastPixels))),
    };
    this.noteMove();
  }

  /** Turns to points on the terrain if most are hidden. `cut` is above its base. */
  turnTo(terrain: DrawnTerrain, points: Point3[], cut: number): void {
    const { rig } = this;
    const { direction } = rig.pose;
    if (rig.isTopView || points.length === 0 || shareInSight(terrain, points, direction, cut) >= LEAST_IN_SIGHT) return;
    rig.pose = { ...rig.pose, direction: directionToSee(terrain, points, direction, cut) };
    this.noteMove();
  }

  noteMove(): void {
    this.glide.stop();
    this.fitted = undefined;
    this.opening = undefined;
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
        .multiplyScalar(rig.lengthOfPixel);
      const moved = new Vector3(x, -y, 0).applyQuaternion(rig.camera.quaternion).add(new Vector3(...target));
      rig.pose = { direction, target: moved.toArray(), reach: reach * Math.max(excess.x, excess.y) ** 0.8 };
    }
  }

  save(): void {
    this.memory.set({ pose: this.glide.destination ?? this.rig.pose, fitted: this.fitted, landmarks: this.landmarks });
  }

  private boxOf(points: Point3[]): Box2 | undefined {
    const pixels = points.map((point) => this.rig.project(point));
    return pixels.every((pixel) => pixel !== undefined) ? new Box2().setFromPoints(pixels) : undefined;
  }
}
