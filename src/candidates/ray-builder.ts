import { UNSET } from '../base/unset.js';
import { MAP_LIMITS } from '../map/limits.js';
import { type Ray } from '../model/grid.js';
import { type BlockSize, landingPitchOf, Rules } from '../model/rules.js';
import { TOLERANCE } from '../model/tolerance.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Attempts, Rejection } from './build-point.js';
import type { Candidate } from './candidate.js';
import { candidateOf, whatForbids } from './settled-row.js';
import { Waterfall } from './waterfall.js';

/** The most places tried for a column or a landing that slides. */
const MAX_SLIDES = 16;

/** Builds the first valid structure along a ray. Distances are in cells from the ray's start, on the cliff. */
export class RayBuilder {
  private readonly sampler: FootprintSampler;
  private readonly waterfall: Waterfall;
  private readonly rules: Rules;
  private readonly block: BlockSize;
  private readonly landingPitch: number;
  private ray: Ray = { x: UNSET, y: UNSET, dx: UNSET, dy: UNSET };
  private slide = UNSET;
  private start = UNSET;
  private startGround = UNSET;
  private firstColumn = UNSET;

  constructor(private readonly terrain: Terrain) {
    this.rules = terrain.rules;
    this.sampler = new FootprintSampler(terrain);
    this.waterfall = new Waterfall(this.rules);
    this.block = this.rules.blockInCells;
    this.landingPitch = landingPitchOf(this.block);
  }

  /** `rim` is how far the ground goes on past the region before it drops. */
  build(ray: Ray, region: number, rim: number, attempts: Attempts): Candidate | Rejection {
    const { sampler, block } = this;
    const isAligned = ray.dx * ray.dy === 0 && Number.isInteger(block.length) && Number.isInteger(block.width);
    const furthest = this.rules.maxGapInCells + rim + (isAligned ? 0 : 1);
    this.ray = ray;
    this.slide = Math.max(isAligned ? 1 : 0.5, Math.ceil(furthest) / MAX_SLIDES);
    let rejection: Rejection = 'noFooting';
    for (let out = 0; out <= furthest + TOLERANCE; out += this.slide) {
      this.firstColumn = block.length / 2 + out;
      if (!sampler.isColumn(ray, this.firstColumn)) continue;
      const outcome: Candidate | Rejection = this.findStart(region) ? this.extend(region, attempts) : 'noLanding';
      if (typeof outcome !== 'string' || outcome === 'sameRegion') return outcome;
      if (rejection === 'noFooting' || rejection === 'noLanding') rejection = outcome;
    }
    return rejection;
  }

  /** The gap to try after `gap`: the last one tried is exactly `most`. */
  private nextGap(gap: number, most: number): number {
    return gap >= most - TOLERANCE ? Infinity : Math.min(most, gap + this.slide);
  }

  private findStart(region: number): boolean {
    const { sampler, ray, terrain } = this;
    for (let gap = 0; gap < Infinity; gap = this.nextGap(gap, this.rules.maxGapInCells)) {
      const start = this.firstColumn - this.landingPitch - gap;
      if (!(terrain.cellRegion[sampler.cellAt(ray, start)] >= 0) || !sampler.isLanding(ray, start)) continue;
      if (terrain.patchRegion[sampler.anchorOf(ray, start, this.firstColumn, 1)] !== region) continue;
      this.start = start;
      this.startGround = sampler.ground;
      return true;
    }
    return false;
  }

  private extend(region: number, attempts: Attempts): Candidate | Rejection {
    const { sampler, waterfall, ray, block } = this;
    waterfall.begin(this.startGround);
    for (let column = this.firstColumn; ; column += block.length) {
      if (!sampler.isColumn(ray, column)) break;
      if (!waterfall.fitsJoint(sampler.ground)) return 'noFit';
      if (!waterfall.extend(sampler.ground)) break;
      if (waterfall.low >= MAP_LIMITS.columnPieces) return 'tooHigh';
      const outcome = this.land(column, region);
      if (outcome === 'overStack') attempts.leastStack = Math.min(attempts.leastStack ?? Infinity, waterfall.tallest);
      if (outcome) return outcome;
    }
    if (waterfall.count === 0) return 'noFooting';
    if (waterfall.bounds[2 * waterfall.count - 2] === 0 && waterfall.count > 1) return 'noExit';
    this.noteShortfall(attempts);
    return 'blocked';
  }

  private land(lastColumn: number, region: number): Candidate | Rejection | undefined {
    const { sampler, waterfall, ray, rules, landingPitch } = this;
    const { map, cellRegion, patchRegion } = this.terrain;
    const gapLeft = rules.maxGapInCells - (this.firstColumn - this.start - landingPitch);
    // A landing's ground is within a step of the last surface, and its central cell within a step of that.
    const lowestLanding = rules.surfaceAt(waterfall.ground, waterfall.low) - 2 * rules.stepLimit;
    let rejection: Rejection | undefined;
    for (let gap = 0; gap < Infinity; gap = this.nextGap(gap, gapLeft)) {
      const end = lastColumn + landingPitch + gap;
      const centre = sampler.cellAt(ray, end);
      // The central cell alone rules out nearly every place, without sampling the rest.
      if (centre < 0 || cellRegion[centre] < 0 || map.heights[centre] < lowestLanding) continue;
      if (!sampler.isLanding(ray, end) || !waterfall.canLand(sampler.ground)) continue;
      const endAnchor = sampler.anchorOf(ray, end, this.firstColumn, waterfall.count);
      if (endAnchor < 0) continue;
      if (patchRegion[endAnchor] === region)
        rejection = waterfall.low === 0 && this.isBack(end) ? 'sameRegion' : rejection;
      else {
        const candidate = this.complete(lastColumn, end, sampler.ground);
        if (candidate?.from === region)
          return whatForbids(this.terrain, sampler, waterfall, ray, this.firstColumn) ?? candidate;
      }
    }
    return rejection;
  }

  /** Whether the row has run on for a block over its own region: what lies further is tried from there. */
  private isBack(end: number): boolean {
    const { cellRegion } = this.terrain;
    const { sampler, ray } = this;
    return cellRegion[sampler.cellAt(ray, end)] === cellRegion[sampler.cellAt(ray, end - this.landingPitch)];
  }

  private complete(lastColumn: number, end: number, endGround: number): Candidate | undefined {
    const { sampler, waterfall, ray, rules, start, firstColumn } = this;
    const { count, grounds, levels } = waterfall;
    const blocks = waterfall.settle(endGround);
    const startDrive = Math.max(this.startGround, rules.surfaceAt(grounds[0], levels[0]));
    const endDrive = Math.max(endGround, rules.surfaceAt(grounds[count - 1], levels[2 * count - 1]));
    if (blocks === 0 && !(rules.hasCrossings && sampler.isCrossable(ray, start, firstColumn, count, end)))
      return undefined;
    if (!sampler.isGapClear(ray, start, firstColumn, startDrive)) return undefined;
    if (!sampler.isGapClear(ray, end, lastColumn, endDrive)) return undefined;
    if (waterfall.tallest > MAP_LIMITS.columnPieces) return undefined;
    return candidateOf(this.terrain, sampler, waterfall, ray, { start, firstColumn, end });
  }

  private noteShortfall(attempts: Attempts): void {
    if (attempts.built > 0 || !this.rules.risesOnLevelGround) return;
    const { sampler, waterfall, ray, block } = this;
    const { cellSize } = this.terrain.map;
    const { count, low, ground } = waterfall;
    const lastColumn = this.firstColumn + (count - 1) * block.length;
    let further = 0;
    while (further + 1 < block.length && sampler.isColumn(ray, lastColumn + further + 1)) further++;
    // On level ground the level falls by this much at each joint, and by a wedge more with each column.
    const stepDown = this.rules.mostLevelGain(0);
    const moreColumns = Math.max(0, Math.ceil((low - stepDown) / (stepDown + this.rules.wedgeRise)));
    const needed = ((count + moreColumns) * block.length + block.width) * cellSize;
    const available = (count * block.length + further) * cellSize;
    const { nearest } = attempts;
    const drop = this.startGround - ground;
    const isNearer = !nearest || available / needed > nearest.available / nearest.needed + 1e-9;
    if (this.rules.isCliff(drop) && available < needed && isNearer) attempts.nearest = { drop, needed, available };
  }
}
