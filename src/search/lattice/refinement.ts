import { type Work } from '../../base/work.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import { searchBriefly, searchExactly } from '../exact/search.js';
import type { CandidateFacts } from '../problem.js';
import { SearchState } from '../state.js';
import { LatticeBounds } from './bounds.js';
import { promisingLinks } from './promising.js';
import { relaxationOf } from './relaxation.js';
import { linksInConflict, missingFrom, moreOf, MOST_HELD, type Request } from './widening.js';

/** The lattice as the search sees it. */
export interface LinkSource<Taken> {
  links: readonly LatticeLink[];
  /** Links whose boxes are further apart than this have no structures that collide. */
  margin: number;
  take(request: Request): Work<Taken[]>;
  /** The first spread of some links, while they are still being counted. */
  glimpse(links: LatticeLink[]): Work<Taken[]>;
  /** Adds to the problem's candidates. */
  append(taken: Taken[]): void;
}

const FEW_ENOUGH = 5_000;
const log = process.env.LOG ? (...a: unknown[]) => console.log(Math.round(performance.now()), ...a) : () => {};

export class Refinement<Taken> {
  readonly bounds: LatticeBounds;
  private room = MOST_HELD;

  constructor(
    private readonly state: SearchState,
    private readonly source: LinkSource<Taken>,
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
      this.admit(yield* source.take(request));
      log('taken');
      const added = state.problem.candidates.length - before;
      if (round > 0) this.room -= added;
      if (added === 0 && round > 0) return yield* searchExactly(state);
      yield* searchBriefly(state, this.untilProved(searchExactly(state)));
    }
  }

  /** Seeks a better plan among the links that have been counted so far. Its bounds are then worth nothing. */
  *tryEarly(): Work<void> {
    const { state, source, bounds } = this;
    const promising = yield* promisingLinks(state, source.links, bounds);
    const fresh = promising.map(({ link }) => link).filter((link) => !this.hasCandidate(link, link.blocks));
    if (fresh.length === 0) return;
    this.admit(yield* source.glimpse(fresh));
    yield* searchBriefly(state);
  }

  /** Takes one structure for each pair of regions that has no candidate, so that the reasons can name every way in. */
  *takeEveryPair(): Work<void> {
    const missing = this.source.links.filter((link) => link.spread > 0 && !this.hasCandidate(link, Infinity));
    this.admit(yield* this.source.take(new Map(missing.map((link) => [link, 1]))));
  }

  private hasCandidate({ regions: [a, b] }: LatticeLink, mostBlocks: number): boolean {
    return this.state.regionGraph.linksOfPair(a, b)?.some(({ blocks }) => blocks <= mostBlocks) === true;
  }

  private admit(taken: Taken[]): void {
    this.source.append(taken);
    this.state.admitNewCandidates();
  }

  private *untilProved(search: Work<void>): Work<void> {
    while (!this.bounds.proves(this.state.best) && !search.next().done) yield;
  }

  private *relax(): Work<CandidateFacts[]> {
    const { bounds } = this;
    const problem = relaxationOf(this.state.problem, this.source.links);
    const relaxed = yield* SearchState.begin(problem);
    yield* searchBriefly(relaxed);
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
