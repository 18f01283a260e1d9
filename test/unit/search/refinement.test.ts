import { expect, test } from 'vitest';
import { addTo } from '../../../src/base/collections.js';
import { finish } from '../../../src/base/work.js';
import { EITHER } from '../../../src/candidates/lattice/link.js';
import { curveOutcomes } from '../../../src/plan/curve-outcomes.js';
import { problemOf } from '../../../src/plan/problem.js';
import { costOf } from '../../../src/search/cost.js';
import { CurveRefinement } from '../../../src/search/lattice/curve-refinement.js';
import { onlyTailOf } from '../../../src/search/problem.js';
import { Curve } from '../../../src/search/stock/curve.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { Refinement } from '../../../src/search/lattice/refinement.js';
import { verdictOf } from '../../../src/plan/verdict.js';
import { bruteCurve, bruteForce, judgeOf } from '../../support/brute-force.js';
import { goalsFor, problemWithGoals } from '../../support/goals.js';
import { dice } from '../../support/maps.js';
import { curveFaults, freshState, smallProblem, tangledProblem, worthsOf } from '../../support/search.js';

/** A made-up lattice of these candidates, which gives up so few at a time that every kind of round comes up. */
function sourceOf(terrain, whole, candidates, { between }) {
  const kindOf = (candidate) => ({ ...costOf(whole, candidate), onlyFrom: onlyTailOf(candidate) ?? EITHER });
  const keyOf = (candidate) => JSON.stringify([[candidate.from, candidate.to].sort(), kindOf(candidate)]);
  const byLink = new Map();
  for (const structure of whole.candidates.slice(candidates.length)) addTo(byLink, keyOf(structure), structure);
  const links = [...byLink.values()].map((members) => {
    const regions = [members[0].from, members[0].to].sort((a, b) => a - b);
    const patches = regions.map((region) => terrain.regions[region].patch);
    const facts = { ...kindOf(members[0]), count: members.length, held: 0, spread: between(0, 1) };
    return { regions, patches, ...facts, box: [0, 0, 1, 1], members };
  });
  return {
    links,
    margin: 0,
    *take(request) {
      yield;
      return [...request].flatMap(([link, most]) => {
        const taken = link.members.slice(link.held, Math.min(most, link.held + between(1, 2)));
        link.held += taken.length;
        return taken;
      });
    },
    append: (taken) => candidates.push(...taken),
  };
}

/** A search over the first few candidates of a problem, with the rest as its lattice. */
function partOf(terrain, whole, seed) {
  const die = dice(seed + 99);
  const existing = whole.candidates.filter(({ entry }) => entry !== undefined);
  const candidates = whole.candidates.slice(0, Math.max(existing.length, die.between(0, 3)));
  const source = sourceOf(terrain, whole, candidates, die);
  const limits = { fewEnough: die.oneOf(0, 2, 99), mostTaken: die.oneOf(0, 3, 99), fruitlessRounds: 2 };
  return { state: freshState(problemOf(terrain, whole, candidates)), source, limits };
}

/** Every other seed has goals. */
const withSomeGoals = (make) => (seed) => {
  const plain = make(seed);
  return plain && seed % 2 ? problemWithGoals(plain, seed, goalsFor(seed >> 1)) : plain;
};

function compare(make, seeds) {
  const seen = { overLattice: 0, overCandidates: 0, bettered: 0, partial: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { terrain, problem: whole } = withSomeGoals(make)(seed) ?? {};
    if (!whole) continue;
    const truth = bruteForce(whole, judgeOf(terrain, whole));
    const { state, source, limits } = partOf(terrain, whole, seed);
    finish(searchExactly(state));
    const first = state.best;
    const refinement = new Refinement(state, source, limits);
    const { bounds } = refinement;
    const verdict = () => verdictOf(state.meetsGoal, state.best.blocks, state, bounds);

    // A run may be stopped at any pause, so nothing that it says there may be false.
    for (let work = refinement.run(), isDone = false; !isDone;) {
      isDone = work.next().done;
      const { status, proved, latticeBound, isOverLattice } = verdict();
      const faults = [
        bounds.weightLimit < truth.weight && 'weight limit',
        latticeBound > truth.blocks && 'bound',
        isOverLattice &&
          proved &&
          (state.best.weight !== truth.weight || state.best.blocks !== truth.blocks) &&
          'proof',
        isOverLattice && status === 'infeasible' && truth.weight === state.totalWeight && 'status',
      ].filter(Boolean);
      if (faults.length > 0 || isDone) expect({ seed, faults }).toEqual({ seed, faults: [] });
    }
    const { proved, isOverLattice } = verdict();
    expect({ seed, proved, isOverLattice }).toEqual({
      seed,
      proved: true,
      isOverLattice: isOverLattice || limits.fewEnough === 99,
    });
    if (!isOverLattice) {
      const tried = problemOf(terrain, whole, state.problem.candidates.slice(0, state.provedOver));
      expect(state.best).toMatchObject(bruteForce(tried, judgeOf(terrain, tried)));
    }
    seen[isOverLattice ? 'overLattice' : 'overCandidates']++;
    seen.bettered += Number(state.best !== first);
    seen.partial += Number(!state.meetsGoal);
  }
  return Object.values(seen);
}

test('on cramped maps, all that a refinement says at any pause agrees with brute force', () => {
  expect(Math.min(...compare((seed) => smallProblem(seed, 10), 600))).toBeGreaterThan(25);
});

test('and where splits must be kept and fragments buried', () => {
  expect(Math.min(...compare((seed) => tangledProblem(seed, 9), 600))).toBeGreaterThan(25);
});

test('so does all that is said of a curve over the lattice', () => {
  const seen = { overLattice: 0, overCandidates: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const { terrain, problem: whole } =
      withSomeGoals((seed) => (seed & 2 ? smallProblem(seed, 10) : tangledProblem(seed, 9)))(seed) ?? {};
    if (!whole) continue;
    const truth = bruteCurve(whole, judgeOf(terrain, whole));
    const { state, source, limits } = partOf(terrain, whole, seed);
    const curve = new Curve(state);
    const refinement = new CurveRefinement(curve, source, limits);
    const outcomes = () => curveOutcomes(curve, refinement.ceilings, true);
    for (let work = refinement.run(), isDone = false; !isDone;) {
      isDone = work.next().done;
      const faults = curveFaults(
        curve,
        outcomes().map((outcome) => (outcome.verdict.isOverLattice ? outcome : {})),
        truth,
      );
      if (faults.length > 0) expect({ seed, faults }).toEqual({ seed, faults: [] });
    }
    expect({ seed, proved: outcomes().every(({ verdict }) => verdict.proved) }).toEqual({ seed, proved: true });
    const isOverLattice = outcomes().every(({ verdict }) => verdict.isOverLattice);
    if (isOverLattice) expect({ seed, steps: worthsOf(curve.staircase.steps) }).toEqual({ seed, steps: truth });
    seen[isOverLattice ? 'overLattice' : 'overCandidates']++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(25);
});
