import { asLongAs, type Work } from '../../base/work.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import { isNoDearer } from '../cost.js';
import { GLANCE, searchExactly } from '../exact/search.js';
import type { CandidateFacts } from '../problem.js';
import { SearchState } from '../state.js';
import { LatticeBounds } from './bounds.js';
import { promisingLinks } from './promising.js';
import { relaxationOf } from './relaxation.js';
import { allOf, linksInConflict, missingFrom, moreOf, type Request, spreadsOf } from './widening.js';

/** The lattice as the search sees it. */
export interface LinkSource<Taken> {
  links: readonly LatticeLink[];
  /** Links whose boxes are further apart than this have no structures that collide. */
  margin: number;
  take(request: Request): Work<Taken[]>;
  /** From the spreads of some links, while they are still being counted. */
  glimpse(request: Request): Work<Taken[]>;
  /** Adds to the problem's candidates. */
  append(taken: Taken[]): void;
}

export const REFINEMENT_LIMITS = {
  /** When a better plan could use no more structures than this that are not held, they are all taken. */
  fewEnough: 5000,
  /** The most that are taken for the links in conflict, in all. */
  mostTaken: 30_000,
  /** Rounds in a row that may better neither the plan nor the bound. */
  fruitlessRounds: 2,
};

/** The pauses that a round gives to a proof. Writing the problem down takes about one for each region. */
export const effortFor = ({ problem }: SearchState) => 300 + 2 * problem.regionCount;

/** Takes structures from the lattice, round by round, until the best plan meets the bound over all of it. */
export class Refinement<Taken> {
  readonly bounds: LatticeBounds;
  private room: number;

  constructor(
    private readonly state: SearchState,
    private readonly source: LinkSource<Taken>,
    private readonly limits = REFINEMENT_LIMITS,
  ) {
    this.bounds = new LatticeBounds(state.totalWeight);
    this.room = limits.mostTaken;
  }

  private get isProved(): boolean {
    return this.bounds.proves(this.state.best);
  }

  /** The best plan and the bound, to tell whether a round has bettered either. */
  private get standing(): string {
    const { best } = this.state;
    return [best.weight, best.blocks, this.bounds.weightLimit, this.bounds.boundFor(best)].join();
  }

  *run(): Work<void> {
    const { state, source, bounds, limits } = this;
    let before = '';
    let fruitless = 0;
    for (let round = 0; !this.isProved; round++) {
      // 1. Bounds, and the links that could still better the plan
      const relaxed = yield* this.relax();
      const links = this.isProved ? [] : yield* promisingLinks(state, source.links, bounds);
      if (this.isProved) return;
      if (missingFrom(links) === 0) return yield* this.finish();
      fruitless = this.standing === before ? fruitless + 1 : 0;
      before = this.standing;

      // 2. More of their structures. If a search ran out of effort for nothing, one over more would too
      const isHopeless = round > 1 && fruitless >= (state.isProved ? limits.fruitlessRounds : 1);
      let request: Request;
      if (round === 0) request = spreadsOf(links);
      else if (missingFrom(links) <= limits.fewEnough) request = allOf(links);
      else request = isHopeless ? new Map() : this.moreForConflicts(links, relaxed);
      const missing = missingFrom(links);
      const taken = yield* source.take(request);
      if (round > 0 && taken.length === 0 && missingFrom(links) === missing) break;
      if (round > 0) this.room -= taken.length;
      this.admit(taken);

      // 3. A better plan
      if (!state.isProved) yield* asLongAs(() => !this.isProved, searchExactly(state, effortFor(state)));
    }
    if (!this.isProved && state.provedOver === undefined) yield* asLongAs(() => !this.isProved, searchExactly(state));
  }

  /** Seeks a better plan among the links that have been counted so far. The bounds are then worth nothing. */
  *tryEarly(): Work<void> {
    const { state, source, bounds } = this;
    const promising = yield* promisingLinks(state, source.links, bounds);
    const fresh = promising.filter((link) => !this.hasCandidate(link, true));
    if (fresh.length === 0) return;
    this.admit(yield* source.glimpse(spreadsOf(fresh)));
    yield* searchExactly(state, GLANCE);
  }

  /**
   * Takes a structure for each pair of regions that has no candidate, so that the reasons can name every way in. With a
   * stock they give its cost too, so the cheapest must be there.
   */
  *takeEveryPair(): Work<void> {
    const { stock } = this.state.problem;
    const missing = this.source.links.filter(
      (link) => link.spread > 0 && !this.hasCandidate(link, stock !== undefined),
    );
    this.admit(yield* this.source.take(new Map(missing.map((link) => [link, 1]))));
  }

  /** Whether a candidate leads each way that the link does. */
  private hasCandidate(link: LatticeLink, mustBeAsCheap: boolean): boolean {
    const held = this.state.regionGraph.linksOfPair(...link.regions) ?? [];
    const leadsInto = (head: number) =>
      held.some((other) => other.head === head && (!mustBeAsCheap || isNoDearer(other, link)));
    return link.regions.every((head) => head === link.onlyFrom || leadsInto(head));
  }

  private admit(taken: Taken[]): void {
    this.source.append(taken);
    this.state.admitNewCandidates();
  }

  private moreForConflicts(promising: LatticeLink[], relaxed: CandidateFacts[]): Request {
    const { problem, best } = this.state;
    const real = best.built.map((candidate) => problem.candidates[candidate]);
    const request = moreOf(
      linksInConflict(problem, this.source.links, { relaxed, real }, this.source.margin),
      this.room,
    );
    return request.size > 0 ? request : moreOf(promising, this.room);
  }

  /** Raises the bounds by the relaxed problem, and returns its best plan. */
  private *relax(): Work<CandidateFacts[]> {
    const { bounds } = this;
    const problem = relaxationOf(this.state, this.source.links);
    const relaxed = yield* SearchState.begin(problem);
    const leavesGap = () => {
      bounds.limitWeight(relaxed.weightLimit);
      bounds.raise({ weight: relaxed.boundWeight, blocks: relaxed.lowerBound });
      return !this.isProved;
    };
    yield* asLongAs(leavesGap, searchExactly(relaxed, effortFor(relaxed)));
    return leavesGap() ? relaxed.best.built.map((candidate) => problem.candidates[candidate]) : [];
  }

  /** Every structure that a better plan could use is a candidate, so what the search proves holds over the lattice. */
  private *finish(): Work<void> {
    const { state, bounds } = this;
    // Else the links were chosen by their cost, and say nothing of what more can be reached.
    const mayReachMore = state.best.weight < bounds.weightLimit;
    const leavesGap = () => {
      if (mayReachMore) bounds.limitWeight(state.weightLimit);
      bounds.raise({ weight: state.best.weight, blocks: state.bound });
      return !this.isProved;
    };
    if (leavesGap()) yield* asLongAs(leavesGap, searchExactly(state));
    leavesGap();
  }
}
