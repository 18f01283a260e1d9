import type { Work } from '../base/work.js';
import { type Point, TOLERANCE } from '../map/height-map.js';
import { fromCells, inCells, type Ray } from '../terrain/footprint-raster.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Attempts, BuildPoint, Rejection } from './build-point.js';
import type { Candidate } from './candidate.js';
import { type EdgeRun, findEdgeRuns, outwardRuns, SIDES } from './cliff-edges.js';
import { CliffNormals } from './normals.js';
import { Builder } from './ray-builder.js';

const MAX_BUILD_POINTS = 100_000;
/** With more cliff edges than this, the time may run out before all are tried. */
const MANY_EDGES = 20_000;
/** A region with fewer ways down than this gets a second look, in more directions. */
const FEW_WAYS = 24;
const TURNS = [0, 10, -10, 20, -20, 30, -30, 45, -45].map((degrees) => (degrees * Math.PI) / 180);

/** An edge off the grid's lines, or on a ragged cliff, from which no structure was found. */
interface Unused {
  ray: Ray;
  node: number;
  region: number;
  rim: number;
}

/** Tries structures from every cliff edge beside a region. What it has found is usable at any time. */
export class CandidateFinder {
  readonly candidates: Candidate[] = [];
  readonly buildPoints: BuildPoint[] = [];
  /** One for each region. */
  readonly attempts: Attempts[];
  /** The share of the edges that have been tried. */
  fraction = 0;
  isComplete = false;
  private readonly builder: Builder;
  private readonly normals: CliffNormals;
  private readonly block: number;
  private readonly seen = new Set<string>();
  private readonly unused: Unused[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly recordsBuildPoints = false,
  ) {
    this.builder = new Builder(terrain);
    this.normals = new CliffNormals(terrain);
    this.block = inCells(terrain.map, terrain.map.blocks.size);
    this.attempts = terrain.regions.map(() => ({ built: 0, rejected: {} }));
  }

  /** Many edges are tried outward from the patch `home`, so that what is found first can be linked to it. */
  *run(home = 0): Work<void> {
    const { terrain } = this;
    let runs = terrain.regions.length > 1 ? yield* findEdgeRuns(terrain) : [];
    const edgeCount = runs.reduce((sum, { rims }) => sum + rims.length, 0);
    if (edgeCount > MANY_EDGES) runs = outwardRuns(runs, terrain.map.columns, home);
    for (const [index, run] of runs.entries()) {
      const isLong = run.rims.length >= this.block - TOLERANCE;
      if (isLong) yield* this.tryAlongGrid(run);
      if (!isLong || run.rims.some((rim) => rim > 0)) yield* this.tryAlongNormals(run);
      this.fraction = (index + 1) / runs.length;
    }
    yield* this.tryTurned();
    this.isComplete = true;
  }

  /** The ray over the cliff, `offset` cells from the start of a run. */
  private rayFrom({ node, side }: EdgeRun, offset: number, [dx, dy]: Point): Ray {
    const { columns, rows } = this.terrain.map;
    const left = node % columns;
    const top = rows - Math.floor(node / columns);
    return side < 2 ? { x: left + 1 - side, y: top - offset, dx, dy } : { x: left + offset, y: top + side - 3, dx, dy };
  }

  private *tryAlongGrid(run: EdgeRun): Work<void> {
    const { block } = this;
    const { column, row } = SIDES[run.side];
    const room = Math.max(0, run.rims.length - block);
    for (let step = 0; step <= Math.ceil(room); step++) {
      const ray = this.rayFrom(run, Math.min(step, room) + block / 2, [column, 0 - row]);
      let rim = 0;
      for (let i = step; i < Math.min(run.rims.length, step + block); i++) rim = Math.max(rim, run.rims[i]);
      const node = run.node + Math.min(run.rims.length - 1, step + Math.floor(block / 2)) * run.stride;
      this.record(ray, node, this.attempt(ray, run.region, rim));
      if (step % 8 === 0) yield;
    }
  }

  private *tryAlongNormals(run: EdgeRun): Work<void> {
    const { region } = run;
    for (const [index, rim] of run.rims.entries()) {
      const node = run.node + index * run.stride;
      const { normal, isStraight } = this.normals.at(node, run.side);
      const ray = this.rayFrom(run, index + 0.5, normal);
      const rejection = isStraight ? this.attempt(ray, region, rim) : 'notStraight';
      if (rejection) this.unused.push({ ray, node, region, rim });
      this.record(ray, node, rejection);
      yield;
    }
  }

  /** On a ragged cliff the normal is a guess, and in a crowded room another direction may be the only clear one. */
  private *tryTurned(): Work<void> {
    const isStarved = this.attempts.map(({ built }) => built < FEW_WAYS);
    for (const { ray, node, region, rim } of this.unused) {
      if (!isStarved[region]) continue;
      for (const turn of TURNS) {
        const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
        const turned = { x: ray.x, y: ray.y, dx: ray.dx * cos - ray.dy * sin, dy: ray.dx * sin + ray.dy * cos };
        if (this.attempt(turned, region, rim + 1)) continue;
        this.record(turned, node, undefined);
        break;
      }
      yield;
    }
  }

  private attempt(ray: Ray, region: number, rim: number): Rejection | undefined {
    const outcome = this.builder.build(ray, region, rim, this.attempts[region]);
    if (typeof outcome === 'string') return outcome;
    const { start, end, firstColumn, direction, columnCount } = outcome;
    const { map } = this.terrain;
    const half = ((columnCount - 1) * map.blocks.size) / 2;
    const [first, last, middle] = [
      start,
      end,
      [firstColumn[0] + direction[0] * half, firstColumn[1] + direction[1] * half],
    ].map(
      ([x, y]) =>
        Math.round(inCells(map, x - map.origin[0]) * 64) +
        64 * map.columns * Math.round(inCells(map, y - map.origin[1]) * 64),
    );
    // A bridge is found from both of its ends.
    const key = `${Math.min(first, last)} ${Math.max(first, last)} ${middle}`;
    if (this.seen.size < this.seen.add(key).size) this.candidates.push(outcome);
    return undefined;
  }

  private record(ray: Ray, node: number, rejection: Rejection | undefined): void {
    const { map, nodeRegion } = this.terrain;
    const region = nodeRegion[node];
    const attempts = this.attempts[region];
    if (rejection) attempts.rejected[rejection] = (attempts.rejected[rejection] ?? 0) + 1;
    else attempts.built++;
    if (!this.recordsBuildPoints || this.buildPoints.length >= MAX_BUILD_POINTS) return;
    const point = fromCells(map, ray.x, ray.y);
    this.buildPoints.push({ point, height: map.heights[node], normal: [ray.dx, ray.dy], region, rejection });
  }
}
