import { Layout } from '../fragment-graph.js';
import type { SearchState } from '../state.js';
import type { Branch, Conflict } from '../trace.js';
import { findCutOffs } from './cut-off.js';
import type { Encoding } from './encoding.js';
import { Lemma } from './lemma.js';

/** With this many edges more than a tree has, the solver is only mending splits that its own edges make. */
const CLUTTER = 3;
/** For one assignment. More would hold up a cancel on a large map. */
const MAX_LEMMAS = 12;
const SAMPLING = 8;

/** Holds the solver's assignments against the ground, and keeps the search's records. */
export class Referee {
  /** For each edge: at how many of the sampled dead ends it was built. */
  readonly timesTried = new Map<number, number>();

  constructor(
    private readonly encoding: Encoding,
    private readonly state: SearchState,
  ) {
    encoding.solver.onConflict = (clause) => this.noteDeadEnd(clause);
    this.returnToBest();
  }

  /** Offers a full assignment as a plan, or returns the clauses that say why it is none. */
  readonly check = (): number[][] => {
    const { encoding, state } = this;
    const { problem, solver } = encoding;
    const layout = new Layout(problem, encoding.built());
    const isClaimed = (target: number) => solver.holds(encoding.isReached(target));
    if (layout.reached()?.every((isReached, target) => isReached || !isClaimed(target))) {
      state.offer(layout);
      this.note('plan');
      return [];
    }

    const arcs = layout.built.flatMap((edge, i) => {
      const ends = layout.ends.slice(2 * i, 2 * i + 2);
      return solver.holds(encoding.leadsInto(edge, problem.edges[edge].to)) ? ends : ends.reverse();
    });
    const needed = [
      ...layout.ends,
      ...problem.targets.flatMap((target, i) => (isClaimed(i) ? layout.nodesOf(target) : [])),
    ];
    const lemmas = findCutOffs(layout, arcs, needed, encoding.rootSpot())
      .slice(0, MAX_LEMMAS)
      .map((sets) => new Lemma(encoding, layout, arcs, sets));
    const clauses = lemmas.map(({ literals }) => literals);
    // A wrong proof would be worse than none.
    if (clauses.length === 0 || clauses.flat().some((literal) => solver.holds(literal))) {
      throw new Error('The search rejected a plan that it cannot fault.');
    }
    const conflict = lemmas.find(({ split }) => split)?.split;
    this.note(conflict ? 'conflict' : 'dead end', conflict);
    const regions = new Set(layout.ends.map((node) => layout.regionOf(node)));
    if (layout.built.length - (regions.size - 1) >= CLUTTER) this.returnToBest();
    return clauses;
  };

  private returnToBest(): void {
    this.encoding.solver.prefer(this.encoding.literalsOf(this.state.best.built));
  }

  private noteDeadEnd(clause: number[]): void {
    if (this.encoding.solver.conflicts % SAMPLING === 0) {
      for (const edge of this.encoding.built()) this.timesTried.set(edge, (this.timesTried.get(edge) ?? 0) + 1);
    }
    const [a, b] = clause.length === 2 ? clause.map((literal) => this.encoding.edgeAbsentIn(literal)) : [];
    if (a === undefined || b === undefined || !this.state.problem.ground.conflictsOf(b).includes(a))
      this.note('dead end');
    else this.note('conflict', { kind: 'collision', structures: [a, b] });
  }

  private note(outcome: Branch['outcome'], conflict?: Conflict): void {
    const { encoding, state } = this;
    state.branch(conflict !== undefined, () => ({
      depth: encoding.solver.depth,
      tree: encoding.built(),
      bound: outcome === 'dead end' ? Infinity : state.lowerBound,
      outcome,
      conflict,
    }));
  }
}
