import type { HeightMap } from '../../map/height-map.js';
import { Rules } from '../../model/rules.js';
import { describeLength } from '../../model/units.js';
import { type Tone, tonesOf } from '../colours.js';
import type { Subject } from '../formats.js';

/** The ground to export: the map's cells, or every `stride`-th each way where they hold too much detail. */
export class Relief {
  readonly columns: number;
  readonly rows: number;
  readonly heights: Float64Array;
  readonly lowest: number;
  readonly highest: number;
  /** The underside of the terrain as a solid. */
  readonly base: number;
  private readonly map: HeightMap;
  private readonly rules: Rules;
  private readonly tones: Tone[];

  constructor(
    private readonly subject: Subject,
    readonly stride: number,
    /** By the map's cells. */
    private readonly source = subject.terrain.map.heights,
  ) {
    const { plan, terrain } = subject;
    const { map } = terrain;
    this.map = map;
    this.rules = terrain.rules;
    this.columns = Math.ceil(map.columns / stride);
    this.rows = Math.ceil(map.rows / stride);
    this.heights =
      stride === 1 ? source : new Float64Array(this.columns * this.rows).map((_, cell) => source[this.mapCellOf(cell)]);
    let [lowest, highest] = [Infinity, -Infinity];
    for (let cell = 0; cell < this.heights.length; cell++) {
      if (this.heights[cell] < lowest) lowest = this.heights[cell];
      if (this.heights[cell] > highest) highest = this.heights[cell];
    }
    [this.lowest, this.highest] = lowest > highest ? [0, 0] : [lowest, highest];
    this.base = this.lowest - map.cellSize;
    this.tones = tonesOf(plan);
  }

  private mapCellOf(cell: number): number {
    const { stride, columns, map } = this;
    const row = Math.min(map.rows - 1, Math.floor(cell / columns) * stride + (stride >> 1));
    return row * map.columns + Math.min(map.columns - 1, (cell % columns) * stride + (stride >> 1));
  }

  /** A cell's left side, from the map's origin. */
  x(column: number): number {
    return Math.min(column * this.stride, this.map.columns) * this.map.cellSize;
  }

  /** A cell's top side, from the map's origin. */
  y(row: number): number {
    return Math.max(0, this.map.rows - row * this.stride) * this.map.cellSize;
  }

  /** NaN where unknown, and outside the map. */
  heightAt(column: number, row: number): number {
    const isInside = column >= 0 && row >= 0 && column < this.columns && row < this.rows;
    return isInside ? this.heights[row * this.columns + column] : NaN;
  }

  isKnown(cell: number): boolean {
    return !Number.isNaN(this.heights[cell]);
  }

  toneOf(cell: number): Tone | 'beneath' {
    const mapCell = this.stride === 1 ? cell : this.mapCellOf(cell);
    const { heights, overhangs } = this.map;
    const height = this.source[mapCell];
    if (height === overhangs?.floor[mapCell] && height !== heights[mapCell]) return 'beneath';
    return this.tones[this.subject.terrain.cellRegion[mapCell]] ?? 'other';
  }

  /** Whether both heights are known, with no cliff between them. */
  joins(a: number, b: number): boolean {
    return this.rules.joins(a, b);
  }

  /** Roughly the faces that the ground needs: one for each uneven cell, and one for each cliff. */
  get detail(): number {
    const { columns, heights } = this;
    let faces = 0;
    for (let cell = 0; cell < heights.length - columns; cell++) {
      const [here, east, south] = [heights[cell], heights[cell + 1], heights[cell + columns]];
      if (Object.is(here, east) && Object.is(here, south)) continue;
      faces += 1 + Number(!this.joins(here, east)) + Number(!this.joins(here, south));
    }
    return faces;
  }

  get notes(): string[] {
    const cell = describeLength(this.stride * this.map.cellSize, this.map.unit);
    return this.stride === 1
      ? []
      : [`To keep the file small, the terrain is sampled every ${cell}. The pieces are exact.`];
  }
}

/** The finest relief that needs about `maxFaces` at most. */
export function reliefOf(subject: Subject, maxFaces: number): Relief {
  for (let stride = 1; ;) {
    const relief = new Relief(subject, stride);
    const excess = relief.detail / maxFaces;
    if (excess <= 1) return relief;
    stride = Math.max(stride + 1, Math.floor(stride * Math.sqrt(excess)));
  }
}
