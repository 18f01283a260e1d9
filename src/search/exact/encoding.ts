import { addIfNew, addTo } from '../../base/collections.js';
import { scramble } from '../../base/random.js';
import type { Work } from '../../base/work.js';
import type { KeptPatch } from '../../obstruction/obstruction.js';
import { type Literal, literalOf, not, variableOf } from '../../sat/literal.js';
import { Solver } from '../../sat/solver.js';
import { FragmentGraph } from '../fragment-graph.js';
import { anchorOn, approachInto, canBuildFrom, isOneWay, isWholeHome, type SearchProblem } from '../problem.js';
import type { Link, RegionGraph } from '../region-graph.js';
import { CandidateClauses, isBuilt, isBuiltFrom } from './candidate-clauses.js';

interface LinkAnchors {
  onTail: Int32Array;
  onHead: Int32Array;
}

/** Scattered between 0.1 and 0.17, so that neighbours are not tried in a row. */
const candidatePriority = (variable: number) => 0.1 + scramble(variable) / 2 ** 36;
/** From 0.25, for a link that costs nothing, up toward 1. */
const linkPriority = (blocks: number) => (blocks === 0 ? 0.25 : 1 - 0.5 / blocks);

/**
 * The problem as clauses. Each built candidate points away from home, so every fragment that matters has a candidate into it.
 * That turns "all is linked" into local rules, of which only the simplest are written down here.
 */
export class Encoding {
  readonly solver: Solver;
  readonly candidateClauses: CandidateClauses;
  /** The robot may begin in any fragment of home, and not just at the root. */
  readonly isRootMoved: Literal;
  /** Absent when it matters where the robot begins: with one-way candidates, or a home that may stay cut up. */
  private readonly root?: KeptPatch;
  /** With nothing new built. */
  private readonly untouched: FragmentGraph;
  // The variables of the links, the regions and the targets follow those of the candidates.
  private readonly firstLink: number;
  private readonly firstRegion: number;
  private readonly firstTarget: number;
  private readonly anchors: (LinkAnchors | undefined)[];

  constructor(
    readonly problem: SearchProblem,
    readonly regionGraph: RegionGraph,
  ) {
    const { candidates, obstruction, home } = problem;
    this.candidateClauses = new CandidateClauses(candidates.length, (candidate) => obstruction.collisionsOf(candidate));
    this.solver = new Solver(this.candidateClauses);
    this.anchors = new Array(regionGraph.links.length);
    this.firstLink = this.candidateClauses.variableCount;
    this.firstRegion = this.firstLink + regionGraph.links.length;
    this.firstTarget = this.firstRegion + problem.regionCount;
    this.isRootMoved = literalOf(this.firstTarget + problem.targets.length);
    this.untouched = new FragmentGraph(problem, []);
    // All of home must be linked, so any fragment of it serves as the root. Fixing one spares trying each.
    if (home.patch !== undefined) this.root = { patch: home.patch, buriers: [] };
    else if (!problem.isHomeCut && !candidates.some(isOneWay)) {
      const fragment = this.untouched.fragmentOf(this.untouched.root);
      this.root = obstruction.keptPatch(obstruction.fragmentsOf(home.region, []), fragment, () => true);
    }
  }

  /** The candidate is built, and leads into `head`. */
  leadsInto(candidate: number, head: number): Literal {
    return isBuiltFrom(candidate, approachInto(this.problem.candidates[candidate], head));
  }

  isUsed({ id }: Link): Literal {
    return literalOf(this.firstLink + id);
  }

  isEntered(region: number): Literal {
    return literalOf(this.firstRegion + region);
  }

  isReached(target: number): Literal {
    return literalOf(this.firstTarget + target);
  }

  /** Where each of a link's candidates lands on its tail and head. Kept flat: a lemma may read every link onto a floor. */
  anchorsOf({ id, candidates, tail, head }: Link): LinkAnchors {
    const on = (region: number) =>
      Int32Array.from(candidates, (index) => anchorOn(this.problem.candidates[index], region));
    return (this.anchors[id] ??= { onTail: on(tail), onHead: on(head) });
  }

  /** The patch that all candidates point away from, in the solver's present assignment. */
  rootPatch(): number | undefined {
    return this.solver.holds(this.isRootMoved) ? undefined : this.root?.patch;
  }

  /** The candidates that are built in the solver's present assignment. */
  built(): number[] {
    const built: number[] = [];
    for (let candidate = 0; candidate < this.problem.candidates.length; candidate++)
      if (this.solver.holds(isBuilt(candidate))) built.push(candidate);
    return built;
  }

  /** The literals that hold when these candidates, all linked to home, are built. */
  literalsOf(built: number[]): Literal[] {
    const { candidates, home } = this.problem;
    const landingOn = new Map<number, number[]>();
    for (const candidate of built) {
      for (const region of [candidates[candidate].from, candidates[candidate].to]) addTo(landingOn, region, candidate);
    }
    const literals: Literal[] = [];
    const pointed = new Set<number>();
    // The loop also visits the regions that it adds.
    const entered = new Set([home.region]);
    for (const tail of entered) {
      literals.push(this.isEntered(tail));
      for (const candidate of landingOn.get(tail) ?? []) {
        const { from, to } = candidates[candidate];
        const head = from === tail ? to : from;
        if (
          !canBuildFrom(candidates[candidate], approachInto(candidates[candidate], head)) ||
          !addIfNew(pointed, candidate)
        )
          continue;
        const link = this.regionGraph.linkOf(candidate, head) as Link;
        literals.push(isBuilt(candidate), this.leadsInto(candidate, head), this.isUsed(link));
        entered.add(head);
      }
    }
    return literals;
  }

  /** Gives the solver its variables and clauses. */
  *write(): Work<void> {
    yield* this.addVariables();
    this.writeRoot();
    yield* this.writeLinks();
    this.writeGoal();
  }

  /** Everything is tried as false, so what is decided last gets built: links before candidates, dear before cheap. */
  private *addVariables(): Work<void> {
    const { solver, regionGraph, candidateClauses } = this;
    for (let variable = 0; variable < this.firstLink; variable++) {
      const saysBuilt = candidateClauses.candidateBuiltBy(literalOf(variable)) !== undefined;
      solver.addVariable(saysBuilt ? candidatePriority(variable) : 0);
      if (variable % 8192 === 8191) yield;
    }
    for (const { blocks } of regionGraph.links) solver.addVariable(linkPriority(blocks));
    for (let variable = this.firstRegion; variable <= variableOf(this.isRootMoved); variable++) solver.addVariable();
  }

  /** The root moves when it may be buried. */
  private writeRoot(): void {
    const { solver, root, isRootMoved } = this;
    if (!root) return solver.addClause([isRootMoved]);
    const buriers = root.buriers.map(isBuilt);
    solver.addClause([not(isRootMoved), ...buriers]);
    for (const burier of buriers) solver.addClause([not(burier), isRootMoved]);
  }

  private *writeLinks(): Work<void> {
    const { solver, problem, regionGraph } = this;
    const reachable = regionGraph.reachableFrom(problem.home.region);
    const isInLink = new Uint8Array(problem.candidates.length);
    for (const link of regionGraph.links) {
      const used = this.isUsed(link);
      const arcs = link.candidates.map((candidate) => this.leadsInto(candidate, link.head));
      if (!reachable.has(link.tail)) solver.addClause([not(used)]);
      for (const arc of arcs) solver.addClause([not(arc), used]);
      solver.addClause([not(used), ...arcs]);
      for (const region of [link.tail, link.head]) solver.addClause([not(used), this.isEntered(region)]);
      for (const candidate of link.candidates) isInLink[candidate] = 1;
      if (link.id % 16 === 0) yield;
    }
    problem.candidates.forEach(({ onlyApproach }, candidate) => {
      if (!isInLink[candidate]) solver.addClause([not(isBuilt(candidate))]);
      else if (onlyApproach)
        solver.addClause([not(isBuiltFrom(candidate, onlyApproach === 'start' ? 'end' : 'start'))]);
    });
  }

  private writeGoal(): void {
    const { solver, problem, regionGraph } = this;
    for (const [region, links] of regionGraph.into.entries()) {
      const entered = this.isEntered(region);
      solver.addClause(
        region === problem.home.region ? [entered] : [not(entered), ...links.map((link) => this.isUsed(link))],
      );
    }
    for (const [index, target] of problem.targets.entries()) {
      const reached = this.isReached(index);
      if (isWholeHome(problem, target)) solver.addClause([reached]);
      solver.addClause([not(reached), this.isEntered(target.region)]);
      if (this.untouched.verticesOf(target).length === 0) {
        // What stands already has buried it. Of a whole region, a landing would make some part count.
        const links =
          target.patch === undefined ? [...regionGraph.into[target.region], ...regionGraph.outOf[target.region]] : [];
        solver.addClause([not(reached), ...links.map((link) => this.isUsed(link))]);
      }
      if (target.patch === undefined) continue;
      for (const candidate of problem.obstruction.candidatesOver(target.patch)) {
        solver.addClause([not(reached), not(isBuilt(candidate))]);
      }
    }
  }
}
