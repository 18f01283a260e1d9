import { UNSET } from '../../base/unset.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { BESIDE_OTHER, LANDING_TOO } from './headings.js';
import type { LineFootprints } from './line-footprints.js';
import type { PointLandings } from './point-landings.js';
import { maxGapInHalves } from './points.js';
import type { Survey } from './survey.js';

/**
 * The start landings behind one first column, one for each gap, in groups that share a row of columns. It leaves out
 * those from which the column is only a bare landing on the same region, and samples as little as it can.
 */
export class Starts {
  /** Of the present group: the starts that have not landed, by rising gap, and their grounds. */
  readonly gaps: Int32Array;
  readonly grounds: Float64Array;
  count = 0;
  highest = UNSET;
  /** The region over them all, or SHARED. */
  region = 0;
  private readonly rules: Rules;
  private readonly maxGap: number;
  private readonly pitch: number;
  /** The starts that are in no group yet. */
  private readonly waitingGaps: Int32Array;
  private waitingCount = 0;
  private point = 0;
  private way = 1;
  private columnGround = UNSET;

  constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
    private readonly footprints: LineFootprints,
    private readonly landings: PointLandings,
  ) {
    this.rules = terrain.rules;
    this.maxGap = maxGapInHalves(terrain.rules);
    this.pitch = landingPitchOf(terrain.rules.blockInCells);
    this.gaps = new Int32Array(this.maxGap + 1);
    this.grounds = new Float64Array(this.maxGap + 1);
    this.waitingGaps = this.gaps.slice();
  }

  /** Says whether there are any. `isLifted`: a rise further on may give the column pieces. */
  find(point: number, way: number, isLifted: boolean): boolean {
    const { footprints, rules, landings, maxGap } = this;
    const { tops, regions } = landings;
    const place = point / 2 + way * this.pitch;
    if (!footprints.hasRoomForColumn(place)) return false;
    const cell = footprints.cellAt(place);
    const facts = this.survey.asFirst[cell];
    const mayEndHere = isLifted || ((facts & BESIDE_OTHER) !== 0 && this.mayCross(cell, place, way));
    const region = this.survey.regionOf[cell];
    let home = !mayEndHere && facts & LANDING_TOO ? region : -1;

    // 1. By the bounds on each ground
    const atLeast = this.survey.columnAtLeast[cell];
    const lowest = atLeast - rules.stepLimit - rules.tolerance;
    const bare = atLeast + rules.mostBareDrop;
    let gap = 0;
    for (; gap <= maxGap; gap++) {
      const slot = landings.look(point - way * gap);
      if (tops[slot] >= lowest && (tops[slot] > bare || regions[slot] !== home)) break;
    }
    if (gap > maxGap) return false;

    // 2. By the column's ground, and then by their own
    const ground = footprints.columnIn(cell, place);
    if (Number.isNaN(ground)) return false;
    if (home < 0 && !mayEndHere && region >= 0 && !Number.isNaN(footprints.landingAt(place))) home = region;
    let count = 0;
    for (; gap <= maxGap; gap++) {
      const slot = landings.look(point - way * gap);
      const least = regions[slot] === home ? ground + rules.mostBareDrop : ground - rules.stepLimit - rules.tolerance;
      if (tops[slot] > least && landings.settle(slot) > least) this.waitingGaps[count++] = gap;
    }
    this.point = point;
    this.way = way;
    this.columnGround = ground;
    this.waitingCount = count;
    return count > 0;
  }

  /** Whether a landing on another region may follow a bare column. */
  private mayCross(cell: number, place: number, way: number): boolean {
    const { footprints } = this;
    const { heights } = this.terrain.map;
    const { regionOf, landingAtMost } = this.survey;
    for (let gap = 0; gap <= this.maxGap; gap++) {
      const end = place + way * (this.pitch + gap / 2);
      if (!footprints.hasRoomForLanding(end)) continue;
      const other = footprints.cellAt(end);
      if (regionOf[other] === regionOf[cell] || landingAtMost[other] === -Infinity) continue;
      if (this.rules.joins(heights[other], heights[cell])) return true;
    }
    return false;
  }

  /** Moves on to the next starts that lie on one region and allow the first column the same levels, if any are left. */
  nextGroup(): boolean {
    const { rules, waitingGaps, landings, point, way } = this;
    if (this.waitingCount === 0) return false;
    const first = landings.look(point - way * waitingGaps[0]);
    const drop = landings.tops[first] - this.columnGround;
    this.region = landings.regions[first];
    this.highest = -Infinity;
    this.count = 0;
    let left = 0;
    for (let i = 0; i < this.waitingCount; i++) {
      const slot = landings.look(point - way * waitingGaps[i]);
      const ground = landings.tops[slot];
      const other = ground - this.columnGround;
      const isAlike =
        other === drop ||
        (rules.leastLevelGain(other) === rules.leastLevelGain(drop) &&
          rules.mostLevelGain(other) === rules.mostLevelGain(drop));
      if (isAlike && landings.regions[slot] === this.region) {
        this.highest = Math.max(this.highest, ground);
        this.gaps[this.count] = waitingGaps[i];
        this.grounds[this.count++] = ground;
      } else waitingGaps[left++] = waitingGaps[i];
    }
    this.waitingCount = left;
    return true;
  }

  /** Takes the marked starts out of the group, and clears the marks. */
  close(marks: Uint8Array): void {
    let left = 0;
    for (let i = 0; i < this.count; i++) {
      if (!marks[i]) {
        this.gaps[left] = this.gaps[i];
        this.grounds[left++] = this.grounds[i];
      }
      marks[i] = 0;
    }
    this.count = left;
  }
}
