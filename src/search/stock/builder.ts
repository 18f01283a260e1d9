import { addTo } from '../../base/collections.js';
import { batched, type Work } from '../../base/work.js';
import { shrunk } from '../../sat/cores.js';
import { type Literal, not } from '../../sat/literal.js';
import { ConnectivityCheck } from '../exact/connectivity-check.js';
import { Encoding } from '../exact/encoding.js';
import { FragmentGraph } from '../fragment-graph.js';
import { PartialPlan } from '../greedy/partial-plan.js';
import { placeOne } from '../greedy/place.js';
import type { Link } from '../region-graph.js';
import type { SearchState } from '../state.js';
import { linksOf, type Tree } from './front.js';
import type { Fact, Restriction } from './restriction.js';

/** Placing a candidate pauses far more often than the rest of the search does. */
const PLACEMENTS_PER_PAUSE = 16;

/** What a tree promises: a plan that reaches these targets, and uses these links so often and no others. */
export interface Sketch {
  uses: Map<Link, number>;
  targets: Set<number>;
}

const isTrueOf = ({ uses, targets }: Sketch, fact: Fact): boolean =>
  'target' in fact ? targets.has(fact.target) : (uses.get(fact.link) ?? 0) >= fact.times === fact.holds;

/** Turns trees into plans, which it offers to the search, or finds why that cannot be done. */
export class TreeBuilder {
  /** No plan has all the facts of one of these. */
  private readonly conflicts: Fact[][] = [];
  private readonly counters = new Map<string, Literal>();
  private proof?: { encoding: Encoding; connectivity: ConnectivityCheck };

  constructor(
    private readonly state: SearchState,
    /** The candidate to try first for a link. The first one that is placed is kept, so that plans look alike. */
    private readonly placed: Map<Link, number>,
  ) {}

  sketchOf(tree: Tree, restriction: Restriction): Sketch {
    const { home, targets } = this.state.problem;
    const uses = new Map(linksOf(tree).map((link) => [link, 1]));
    for (const [link, { least }] of restriction.uses) if (least > 0) uses.set(link, least);
    const entered = new Set([home.region, ...[...uses.keys()].map(({ head }) => head)]);
    const isReached = (target: number) =>
      entered.has(targets[target].region) && restriction.targets.get(target) !== false;
    return { uses, targets: new Set([...targets.keys()].filter(isReached)) };
  }

  knownConflictOf(sketch: Sketch): Fact[] | undefined {
    return this.conflicts.find((facts) => facts.every((fact) => isTrueOf(sketch, fact)));
  }

  /** Builds as much of it as is easily placed. */
  tryQuickly(sketch: Sketch): Work<void> {
    return batched(PLACEMENTS_PER_PAUSE, this.place(sketch));
  }

  private *place({ uses }: Sketch): Work<void> {
    const { state, placed } = this;
    const outOf = new Map<number, Link[]>();
    for (const link of uses.keys()) addTo(outOf, link.tail, link);
    const plan = new PartialPlan(state.problem);
    // The loop also visits the regions that it adds.
    const entered = new Set([state.problem.home.region]);
    for (const region of entered) {
      for (const link of (outOf.get(region) ?? []).sort((a, b) => a.candidates.length - b.candidates.length)) {
        const usual = placed.get(link);
        if (
          entered.has(link.head) ||
          !(yield* placeOne(plan, usual === undefined ? link.candidates : [usual, ...link.candidates]))
        )
          continue;
        entered.add(link.head);
        placed.set(link, usual ?? plan.built.at(-1)!);
      }
    }
    state.offer(new FragmentGraph(state.problem, plan.built));
    state.branch(false, () => ({ depth: 0, tree: plan.built, bound: state.lowerBound, outcome: 'plan' }));
  }

  /** Builds all of it, or else returns some of its facts that no plan has together. */
  *buildOrRefute({ uses, targets }: Sketch): Work<Fact[] | undefined> {
    const { state } = this;
    if (!this.proof) {
      const encoding = new Encoding(state.problem, state.regionGraph);
      yield* encoding.write();
      this.proof = { encoding, connectivity: new ConnectivityCheck(encoding, state) };
    }
    const { encoding, connectivity } = this.proof;
    const facts: Fact[] = [
      ...[...targets].map((target) => ({ target, holds: true })),
      ...[...uses.keys()].map((link) => ({ link, times: 1, holds: true })),
      ...state.regionGraph.links.map((link) => ({ link, times: (uses.get(link) ?? 0) + 1, holds: false })),
    ];
    const assumptions = facts.map((fact) => this.literalOf(encoding, fact));
    const outcome = yield* encoding.solver.solve(assumptions, connectivity.check);
    if (outcome.kind !== 'refuted') return undefined;
    const core = new Set(yield* shrunk(encoding.solver, connectivity.check, outcome.core));
    const conflict = facts.filter((_, index) => core.has(assumptions[index]));
    encoding.solver.addClause([...core].map(not));
    this.conflicts.push(conflict);
    return conflict;
  }

  private literalOf(encoding: Encoding, fact: Fact): Literal {
    if ('target' in fact) return encoding.isReached(fact.target);
    const { link, times, holds } = fact;
    const key = `${link.id} ${times}`;
    let literal = times === 1 ? encoding.isUsed(link) : this.counters.get(key);
    if (literal === undefined) {
      literal = encoding.solver.atLeast(
        link.candidates.map((candidate) => encoding.leadsInto(candidate, link.head)),
        times,
      );
      this.counters.set(key, literal);
    }
    return holds ? literal : not(literal);
  }
}
