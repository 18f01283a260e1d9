import { pairKey } from '../../base/collections.js';
import { landingPitchOf, type Rules } from '../../model/rules.js';
import { countsWedges } from '../../model/stock.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Candidate } from '../candidate.js';
import { Waterfall } from '../waterfall.js';
import { HEADING_COUNT } from './compass.js';
import { type Box, widen } from './distances.js';
import type { LevelGround } from './level-ground.js';
import { EITHER, type LinkKind } from './link.js';
import { maxGapInHalves } from './points.js';
import { ALWAYS_ON_A_CELL, type Surroundings } from './surroundings.js';

/** About this many structures begin in a cell, for each heading. */
const STRUCTURES_PER_HEADING = 20;

export type KnownLink = Pick<Candidate, 'from' | 'to' | 'blocks'>;

/** Plain ramps that a first scan leaves out. */
export interface PassedOver extends KnownLink, LinkKind {
  estimate: number;
  /** Holds the centres of their first columns. */
  box: Box;
}

/**
 * A plain ramp leads from a level top down onto a level floor, with nothing in its way. Its drop alone gives its cost,
 * so where a candidate joins the same regions for no more, a scan can learn nothing from it. Most structures are such.
 */
export class PlainRamps {
  private readonly byLink = new Map<string, PassedOver>();
  private readonly leastKnown = new Map<number, number>();
  private readonly rules: Rules;
  private readonly waterfall: Waterfall;
  private readonly pitch: number;
  private readonly applies: boolean;

  constructor(
    private readonly terrain: Terrain,
    private readonly around: Surroundings,
    private readonly level: LevelGround,
    known: readonly KnownLink[],
  ) {
    const { rules } = terrain;
    const { length, width } = rules.blockInCells;
    this.rules = rules;
    this.waterfall = new Waterfall(rules);
    this.pitch = landingPitchOf(rules.blockInCells);
    this.applies = rules.risesOnLevelGround && Math.min(length, width) >= ALWAYS_ON_A_CELL;
    for (const { from, to, blocks } of known) {
      this.leastKnown.set(
        this.pairOf(from, to),
        Math.min(blocks, this.leastKnown.get(this.pairOf(from, to)) ?? Infinity),
      );
    }
  }

  get passedOver(): PassedOver[] {
    return [...this.byLink.values()];
  }

  /** Whether a start lies on a level top above a first column, and on the same as `onTop` if that is a cell. */
  mayStartIn(start: number, firstColumn: number, onTop: number): boolean {
    const { heights } = this.terrain.map;
    const { regionOf } = this.around;
    const { isEven } = this.level;
    if (!isEven[start] || !isEven[firstColumn]) return false;
    if (onTop >= 0) return heights[start] === heights[onTop] && regionOf[start] === regionOf[onTop];
    return this.applies && this.rules.isCliff(heights[start] - heights[firstColumn]);
  }

  /** Of some headings from a cell, those in which each structure from the top is a plain ramp. It notes them. */
  passOver(cell: number, headings: number, onTop: number, highestNear: number): number {
    const { rules, level, pitch, waterfall } = this;
    const { heights } = this.terrain.map;
    const { regionOf, radius } = this.around;
    const from = regionOf[onTop];
    const to = regionOf[cell];
    const known = this.leastKnown.get(this.pairOf(from, to));
    // Something in a start's gap might make a row run on until it is lifted clear.
    if (known === undefined || rules.isCliff(highestNear - heights[onTop])) return 0;
    waterfall.begin(heights[onTop]);
    do {
      if (!waterfall.extend(heights[cell])) return 0;
    } while (!waterfall.canLand(heights[cell]));
    const blocks = waterfall.settle(heights[cell]);
    if (blocks < known || waterfall.tallest > rules.maxStack) return 0;

    // Near the cliff a landing may not fit. One on open ground surely does, and bare columns up to it cost nothing.
    const { length } = rules.blockInCells;
    const sureLanding = Math.max(waterfall.count - 1, 1) * length + pitch;
    const margin = Math.max(radius, rules.patchSize - 1, maxGapInHalves(rules) / 2);
    let plain = 0;
    let count = 0;
    for (let heading = 0; heading < HEADING_COUNT; heading++) {
      if (!(headings & (1 << heading)) || !level.holds(cell, heading, Math.min(length, pitch), sureLanding, margin))
        continue;
      if (!this.isLike(level.firstCell, cell)) continue;
      plain |= 1 << heading;
      count++;
    }
    if (count === 0) return plain;
    const wedges = countsWedges(this.terrain.map.goal.stock) ? waterfall.wedges : 0;
    const onlyFrom = rules.allowsDrop(heights[onTop] - waterfall.lowestStacked) ? EITHER : to;
    this.note({ from, to, blocks, wedges, onlyFrom }, cell, count);
    return plain;
  }

  /**
   * Of some headings from the foot of a rise, those in which all that it lifts stands on a level floor, and so do the
   * starts behind. If no other region is as low, nothing that climbs from there can land.
   */
  liftingNothing(foot: number, headings: number, rise: number): number {
    const { rules, level } = this;
    const { length } = rules.blockInCells;
    const ground = this.terrain.map.heights[foot];
    if (!level.isEven[foot] || this.around.lowestElsewhere[this.around.regionOf[foot]] <= ground + rules.tolerance)
      return 0;
    const lifted = Math.ceil(-rules.mostLevelGain(ground - rise) / (rules.wedgeRise + rules.mostLevelGain(0)));
    const furthestStart = (lifted - 1) * length + this.pitch + maxGapInHalves(rules) / 2;
    let idle = 0;
    for (let heading = 0; heading < HEADING_COUNT; heading++) {
      if (!(headings & (1 << heading)) || !level.holds(foot, heading, -Math.min(length, this.pitch), -furthestStart))
        continue;
      if (this.isLike(level.firstCell, foot)) idle |= 1 << heading;
    }
    return idle;
  }

  private isLike(cell: number, other: number): boolean {
    const { heights } = this.terrain.map;
    return heights[cell] === heights[other] && this.around.regionOf[cell] === this.around.regionOf[other];
  }

  private pairOf(a: number, b: number): number {
    return pairKey(a, b, this.terrain.regions.length);
  }

  private note(link: KnownLink & LinkKind, cell: number, headings: number): void {
    const { columns, rows } = this.terrain.map;
    const key = `${link.from} ${link.to} ${link.blocks} ${link.wedges} ${link.onlyFrom}`;
    const [x, y] = [cell % columns, rows - 1 - Math.floor(cell / columns)];
    const noted = this.byLink.get(key) ?? Object.assign(link, { estimate: 0, box: [x, y, x, y] as Box });
    noted.estimate += STRUCTURES_PER_HEADING * headings;
    widen(noted.box, x, y, x + 1, y + 1);
    this.byLink.set(key, noted);
  }
}
