import { forAtMost, type Work } from '../../base/work.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import { searchExactly } from '../exact/search.js';
import type { CandidateFacts } from '../problem.js';
import { SearchState } from '../state.js';
import { LatticeBounds } from './bounds.js';
import { promisingLinks } from './promising.js';
import { relaxationOf } from './relaxation.js';
import { linksInConflict, missingFrom, moreOf, MOST_HELD, type Request } from './widening.js';

/** The lattice as the search sees it. */
export interface LinkSource {
  links: readonly LatticeLink[];
  /** Links whose boxes are further apart than this have no structures that collide. */
  margin: number;
  /** Appends structures to the problem's candidates, with no pause after that. */
  take(request: Request): Work<void>;
}

const FEW_ENOUGH = 5_000;
const PAUSES = 2000;
const log = process.env.LOG ? (...a: unknown[]) => console.log(Math.round(performance.now()), ...a) : () => {};

export class Refinement {
  readonly bounds: LatticeBounds;
  private room = MOST_HELD;

  constructor(
    private readonly state: SearchState,
    private readonly source: LinkSource,
  ) {
    this.bounds = new LatticeBounds(state.totalWeight);
  }

  *run(): Work<void> {
    const { state, source, bounds } = this;
    for (let round = 0; ; round++) {
      let promising = yield* promisingLinks(state, source.links, bounds);
      if (bounds.proves(state.best)) return;
      const relaxed = yield* this.relax();
      if (bounds.proves(state.best)) return;
      promising = yield* promisingLinks(state, source.links, bounds);
      const links = promising.map(({ link }) => link);
      log('round', round, 'best', state.best.weight, state.best.blocks, 'proved', state.isProved, 'bounds', bounds.weightLimit, bounds.boundFor(state.best), 'promising', links.length, missingFrom(links), 'held', state.problem.candidates.length);
      if (missingFrom(links) === 0) return yield* this.finish();
      let request: Request;
      if (round === 0) request = new Map(links.filter(({ spread }) => spread > 0).map((link) => [link, link.spread]));
      else if (missingFrom(links) <= FEW_ENOUGH) request = new Map(links.map((link) => [link, link.count]));
      else {
        const real = state.best.built.map((candidate) => state.problem.candidates[candidate]);
        const conflict = linksInConflict(state.problem, source.links, { relaxed, real }, source.margin);
        log(conflict.map((l) => `${l.regions}:${l.blocks} ${l.held}/${l.count}`).join('  '));
        request = moreOf(conflict, this.room);
        if (request.size === 0) request = moreOf(links, this.room);
      }
      const before = state.problem.candidates.length;
      yield* source.take(request);
      state.admitNewCandidates();
      log('taken');
      const added = state.problem.candidates.length - before;
      if (round > 0) this.room -= added;
      if (added === 0 && round > 0) return yield* searchExactly(state);
      yield* forAtMost(PAUSES, this.untilProved(searchExactly(state)));
    }
  }

  private *untilProved(search: Work<void>): Work<void> {
    while (!this.bounds.proves(this.state.best) && !search.next().done) yield;
  }

  private *relax(): Work<CandidateFacts[]> {
    const { bounds } = this;
    const problem = relaxationOf(this.state.problem, this.source.links);
    const relaxed = yield* SearchState.begin(problem);
    yield* forAtMost(PAUSES, searchExactly(relaxed));
    bounds.limitWeight(relaxed.weightLimit);
    bounds.raise({ weight: relaxed.boundWeight, blocks: relaxed.lowerBound });
    log('relaxed', problem.candidates.length, relaxed.isProved, relaxed.best.weight, relaxed.best.blocks);
    return relaxed.best.built.map((candidate) => problem.candidates[candidate]);
  }

  /** Every structure that a better plan could use is a candidate, so what the search proves holds over the lattice. */
  private *finish(): Work<void> {
    const { state, bounds } = this;
    const before = state.best;
    const mayReachMore = before.weight < bounds.weightLimit;
    const search = searchExactly(state);
    for (let isDone = state.isProved; ; isDone = search.next().done === true) {
      if (mayReachMore) bounds.limitWeight(state.weightLimit);
      if (state.best.weight >= state.boundWeight) bounds.raise({ weight: state.best.weight, blocks: state.bound });
      if (isDone) return;
      yield;
    }
  }
}
