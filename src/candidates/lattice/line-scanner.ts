import type { Work } from '../../base/work.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { TOLERANCE } from '../../model/tolerance.js';
import type { Terrain } from '../../terrain/terrain.js';
import { MARGIN } from './ground-bounds.js';
import { headingBit } from './compass.js';
import { LineFootprints } from './line-footprints.js';
import { isWhole, maxGapInHalves, rayAlong, Stretch } from './points.js';
import { type Quarry, RowWalker } from './row-walker.js';
import type { ScanArea } from './scan-area.js';
import type { Survey } from './survey.js';

/** Effort is counted in points tried with a small block. */
const EFFORT_BETWEEN_PAUSES = 20_000;
const EFFORT_PER_SWEEP = 10;

/**
 * For each way in which a later column can lie between the points that first columns lie on: how far past the nearest.
 * Where a block is a whole number of half cells long, there is none.
 */
function phasesOf({ map, rules }: Terrain, { top, bottom }: Survey): number[] {
  if (!rules.risesOnLevelGround) return [];
  const { length } = rules.blockInCells;
  // A lift wears off by at least this much with each column.
  const gain = rules.stepLimit + (rules.wedgeRise - 1) * rules.block.height;
  const furthest = Math.min(Math.hypot(map.columns, map.rows) / length, (top - bottom) / gain + 1);
  const phases: number[] = [];
  for (let column = 1; column <= furthest; column++) {
    if (isWhole(2 * column * length)) break;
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
  private readonly stretch = new Stretch();
  private sweep = 0;
  private readonly effortPerPoint: number;
  private effort = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
    private readonly area: ScanArea,
    quarry: Quarry,
  ) {
    const { map, rules } = terrain;
    this.rules = rules;
    this.footprints = new LineFootprints(terrain, survey);
    this.walker = new RowWalker(terrain, survey, this.footprints, quarry);
    this.pitch = landingPitchOf(rules.blockInCells);
    this.phases = phasesOf(terrain, survey);
    const { length, width } = rules.blockInCells;
    const gapPairs = (maxGapInHalves(rules) + 1) ** 2 / 2;
    this.effortPerPoint = Math.ceil(
      (this.phases.length / 4 + 1 + (width * Math.max(length, width)) / 32) * Math.max(1, gapPairs / 16),
    );
    this.leastPoint = -Math.ceil(Math.hypot(map.columns, map.rows) + 2 * this.pitch + 2);
    this.walkedIn = new Int32Array(1 - 2 * this.leastPoint);
  }

  *scan(axis: number): Work<void> {
    const { map } = this.terrain;
    if (this.area.count === 0) return;
    const [left, bottom, right, top] = this.area.box;
    const { x, y, dx, dy } = rayAlong(map, axis, 0);
    const corners = [left, right].flatMap((atX) => [bottom, top].map((atY) => 2 * ((atY - y) * dx - (atX - x) * dy)));
    const { stretch, pitch } = this;
    this.walker.found.axis = axis;
    for (let line = Math.floor(Math.min(...corners)), lastLine = Math.max(...corners); line <= lastLine; line++) {
      const ray = rayAlong(map, axis, line);
      stretch.fit(ray, left, bottom, right - MARGIN, top - MARGIN);
      if (stretch.least > stretch.most) continue;
      this.footprints.moveTo(ray);
      this.walker.found.line = line;
      for (let way = 1; way >= -1; way -= 2) {
        const last = 2 * ((way > 0 ? stretch.least : -stretch.most) - pitch);
        this.sweep++;
        this.effort += EFFORT_PER_SWEEP;
        for (let step = Math.floor(2 * ((way > 0 ? stretch.most : -stretch.least) - pitch)) | 0; step >= last;) {
          step = this.sweepBack(step, last, way);
          if (this.effort < EFFORT_BETWEEN_PAUSES) continue;
          this.effort = 0;
          yield;
        }
      }
    }
  }

  /**
   * Tries the structures that lead one way, from a point so many steps that way back to the last. Going back, it meets
   * a rise before the columns that this lifts. When a pause is due, it returns the step to go on from.
   */
  private sweepBack(first: number, last: number, way: number): number {
    const { footprints, walker, walkedIn, leastPoint, phases, pitch, sweep } = this;
    const { belowRise } = this.survey;
    const { asFirst, distances } = this.area;
    const { columns, rows } = this.terrain.map;
    const { x, y, dx, dy } = footprints.ray;
    const heading = headingBit(walker.found.axis, way);
    const pointsPerCell = 2 / Math.max(Math.abs(dx), Math.abs(dy));
    const nearest = phases.length > 0 ? 1 : 0;
    let step = first;
    for (; step >= last; step--) {
      const place = way * (step / 2 + pitch);
      const cell = (rows - 1 - ((y + dy * place + TOLERANCE) | 0)) * columns + ((x + dx * place + TOLERANCE) | 0);
      const distance = distances[cell] - nearest;
      if (distance > 0) {
        if (distance > 1) step -= ((distance - 1) * pointsPerCell) | 0;
        continue;
      }
      if (belowRise[cell] & heading) this.walkUpFrom(place, way);
      for (let i = 0; i < phases.length; i++) {
        const between = place + way * phases[i];
        if (footprints.hasRoomForColumn(between) && belowRise[footprints.cellAt(between)] & heading)
          this.walkUpFrom(between, way);
      }
      const point = (way * step) | 0;
      if (asFirst[cell] & heading && walkedIn[point - leastPoint] !== sweep) walker.walk(point, way, false);
      this.effort += this.effortPerPoint;
      if (this.effort >= EFFORT_BETWEEN_PAUSES) return step - 1;
    }
    return step;
  }

  /** If the next column stands more than a step above this one, walks from each first column that it lifts. */
  private walkUpFrom(foot: number, way: number): void {
    const { footprints, rules, walkedIn, leastPoint } = this;
    const stride = way * rules.blockInCells.length;
    const rise = foot + stride;
    if (!footprints.hasRoomForColumn(foot) || !footprints.hasRoomForColumn(rise)) return;
    const footCell = footprints.cellAt(foot);
    const riseCell = footprints.cellAt(rise);
    const riseAtMost = this.survey.columnAtMost[riseCell];
    if (!rules.isCliff(riseAtMost - this.survey.columnAtLeast[footCell])) return;
    if (!rules.isCliff(riseAtMost - footprints.columnIn(footCell, foot))) return;
    let groundAhead = footprints.columnIn(riseCell, rise);
    for (let place = foot, levelAhead = 0; ; place -= stride) {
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
