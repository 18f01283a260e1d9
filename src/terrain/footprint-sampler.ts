import { lowerMedian } from '../base/median.js';
import { TOLERANCE } from '../map/height-map.js';
import { maxBumpOf } from './bearing.js';
import { Raster, type Ray } from './footprint-raster.js';
import { nearestPatch } from './patches.js';
import type { Terrain } from './terrain.js';

/** Judges the ground under one cell at a time. The answers are about the cell last surveyed. */
export class Surveyor {
  readonly raster: Raster;
  /** The lower median of the nodes under the cell. */
  ground = 0.5;
  private highest = 0.5;
  private lowest = 0.5;
  private count = 0;
  private readonly samples: Float64Array;
  private readonly maxStep: number;
  private readonly maxBump: number;

  constructor(private readonly terrain: Terrain) {
    const { map } = terrain;
    this.raster = new Raster(map);
    this.samples = new Float64Array(Math.ceil(this.raster.block + 2) ** 2);
    this.maxStep = map.robot.maxStep + TOLERANCE * map.cellSize;
    this.maxBump = maxBumpOf(map);
  }

  /** False when the cell leaves the map, or covers unknown ground or no node. */
  survey(ray: Ray, distance: number): boolean {
    const { raster, samples } = this;
    const { columns, heights } = this.terrain.map;
    raster.place(ray, distance);
    if (!raster.isInMap) return false;
    let count = 0;
    let highest = -Infinity;
    let lowest = Infinity;
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      for (let node = row * columns + raster.first, last = row * columns + raster.last; node <= last; node++) {
        const height = heights[node];
        if (Number.isNaN(height)) return false;
        if (height > highest) highest = height;
        if (height < lowest) lowest = height;
        samples[count++] = height;
      }
    }
    if (count === 0) return false;
    this.count = count;
    this.highest = highest;
    this.lowest = lowest;
    this.ground = highest === lowest ? lowest : this.median();
    return true;
  }

  /** Most uneven cells lie across one cliff, where counting is enough. */
  private median(): number {
    const { samples, count, lowest, highest } = this;
    let low = 0;
    let high = 0;
    for (let i = 0; i < count; i++) {
      low += Number(samples[i] === lowest);
      high += Number(samples[i] === highest);
    }
    return 2 * low >= count ? lowest : 2 * high > count ? highest : lowerMedian(samples, count);
  }

  get isBuildable(): boolean {
    return this.highest - this.ground < this.maxBump;
  }

  get isObstructed(): boolean {
    return this.highest - this.ground > this.maxStep;
  }

  /** Whether the central node and 90% of all are within a step of the ground. */
  isSupported(ray: Ray, distance: number): boolean {
    const floor = this.ground - this.maxStep;
    if (!(this.terrain.map.heights[this.nodeAt(ray, distance)] >= floor)) return false;
    if (this.lowest >= floor) return true;
    let supported = 0;
    for (let i = 0; i < this.count; i++) if (this.samples[i] >= floor) supported++;
    return supported * 10 >= this.count * 9;
  }

  isLanding(ray: Ray, distance: number): boolean {
    return this.survey(ray, distance) && !this.isObstructed && this.isSupported(ray, distance);
  }

  /** The node that holds a place on the ray, or -1. */
  nodeAt(ray: Ray, distance: number): number {
    const { columns, rows } = this.terrain.map;
    const column = Math.floor(ray.x + ray.dx * distance + TOLERANCE);
    const row = rows - 1 - Math.floor(ray.y + ray.dy * distance + TOLERANCE);
    return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
  }

  /** The anchor of a landing whose structure has `count` columns from `firstColumn` on, or -1. */
  anchorOf(ray: Ray, landing: number, firstColumn: number, count: number): number {
    const { terrain, raster } = this;
    return nearestPatch(terrain, ray.x + ray.dx * landing, ray.y + ray.dy * landing, (patch) =>
      raster.columnsCover(ray, firstColumn, count, patch, terrain.patchSize),
    );
  }

  /** Whether the robot can pass over the strip between a landing and its column at `driveHeight`. */
  isGapClear(ray: Ray, landing: number, column: number, driveHeight: number): boolean {
    const { raster } = this;
    const { columns, heights } = this.terrain.map;
    const gap = Math.abs(column - landing) - raster.block;
    if (gap <= TOLERANCE) return true;
    // A node on the very edge of either cell is under neither, so the strip takes it.
    raster.place(ray, (landing + column) / 2, gap + 4 * TOLERANCE);
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      for (let node = row * columns + raster.first; node <= row * columns + raster.last; node++) {
        if (!(heights[node] <= driveHeight + this.maxStep)) return false;
      }
    }
    return true;
  }
}
