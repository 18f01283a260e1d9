import { regionsJoinedBy } from '../model/pieces.js';
import type { Plan } from '../model/plan.js';
import type { Structure } from '../model/structure.js';
import { describePoint } from '../model/units.js';
import { regionName } from '../plan/explain/region-names.js';
import { describeProof, describeReach, describeTallest, summarise } from '../plan/explain/summary.js';

const MAX_LINES = 40;

const capped = (lines: string[]) =>
  lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more; --json lists all`]
    : lines;

/** "10 blocks", " 1 block " and " crossing", all as wide as each other. */
function alignedCosts(structures: Structure[]): string[] {
  const digits = Math.max(0, ...structures.slice(0, MAX_LINES).map(({ blocks }) => String(blocks).length));
  const costOf = (blocks: number) => `${String(blocks).padStart(digits)} ${blocks === 1 ? 'block ' : 'blocks'}`;
  return structures.map(({ blocks }) => (blocks > 0 ? costOf(blocks) : 'crossing'.padStart(costOf(0).length)));
}

/** A plan for people to read on a terminal. */
export function describePlan(title: string, plan: Plan): string {
  const { regions, structures, stats, unit } = plan;
  const numberWidth = String(Math.min(structures.length, MAX_LINES)).length;
  const costs = alignedCosts(structures);
  const built = structures.map((structure, index) => {
    const number = String(index + 1).padStart(numberWidth);
    const [near, far] = regionsJoinedBy(structure);
    return `${number}. ${costs[index]}  ${regionName(plan, near)} to ${regionName(plan, far)}, from ${describePoint(structure[structure.approach], unit)}`;
  });
  const missed = regions
    .filter(({ required, reached }) => required && !reached)
    .map((region) => `not reached: ${regionName(plan, region.id)}: ${region.why}`);
  const verdict = [
    `${describeReach(plan)} Took ${Math.ceil(stats.ms.total)} ms.`,
    describeProof(plan),
    plan.scope ? '' : describeTallest(structures),
  ].filter(Boolean);
  const lines = [...verdict, ...capped(built), ...capped(missed)];
  return [`${title}: ${summarise(plan)}`, ...lines.map((line) => `  ${line.replaceAll('\n', ' ')}`)].join('\n');
}
