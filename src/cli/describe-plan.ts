import { counted } from '../base/text.js';
import { describeLength } from '../map/height-map.js';
import { regionName } from '../plan/region-names.js';
import { summarise } from '../plan/summary.js';
import type { Plan } from '../plan/types.js';

const MAX_LINES = 40;

const capped = (lines: string[]) =>
  lines.length > MAX_LINES
    ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more; --json lists all`]
    : lines;

function describeReach({ regions, points }: Plan): string {
  if (points) return `reaches ${points.filter(({ reached }) => reached).length} of ${counted(points.length, 'point')}`;
  const required = regions.filter((region) => region.required);
  const reached = required.filter((region) => region.reached);
  const areaOf = (some: typeof regions) => some.reduce((sum, { area }) => sum + area, 0);
  const kind = required.length < regions.length ? 'required region' : 'region';
  const share =
    reached.length < required.length
      ? `, ${Math.floor((100 * areaOf(reached)) / areaOf(required))}% of their area`
      : '';
  return `reaches ${reached.length} of ${counted(required.length, kind)}${share}`;
}

/** A plan for people to read on a terminal. */
export function describePlan(title: string, plan: Plan): string {
  const { regions, structures, stats, unit } = plan;
  const round = (value: number) => describeLength(value, unit).split(' ')[0];
  const width = Math.max(0, ...structures.slice(0, MAX_LINES).map(({ blocks }) => String(blocks).length));
  const built = structures.map(({ from, to, blocks, start, end, approach }) => {
    const cost = `${String(blocks).padStart(width)} ${blocks === 1 ? 'block ' : 'blocks'}`;
    const [near, far, site] = approach === 'start' ? [from, to, start] : [to, from, end];
    return `${cost}  ${regionName(plan, near)} to ${regionName(plan, far)}, from [${site.map(round).join(', ')}]`;
  });
  const missed = regions
    .filter(({ required, reached }) => required && !reached)
    .map((region) => `not reached: ${regionName(plan, region.id)}: ${region.why}`);
  const proof = plan.proved
    ? []
    : [`stopped before the proof; reaching this takes at least ${counted(plan.lowerBound, 'block')}`];
  const facts = `${describeReach(plan)}; ${counted(stats.candidates, 'candidate')}; ${Math.ceil(stats.ms.total)} ms`;
  const lines = [facts, ...proof, ...capped(built), ...capped(missed)];
  return [`${title}: ${summarise(plan)}`, ...lines.map((line) => `  ${line.replaceAll('\n', ' ')}`)].join('\n');
}
