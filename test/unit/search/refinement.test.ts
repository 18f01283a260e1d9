import { expect, test } from 'vitest';
import { addTo } from '../../../src/base/collections.js';
import { finish } from '../../../src/base/work.js';
import { searchExactly } from '../../../src/search/exact/search.js';
import { Refinement } from '../../../src/search/lattice/refinement.js';
import { verdictOf } from '../../../src/plan/verdict.js';
import { bruteForce, judgeOf } from '../../support/brute-force.js';
import { dice, searchProblem } from '../../support/maps.js';
import { freshState, smallProblem, tangledProblem } from '../../support/search.js';

/** A made-up lattice of these candidates, which gives up so few at a time that every kind of round comes up. */
function sourceOf(terrain, structures, candidates, { between }) {
  const byLink = new Map();
  for (const structure of structures) addTo(byLink, keyOf(structure), structure);
  const links = [...byLink.values()].map((members) => {
    const regions = [members[0].from, members[0].to].sort((a, b) => a - b);
    const patches = regions.map((region) => terrain.regions[region].patch);
    const facts = { blocks: members[0].blocks, count: members.length, held: 0, spread: between(0, 1) };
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

const keyOf = ({ from, to, blocks }) => [Math.min(from, to), Math.max(from, to), blocks].join();

function compare(problemOf, seeds) {
  const seen = { overLattice: 0, overCandidates: 0, bettered: 0, partial: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { terrain, problem: whole } = problemOf(seed) ?? {};
    if (!whole) continue;
    const truth = bruteForce(whole, judgeOf(terrain, whole));
    const die = dice(seed + 99);
    const candidates = whole.candidates.slice(0, die.between(0, 3));
    const source = sourceOf(terrain, whole.candidates.slice(candidates.length), candidates, die);
    const state = freshState(searchProblem(terrain, candidates));
    finish(searchExactly(state));
    const first = state.best;
    const limits = { fewEnough: die.oneOf(0, 2, 99), mostTaken: die.oneOf(0, 3, 99), fruitlessRounds: 2 };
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
      const tried = searchProblem(terrain, candidates.slice(0, state.provedOver));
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
