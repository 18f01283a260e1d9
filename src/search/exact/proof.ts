import type { Work } from '../../base/work.js';
import { CoreSearch } from '../../sat/cores.js';
import { not } from '../../sat/literal.js';
import { DualAscent } from '../dual-ascent.js';
import type { SearchState } from '../state.js';
import { isBuilt } from './candidate-clauses.js';
import { chargeBlocks } from './charges.js';
import { ConnectivityCheck } from './connectivity-check.js';
import { Encoding } from './encoding.js';

/** One solver's path to the best plan: first to the most that can be reached, then to the fewest blocks. */
export class Proof {
  private readonly encoding: Encoding;
  private readonly connectivity: ConnectivityCheck;

  constructor(private readonly state: SearchState) {
    this.encoding = new Encoding(state.problem, state.regionGraph);
    this.connectivity = new ConnectivityCheck(this.encoding, state);
  }

  get conflicts(): number {
    return this.encoding.solver.conflicts;
  }

  /** Leaves the solver with only the plans that reach the most. */
  *reachMost(): Work<void> {
    const { encoding, state } = this;
    yield* encoding.write();
    const misses = new CoreSearch(encoding.solver, this.connectivity.check, 0);
    for (const [target, { weight }] of state.problem.targets.entries()) {
      misses.charge([not(encoding.isReached(target))], 0, weight);
    }
    const onBound = (missed: number) => state.limitWeight(state.totalWeight - missed);
    yield* misses.run({ best: () => state.totalWeight - state.best.weight, onBound, keepsTies: true });
    misses.settle();
  }

  /** Ends once no plan without the `banned` candidates can beat the best. `onBound` hears the bound for such plans. */
  *spendLeast(banned: number[], onBound: (bound: number) => void): Work<void> {
    const { encoding, state } = this;
    const { solver, regionGraph, problem } = encoding;
    for (const candidate of banned) solver.addClause([not(isBuilt(candidate))]);
    const dual = new DualAscent(regionGraph, (link) => !solver.isFact(not(encoding.isUsed(link))));
    const certain = [...regionGraph.into.keys()].filter((region) => solver.isFact(encoding.isEntered(region)));
    yield* dual.run(problem.home.region, certain);
    onBound(dual.bound);
    if (dual.bound >= state.best.blocks) return;
    const blocks = new CoreSearch(solver, this.connectivity.check, dual.bound);
    yield* chargeBlocks(encoding, blocks, dual, state.best.blocks - dual.bound);
    yield* blocks.run({ best: () => state.best.blocks, onBound, keepsTies: false });
  }

  /** The candidate that, with its rivals, was built at the most dead ends. Undefined when no open candidates collide. */
  mostContested(): { candidate: number; rivals: number[] } | undefined {
    const { encoding } = this;
    const { solver, problem } = encoding;
    const troubleOf = (candidate: number) =>
      solver.isFact(not(isBuilt(candidate))) ? 0 : (this.connectivity.timesTried.get(candidate) ?? 0);
    let contested: { candidate: number; rivals: number[] } | undefined;
    let most = 0;
    for (const candidate of this.connectivity.timesTried.keys()) {
      if (troubleOf(candidate) === 0) continue;
      const rivals = problem.obstruction.collisionsOf(candidate);
      const trouble = troubleOf(candidate) * rivals.reduce((sum, rival) => sum + troubleOf(rival), 0);
      if (trouble > most) [contested, most] = [{ candidate, rivals }, trouble];
    }
    return contested;
  }
}
