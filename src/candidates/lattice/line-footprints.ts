import { UNSET } from '../../base/unset.js';
import type { Ray } from '../../model/grid.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { TOLERANCE } from '../../model/tolerance.js';
import { STEEP } from '../../terrain/flags.js';
import { FootprintSampler } from '../../terrain/footprint-sampler.js';
import type { Terrain } from '../../terrain/terrain.js';
import { ALWAYS_ON_A_CELL } from './busy-tiles.js';
import type { Surroundings } from './surroundings.js';

const SLOTS = 4096;
/** Slots for each cell of a line, where columns fall between the half cells. */
const FINE_SLOTS = 16;

/** The grounds found so far on a line. A new place takes over its slot. */
class GroundCache {
  readonly lines = new Int32Array(SLOTS);
  readonly places = new Float64Array(SLOTS);
  readonly grounds = new Float64Array(SLOTS);
  /** The stretch of the line on which the footprint lies within the map. */
  least = UNSET;
  most = UNSET;

  put(slot: number, line: number, place: number, ground: number): number {
    this.lines[slot] = line;
    this.places[slot] = place;
    this.grounds[slot] = ground;
    return ground;
  }
}

/** `FootprintSampler`'s answers along one line, of which many rows ask the same. Places are in cells along the line. */
export class LineFootprints {
  readonly ray: Ray = { x: UNSET, y: UNSET, dx: UNSET, dy: UNSET };
  readonly sampler: FootprintSampler;
  private readonly rules: Rules;
  private readonly columns = new GroundCache();
  private readonly landings = new GroundCache();
  private readonly slotsPerCell: number;
  private readonly isSquare: boolean;
  private readonly trustsLevelGround: boolean;
  private line = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly around: Surroundings,
  ) {
    const { rules } = terrain;
    const { length, width } = rules.blockInCells;
    this.rules = rules;
    this.sampler = new FootprintSampler(terrain);
    this.slotsPerCell = Number.isInteger(2 * length) && Number.isInteger(length + width) ? 2 : FINE_SLOTS;
    this.isSquare = length === width;
    this.trustsLevelGround = Math.min(length, width) >= ALWAYS_ON_A_CELL && !rules.isBump(0);
  }

  moveTo(ray: Ray): void {
    const { length, width } = this.rules.blockInCells;
    Object.assign(this.ray, ray);
    this.line++;
    this.findRoom(this.columns, length);
    this.findRoom(this.landings, width);
  }

  private findRoom(cache: GroundCache, length: number): void {
    const { columns, rows } = this.terrain.map;
    const { width } = this.rules.blockInCells;
    const { dx, dy } = this.ray;
    const reachX = (Math.abs(dx) * length + Math.abs(dy) * width) / 2 - TOLERANCE;
    const reachY = (Math.abs(dy) * length + Math.abs(dx) * width) / 2 - TOLERANCE;
    [cache.least, cache.most] = stretchWithin(this.ray, reachX, reachY, columns - reachX, rows - reachY);
  }

  /** The cell at a place that lies within the map. */
  cellAt(place: number): number {
    const { ray } = this;
    const { columns, rows } = this.terrain.map;
    return (rows - 1 - ((ray.y + ray.dy * place + TOLERANCE) | 0)) * columns + ((ray.x + ray.dx * place + TOLERANCE) | 0);
  }

  hasRoomForColumn(place: number): boolean {
    return place >= this.columns.least && place <= this.columns.most;
  }

  hasRoomForLanding(place: number): boolean {
    return place >= this.landings.least && place <= this.landings.most;
  }

  /** The ground of a column, or NaN where none can stand. */
  columnAt(place: number): number {
    if (!this.hasRoomForColumn(place)) return NaN;
    const cell = this.cellAt(place);
    const highest = this.around.highest[cell];
    if (highest === -this.around.depth[cell] && this.trustsLevelGround) return this.terrain.flags[cell] & STEEP ? NaN : highest;
    return this.groundAt(this.columns, place);
  }

  /** The ground of a landing, or NaN where none can lie. It may yet open onto no region. */
  landingAt(place: number): number {
    if (!this.hasRoomForLanding(place)) return NaN;
    const cell = this.cellAt(place);
    if (this.around.regionOf[cell] === -1) return NaN;
    const highest = this.around.highest[cell];
    if (highest === -this.around.depth[cell] && this.trustsLevelGround) return highest;
    return this.groundAt(this.landings, place);
  }

  private groundAt(cache: GroundCache, place: number): number {
    const slot = Math.floor(place * this.slotsPerCell) & (SLOTS - 1);
    if (cache.lines[slot] !== this.line || cache.places[slot] !== place) this.sample(cache, slot, place);
    return cache.grounds[slot];
  }

  private sample(cache: GroundCache, slot: number, place: number): void {
    const { sampler, ray, line, columns, landings } = this;
    const isKnown = cache === columns ? sampler.sampleColumn(ray, place) : sampler.sampleLanding(ray, place);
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
    if (gap <= Math.max(length, width) && rules.isWithinStep(this.around.highest[this.cellAt(middle)] - driveHeight)) return true;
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
    const region = this.around.regionOf[cell];
    if (region < 0 || !this.trustsLevelGround) return -1;
    const back = rules.patchSize - 1;
    // A patch that would begin left of the map falls at the end of the row above, where there is none.
    const patch = cell - (away * ray.dx < 0 ? back : 0) - (away * ray.dy > 0 ? back * map.columns : 0);
    return patch >= 0 && patchRegion[patch] === region ? region : -1;
  }
}

/** The least and the most places at which a ray lies within a box. The least is the greater where it misses. */
export function stretchWithin(ray: Ray, left: number, bottom: number, right: number, top: number): [number, number] {
  const between = (from: number, pace: number, low: number, high: number) => {
    if (pace === 0) return from >= low && from <= high ? [-Infinity, Infinity] : [Infinity, -Infinity];
    return pace > 0 ? [(low - from) / pace, (high - from) / pace] : [(high - from) / pace, (low - from) / pace];
  };
  const across = between(ray.x, ray.dx, left, right);
  const up = between(ray.y, ray.dy, bottom, top);
  return [Math.max(across[0], up[0]), Math.min(across[1], up[1])];
}
