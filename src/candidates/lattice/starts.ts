import { UNSET } from '../../base/unset.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import type { Terrain } from '../../terrain/terrain.js';
import { BESIDE_OTHER, LANDING_TOO } from './headings.js';
import type { LineFootprints } from './line-footprints.js';
import { maxGapOf } from './points.js';
import { SHARED } from './surroundings.js';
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
  private readonly waitingCells: Int32Array;
  private readonly waitingGrounds: Float64Array;
  private waitingCount = 0;
  private columnGround = UNSET;

  constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
    private readonly footprints: LineFootprints,
    /** Below 0 for each region that no wanted structure leaves. */
    private readonly mostBlocks: Float64Array,
  ) {
    this.rules = terrain.rules;
    this.maxGap = maxGapOf(terrain.rules);
    this.pitch = landingPitchOf(terrain.rules.blockInCells);
    this.gaps = new Int32Array(this.maxGap + 1);
    this.grounds = new Float64Array(this.maxGap + 1);
    this.waitingGaps = this.gaps.slice();
    this.waitingCells = this.gaps.slice();
    this.waitingGrounds = this.grounds.slice();
  }

  /** Says whether there are any. `isLifted`: a rise further on may give the column pieces. */
  find(point: number, way: number, isLifted: boolean): boolean {
    const { footprints, rules, waitingGaps, waitingCells, waitingGrounds } = this;
    const { regionOf, landingAtMost, lowestElsewhere, asFirst } = this.survey;
    const place = point / 2 + way * this.pitch;
    if (!footprints.hasRoomForColumn(place)) return false;
    const cell = footprints.cellAt(place);
    const mayEndHere = isLifted || ((asFirst[cell] & BESIDE_OTHER) !== 0 && this.mayCross(cell, place, way));
    let home = !mayEndHere && asFirst[cell] & LANDING_TOO ? regionOf[cell] : -1;

    // 1. By the bounds on each ground
    const groundAtLeast = footprints.groundAtLeast(cell);
    let count = 0;
    for (let gap = 0; gap <= this.maxGap; gap++) {
      const start = (point - way * gap) / 2;
      if (!footprints.hasRoomForLanding(start)) continue;
      const startCell = footprints.cellAt(start);
      const atMost = landingAtMost[startCell];
      if (!rules.isWithinStep(groundAtLeast - atMost - rules.tolerance)) continue;
      const region = regionOf[startCell];
      if (region === home && rules.leavesBare(atMost - groundAtLeast)) continue;
      if (region !== SHARED && (this.mostBlocks[region] < 0 || lowestElsewhere[region] > atMost + rules.tolerance))
        continue;
      waitingGaps[count] = gap;
      waitingCells[count++] = startCell;
    }
    if (count === 0) return false;

    // 2. By the column's ground, and then by their own
    const ground = footprints.columnIn(cell, place);
    if (Number.isNaN(ground)) return false;
    if (home < 0 && !mayEndHere && regionOf[cell] >= 0 && !Number.isNaN(footprints.landingAt(place)))
      home = regionOf[cell];
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const startCell = waitingCells[i];
      const isFromHome = regionOf[startCell] === home;
      if (isFromHome && rules.leavesBare(landingAtMost[startCell] - ground)) continue;
      const startGround = footprints.landingIn(startCell, (point - way * waitingGaps[i]) / 2);
      if (!rules.isWithinStep(ground - startGround) || (isFromHome && rules.leavesBare(startGround - ground))) continue;
      waitingGaps[kept] = waitingGaps[i];
      waitingCells[kept] = startCell;
      waitingGrounds[kept++] = startGround;
    }
    this.columnGround = ground;
    this.waitingCount = kept;
    return kept > 0;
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
    const { rules, waitingGaps, waitingCells, waitingGrounds } = this;
    const { regionOf } = this.survey;
    if (this.waitingCount === 0) return false;
    const drop = waitingGrounds[0] - this.columnGround;
    this.region = regionOf[waitingCells[0]];
    this.highest = -Infinity;
    this.count = 0;
    let left = 0;
    for (let i = 0; i < this.waitingCount; i++) {
      const other = waitingGrounds[i] - this.columnGround;
      const isAlike =
        other === drop ||
        (rules.leastLevelGain(other) === rules.leastLevelGain(drop) &&
          rules.mostLevelGain(other) === rules.mostLevelGain(drop));
      if (isAlike && regionOf[waitingCells[i]] === this.region) {
        this.highest = Math.max(this.highest, waitingGrounds[i]);
        this.gaps[this.count] = waitingGaps[i];
        this.grounds[this.count++] = waitingGrounds[i];
      } else {
        waitingGaps[left] = waitingGaps[i];
        waitingCells[left] = waitingCells[i];
        waitingGrounds[left++] = waitingGrounds[i];
      }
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
