import { TOLERANCE } from '../map/height-map.js';
import { MAP_LIMITS } from '../map/limits.js';
import { fromCells, inCells, type Ray } from '../terrain/footprint-raster.js';
import { Surveyor } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { Attempts, Rejection } from './build-point.js';
import type { Candidate } from './candidate.js';
import { Waterfall } from './waterfall.js';

/** The most places tried for a column or a landing that slides. */
const MAX_SLIDES = 16;

/** Builds the first valid structure along a ray. Distances are in cells from the ray's start, on the cliff. */
export class Builder {
  private readonly surveyor: Surveyor;
  private readonly waterfall: Waterfall;
  private readonly block: number;
  private readonly maxGap: number;
  private readonly maxStep: number;
  private ray: Ray = { x: 0, y: 0, dx: 1, dy: 0 };
  private slide = 0.5;
  private start = 0.5;
  private startGround = 0.5;
  private firstColumn = 0.5;

  constructor(private readonly terrain: Terrain) {
    const { map } = terrain;
    this.surveyor = new Surveyor(terrain);
    this.block = this.surveyor.raster.block;
    this.maxGap = inCells(map, map.robot.maxGap);
    this.maxStep = map.robot.maxStep + TOLERANCE * map.cellSize;
    this.waterfall = new Waterfall(map.blocks.size, this.maxStep);
  }

  /** `rim` is how far the ground goes on past the region before it drops. */
  build(ray: Ray, region: number, rim: number, attempts: Attempts): Candidate | Rejection {
    const { surveyor, block, maxGap } = this;
    const isAligned = ray.dx * ray.dy === 0 && Number.isInteger(block);
    const furthest = maxGap + rim + (isAligned ? 0 : 1);
    this.ray = ray;
    this.slide = Math.max(isAligned ? 1 : 0.5, Math.ceil(furthest) / MAX_SLIDES);
    let rejection: Rejection = 'noFooting';
    for (let out = 0; out <= furthest + TOLERANCE; out += this.slide) {
      this.firstColumn = block / 2 + out;
      if (!surveyor.survey(ray, this.firstColumn) || !surveyor.isBuildable) continue;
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
    const { surveyor, ray, terrain } = this;
    for (let gap = 0; gap < Infinity; gap = this.nextGap(gap, this.maxGap)) {
      const start = this.firstColumn - this.block - gap;
      if (!(terrain.nodeRegion[surveyor.nodeAt(ray, start)] >= 0) || !surveyor.isLanding(ray, start)) continue;
      if (terrain.patchRegion[surveyor.anchorOf(ray, start, this.firstColumn, 1)] !== region) continue;
      this.start = start;
      this.startGround = surveyor.ground;
      return true;
    }
    return false;
  }

  private extend(region: number, attempts: Attempts): Candidate | Rejection {
    const { surveyor, waterfall, ray, block } = this;
    waterfall.begin(this.startGround);
    for (let column = this.firstColumn; ; column += block) {
      if (!surveyor.survey(ray, column) || !surveyor.isBuildable) break;
      if (!waterfall.fitsJoint(surveyor.ground)) return 'noFit';
      if (!waterfall.extend(surveyor.ground)) break;
      if (waterfall.low >= MAP_LIMITS.columnPieces) return 'tooHigh';
      const outcome = this.land(column, region);
      if (outcome) return outcome;
    }
    if (waterfall.count === 0) return 'noFooting';
    if (waterfall.bounds[2 * waterfall.count - 2] === 0 && waterfall.count > 1) return 'noExit';
    this.noteShortfall(attempts);
    return 'blocked';
  }

  private land(lastColumn: number, region: number): Candidate | Rejection | undefined {
    const { surveyor, waterfall, ray, block } = this;
    const { map, nodeRegion, patchRegion } = this.terrain;
    const gapLeft = this.maxGap - (this.firstColumn - this.start - block);
    const lowestLanding = waterfall.ground + waterfall.low * map.blocks.size - 2 * this.maxStep;
    let rejection: Rejection | undefined;
    for (let gap = 0; gap < Infinity; gap = this.nextGap(gap, gapLeft)) {
      const end = lastColumn + block + gap;
      const centre = surveyor.nodeAt(ray, end);
      // The central node alone rules out nearly every place, without a survey.
      if (centre < 0 || nodeRegion[centre] < 0 || map.heights[centre] < lowestLanding) continue;
      if (!surveyor.isLanding(ray, end) || !waterfall.canLand(surveyor.ground)) continue;
      const endAnchor = surveyor.anchorOf(ray, end, this.firstColumn, waterfall.count);
      if (endAnchor < 0) continue;
      if (patchRegion[endAnchor] === region)
        rejection = waterfall.low === 0 && this.isBack(end) ? 'sameRegion' : rejection;
      else {
        const candidate = this.complete(lastColumn, end, surveyor.ground, endAnchor);
        if (candidate?.from === region) return candidate;
      }
    }
    return rejection;
  }

  /** Whether the row has run on for a block over its own region: what lies further is tried from there. */
  private isBack(end: number): boolean {
    const { nodeRegion } = this.terrain;
    const { surveyor, ray } = this;
    return nodeRegion[surveyor.nodeAt(ray, end)] === nodeRegion[surveyor.nodeAt(ray, end - this.block)];
  }

  private complete(lastColumn: number, end: number, endGround: number, endAnchor: number): Candidate | undefined {
    const { surveyor, waterfall, ray, start, firstColumn } = this;
    const { map, patchRegion } = this.terrain;
    const { count, grounds, levels } = waterfall;
    const blocks = waterfall.settle(endGround);
    const startDrive = Math.max(this.startGround, grounds[0] + levels[0] * map.blocks.size);
    const endDrive = Math.max(endGround, grounds[count - 1] + levels[2 * count - 1] * map.blocks.size);
    if (blocks === 0 || !surveyor.isGapClear(ray, start, firstColumn, startDrive)) return undefined;
    if (!surveyor.isGapClear(ray, end, lastColumn, endDrive)) return undefined;
    const startAnchor = surveyor.anchorOf(ray, start, firstColumn, count);
    const profile: number[] = [];
    for (let i = 0; i < count; i++) {
      if (Math.max(levels[2 * i], levels[2 * i + 1]) > MAP_LIMITS.columnPieces) return undefined;
      profile.push(grounds[i], levels[2 * i], levels[2 * i + 1]);
    }
    const at = (distance: number) => fromCells(map, ray.x + ray.dx * distance, ray.y + ray.dy * distance);
    return {
      from: patchRegion[startAnchor],
      to: patchRegion[endAnchor],
      blocks,
      direction: [ray.dx + 0, ray.dy + 0],
      start: at(start),
      end: at(end),
      firstColumn: at(firstColumn),
      columnCount: count,
      anchors: [startAnchor, endAnchor],
      profile,
    };
  }

  private noteShortfall(attempts: Attempts): void {
    if (attempts.built > 0) return;
    const { surveyor, waterfall, ray, block } = this;
    const { cellSize } = this.terrain.map;
    const { count, low, ground } = waterfall;
    const lastColumn = this.firstColumn + (count - 1) * block;
    let further = 0;
    while (further + 1 < block && surveyor.survey(ray, lastColumn + further + 1) && surveyor.isBuildable) further++;
    const needed = (count + low + 1) * block * cellSize;
    const available = (count * block + further) * cellSize;
    const { nearest } = attempts;
    const drop = this.startGround - ground;
    const isNearer = !nearest || available / needed > nearest.available / nearest.needed + 1e-9;
    if (drop > this.maxStep && available < needed && isNearer) attempts.nearest = { drop, needed, available };
  }
}
