// What a plan gains and what was proved of it, in words for somebody who has not read the manual.
import { counted, grouped } from '../../base/text.js';
import { standingOf, stillToBuild, tallestOf } from '../../model/pieces.js';
import { meetsGoal, type Plan, type PlanRegion, type PlanStructure, type Scope, targetsOf } from '../../model/plan.js';
import type { Structure } from '../../model/structure.js';
import { describeArea } from '../../model/units.js';
import { describeCost, describeShortage, isSkipped, missedForPieces, termsOf } from './terms.js';

/** What a proof holds over. A version-1 plan has no scope, and speaks of candidate structures. */
export const OVER: Record<Scope, string> = { lattice: 'over every placement', candidates: 'over the placements tried' };
/** The same in full. */
const EVERY_PLACEMENT = 'every placement (each 5°, each half cell)';

/** "The tallest column is 4 blocks high.", of those still to build. Empty when there is none. */
export function describeTallest(structures: (Structure & Pick<PlanStructure, 'existing'>)[]): string {
  const pieces = tallestOf(stillToBuild(structures));
  return pieces > 0 ? `The tallest column is ${counted(pieces, 'block')} high.` : '';
}

/** "at least 15 over every placement", and the bound over the placements tried if that says more. */
export function boundsOf({ lowerBound, latticeBound = 0 }: Pick<Plan, 'lowerBound' | 'latticeBound'>): string[] {
  return [
    ...(lowerBound > latticeBound ? [`at least ${grouped(lowerBound)} ${OVER.candidates}`] : []),
    ...(latticeBound > 0 ? [`at least ${grouped(latticeBound)} ${OVER.lattice}`] : []),
  ];
}

/** "infeasible within the stock", or the status alone. */
const statusOnTerms = (plan: Plan) => `${plan.status} ${termsOf(plan)}`.trimEnd();

function scopedStatus(plan: Plan, scope: Scope): string[] {
  const { status, proved, lowerBound, latticeBound } = plan;
  const over = status === 'optimal' || status === 'infeasible' ? `${termsOf(plan) && ','} ${OVER[scope]}` : '';
  const verdict = statusOnTerms(plan) + over;
  if (proved && scope === 'lattice') return [verdict];
  return [verdict, ...boundsOf({ lowerBound: proved ? 0 : lowerBound, latticeBound })];
}

/** "17 blocks · optimal over every placement · tallest column 4 · 33 branches"; less for a version-1 map. */
export function summarise(plan: Plan): string {
  const { blocks, scope, structures, stats } = plan;
  const tallest = blocks > 0 ? [`tallest column ${tallestOf(stillToBuild(structures))}`] : [];
  const facts = scope ? [...scopedStatus(plan, scope), ...tallest] : [statusOnTerms(plan)];
  const shortage = missedForPieces(plan) > 0 ? ['the pieces ran out'] : [];
  return [describeCost(plan), ...shortage, ...facts, counted(stats.branches, 'branch', 'branches')].join(' · ');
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

function reachText(plan: Plan): string {
  const { regions, points, structures } = plan;
  const targets = targetsOf(plan);
  if (targets.length === 0) return 'The goal asks for nothing.';
  const noun = points ? 'point' : targets.length < regions.length ? 'required region' : 'region';
  const reached = targets.filter((target) => target.reached).length;
  const all = counted(targets.length, noun);
  const whole = { 1: `the ${noun}`, 2: `both ${noun}s` }[targets.length] ?? `all ${all}`;
  const help = standingOf(structures).length > 0 ? 'With what stands, reaches' : 'Reaches';
  return `${help} ${reached < targets.length ? `${grouped(reached)} of ${all}` : whole}${gainText(plan)}.`;
}

/**
 * "Reaches 7 of 13 required regions, and gains 1.2 m²: 49% of the required area beyond home.", and then how many are
 * missed for want of pieces, and how many are skipped.
 */
export function describeReach(plan: Plan): string {
  if (plan.regions.length === 0) return 'The robot can stand nowhere on this map.';
  const skipped = plan.regions.filter(isSkipped).length;
  const skips = skipped > 0 && `${counted(skipped, 'region is', 'regions are')} skipped.`;
  return [reachText(plan), describeShortage(plan), skips].filter(Boolean).join(' ');
}

/** What was gained, to lead with: "Reaches 20 of 26 surfaces, 12 m² more", or "Reaches 2 of 3 points". */
export function headlineOf(plan: Plan): string {
  const targets = targetsOf(plan);
  if (targets.length === 0) return plan.regions.length === 0 ? 'Nowhere to stand' : 'Nothing to reach';
  const noun = plan.points ? 'point' : 'surface';
  const reached = targets.filter((target) => target.reached).length;
  const all = counted(targets.length, noun);
  const whole = { 1: `the ${noun}`, 2: `both ${noun}s` }[targets.length] ?? `all ${all}`;
  const gained = plan.points ? 0 : gainOf(plan).gained;
  const more = gained > 0 ? `, ${describeArea(gained, plan.unit)} more` : '';
  return `Reaches ${reached < targets.length ? `${grouped(reached)} of ${all}` : whole}${more}`;
}

/** A plan in a line. A partial one leads with what it gains, and has its status after its cost. */
export const summaryLine = (plan: Plan): string =>
  meetsGoal(plan) ? summarise(plan) : `${headlineOf(plan)} · ${summarise(plan)}`;

const atLeast = (blocks: number) => `this much takes at least ${counted(blocks, 'block')}`;

/** What is known without a full proof: one sentence, or none. */
function factsOver(what: string, isInfeasible: boolean, bound: number): string[] {
  const facts = [isInfeasible && 'no plan meets the goal', bound > 0 && atLeast(bound)].filter(Boolean);
  return facts.length > 0 ? [`Over ${what}, ${facts.join(', and ')}.`] : [];
}

/** The placements that a claim holds over, and then its terms. */
const onTerms = (placements: string, plan: Plan) => [placements, termsOf(plan)].filter(Boolean).join(', ');

const noneFits = (plan: Plan) =>
  `No structure fits at ${onTerms('the placements tried', plan)}; one placed elsewhere might.`;

function versionOneProof(plan: Plan, stop: string): string[] {
  const { status, lowerBound, proved, stats } = plan;
  const candidates = onTerms(counted(stats.candidates, 'candidate structure'), plan);
  if (!proved) return [...factsOver(candidates, status === 'infeasible', lowerBound), stop];
  if (stats.candidates === 0) return [noneFits(plan)];
  if (status === 'optimal') return [`Proved the fewest over ${candidates}; other placements may take fewer.`];
  return [`Proved the best over ${candidates}; other placements may do better.`];
}

function latticeProof(plan: Plan, stop: string): string[] {
  const { status, lowerBound, proved } = plan;
  const every = onTerms(EVERY_PLACEMENT, plan);
  if (!proved) return [...factsOver(every, status === 'infeasible', lowerBound), stop];
  if (status === 'optimal') return [`Proved the fewest over ${every}.`];
  if (missedForPieces(plan) > 0) return [`Proved the best over ${every}: no such plan reaches more.`];
  return [`Proved the best over ${every}: no ${termsOf(plan) && 'such '}plan meets the goal.`];
}

function triedProof(plan: Plan, stop: string): string[] {
  const { status, lowerBound, latticeBound, proved, stats } = plan;
  const tried = onTerms(`the ${counted(stats.candidates, 'placement')} tried`, plan);
  const beyond = factsOver(onTerms(EVERY_PLACEMENT, plan), false, latticeBound ?? 0);
  if (!proved) {
    const bound = lowerBound > (latticeBound ?? 0) ? lowerBound : 0;
    return [...factsOver(tried, status === 'infeasible', bound), ...beyond, stop];
  }
  const isShared = latticeBound === lowerBound;
  const [best, doubt] =
    status === 'optimal'
      ? ['fewest', isShared ? '' : '; others may take fewer']
      : ['best', isShared ? '; others may reach more' : '; others may do better'];
  const claim = (lead: string) => (stats.candidates === 0 ? noneFits(plan) : `${lead} ${best} over ${tried}${doubt}.`);
  if (latticeBound !== undefined) return [claim('Proved the'), ...beyond];
  if (stats.search === 'published')
    return [claim('Proved the'), 'The published search tries only those at the cliffs.'];
  return [claim('The'), stop];
}

function describeFreeGoal({ structures }: Plan): string {
  const { length } = stillToBuild(structures);
  const needs = length < structures.length ? 'no more than what stands' : 'no help here';
  const crossings = length === 1 ? 'crossing' : counted(length, 'crossing');
  return `The robot needs ${needs}${length > 0 ? `, as long as it keeps to the ${crossings}` : ''}.`;
}

/** What was proved, over which placements and on what terms. `stop` is a sentence on why there is no proof yet. */
export function describeProof(plan: Plan, stop = 'The search stopped before the proof.'): string {
  const { status, blocks, scope, regions } = plan;
  if (regions.length === 0) return '';
  if (status === 'optimal' && blocks === 0) return describeFreeGoal(plan);
  const proof = scope === 'lattice' ? latticeProof : scope === 'candidates' ? triedProof : versionOneProof;
  return proof(plan, stop).join(' ');
}
