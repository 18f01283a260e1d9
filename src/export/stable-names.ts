// The names in fields that other programs read. They may match on them, so these never change.
import { regionsJoinedBy } from '../model/pieces.js';
import type { Plan, PlanRegion, PlanStructure } from '../model/plan.js';
import { describeLength } from '../model/units.js';
import { regionLabel } from '../plan/explain/region-names.js';

const known = new WeakMap<Plan, string[]>();

function isSharedAmong(regions: PlanRegion[], keyOf: (region: PlanRegion) => unknown) {
  const counts = new Map<unknown, number>();
  for (const key of regions.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (region: PlanRegion) => counts.get(keyOf(region))! > 1;
}

function findNames({ regions, unit }: Plan): string[] {
  const named = regions.filter(({ name }) => name);
  const heightOf = ({ height }: PlanRegion) => describeLength(height, unit);
  const sharesName = isSharedAmong(named, ({ name }) => name);
  const sharesHeight = isSharedAmong(named, (region) => `${heightOf(region)}:${region.name}`);
  return regions.map((region) => {
    if (!sharesName(region)) return regionLabel(region);
    return `${region.name} (${sharesHeight(region) ? regionLabel({ id: region.id }) : heightOf(region)})`;
  });
}

/** "table", "region 3", "stairs (16 cm)" or "chair (region 4)". */
export function stableName(plan: Plan, id: number): string {
  if (!known.has(plan)) known.set(plan, findNames(plan));
  return known.get(plan)![id];
}

export const stableNamesJoinedBy = (plan: Plan, structure: PlanStructure): string[] =>
  regionsJoinedBy(structure).map((id) => stableName(plan, id));
