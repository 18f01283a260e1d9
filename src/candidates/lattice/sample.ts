import { scramble } from '../../base/random.js';
import type { Placement } from './points.js';
import type { Found } from './row-walker.js';

export interface Ranked extends Placement {
  rank: number;
}

/** Ranks from here on are of structures with wider gaps than they need. */
const LOOSE = 2 ** 51;

/** Scattered, and the same on every run. Structures with their least gaps come first, since they take the least room. */
function rankOf({ axis, line, way, point, startGap, endGap, isTightest }: Found): number {
  const onLine = scramble(128 * line + 2 * axis + (way > 0 ? 1 : 0));
  const scattered = scramble(onLine + point) * 2 ** 19 + 512 * startGap + endGap;
  return isTightest ? scattered : LOOSE + scattered;
}

/** The first few of a link's structures by rank, of those that come after a given rank. */
export class Sample {
  private placements: Ranked[] = [];
  private lastRank = Infinity;

  constructor(
    private readonly size: number,
    private readonly after = -1,
  ) {}

  offer(found: Found): void {
    if (this.lastRank < LOOSE && !found.isTightest) return;
    const rank = rankOf(found);
    if (rank <= this.after || rank > this.lastRank) return;
    const { axis, line, way, point, startGap, columnCount, endGap } = found;
    this.placements.push({ axis, line, way, point, startGap, columnCount, endGap, rank });
    if (this.placements.length >= 2 * this.size) this.lastRank = this.best()[this.size - 1].rank;
  }

  best(): Ranked[] {
    this.placements = this.placements.sort((a, b) => a.rank - b.rank).slice(0, this.size);
    return this.placements;
  }
}
