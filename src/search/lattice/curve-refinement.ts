import { forAtMost, type Work } from '../../base/work.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import { searchExactly } from '../exact/search.js';
import type { SearchProblem } from '../problem.js';
import { SearchState, type Solution } from '../state.js';
import { type Ceiling, type Curve, searchAbove } from '../stock/curve.js';
import { Staircase } from '../stock/staircase.js';
import { effortFor, type LinkSource, REFINEMENT_LIMITS } from './refinement.js';
import { relaxationOf } from './relaxation.js';
import { allOf, linksInConflict, missingFrom, moreOf, spreadsOf } from './widening.js';

/** A whole curve gets this many times the effort of one plan. */
const CURVE_EFFORT = 10;

/** Takes structures from the lattice, round by round, until no plan over all of it can beat a curve. */
export class CurveRefinement<Taken> {
  /** Each holds over the whole lattice. */
  readonly ceilings: Ceiling[] = [];

  constructor(
    private readonly curve: Curve,
    private readonly source: LinkSource<Taken>,
    private readonly limits = REFINEMENT_LIMITS,
  ) {}

  *run(): Work<void> {
    const { curve, source, limits } = this;
    const { state, staircase } = curve;
    const links = [...source.links];
    let room = limits.mostTaken;
    let before = '';
    for (let request = spreadsOf(links), fruitless = 0; fruitless < limits.fruitlessRounds;) {
      // 1. Better plans
      const taken = yield* source.take(request);
      room -= taken.length;
      source.append(taken);
      state.admitNewCandidates();
      yield* searchExactly(state, effortFor(state));
      yield* forAtMost(CURVE_EFFORT * effortFor(state), curve.search());
      if (missingFrom(links) === 0) {
        this.ceilings.push(curve.proofs.at(-1)!.search);
        break;
      }

      // 2. Bounds, and more of the links that keep them from being met
      const inConflict = yield* this.relax();
      const gap = this.ceilings.at(-1)!.ceiling.filter((worth) => staircase.isBeatenBy(worth));
      if (gap.length === 0) return;
      const standing = [...gap, ...staircase.steps].map(({ blocks, weight }) => [blocks, weight]).join();
      fruitless = standing === before ? fruitless + 1 : 0;
      before = standing;
      request = missingFrom(links) <= limits.fewEnough ? allOf(links) : moreOf(inConflict, room);
      if (request.size === 0) break;
    }
    yield* curve.finish();
  }

  /** Adds a ceiling by the relaxed problem, and returns the links in conflict in the plans that beat the curve there. */
  private *relax(): Work<LatticeLink[]> {
    const { state, staircase } = this.curve;
    const { links, margin } = this.source;
    const relaxed = yield* SearchState.begin(relaxationOf(state, links));
    const above = new Staircase<Solution>(staircase.steps);
    relaxed.onSolution = (solution) => above.offer(solution);
    yield* searchExactly(relaxed, effortFor(relaxed));
    const search = searchAbove(above, relaxed);
    yield* forAtMost(CURVE_EFFORT * effortFor(relaxed), search.run());
    this.ceilings.push({ ceiling: [...search.ceiling, ...above.steps] });

    const builtIn = ({ candidates }: SearchProblem, { built }: Solution) =>
      built.map((candidate) => candidates[candidate]);
    const inConflict = above.steps
      .filter((step) => staircase.isBeatenBy(step))
      .flatMap((step) => {
        const real = staircase.steps.findLast(({ blocks }) => blocks <= step.blocks)!;
        const plans = { relaxed: builtIn(relaxed.problem, step), real: builtIn(state.problem, real) };
        return linksInConflict(state.problem, links, plans, margin);
      });
    return [...new Set(inConflict)];
  }
}
