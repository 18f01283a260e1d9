// What a plan gains and what was proved of it, in words for somebody who has not read the manual.
import { counted, grouped } from '../../base/text.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import { describeArea } from '../../model/units.js';

/** "17 blocks · optimal · 33 branches". */
export const summarise = ({ blocks, status, stats }: Plan): string =>
  [counted(blocks, 'block'), status, counted(stats.branches, 'branch', 'branches')].join(' · ');

const areaOf = (regions: PlanRegion[]) => regions.reduce((sum, { area }) => sum + area, 0);

/** The required area beyond home, and how much of it is reached. Home costs nothing, so it is no gain. */
export function gainOf({ regions, home }: Pick<Plan, 'regions' | 'home'>): { gained: number; wanted: number } {
  const beyondHome = regions.filter(({ id, required }) => required && id !== home?.region);
  return { gained: areaOf(beyondHome.filter(({ reached }) => reached)), wanted: areaOf(beyondHome) };
}

function gainText(plan: Plan): string {
  const { gained, wanted } = gainOf(plan);
  if (plan.points || wanted === 0) return '';
  if (gained === 0) return ', and gains nothing beyond home';
  const gain = `, and gains ${describeArea(gained, plan.unit)}`;
  if (gained === wanted) return gain;
  // Neither nothing nor all.
  const percent = Math.min(99, Math.max(1, Math.round((100 * gained) / wanted)));
  return `${gain}: ${percent}% of the required area beyond home`;
}

/** "Reaches 7 of 13 required regions, and gains 1.2 m²: 49% of the required area beyond home." */
export function describeReach(plan: Plan): string {
  const { regions, points } = plan;
  if (regions.length === 0) return 'The robot can stand nowhere on this map.';
  const targets = points ?? regions.filter(({ required }) => required);
  if (targets.length === 0) return 'The goal asks for nothing.';
  const noun = points ? 'point' : targets.length < regions.length ? 'required region' : 'region';
  const reached = targets.filter((target) => target.reached).length;
  const all = counted(targets.length, noun);
  const whole = { 1: `the ${noun}`, 2: `both ${noun}s` }[targets.length] ?? `all ${all}`;
  return `Reaches ${reached < targets.length ? `${grouped(reached)} of ${all}` : whole}${gainText(plan)}.`;
}

/** Every proof holds over the candidates alone. `stop` is a sentence on why there is none yet. */
export function describeProof(plan: Plan, stop = 'The search stopped before the proof.'): string {
  const { status, blocks, lowerBound, proved, regions, stats } = plan;
  if (regions.length === 0) return '';
  if (status === 'optimal' && blocks === 0) return 'The robot needs no help here.';
  if (proved && stats.candidates === 0) return 'No structure fits at the placements tried; one placed elsewhere might.';
  const candidates = counted(stats.candidates, 'candidate structure');
  if (status === 'optimal') return `Proved the fewest over ${candidates}; other placements may take fewer.`;
  if (proved) return `Proved the best over ${candidates}; other placements may do better.`;
  const facts = [
    status === 'infeasible' && 'no plan meets the goal',
    lowerBound > 0 && `this much takes at least ${counted(lowerBound, 'block')}`,
  ].filter(Boolean);
  return facts.length > 0 ? `Over ${candidates}, ${facts.join(', and ')}. ${stop}` : stop;
}
