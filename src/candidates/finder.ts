import type { Work } from '../base/work.js';
import { fromCells, type Point, type Ray } from '../model/grid.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Attempts, BuildPoint, Rejection } from './build-point.js';
import { CandidateSet } from './candidate-set.js';
import type { Candidate } from './candidate.js';
import { type EdgeRun, findEdgeRuns, outwardRuns, SIDES } from './cliff-edges.js';
import { CliffNormals } from './normals.js';
import { RayBuilder } from './ray-builder.js';

const MAX_BUILD_POINTS = 100_000;
/** With more cliff edges than this, the time may run out before all are tried. */
const MANY_EDGES = 20_000;
/** A region with fewer candidates than this gets a second look, in more directions. */
const FEW_CANDIDATES = 24;
const TURNS = [0, 10, 20, 30, 45].map((degrees) => (degrees * Math.PI) / 180);

/** An edge off the grid's lines, or on a ragged cliff, from which no structure was found. */
interface UnusedEdge {
  ray: Ray;
  cell: number;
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
  private readonly builder: RayBuilder;
  private readonly normals: CliffNormals;
  /** Of a block, in cells. */
  private readonly width: number;
  /** Version 2: a mirrored map gets the mirrored candidates, so that a proof over them and the lattice has one cost. */
  private readonly isEvenHanded: boolean;
  private readonly seen: CandidateSet;
  private readonly unused: UnusedEdge[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly recordsBuildPoints = false,
  ) {
    this.builder = new RayBuilder(terrain);
    this.seen = new CandidateSet(terrain);
    this.normals = new CliffNormals(terrain);
    this.width = terrain.rules.blockInCells.width;
    this.isEvenHanded = terrain.map.version >= 2;
    this.attempts = terrain.regions.map(() => ({ built: 0, rejected: {} }));
  }

  /** Many edges are tried outward from the patch `home`, so that what is found first can be linked to it. */
  *run(home = 0): Work<void> {
    const { terrain } = this;
    let runs = terrain.regions.length > 1 ? yield* findEdgeRuns(terrain) : [];
    const edgeCount = runs.reduce((sum, { rims }) => sum + rims.length, 0);
    if (edgeCount > MANY_EDGES) runs = outwardRuns(runs, terrain.map.columns, home);
    for (const [index, run] of runs.entries()) {
      const isLong = run.rims.length >= this.width - TOLERANCE;
      if (isLong) yield* this.tryAlongGrid(run, false);
      if (isLong && this.isEvenHanded && !Number.isInteger(this.width)) yield* this.tryAlongGrid(run, true);
      if (!isLong || run.rims.some((rim) => rim > 0)) yield* this.tryAlongNormals(run);
      this.fraction = (index + 1) / runs.length;
    }
    yield* this.tryTurned();
    this.isComplete = true;
  }

  /** The ray over the cliff, `offset` cells from the start of a run. */
  private rayFrom({ cell, side }: EdgeRun, offset: number, [dx, dy]: Point): Ray {
    const { columns, rows } = this.terrain.map;
    const left = cell % columns;
    const top = rows - Math.floor(cell / columns);
    return side < 2 ? { x: left + 1 - side, y: top - offset, dx, dy } : { x: left + offset, y: top + side - 3, dx, dy };
  }

  private *tryAlongGrid(run: EdgeRun, isFromEnd: boolean): Work<void> {
    const { width } = this;
    const { column, row } = SIDES[run.side];
    const room = Math.max(0, run.rims.length - width);
    const count = run.rims.length;
    const edgeAt = (step: number) => (isFromEnd ? count - 1 - step : step);
    for (let step = 0; step <= Math.ceil(room); step++) {
      const offset = Math.min(step, room) + width / 2;
      const ray = this.rayFrom(run, isFromEnd ? count - offset : offset, [column, 0 - row]);
      let rim = 0;
      for (let i = step; i < Math.min(count, step + width); i++) rim = Math.max(rim, run.rims[edgeAt(i)]);
      const cell = run.cell + edgeAt(Math.min(count - 1, step + Math.floor(width / 2))) * run.stride;
      this.record(ray, cell, this.attempt(ray, run.region, rim));
      if (step % 8 === 0) yield;
    }
  }

  private *tryAlongNormals(run: EdgeRun): Work<void> {
    const { region } = run;
    for (const [index, rim] of run.rims.entries()) {
      const cell = run.cell + index * run.stride;
      const { normal, isStraight } = this.normals.at(cell, run.side);
      const ray = this.rayFrom(run, index + 0.5, normal);
      const rejection = isStraight ? this.attempt(ray, region, rim) : 'notStraight';
      if (rejection) this.unused.push({ ray, cell, region, rim });
      this.record(ray, cell, rejection);
      yield;
    }
  }

  /** On a ragged cliff the normal is a guess, and in a crowded room another direction may be the only clear one. */
  private *tryTurned(): Work<void> {
    const isStarved = this.attempts.map(({ built }) => built < FEW_CANDIDATES);
    for (const { ray, cell, region, rim } of this.unused) {
      if (!isStarved[region]) continue;
      const isBuiltAt = (turn: number) => {
        const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
        const turned = { x: ray.x, y: ray.y, dx: ray.dx * cos - ray.dy * sin, dy: ray.dx * sin + ray.dy * cos };
        if (this.attempt(turned, region, rim + 1)) return false;
        this.record(turned, cell, undefined);
        return true;
      };
      for (const turn of TURNS) {
        const isLeftBuilt = isBuiltAt(turn);
        const isRightBuilt = turn > 0 && (this.isEvenHanded || !isLeftBuilt) && isBuiltAt(-turn);
        if (isLeftBuilt || isRightBuilt) break;
      }
      yield;
    }
  }

  private attempt(ray: Ray, region: number, rim: number): Rejection | undefined {
    const outcome = this.builder.build(ray, region, rim, this.attempts[region]);
    if (typeof outcome === 'string') return outcome;
    if (this.seen.addIfNew(outcome)) this.candidates.push(outcome);
    return undefined;
  }

  private record(ray: Ray, cell: number, rejection: Rejection | undefined): void {
    const { map, cellRegion } = this.terrain;
    const region = cellRegion[cell];
    const attempts = this.attempts[region];
    if (rejection) attempts.rejected[rejection] = (attempts.rejected[rejection] ?? 0) + 1;
    else attempts.built++;
    if (!this.recordsBuildPoints || this.buildPoints.length >= MAX_BUILD_POINTS) return;
    const point = fromCells(map, ray.x, ray.y);
    this.buildPoints.push({ point, height: map.heights[cell], normal: [ray.dx, ray.dy], region, rejection });
  }
}
