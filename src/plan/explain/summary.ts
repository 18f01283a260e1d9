// What a plan gains and what was proved of it, in words for somebody who has not read the manual.
import { counted, grouped } from '../../base/text.js';
import { tallestOf } from '../../model/pieces.js';
import type { Plan, PlanRegion, Scope } from '../../model/plan.js';
import type { Structure } from '../../model/structure.js';
import { describeArea } from '../../model/units.js';

/** What a proof holds over. A version-1 plan has no scope, and speaks of candidate structures. */
const OVER: Record<Scope, string> = { lattice: 'over every placement', candidates: 'over the placements tried' };
/** The same in full. */
const EVERY_PLACEMENT = 'every placement (each 5°, each half cell)';

/** "The tallest column is 4 blocks high." Empty when nothing is built. */
export function describeTallest(structures: Structure[]): string {
  const pieces = tallestOf(structures);
  return pieces > 0 ? `The tallest column is ${counted(pieces, 'block')} high.` : '';
}

/** "at least 15 over every placement", and the bound over the placements tried if that says more. */
export function boundsOf({ lowerBound, latticeBound = 0 }: Pick<Plan, 'lowerBound' | 'latticeBound'>): string[] {
  return [
    ...(lowerBound > latticeBound ? [`at least ${grouped(lowerBound)} ${OVER.candidates}`] : []),
    ...(latticeBound > 0 ? [`at least ${grouped(latticeBound)} ${OVER.lattice}`] : []),
  ];
}

function scopedStatus({ status, proved, lowerBound, latticeBound }: Plan, scope: Scope): string[] {
  const verdict = status === 'optimal' || status === 'infeasible' ? `${status} ${OVER[scope]}` : status;
  if (proved && scope === 'lattice') return [verdict];
  return [verdict, ...boundsOf({ lowerBound: proved ? 0 : lowerBound, latticeBound })];
}

/** "17 blocks · optimal over every placement · tallest column 4 · 33 branches"; less for a version-1 map. */
export function summarise(plan: Plan): string {
  const { blocks, status, scope, structures, stats } = plan;
  const tallest = blocks > 0 ? [`tallest column ${tallestOf(structures)}`] : [];
  const facts = scope ? [...scopedStatus(plan, scope), ...tallest] : [status];
  return [counted(blocks, 'block'), ...facts, counted(stats.branches, 'branch', 'branches')].join(' · ');
}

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

const atLeast = (blocks: number) => `this much takes at least ${counted(blocks, 'block')}`;

/** What is known without a full proof: one sentence, or none. */
function factsOver(what: string, isInfeasible: boolean, bound: number): string[] {
  const facts = [isInfeasible && 'no plan meets the goal', bound > 0 && atLeast(bound)].filter(Boolean);
  return facts.length > 0 ? [`Over ${what}, ${facts.join(', and ')}.`] : [];
}

const NONE_FITS = 'No structure fits at the placements tried; one placed elsewhere might.';

function versionOneProof({ status, lowerBound, proved, stats }: Plan, stop: string): string[] {
  const candidates = counted(stats.candidates, 'candidate structure');
  if (!proved) return [...factsOver(candidates, status === 'infeasible', lowerBound), stop];
  if (stats.candidates === 0) return [NONE_FITS];
  if (status === 'optimal') return [`Proved the fewest over ${candidates}; other placements may take fewer.`];
  return [`Proved the best over ${candidates}; other placements may do better.`];
}

function latticeProof({ status, lowerBound, proved }: Plan, stop: string): string[] {
  if (!proved) return [...factsOver(EVERY_PLACEMENT, status === 'infeasible', lowerBound), stop];
  if (status === 'optimal') return [`Proved the fewest over ${EVERY_PLACEMENT}.`];
  return [`Proved the best over ${EVERY_PLACEMENT}: no plan meets the goal.`];
}

function triedProof({ status, lowerBound, latticeBound, proved, stats }: Plan, stop: string): string[] {
  const tried = `the ${counted(stats.candidates, 'placement')} tried`;
  const beyond = factsOver(EVERY_PLACEMENT, false, latticeBound ?? 0);
  if (!proved) {
    const bound = lowerBound > (latticeBound ?? 0) ? lowerBound : 0;
    return [...factsOver(tried, status === 'infeasible', bound), ...beyond, stop];
  }
  const isShared = latticeBound === lowerBound;
  const [best, doubt] =
    status === 'optimal'
      ? ['fewest', isShared ? '' : '; others may take fewer']
      : ['best', isShared ? '; others may reach more' : '; others may do better'];
  const claim = (lead: string) => (stats.candidates === 0 ? NONE_FITS : `${lead} ${best} over ${tried}${doubt}.`);
  if (latticeBound !== undefined) return [claim('Proved the'), ...beyond];
  if (stats.search === 'published')
    return [claim('Proved the'), 'The published search tries only those at the cliffs.'];
  return [claim('The'), stop];
}

function describeFreeGoal({ structures: { length } }: Plan): string {
  const crossings = length === 1 ? 'crossing' : counted(length, 'crossing');
  return `The robot needs no help here${length > 0 ? `, as long as it keeps to the ${crossings}` : ''}.`;
}

/** What was proved, and over which placements. `stop` is a sentence on why there is no proof yet. */
export function describeProof(plan: Plan, stop = 'The search stopped before the proof.'): string {
  const { status, blocks, scope, regions } = plan;
  if (regions.length === 0) return '';
  if (status === 'optimal' && blocks === 0) return describeFreeGoal(plan);
  const proof = scope === 'lattice' ? latticeProof : scope === 'candidates' ? triedProof : versionOneProof;
  return proof(plan, stop).join(' ');
}
