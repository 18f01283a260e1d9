import { UNSET } from '../../base/unset.js';
import { MAP_LIMITS } from '../../map/limits.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { countsWedges } from '../../model/stock.js';
import type { Terrain } from '../../terrain/terrain.js';
import { standsInZone } from '../settled-row.js';
import { Waterfall } from '../waterfall.js';
import type { LineFootprints } from './line-footprints.js';
import { EITHER, type LinkKind } from './link.js';
import { PointLandings } from './point-landings.js';
import { maxGapInHalves, type Placement } from './points.js';
import { Starts } from './starts.js';
import { SHARED } from './surroundings.js';
import type { Survey } from './survey.js';

/** A lattice structure as the walker finds it. The walker reuses the object. */
export class Found implements Placement, LinkKind {
  axis = 0;
  line = 0;
  way = 1;
  point = 0;
  startGap = 0;
  columnCount = 0;
  endGap = 0;
  /** The regions of its higher and its lower landing. */
  from = 0;
  to = 0;
  blocks = 0;
  wedges = 0;
  onlyFrom = EITHER;
  /** It is the first of its link on these columns, and so has the least gaps. */
  isTightest = false;
  /** It keeps the rules, but a column is over the limit of what a plan may hold. */
  isTooHigh = false;
}

/** What a scan looks for. */
export interface Quarry {
  /** For each region: the most that a structure which leaves it may cost. Below 0 where none is wanted. */
  mostBlocks: Float64Array;
  onFound(found: Found): void;
}

/** Finds the lattice structures that share a first column. Places are in cells along the line. */
export class RowWalker {
  readonly found = new Found();
  private readonly rules: Rules;
  private readonly waterfall: Waterfall;
  private readonly length: number;
  private readonly pitch: number;
  /** In half cells. */
  private readonly maxGap: number;
  private readonly starts: Starts;
  /** For each of the starts: whether a structure from it ends with the last column. */
  private readonly hasLanded: Uint8Array;
  private isAnyFound = false;
  /** For each of the starts, by the levels last settled: the region that it opens onto, or -1 if it will not do. */
  private readonly startRegions: Int32Array;
  /** The ground of the end landing for which the levels were settled, and their pieces. */
  private settledFor = UNSET;
  private blocks = 0;
  private wedges = 0;
  private lowestStacked = Infinity;
  private readonly countsWedges: boolean;
  private firstColumn = UNSET;
  private lastColumn = UNSET;

  constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
    private readonly footprints: LineFootprints,
    private readonly quarry: Quarry,
  ) {
    const { rules } = terrain;
    this.rules = rules;
    this.waterfall = new Waterfall(rules);
    this.countsWedges = countsWedges(terrain.map.goal.stock);
    this.length = rules.blockInCells.length;
    this.pitch = landingPitchOf(rules.blockInCells);
    this.maxGap = maxGapInHalves(rules);
    const lowestStart = survey.lowestElsewhere.map((ground, region) =>
      quarry.mostBlocks[region] < 0 ? Infinity : ground - rules.tolerance,
    );
    this.starts = new Starts(terrain, survey, footprints, new PointLandings(survey, footprints, lowestStart));
    this.startRegions = new Int32Array(this.maxGap + 1);
    this.hasLanded = new Uint8Array(this.maxGap + 1);
  }

  /** `isLifted`: a rise further on may give the first column pieces that it does not need by itself. */
  walk(point: number, way: number, isLifted: boolean): void {
    const { starts, found } = this;
    if (!starts.find(point, way, isLifted)) return;
    found.point = point;
    found.way = way;
    this.firstColumn = point / 2 + way * this.pitch;
    while (starts.nextGroup()) this.walkRow(isLifted || !this.rules.risesOnLevelGround);
  }

  private walkRow(mayBeLifted: boolean): void {
    const { waterfall, rules, footprints, starts } = this;
    const mostBlocks = starts.region === SHARED ? Infinity : this.quarry.mostBlocks[starts.region];
    const stride = this.found.way * this.length;
    let leastBlocks = 0;
    // The row runs on past a landing on its own region only if that column is lifted. Were it to stay bare, the level
    // could be no higher than this.
    let levelIfBare = Infinity;
    waterfall.begin(starts.grounds[0]);
    for (let column = 0; ; column++) {
      const place = this.firstColumn + column * stride;
      const ground = footprints.columnAt(place);
      const drop = waterfall.ground - ground;
      if (Number.isNaN(ground) || !waterfall.extend(ground)) return;
      const near = waterfall.bounds[2 * column];
      leastBlocks += near;
      if (near > rules.maxStack || leastBlocks > mostBlocks) return;
      if (near > 0 && footprints.sampler.coversKeptClear(footprints.ray, place)) return;
      if (levelIfBare < Infinity) {
        levelIfBare += rules.mostLevelGain(drop);
        levelIfBare = levelIfBare < 0 ? Infinity : levelIfBare + rules.wedgeRise;
        if (
          levelIfBare < Infinity &&
          rules.risesOnLevelGround &&
          rules.surfaceAt(ground, levelIfBare) >= this.survey.top
        )
          return;
      }
      this.lastColumn = place;
      this.land();
      if (starts.count === 0) return;
      if (near > 0 || levelIfBare < Infinity || !this.isSurelyBackHome(column)) continue;
      if (waterfall.high === 0 || (column === 0 && !mayBeLifted)) return;
      levelIfBare = 0;
    }
  }

  /** Whether the last column is a landing on the region that the row left, whatever pieces those before it get. */
  private isSurelyBackHome(column: number): boolean {
    const { footprints, lastColumn } = this;
    const { region } = this.starts;
    if (region < 0 || this.survey.regionOf[footprints.cellAt(lastColumn)] !== region) return false;
    if (Number.isNaN(footprints.landingAt(lastColumn))) return false;
    return column === 0 || this.regionAt(lastColumn, this.found.way, column, false) === region;
  }

  /** The region of a landing's anchor beside the first `count` columns, or -1. Unless settled, all have pieces. */
  private regionAt(landing: number, away: number, count: number, isSettled: boolean): number {
    const { footprints, waterfall, length } = this;
    const plain = footprints.plainRegionAt(landing, away);
    if (plain >= 0) return plain;
    // The sampler counts columns along the line.
    const isForward = this.found.way > 0;
    const first = isForward ? this.firstColumn : this.firstColumn - (count - 1) * length;
    const bare: boolean[] = [];
    for (let i = 0; i < count; i++) bare.push(isSettled && waterfall.piecesIn(isForward ? i : count - 1 - i) === 0);
    const anchor = footprints.sampler.anchorOf(footprints.ray, landing, first, count, bare);
    return anchor < 0 ? -1 : this.terrain.patchRegion[anchor];
  }

  /** Tries each end landing from the last column, and closes the starts for which there is one. */
  private land(): void {
    const { footprints, waterfall, rules, starts } = this;
    const { region } = starts;
    const { heights } = this.terrain.map;
    const { way } = this.found;
    // A landing's ground is within a step of the last surface, and its central cell within a step of that.
    const lowestCentre = rules.surfaceAt(waterfall.ground, waterfall.low) - 2 * rules.stepLimit;
    const middle = this.lastColumn + way * (this.pitch + this.maxGap / 4);
    if (this.maxGap / 4 + 1 <= this.survey.radius && footprints.hasRoomForLanding(middle)) {
      const cell = footprints.cellAt(middle);
      if (this.survey.highest[cell] < lowestCentre || -this.survey.depth[cell] > starts.highest + rules.tolerance)
        return;
    }
    this.isAnyFound = false;
    this.settledFor = NaN;
    for (let gap = 0; gap + starts.gaps[0] <= this.maxGap; gap++) {
      const end = this.lastColumn + way * (this.pitch + gap / 2);
      if (!footprints.hasRoomForLanding(end)) break;
      const cell = footprints.cellAt(end);
      if (heights[cell] < lowestCentre || (region >= 0 && this.survey.regionOf[cell] === region)) continue;
      const ground = footprints.landingIn(cell, end);
      if (!(ground <= starts.highest + rules.tolerance) || !waterfall.canLand(ground)) continue;
      this.complete(end, gap, ground);
    }
    if (this.isAnyFound) starts.close(this.hasLanded);
  }

  /** Most end landings of a column have one ground, and so share their levels and what follows for the starts. */
  private settle(endGround: number): void {
    const { footprints, waterfall, rules, starts, firstColumn } = this;
    const { point, way } = this.found;
    this.settledFor = endGround;
    this.blocks = waterfall.settle(endGround);
    if (this.countsWedges) this.wedges = waterfall.wedges;
    if (rules.limitsDrop) this.lowestStacked = waterfall.lowestStacked;
    const isAllowed =
      waterfall.tallest <= rules.maxStack &&
      rules.allowsDrop(endGround - this.lowestStacked) &&
      (this.terrain.map.keepClear.length === 0 ||
        !standsInZone(footprints.sampler, waterfall, footprints.ray, firstColumn, way * this.length));
    const firstSurface = rules.surfaceAt(waterfall.grounds[0], waterfall.levels[0]);
    for (let i = 0; i < starts.count; i++) {
      const start = (point - way * starts.gaps[i]) / 2;
      const isSound =
        isAllowed &&
        endGround <= starts.grounds[i] + rules.tolerance &&
        footprints.isGapClear(start, firstColumn, Math.max(starts.grounds[i], firstSurface));
      const region = isSound ? this.regionAt(start, -way, waterfall.count, true) : -1;
      this.startRegions[i] = region >= 0 && this.runsOnOver(region) ? -1 : region;
    }
  }

  /** Reports the structures with this end landing. */
  private complete(end: number, endGap: number, endGround: number): void {
    const { footprints, waterfall, rules, found, starts, lastColumn } = this;
    const { count, grounds, levels } = waterfall;
    const { point, way } = found;
    if (endGround !== this.settledFor) this.settle(endGround);
    const { blocks, wedges } = this;
    const lastSurface = rules.surfaceAt(grounds[count - 1], levels[2 * count - 1]);
    if (!footprints.isGapClear(end, lastColumn, Math.max(endGround, lastSurface))) return;
    const to = this.regionAt(end, way, count, true);
    if (to < 0) return;

    for (let i = 0; i < starts.count && starts.gaps[i] + endGap <= this.maxGap; i++) {
      const from = this.startRegions[i];
      if (from < 0 || from === to) continue;
      if (blocks === 0 && !this.isCrossable((point - way * starts.gaps[i]) / 2, end)) continue;
      const onlyFrom = rules.allowsDrop(starts.grounds[i] - this.lowestStacked) ? EITHER : to;
      const isOfLastKind = blocks === found.blocks && wedges === found.wedges && onlyFrom === found.onlyFrom;
      found.isTightest = !this.isAnyFound || from !== found.from || to !== found.to || !isOfLastKind;
      this.isAnyFound = true;
      this.hasLanded[i] = 1;
      found.startGap = starts.gaps[i];
      found.columnCount = count;
      found.endGap = endGap;
      found.from = from;
      found.to = to;
      found.blocks = blocks;
      found.wedges = wedges;
      found.onlyFrom = onlyFrom;
      found.isTooHigh = waterfall.tallest > MAP_LIMITS.columnPieces;
      this.quarry.onFound(found);
    }
  }

  private isCrossable(start: number, end: number): boolean {
    const { sampler, ray } = this.footprints;
    const { count } = this.waterfall;
    return this.found.way > 0
      ? sampler.isCrossable(ray, start, this.firstColumn, count, end)
      : sampler.isCrossable(ray, end, this.lastColumn, count, start);
  }

  /** Whether a bare column before the last is itself a landing on the region. */
  private runsOnOver(region: number): boolean {
    const { footprints, waterfall } = this;
    const { way } = this.found;
    for (let column = 0; column < waterfall.count - 1; column++) {
      const place = this.firstColumn + column * way * this.length;
      if (waterfall.piecesIn(column) > 0 || Number.isNaN(footprints.landingAt(place))) continue;
      if (this.regionAt(place, way, column, true) === region) return true;
    }
    return false;
  }
}
