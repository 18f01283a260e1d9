import type { Work } from '../../base/work.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { TOLERANCE } from '../../model/tolerance.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { BusyTiles } from './busy-tiles.js';
import { LineFootprints, stretchWithin } from './line-footprints.js';
import { rayAlong } from './points.js';
import { type Quarry, RowWalker } from './row-walker.js';
import type { Surroundings } from './surroundings.js';

/** The first columns tried between pauses, for a block four cells wide. */
const POINTS_BETWEEN_PAUSES = 20_000;

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;

/**
 * For each way in which a later column can lie between the points that first columns lie on: how far past the nearest.
 * Where a block is a whole number of half cells long, there is just the one.
 */
function phasesOf({ map, rules }: Terrain, { top, bottom }: Surroundings): number[] {
  if (!rules.risesOnLevelGround) return [];
  const { length } = rules.blockInCells;
  // A lift wears off by at least this much with each column.
  const gain = rules.stepLimit + (rules.wedgeRise - 1) * rules.block.height;
  const furthest = Math.min(Math.hypot(map.columns, map.rows) / length, (top - bottom) / gain + 1);
  const phases: number[] = [];
  for (let column = 1; column <= furthest; column++) {
    if (isWhole(2 * column * length)) return [...phases, 0];
    phases.push(column * length - Math.round(2 * column * length) / 2);
  }
  return phases;
}

/** Goes along the lattice's lines, and has a row walked from each point where a structure may begin. */
export class LineScanner {
  private readonly rules: Rules;
  private readonly footprints: LineFootprints;
  private readonly walker: RowWalker;
  private readonly pitch: number;
  private readonly phases: number[];
  /** For each point, from the least on: the latest sweep that has walked from it. */
  private readonly walkedIn: Int32Array;
  private readonly leastPoint: number;
  private sweep = 0;
  private effort = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly around: Surroundings,
    private readonly tiles: BusyTiles,
    quarry: Quarry,
  ) {
    const { map, rules } = terrain;
    this.rules = rules;
    this.footprints = new LineFootprints(terrain, around);
    this.walker = new RowWalker(terrain, around, this.footprints, quarry);
    this.pitch = landingPitchOf(rules.blockInCells);
    this.phases = phasesOf(terrain, around);
    this.leastPoint = -Math.ceil(Math.hypot(map.columns, map.rows) + 2 * this.pitch + 2);
    this.walkedIn = new Int32Array(1 - 2 * this.leastPoint);
  }

  *scan(axis: number): Work<void> {
    const { terrain, tiles, footprints } = this;
    const { map, rules } = terrain;
    if (tiles.count === 0) return;
    const [left, bottom, right, top] = [tiles.box[0], tiles.box[1], Math.min(tiles.box[2], map.columns), Math.min(tiles.box[3], map.rows)];
    const { x, y, dx, dy } = rayAlong(map, axis, 0);
    const corners = [left, right].flatMap((atX) => [bottom, top].map((atY) => 2 * ((atY - y) * dx - (atX - x) * dy)));
    const effortPerPoint = (rules.blockInCells.width * Math.max(rules.blockInCells.length, rules.blockInCells.width)) / 16;
    this.walker.found.axis = axis;
    for (let line = Math.floor(Math.min(...corners)), last = Math.max(...corners) + 1; line < last; line++) {
      const ray = rayAlong(map, axis, line);
      const [least, most] = stretchWithin(ray, left - 1, bottom - 1, right + 1, top + 1);
      if (least > most) continue;
      footprints.moveTo(ray);
      this.walker.found.line = line;
      this.effort += (this.sweepBack(most, least, 1) + this.sweepBack(least, most, -1)) * (this.phases.length + effortPerPoint);
      if (this.effort < POINTS_BETWEEN_PAUSES) continue;
      this.effort = 0;
      yield;
    }
  }

  /**
   * Tries the structures that lead one way, from the furthest first column back, so that a rise is met before the
   * columns that it lifts. Returns the number of points tried.
   */
  private sweepBack(from: number, to: number, way: number): number {
    const { footprints, walker, walkedIn, leastPoint, phases, pitch } = this;
    const { side, columns, distances } = this.tiles;
    const { map, rules } = this.terrain;
    const { x, y, dx, dy } = footprints.ray;
    const pointsPerTile = (2 * side) / Math.max(Math.abs(dx), Math.abs(dy));
    const sweep = ++this.sweep;
    let tried = 0;
    for (let point = Math.round(2 * (from - way * pitch)); ; point -= way) {
      const place = point / 2 + way * pitch;
      if ((place - to) * way < 0) return tried;
      const atX = x + dx * place + TOLERANCE;
      const atY = y + dy * place + TOLERANCE;
      if (!(atX >= 0 && atY >= 0 && atX < map.columns && atY < map.rows)) continue;
      const distance = distances[((atY / side) | 0) * columns + ((atX / side) | 0)];
      if (distance > 0) {
        if (distance > 1) point -= way * (Math.floor((distance - 1) * pointsPerTile) - 1);
        continue;
      }
      tried++;
      for (let i = 0; i < phases.length; i++) this.walkUpTo(place + way * phases[i], way);
      if (walkedIn[point - leastPoint] !== sweep) walker.walk(point, way, !rules.risesOnLevelGround);
    }
  }

  /** If a column stands more than a step above the one before it, walks from each first column that this lifts. */
  private walkUpTo(rise: number, way: number): void {
    const { footprints, rules, walkedIn, leastPoint } = this;
    const { highest, depth } = this.around;
    const stride = way * rules.blockInCells.length;
    if (!footprints.hasRoomForColumn(rise) || !footprints.hasRoomForColumn(rise - stride)) return;
    if (rules.isWithinStep(highest[footprints.cellAt(rise)] + depth[footprints.cellAt(rise - stride)])) return;
    let groundAhead = footprints.columnAt(rise);
    if (Number.isNaN(groundAhead)) return;
    for (let place = rise - stride, levelAhead = 0; ; place -= stride) {
      const ground = footprints.columnAt(place);
      const level = levelAhead - rules.mostLevelGain(ground - groundAhead);
      if (!(level > 0 && level <= rules.maxStack)) return;
      const exact = 2 * (place - way * this.pitch);
      const point = Math.round(exact);
      if (isWhole(exact) && walkedIn[point - leastPoint] !== this.sweep) {
        walkedIn[point - leastPoint] = this.sweep;
        this.walker.walk(point, way, true);
      }
      levelAhead = level - rules.wedgeRise;
      groundAhead = ground;
    }
  }
}
