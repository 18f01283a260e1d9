import type { LineFootprints } from './line-footprints.js';
import { SHARED } from './surroundings.js';
import type { Survey } from './survey.js';

/** More than the points behind one column: `maxGap` is at most 256 half cells. */
const SLOTS = 1024;

/** What is known of the start landings on the points of a line. A point takes over its slot when it is looked at. */
export class PointLandings {
  /** The most that its ground can be, and after `settle` the ground. -Infinity where no wanted structure starts. */
  readonly tops = new Float64Array(SLOTS);
  readonly regions = new Int32Array(SLOTS);
  /** -1 once it is settled. */
  private readonly cells = new Int32Array(SLOTS);
  private readonly points = new Int32Array(SLOTS);
  private readonly lines = new Int32Array(SLOTS);

  constructor(
    private readonly survey: Survey,
    private readonly footprints: LineFootprints,
    /** For each region: no wanted structure starts lower on it. */
    private readonly lowestStart: Float64Array,
  ) {}

  /** Returns the point's slot. */
  look(point: number): number {
    const slot = point & (SLOTS - 1);
    if (this.lines[slot] !== this.footprints.line || this.points[slot] !== point) this.fill(slot, point);
    return slot;
  }

  /** Samples the landing if that has not been done, and returns its top. */
  settle(slot: number): number {
    if (this.cells[slot] >= 0) {
      this.setTop(slot, this.footprints.landingIn(this.cells[slot], this.points[slot] / 2));
      this.cells[slot] = -1;
    }
    return this.tops[slot];
  }

  private fill(slot: number, point: number): void {
    const { footprints, survey } = this;
    this.lines[slot] = footprints.line;
    this.points[slot] = point;
    if (footprints.hasRoomForLanding(point / 2)) {
      const cell = footprints.cellAt(point / 2);
      this.cells[slot] = cell;
      this.regions[slot] = survey.regionOf[cell];
      this.setTop(slot, survey.landingAtMost[cell]);
    } else this.tops[slot] = -Infinity;
  }

  private setTop(slot: number, top: number): void {
    const region = this.regions[slot];
    const isWanted = region >= 0 ? top >= this.lowestStart[region] : region === SHARED && !Number.isNaN(top);
    this.tops[slot] = isWanted ? top : -Infinity;
  }
}
