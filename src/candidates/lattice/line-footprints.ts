import { UNSET } from '../../base/unset.js';
import type { Ray } from '../../model/grid.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { TOLERANCE } from '../../model/tolerance.js';
import { FootprintSampler } from '../../terrain/footprint-sampler.js';
import type { Terrain } from '../../terrain/terrain.js';
import { MARGIN } from './ground-bounds.js';
import { Stretch } from './points.js';
import { ALWAYS_ON_A_CELL } from './surroundings.js';
import type { Survey } from './survey.js';
import { TwoLevels } from './two-levels.js';

const SLOTS = 4096;
/** Slots for each cell of a line, where columns fall between the half cells. */
const FINE_SLOTS = 16;

/** The grounds found so far on a line. A new place takes over its slot. */
class GroundCache {
  readonly lines = new Int32Array(SLOTS);
  readonly places = new Float64Array(SLOTS);
  readonly grounds = new Float64Array(SLOTS);
  /** Where the footprint lies within the map. */
  readonly room = new Stretch();
  /** From the centre to a pierced point near each of two neighbouring corners. The other two lie opposite. */
  leftX = UNSET;
  leftY = UNSET;
  rightX = UNSET;
  rightY = UNSET;

  constructor(readonly twoLevels: TwoLevels) {}

  put(slot: number, line: number, place: number, ground: number): void {
    this.lines[slot] = line;
    this.places[slot] = place;
    this.grounds[slot] = ground;
  }
}

/** `FootprintSampler`'s answers along one line, of which many rows ask the same. Places are in cells along the line. */
export class LineFootprints {
  readonly ray: Ray = { x: UNSET, y: UNSET, dx: UNSET, dy: UNSET };
  readonly sampler: FootprintSampler;
  /** Counts the lines that it has been moved to. */
  line = 0;
  private readonly rules: Rules;
  private readonly columns: GroundCache;
  private readonly landings: GroundCache;
  private readonly slotsPerCell: number;
  private readonly isSquare: boolean;
  private readonly trustsLevelGround: boolean;
  private readonly mapColumns: number;
  private readonly lastRow: number;

  constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
  ) {
    const { rules } = terrain;
    const { length, width } = rules.blockInCells;
    this.rules = rules;
    this.columns = new GroundCache(new TwoLevels(terrain, length));
    this.landings = new GroundCache(new TwoLevels(terrain, width));
    this.mapColumns = terrain.map.columns;
    this.lastRow = terrain.map.rows - 1;
    this.sampler = new FootprintSampler(terrain);
    this.slotsPerCell = Number.isInteger(2 * length) && Number.isInteger(length + width) ? 2 : FINE_SLOTS;
    this.isSquare = length === width;
    this.trustsLevelGround = Math.min(length, width) >= ALWAYS_ON_A_CELL && !rules.isBump(0);
  }

  moveTo({ x, y, dx, dy }: Ray): void {
    const { length, width } = this.rules.blockInCells;
    this.ray.x = x;
    this.ray.y = y;
    this.ray.dx = dx;
    this.ray.dy = dy;
    this.line++;
    this.align(this.columns, length);
    this.align(this.landings, width);
  }

  private align(cache: GroundCache, length: number): void {
    const { columns, rows } = this.terrain.map;
    const { width } = this.rules.blockInCells;
    const { dx, dy } = this.ray;
    const reachX = (Math.abs(dx) * length + Math.abs(dy) * width) / 2 - TOLERANCE;
    const reachY = (Math.abs(dy) * length + Math.abs(dx) * width) / 2 - TOLERANCE;
    cache.room.fit(this.ray, reachX, reachY, columns - reachX, rows - reachY);
    cache.twoLevels.turnTo(this.ray);
    const along = length / 2 - this.rules.rimInCells - MARGIN;
    const across = width / 2 - this.rules.rimInCells - MARGIN;
    cache.leftX = dx * along - dy * across;
    cache.leftY = dy * along + dx * across;
    cache.rightX = dx * along + dy * across;
    cache.rightY = dy * along - dx * across;
  }

  /** The cell at a place that lies within the map. */
  cellAt(place: number): number {
    const { ray } = this;
    const row = this.lastRow - ((ray.y + ray.dy * place + TOLERANCE) | 0);
    return row * this.mapColumns + ((ray.x + ray.dx * place + TOLERANCE) | 0);
  }

  hasRoomForColumn(place: number): boolean {
    return this.columns.room.holds(place);
  }

  hasRoomForLanding(place: number): boolean {
    return this.landings.room.holds(place);
  }

  /** The ground of a column, or NaN where none can stand. */
  columnAt(place: number): number {
    return this.hasRoomForColumn(place) ? this.columnIn(this.cellAt(place), place) : NaN;
  }

  /** The same for a place that has room, and whose cell is known. */
  columnIn(cell: number, place: number): number {
    const atMost = this.survey.columnAtMost[cell];
    return atMost === -Infinity ? NaN : this.groundAt(this.columns, place, cell, atMost + this.rules.bump);
  }

  /** The ground of a landing, or NaN where none can lie. It may yet open onto no region. */
  landingAt(place: number): number {
    return this.hasRoomForLanding(place) ? this.landingIn(this.cellAt(place), place) : NaN;
  }

  /** The same for a place that has room, and whose cell is known. */
  landingIn(cell: number, place: number): number {
    const atMost = this.survey.landingAtMost[cell];
    return atMost === -Infinity ? NaN : this.groundAt(this.landings, place, cell, atMost + this.rules.stepLimit);
  }

  /** Nothing that the footprint pierces can be higher than `ceiling`. */
  private groundAt(cache: GroundCache, place: number, cell: number, ceiling: number): number {
    const highest = this.survey.highest[cell];
    if (highest === -this.survey.depth[cell] && this.trustsLevelGround) return highest;
    const slot = Math.floor(place * this.slotsPerCell) & (SLOTS - 1);
    if (cache.lines[slot] !== this.line || cache.places[slot] !== place) {
      if (!this.areCornersUnder(cache, cell, place, ceiling)) cache.put(slot, this.line, place, NaN);
      else if (!this.judgeTwoLevels(cache, slot, place, cell)) this.sample(cache, slot, place, highest);
    }
    return cache.grounds[slot];
  }

  private areCornersUnder(cache: GroundCache, cell: number, place: number, height: number): boolean {
    const ceiling = height + this.rules.tolerance;
    if (this.survey.highest[cell] <= ceiling) return true;
    const { leftX, leftY, rightX, rightY } = cache;
    const { columns, rows, heights } = this.terrain.map;
    const x = this.ray.x + this.ray.dx * place;
    const y = this.ray.y + this.ray.dy * place;
    return (
      heights[(rows - 1 - ((y - leftY) | 0)) * columns + ((x - leftX) | 0)] <= ceiling &&
      heights[(rows - 1 - ((y - rightY) | 0)) * columns + ((x - rightX) | 0)] <= ceiling &&
      heights[(rows - 1 - ((y + leftY) | 0)) * columns + ((x + leftX) | 0)] <= ceiling &&
      heights[(rows - 1 - ((y + rightY) | 0)) * columns + ((x + rightX) | 0)] <= ceiling
    );
  }

  /** Judges a footprint whose cells are all as high or as low as any around it, if that is quick. Says whether it was. */
  private judgeTwoLevels(cache: GroundCache, slot: number, place: number, cell: number): boolean {
    const { ray, rules, line, columns, landings } = this;
    const { twoLevels } = cache;
    const highest = this.survey.highest[cell];
    const lowest = -this.survey.depth[cell];
    const rise = highest - lowest;
    // With a lesser rise, the footprint may be sound for all that it is uneven.
    if (rise === Infinity || !rules.isCliff(rise) || !rules.isBump(rise)) return false;
    if (!twoLevels.count(ray.x + ray.dx * place, ray.y + ray.dy * place, lowest, highest)) return false;
    const { low, high } = twoLevels;
    // It may yet pierce a high cell.
    if (high === 0) return false;
    const isOnTop = high > low;
    const isColumn = isOnTop && rules.isColumnSupported(high, low + high) && this.survey.columnAtMost[cell] > -Infinity;
    const isLanding =
      isOnTop && rules.isLandingLevel(high, low + high) && rules.isWithinStep(highest - this.terrain.map.heights[cell]);
    if (cache === columns || this.isSquare) columns.put(slot, line, place, isColumn ? highest : NaN);
    if (cache === landings || this.isSquare) landings.put(slot, line, place, isLanding ? highest : NaN);
    return true;
  }

  private sample(cache: GroundCache, slot: number, place: number, highestNear: number): void {
    const { sampler, ray, line, columns, landings } = this;
    const isKnown =
      cache === columns
        ? sampler.sampleColumn(ray, place, highestNear)
        : sampler.sampleLanding(ray, place, highestNear);
    if (cache === columns || this.isSquare)
      columns.put(slot, line, place, isKnown && sampler.bearsColumn(ray, place) ? sampler.ground : NaN);
    if (cache === landings || this.isSquare)
      landings.put(slot, line, place, isKnown && sampler.bearsLanding(ray, place) ? sampler.ground : NaN);
  }

  /** Whether the robot can pass between a landing and its column at `driveHeight`. */
  isGapClear(landing: number, column: number, driveHeight: number): boolean {
    const { rules } = this;
    const { length, width } = rules.blockInCells;
    const gap = Math.abs(column - landing) - landingPitchOf(rules.blockInCells);
    if (gap <= TOLERANCE) return true;
    const middle = landing + (Math.sign(column - landing) * (width + gap)) / 2;
    if (gap <= Math.max(length, width) && rules.isWithinStep(this.survey.highest[this.cellAt(middle)] - driveHeight))
      return true;
    return this.sampler.isGapClear(this.ray, landing, column, driveHeight);
  }

  /**
   * The region that a landing opens onto, if that is plain to see: no other covers its centre, and the patch that
   * reaches from there away from the columns is clear of them. Else -1. `away` is 1 or -1 along the line.
   */
  plainRegionAt(landing: number, away: number): number {
    const { ray, rules } = this;
    const { map, patchRegion } = this.terrain;
    const cell = this.cellAt(landing);
    const region = this.survey.regionOf[cell];
    if (region < 0 || !this.trustsLevelGround) return -1;
    const back = rules.patchSize - 1;
    // A patch that would begin left of the map falls at the end of the row above, where there is none.
    const patch = cell - (away * ray.dx < 0 ? back : 0) - (away * ray.dy > 0 ? back * map.columns : 0);
    return patch >= 0 && patchRegion[patch] === region ? region : -1;
  }
}
