import type { Unit } from '../../model/units.js';
import type { RegionFacts } from '../regions.js';
import { regionName } from './region-names.js';

export const MAX_NAMED = 3;

/** "a, b and 4 more". `items` may be only the first few of `count`. */
export function listed(items: string[], conjunction: string, count = items.length): string {
  const shown = count > MAX_NAMED ? [...items.slice(0, MAX_NAMED - 1), `${count - MAX_NAMED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown[0];
}

/** Names regions in a reason, and remembers them so that the view can make links of the names. */
export class Mentions {
  private readonly named = new Set<number>();

  constructor(private readonly plan: { unit: Unit; regions: RegionFacts[] }) {}

  name(region: number): string {
    this.named.add(region);
    return `"${regionName(this.plan, region)}"`;
  }

  /** Those named since the last call that made it into the text. */
  takeFrom(text: string): number[] {
    const regions = [...this.named].filter((region) => text.includes(this.name(region)));
    this.named.clear();
    return regions;
  }
}
