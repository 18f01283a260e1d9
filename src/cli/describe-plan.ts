import { regionsJoinedBy, standingOf, stillToBuild } from '../model/pieces.js';
import type { Plan, PlanRegion, PlanStructure } from '../model/plan.js';
import type { BlockSize } from '../model/rules.js';
import { describePoint } from '../model/units.js';
import { regionName } from '../plan/explain/region-names.js';
import { describeProof, describeReach, describeTallest, summaryLine } from '../plan/explain/summary.js';
import { describeStanding, describeStock, isSkipped } from '../plan/explain/terms.js';

const MAX_LINES = 40;

const capped = (lines: string[]) =>
  lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more; --json lists all`]
    : lines;

/** "10 blocks", " 1 block ", " crossing" and "   stands", all as wide as each other. */
function alignedCosts(structures: PlanStructure[]): string[] {
  const digits = String(stillToBuild(structures).reduce((most, { blocks }) => Math.max(most, blocks), 0)).length;
  const costOf = (blocks: number) => `${String(blocks).padStart(digits)} ${blocks === 1 ? 'block ' : 'blocks'}`;
  return structures.map(({ blocks, existing }) =>
    existing || blocks === 0 ? (existing ? 'stands' : 'crossing').padStart(costOf(0).length) : costOf(blocks),
  );
}

/** What stands has a cap of its own, so that it cannot crowd out what is to be built. */
function structureLines(plan: Plan): string[] {
  const { structures, unit } = plan;
  const standing = standingOf(structures).length;
  const numberWidth = String(Math.min(structures.length, standing + MAX_LINES)).length;
  const costs = alignedCosts(structures);
  const lines = structures.map((structure, index) => {
    const number = String(index + 1).padStart(numberWidth);
    const [near, far] = regionsJoinedBy(structure);
    const place = structure.existing
      ? `built[${structure.entry}]`
      : `from ${describePoint(structure[structure.approach], unit)}`;
    return `${number}. ${costs[index]}  ${regionName(plan, near)} to ${regionName(plan, far)}, ${place}`;
  });
  return [...capped(lines.slice(0, standing)), ...capped(lines.slice(standing))];
}

/** A terminal has no picture, so a region with no name of its own needs a place to be found by. */
const nameAndPlace = (plan: Plan, { id, name, point }: PlanRegion) =>
  regionName(plan, id) + (name ? '' : `, around ${describePoint(point, plan.unit)}`);

/** A plan for people to read on a terminal. `block` says what to call the pieces. */
export function describePlan(title: string, plan: Plan, block?: BlockSize): string {
  const { regions, structures, stats } = plan;
  const missed = regions
    .filter(({ required, reached }) => required && !reached)
    .map((region) => `not reached: ${nameAndPlace(plan, region)}: ${region.why}`);
  const skipped = regions
    .filter(isSkipped)
    .map(
      ({ id, skip, reached }) =>
        `skipped: ${regionName(plan, id)}, by goal.skip[${skip}]${reached ? ', but reached all the same' : ''}`,
    );
  const verdict = [
    `${describeReach(plan)} Took ${Math.ceil(stats.ms.total)} ms.`,
    describeProof(plan),
    plan.scope ? '' : describeTallest(structures),
    describeStock(plan, block),
    describeStanding(plan, block),
  ].filter(Boolean);
  const lines = [...verdict, ...structureLines(plan), ...capped(missed), ...capped(skipped)];
  return [`${title}: ${summaryLine(plan)}`, ...lines.map((line) => `  ${line.replaceAll('\n', ' ')}`)].join('\n');
}
