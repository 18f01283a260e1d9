import type { Work } from '../../base/work.js';
import { not } from '../../sat/constraints.js';
import { CoreSearch } from '../../sat/cores.js';
import { DualAscent } from '../dual-ascent.js';
import type { SearchState } from '../state.js';
import { Referee } from './connectivity-check.js';
import { Encoding } from './encoding.js';

/** One solver's way to the best plan: first to the most that can be reached, then to the fewest blocks. */
export class Proof {
  private readonly encoding: Encoding;
  private readonly referee: Referee;

  constructor(private readonly state: SearchState) {
    this.encoding = new Encoding(state.problem, state.network);
    this.referee = new Referee(this.encoding, state);
  }

  get conflicts(): number {
    return this.encoding.solver.conflicts;
  }

  /** Leaves the solver with only the plans that reach the most. */
  *reachMost(): Work<void> {
    const { encoding, state } = this;
    yield* encoding.write();
    const misses = new CoreSearch(encoding.solver, this.referee.check, 0);
    for (const [target, { weight }] of state.problem.targets.entries()) {
      misses.charge([not(encoding.isReached(target))], 0, weight);
    }
    const onBound = (missed: number) => state.limitWeight(state.totalWeight - missed);
    yield* misses.run({ best: () => state.totalWeight - state.best.weight, onBound, keepsTies: true });
    misses.settle();
  }

  /** Ends once no plan without the `banned` edges can beat the best. `onBound` hears the bound for such plans. */
  *spendLeast(banned: number[], onBound: (bound: number) => void): Work<void> {
    const { encoding, state } = this;
    const { solver, network, problem } = encoding;
    for (const edge of banned) solver.addClause([not(encoding.isBuilt(edge))]);
    const dual = new DualAscent(network, (link) => !solver.isFact(not(encoding.isUsed(link))));
    const certain = [...network.into.keys()].filter((region) => solver.isFact(encoding.isEntered(region)));
    yield* dual.run(problem.home.region, certain);
    onBound(dual.bound);
    if (dual.bound >= state.best.blocks) return;
    const blocks = new CoreSearch(solver, this.referee.check, dual.bound);
    yield* encoding.chargeBlocks(blocks, dual, state.best.blocks - dual.bound);
    yield* blocks.run({ best: () => state.best.blocks, onBound, keepsTies: false });
  }

  /** The edge that, with its rivals, was built at the most dead ends. Undefined when no open edges collide. */
  mostContested(): { edge: number; rivals: number[] } | undefined {
    const { encoding } = this;
    const { solver, problem } = encoding;
    const troubleOf = (edge: number) =>
      solver.isFact(not(encoding.isBuilt(edge))) ? 0 : (this.referee.timesTried.get(edge) ?? 0);
    let contested: { edge: number; rivals: number[] } | undefined;
    let most = 0;
    for (const edge of this.referee.timesTried.keys()) {
      if (troubleOf(edge) === 0) continue;
      const rivals = problem.ground.conflictsOf(edge);
      const trouble = troubleOf(edge) * rivals.reduce((sum, rival) => sum + troubleOf(rival), 0);
      if (trouble > most) [contested, most] = [{ edge, rivals }, trouble];
    }
    return contested;
  }
}
