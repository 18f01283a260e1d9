import { lowerMedian } from '../base/median.js';
import { UNSET } from '../base/unset.js';
import type { Ray } from '../model/grid.js';
import { landingPitchOf, Rules } from '../model/rules.js';
import { TOLERANCE } from '../model/tolerance.js';
import { KEEP_CLEAR, STEEP } from './flags.js';
import { type BareColumns, FootprintRaster } from './footprint-raster.js';
import { nearestPatch } from './patches.js';
import type { Terrain } from './terrain.js';

/**
 * Judges the ground under one footprint at a time: a column's or a landing's, centred some cells along a ray.
 * The answers are about the footprint last sampled.
 */
export class FootprintSampler {
  /** The lower median of the cells under the footprint. */
  ground = UNSET;
  /** In version 2, of the pierced cells too, where they could change an answer. */
  private highest = UNSET;
  private lowest = UNSET;
  private count = 0;
  private readonly raster: FootprintRaster;
  private readonly samples: Float64Array;
  private readonly overlapped: Float64Array;
  private readonly rules: Rules;

  constructor(private readonly terrain: Terrain) {
    const { length, width } = terrain.rules.blockInCells;
    this.rules = terrain.rules;
    this.raster = new FootprintRaster(terrain);
    this.samples = new Float64Array(Math.ceil(Math.max(length, width) + 2) ** 2);
    this.overlapped = new Float64Array(Math.ceil(Math.max(length, width) + 4) ** 2);
  }

  /**
   * False when the footprint leaves the map, or covers unknown ground or no cell. It is quicker for a caller who knows
   * that all around is known, and no higher than `highestNear`.
   */
  sampleColumn(ray: Ray, distance: number, highestNear = Infinity): boolean {
    return this.sample(ray, distance, this.rules.blockInCells.length, highestNear);
  }

  sampleLanding(ray: Ray, distance: number, highestNear = Infinity): boolean {
    return this.sample(ray, distance, this.rules.blockInCells.width, highestNear);
  }

  private sample(ray: Ray, distance: number, length: number, highestNear: number): boolean {
    const { raster, rules } = this;
    raster.place(ray, distance, length);
    if (!raster.isInMap) return false;
    this.count = raster.gather(this.terrain.map.heights, this.samples);
    const { lowest, highest } = raster;
    if (this.count === 0 || Number.isNaN(highest)) return false;
    this.highest = highest;
    this.lowest = lowest;
    this.ground = highest === lowest ? lowest : this.median();
    if (!rules.testsStanding || (this.isObstructed && !this.isBuildable)) return true;
    if (
      highest >= highestNear ||
      (rules.isWithinStep(highestNear - this.ground) && !rules.isBump(highestNear - this.ground))
    )
      return true;
    this.gatherOverlapped(ray, distance, length, rules.rimInCells);
    this.highest = Math.max(highest, raster.highest);
    return !Number.isNaN(this.highest);
  }

  /** Leaves in the raster the range of the cells whose squares overlap a footprint less its rim. */
  private gatherOverlapped(ray: Ray, distance: number, length: number, rim: number): void {
    this.raster.placeOverlapping(ray, distance, length, rim);
    this.raster.gather(this.terrain.map.heights, this.overlapped);
  }

  /** Most uneven footprints have few heights, and counting then shows that the one at their middle is the median. */
  private median(): number {
    const { samples, count } = this;
    const guess = samples[count >> 1];
    let below = 0;
    let above = 0;
    for (let i = 0; i < count; i++) {
      below += +(samples[i] < guess);
      above += +(samples[i] > guess);
    }
    return 2 * below < count && 2 * above <= count ? guess : lowerMedian(samples, count);
  }

  get isBuildable(): boolean {
    return !this.rules.isBump(this.highest - this.ground);
  }

  /** The cells that are less than a bump below the ground. */
  private get bearingCells(): number {
    const { rules, ground, samples, count } = this;
    if (!rules.isBump(ground - this.lowest)) return count;
    let bearing = 0;
    for (let i = 0; i < count; i++) if (!rules.isBump(ground - samples[i])) bearing++;
    return bearing;
  }

  get bearingShare(): number {
    return this.bearingCells / this.count;
  }

  get isSupported(): boolean {
    return !this.rules.testsStanding || this.rules.isColumnSupported(this.bearingCells, this.count);
  }

  /** Whether the central cell is too steep for a column. */
  isSteep(ray: Ray, distance: number): boolean {
    return this.rules.testsStanding && (this.terrain.flags[this.cellAt(ray, distance)] & STEEP) !== 0;
  }

  get isObstructed(): boolean {
    return this.rules.isCliff(this.highest - this.ground);
  }

  /** Whether the central cell, and enough of the others, are within a step of the ground. */
  isLevel(ray: Ray, distance: number): boolean {
    const { rules, ground } = this;
    if (!rules.isWithinStep(ground - this.terrain.map.heights[this.cellAt(ray, distance)])) return false;
    if (rules.isWithinStep(ground - this.lowest)) return true;
    let level = 0;
    for (let i = 0; i < this.count; i++) if (rules.isWithinStep(ground - this.samples[i])) level++;
    return rules.isLandingLevel(level, this.count);
  }

  bearsColumn(ray: Ray, distance: number): boolean {
    return this.isBuildable && this.isSupported && !this.isSteep(ray, distance);
  }

  bearsLanding(ray: Ray, distance: number): boolean {
    return !this.isObstructed && this.isLevel(ray, distance);
  }

  isColumn(ray: Ray, distance: number): boolean {
    return this.sampleColumn(ray, distance) && this.bearsColumn(ray, distance);
  }

  isLanding(ray: Ray, distance: number): boolean {
    return this.sampleLanding(ray, distance) && this.bearsLanding(ray, distance);
  }

  /** Whether a column would cover a cell that is to be kept clear. */
  coversKeptClear(ray: Ray, distance: number): boolean {
    const { raster } = this;
    const { map, flags } = this.terrain;
    if (map.keepClear.length === 0) return false;
    raster.place(ray, distance, this.rules.blockInCells.length);
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      for (let cell = row * map.columns + raster.first; cell <= row * map.columns + raster.last; cell++) {
        if (flags[cell] & KEEP_CLEAR) return true;
      }
    }
    return false;
  }

  /** The cell that holds a place on the ray, or -1. */
  cellAt(ray: Ray, distance: number): number {
    const { columns, rows } = this.terrain.map;
    const column = Math.floor(ray.x + ray.dx * distance + TOLERANCE);
    const row = rows - 1 - Math.floor(ray.y + ray.dy * distance + TOLERANCE);
    return column >= 0 && row >= 0 && column < columns && row < rows ? row * columns + column : -1;
  }

  /** The anchor of a landing whose structure has `count` columns from `firstColumn` on, or -1. */
  anchorOf(ray: Ray, landing: number, firstColumn: number, count: number, bare?: BareColumns): number {
    const { terrain, raster } = this;
    return nearestPatch(terrain, ray.x + ray.dx * landing, ray.y + ray.dy * landing, (patch) =>
      raster.columnsCover(ray, firstColumn, count, patch, bare),
    );
  }

  /** Whether all that each two neighbouring footprints overlap is known and within a step, as a crossing needs. */
  isCrossable(ray: Ray, start: number, firstColumn: number, count: number, end: number): boolean {
    const { length, width } = this.rules.blockInCells;
    const { raster } = this;
    this.gatherOverlapped(ray, start, width, 0);
    for (let column = 0; column <= count; column++) {
      const { lowest, highest } = raster;
      if (column < count) this.gatherOverlapped(ray, firstColumn + column * length, length, 0);
      else this.gatherOverlapped(ray, end, width, 0);
      if (!this.rules.isWithinStep(Math.max(highest, raster.highest) - Math.min(lowest, raster.lowest))) return false;
    }
    return true;
  }

  /** Whether the robot can pass over the strip between a landing and its column at `driveHeight`. */
  isGapClear(ray: Ray, landing: number, column: number, driveHeight: number): boolean {
    const { raster, rules } = this;
    const { columns, heights } = this.terrain.map;
    const { length, width } = rules.blockInCells;
    const gap = Math.abs(column - landing) - landingPitchOf(rules.blockInCells);
    if (gap <= TOLERANCE) return true;
    const middle = (landing + column) / 2 + (Math.sign(column - landing) * (width - length)) / 4;
    // A cell on the very edge of either footprint is under neither, so the strip takes it.
    raster.place(ray, middle, gap + 4 * TOLERANCE);
    for (let row = raster.top; row <= raster.bottom; row++) {
      raster.scan(row);
      for (let cell = row * columns + raster.first; cell <= row * columns + raster.last; cell++) {
        if (!rules.isWithinStep(heights[cell] - driveHeight)) return false;
      }
    }
    return true;
  }
}
