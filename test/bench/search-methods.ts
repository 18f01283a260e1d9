// The three methods, each timed from the text of a map to its answer.
import { finish } from '../../src/base/work.js';
import { parseMap, synthesize } from '../../src/index.js';
import { analyseTerrain } from '../../src/terrain/terrain.js';
import { searchProblem } from '../support/maps.js';
import { solveByMilp } from '../support/milp.js';

const CAP_SECONDS = 10;

async function ours(text, search) {
  const plan = await synthesize(parseMap(text), { search, timeLimit: CAP_SECONDS });
  // The baselines need not prove a partial plan. A bound that a stalled search happens to meet is not its proof.
  const isSettled = search === 'exact' ? plan.proved : ['optimal', 'infeasible'].includes(plan.status);
  return { ...plan, isProved: isSettled && plan.stats.ms.total < 1000 * CAP_SECONDS };
}

async function milp(text) {
  const answer = await solveByMilp(searchProblem(finish(analyseTerrain(parseMap(text)))), CAP_SECONDS);
  return { ...answer, isProved: answer.status !== 'unknown' };
}

export const METHODS = {
  exact: (text) => ours(text, 'exact'),
  published: (text) => ours(text, 'published'),
  MILP: milp,
};

export async function timed(method, text) {
  const began = performance.now();
  const answer = await METHODS[method](text);
  return { ...answer, ms: Math.min(performance.now() - began, 1000 * CAP_SECONDS) };
}

/** Throws when two proofs disagree. */
export function crossCheck(name, answers) {
  const proved = answers.filter(({ isProved }) => isProved);
  const claims = new Set(proved.map(({ status, blocks }) => (status === 'optimal' ? blocks : status)));
  if (claims.size > 1) throw new Error(`The methods disagree on ${name}: ${[...claims].join(', ')}`);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const duration = (ms) =>
  ms >= 1000 ? `${(ms / 1000).toFixed(ms < 1e5 ? 1 : 0)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHead(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

export const asVersion = (version, text) => JSON.stringify({ ...JSON.parse(text), version });
export const isProved = ({ scope, proved }) => scope === 'lattice' && proved;
