import { scramble } from '../base/random.js';
import type { Point } from '../model/grid.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { Terrain } from '../terrain/terrain.js';
import { SIDES } from './cliff-edges.js';
import { type Labelled, separate } from './separator.js';

const MAX_MISPLACED = 0.1;
/** A rough line that misplaces this share leaves no hope for the SVM, which is slowest on just these edges. */
const HOPELESS = 0.2;
/** Finer grids are sampled: the SVM diverges on many points. */
const MAX_RADIUS = 8;

/** A cell near an edge, in the edge's own frame: `out` points over the cliff, `along` beside it. */
interface Sample {
  out: number;
  along: number;
  /** The same in blocks, from the middle of the edge. */
  position: [number, number];
  mirror: number;
  /** What it adds to the hash of a pattern. */
  hash: number;
  neighbours: number[];
}

/** The normal in the edge's frame, and whether the cliff is straight enough to build on. */
interface Fit {
  out: number;
  along: number;
  isStraight: boolean;
}

function fitOf([out, along]: number[], isStraight: boolean): Fit {
  const length = Math.hypot(out, along);
  return length > 1e-9 ? { out: out / length, along: along / length, isStraight } : { out: 1, along: 0, isStraight };
}

function discOf(blockLength: number): Sample[] {
  const radius = Math.max(blockLength, 2);
  const stride = Math.ceil(radius / MAX_RADIUS);
  const reach = Math.ceil(radius / stride);
  const index = new Map<string, number>();
  const places: [number, number][] = [];
  for (let i = -reach; i <= reach; i++) {
    for (let j = -reach; j <= reach; j++) {
      if (Math.hypot(i - 0.5, j) * stride > radius + TOLERANCE) continue;
      index.set(`${i} ${j}`, places.length);
      places.push([i, j]);
    }
  }
  const at = (i: number, j: number) => index.get(`${i} ${j}`) ?? [];
  return places.map(([i, j], own) => ({
    out: i * stride - (stride >> 1),
    along: j * stride,
    position: [((i - 0.5) * stride) / radius, (j * stride) / radius],
    mirror: at(i, -j) as number,
    hash: scramble(own + 1) * 1021 + own,
    neighbours: [at(i + 1, j), at(i - 1, j), at(i, j + 1), at(i, j - 1)].flat(),
  }));
}

/** Finds the direction of a cliff with a linear SVM. Edges that look alike, turned or mirrored, share one fit. */
export class CliffNormals {
  private disc: Sample[] = [];
  private isUpper = new Uint8Array();
  private readonly fits = new Map<number, Fit>();

  constructor(private readonly terrain: Terrain) {}

  /** The normal of the edge on one side of a region's cell, pointing over the cliff. */
  at(cell: number, side: number): { normal: Point; isStraight: boolean } {
    const { column, row } = SIDES[side];
    const [key, mirrorKey] = this.readPattern(cell, side);
    const flip = mirrorKey < key ? -1 : 1;
    let fit = this.fits.get(Math.min(key, mirrorKey));
    if (!fit) {
      fit = this.fit(this.disc.map(({ mirror }, i) => (this.isUpper[flip < 0 ? mirror : i] ? -1 : 1)));
      this.fits.set(Math.min(key, mirrorKey), fit);
    }
    const along = key === mirrorKey ? 0 : fit.along * flip;
    const out = key === mirrorKey ? 1 : fit.out;
    return { normal: [out * column - along * row, -(out * row + along * column)], isStraight: fit.isStraight };
  }

  /** Fills `isUpper`, and returns hashes of it and of its mirror image. A clash costs only a poorer direction. */
  private readPattern(cell: number, side: number): [number, number] {
    const { map, rules, cellRegion } = this.terrain;
    const { columns, rows, heights } = map;
    if (this.disc.length === 0) {
      this.disc = discOf(rules.blockInCells.length);
      this.isUpper = new Uint8Array(this.disc.length);
    }
    const step = SIDES[side];
    const region = cellRegion[cell];
    const beyond = cell + step.column + step.row * columns;
    // A region that winds down a slope can lie on both sides of its own cliff.
    const floor = cellRegion[beyond] === region ? (heights[cell] + heights[beyond]) / 2 : -Infinity;
    const [cellColumn, cellRow] = [cell % columns, Math.floor(cell / columns)];
    let key = 0;
    let mirrorKey = 0;
    for (let i = 0; i < this.disc.length; i++) {
      const { out, along, mirror, hash } = this.disc[i];
      const column = cellColumn + out * step.column - along * step.row;
      const row = cellRow + out * step.row + along * step.column;
      const at = row * columns + column;
      const isInMap = column >= 0 && row >= 0 && column < columns && row < rows;
      this.isUpper[i] = isInMap && cellRegion[at] === region && heights[at] > floor ? 1 : 0;
      if (!this.isUpper[i]) continue;
      key += hash;
      mirrorKey += this.disc[mirror].hash;
    }
    return [key, mirrorKey];
  }

  /** `labels` are -1 on the upper region and 1 elsewhere. */
  private fit(labels: number[]): Fit {
    const { disc } = this;
    const misplaced = ([out, along]: number[], bias: number) => {
      let count = 0;
      for (let i = 0; i < disc.length; i++) {
        const { position } = disc[i];
        if ((position[0] * out + position[1] * along + bias) * labels[i] <= 0) count++;
      }
      return count / disc.length;
    };
    const rough = [0, 0];
    const border: Labelled[] = [];
    for (let i = 0; i < disc.length; i++) {
      const { position, neighbours } = disc[i];
      const label = labels[i];
      rough[0] += position[0] * label;
      rough[1] += position[1] * label;
      let isOnBorder = false;
      for (let n = 0; n < neighbours.length; n++) isOnBorder ||= labels[neighbours[n]] !== label;
      if (isOnBorder) border.push({ position, label });
    }
    const rejected = fitOf(rough, false);
    const offsets = [-0.4, -0.2, 0, 0.2, 0.4].map((offset) => offset * Math.hypot(...rough));
    if (offsets.every((bias) => misplaced(rough, bias) > HOPELESS)) return rejected;

    const line = separate(border, rough);
    const isStraight = line !== undefined && misplaced(line.weights, line.bias) <= MAX_MISPLACED;
    return isStraight ? fitOf(line.weights, true) : rejected;
  }
}
