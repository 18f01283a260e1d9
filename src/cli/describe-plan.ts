import { regionsJoinedBy } from '../model/pieces.js';
import type { Plan } from '../model/plan.js';
import { describePoint } from '../model/units.js';
import { regionName } from '../plan/explain/region-names.js';
import { describeProof, describeReach, summarise } from '../plan/explain/summary.js';

const MAX_LINES = 40;

const capped = (lines: string[]) =>
  lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more; --json lists all`]
    : lines;

/** A plan for people to read on a terminal. */
export function describePlan(title: string, plan: Plan): string {
  const { regions, structures, stats, unit } = plan;
  const numberWidth = String(Math.min(structures.length, MAX_LINES)).length;
  const width = Math.max(0, ...structures.slice(0, MAX_LINES).map(({ blocks }) => String(blocks).length));
  const built = structures.map((structure, index) => {
    const { blocks, approach } = structure;
    const number = String(index + 1).padStart(numberWidth);
    const cost = `${String(blocks).padStart(width)} ${blocks === 1 ? 'block ' : 'blocks'}`;
    const [near, far] = regionsJoinedBy(structure);
    return `${number}. ${cost}  ${regionName(plan, near)} to ${regionName(plan, far)}, from ${describePoint(structure[approach], unit)}`;
  });
  const missed = regions
    .filter(({ required, reached }) => required && !reached)
    .map((region) => `not reached: ${regionName(plan, region.id)}: ${region.why}`);
  const verdict = [`${describeReach(plan)} Took ${Math.ceil(stats.ms.total)} ms.`, describeProof(plan)].filter(Boolean);
  const lines = [...verdict, ...capped(built), ...capped(missed)];
  return [`${title}: ${summarise(plan)}`, ...lines.map((line) => `  ${line.replaceAll('\n', ' ')}`)].join('\n');
}
