// What a region is called. Several can share a shape's name, as the treads of stairs do.
import type { Plan, PlanRegion } from '../../model/plan.js';
import { describeLength } from '../../model/units.js';

type Region = Pick<PlanRegion, 'id' | 'name' | 'height'>;
type Regions = Pick<Plan, 'unit'> & { regions: Region[] };

const known = new WeakMap<Regions, (string | undefined)[]>();

export const regionLabel = ({ id, name }: Pick<PlanRegion, 'id' | 'name'>): string => name || `region ${id}`;

function isSharedAmong(regions: Region[], keyOf: (region: Region) => unknown) {
  const counts = new Map<unknown, number>();
  for (const key of regions.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (region: Region) => counts.get(keyOf(region))! > 1;
}

function findMarks({ regions, unit }: Regions): (string | undefined)[] {
  const named = regions.filter(({ name }) => name);
  const heightOf = ({ height }: Region) => describeLength(height, unit);
  const sharesName = isSharedAmong(named, ({ name }) => name);
  const sharesHeight = isSharedAmong(named, (region) => `${heightOf(region)}:${region.name}`);
  return regions.map((region) => {
    if (!sharesName(region)) return undefined;
    return sharesHeight(region) ? regionLabel({ id: region.id }) : heightOf(region);
  });
}

/** What tells a region from others of its name: its height, or else its number. */
function markOf(plan: Regions, id: number): string | undefined {
  if (!known.has(plan)) known.set(plan, findMarks(plan));
  return known.get(plan)![id];
}

/** "table", "region 3" or "stairs (16 cm)". */
export function regionName(plan: Regions | undefined, id: number): string {
  const [label, mark] = [regionLabel(plan?.regions[id] ?? { id }), plan && markOf(plan, id)];
  return mark ? `${label} (${mark})` : label;
}

/** "seat → table", "region 3 → 4" or "stairs (16 cm → 32 cm)". */
export function regionPairName(plan: Regions, from: number, to: number): string {
  const [first, second] = [from, to].map((id) => plan.regions[id].name);
  if (!first && !second) return `${regionName(plan, from)} → ${to}`;
  if (first === second && from !== to) return `${first} (${markOf(plan, from)} → ${markOf(plan, to)})`;
  return `${regionName(plan, from)} → ${regionName(plan, to)}`;
}
