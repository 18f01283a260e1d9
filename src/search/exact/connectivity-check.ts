import { type Literal, not } from '../../sat/literal.js';
import { FragmentGraph } from '../fragment-graph.js';
import type { SearchState } from '../state.js';
import type { Branch, Conflict } from '../trace.js';
import { isBuiltFrom } from './candidate-clauses.js';
import { type ChosenArc, findCutOffs } from './cut-off.js';
import type { Encoding } from './encoding.js';
import { Lemma } from './lemma.js';

/** With this many candidates more than a tree has, the solver is only mending splits that its own candidates make. */
const CLUTTER = 3;
/** For one assignment. More would hold up a cancel on a large map. */
const MAX_LEMMAS = 12;
/** One dead end in this many is sampled. */
const SAMPLING = 8;

/** The solver's theory: holds each full assignment against the fragments that it leaves, and keeps the search's records. */
export class ConnectivityCheck {
  /** For each candidate: at how many of the sampled dead ends it was built. */
  readonly timesTried = new Map<number, number>();

  constructor(
    private readonly encoding: Encoding,
    private readonly state: SearchState,
  ) {
    encoding.solver.onConflict = (clause) => this.noteDeadEnd(clause);
    this.returnToBest();
  }

  /** Offers a full assignment as a plan, or returns the clauses that say why it is none. */
  readonly check = (): Literal[][] => {
    const { encoding, state } = this;
    const { problem, solver } = encoding;
    const graph = new FragmentGraph(problem, encoding.built());
    const isClaimed = (target: number) => solver.holds(encoding.isReached(target));
    if (graph.reached()?.every((isReached, target) => isReached || !isClaimed(target))) {
      state.offer(graph);
      this.note('plan');
      return [];
    }

    const arcs = graph.built.map((candidate, i): ChosenArc => {
      const [start, end] = graph.ends[i];
      const isForward = solver.holds(isBuiltFrom(candidate, 'start'));
      return { candidate, tail: isForward ? start : end, head: isForward ? end : start };
    });
    const needed = [
      ...graph.anchored,
      ...problem.targets.flatMap((target, i) => (isClaimed(i) ? graph.verticesOf(target) : [])),
    ];
    const lemmas = findCutOffs(graph, arcs, needed, encoding.rootPatch())
      .slice(0, MAX_LEMMAS)
      .map((sets) => new Lemma(encoding, graph, arcs, sets));
    const clauses = lemmas.map(({ literals }) => literals);
    // A wrong proof would be worse than none.
    if (clauses.length === 0) throw new Error('The search rejected a plan that it cannot fault.');
    const conflict = lemmas.find(({ split }) => split)?.split;
    this.note(conflict ? 'conflict' : 'dead end', conflict);
    const regions = new Set(graph.anchored.map((vertex) => graph.regionOf(vertex)));
    if (graph.built.length - (regions.size - 1) >= CLUTTER) this.returnToBest();
    return clauses;
  };

  private returnToBest(): void {
    this.encoding.solver.prefer(this.encoding.literalsOf(this.state.best.built));
  }

  private noteDeadEnd(clause: Literal[]): void {
    if (this.encoding.solver.conflicts % SAMPLING === 0) {
      for (const candidate of this.encoding.built())
        this.timesTried.set(candidate, (this.timesTried.get(candidate) ?? 0) + 1);
    }
    const [a, b] =
      clause.length === 2 ? clause.map((literal) => this.encoding.candidateClauses.candidateBuiltBy(not(literal))) : [];
    if (a === undefined || b === undefined || !this.state.problem.obstruction.collisionsOf(b).includes(a))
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
