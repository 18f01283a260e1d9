import { scramble } from '../../base/random.js';
import type { Work } from '../../base/work.js';
import { choiceLiteral, not, wayLiteral } from '../../sat/constraints.js';
import type { CoreSearch } from '../../sat/cores.js';
import { Solver } from '../../sat/solver.js';
import type { DualAscent } from '../dual-ascent.js';
import { anchorOn, isWholeHome, type Problem, type Refuge } from '../problem.js';
import { joinedTo, type Link, type Network } from '../region-graph.js';

/**
 * The problem as clauses. Each built edge points away from home, so every piece that matters has an edge into it.
 * That turns "all is linked" into local rules, of which only the simplest are written down here.
 */
export class Encoding {
  readonly solver: Solver;
  /** One of the edges that could bury the root is built. The robot may then begin in any piece of home. */
  readonly isRootMoved: number;
  private readonly root: Refuge;
  private readonly firstLink: number;
  private readonly firstRegion: number;
  private readonly firstTarget: number;
  private readonly arrivals: (Int32Array | undefined)[];

  constructor(
    readonly problem: Problem,
    readonly network: Network,
  ) {
    this.solver = new Solver({ count: problem.edges.length, excludedBy: (edge) => problem.ground.conflictsOf(edge) });
    this.arrivals = new Array(network.links.length);
    this.firstLink = 3 * problem.edges.length;
    this.firstRegion = this.firstLink + network.links.length;
    this.firstTarget = this.firstRegion + problem.regionCount;
    this.isRootMoved = 2 * (this.firstTarget + problem.targets.length);
    // All of home must be linked, so any piece of it serves as the root. Fixing one spares trying each.
    const { region, spot } = problem.home;
    this.root = spot === undefined ? problem.ground.divide(region, []).refuge(0, () => true) : { spot, buriers: [] };
  }

  isBuilt(edge: number): number {
    return choiceLiteral(edge);
  }

  /** The edge that the literal says is not built, if it says so. */
  edgeAbsentIn(literal: number): number | undefined {
    const edge = Math.floor(literal / choiceLiteral(1));
    return literal < 2 * this.firstLink && literal === not(this.isBuilt(edge)) ? edge : undefined;
  }

  /** The edge is built, and leads into `head`. */
  leadsInto(edge: number, head: number): number {
    return wayLiteral(edge, this.problem.edges[edge].to === head ? 0 : 1);
  }

  isUsed({ id }: Link): number {
    return 2 * (this.firstLink + id);
  }

  isEntered(region: number): number {
    return 2 * (this.firstRegion + region);
  }

  isReached(target: number): number {
    return 2 * (this.firstTarget + target);
  }

  /** Where each of a link's edges lands on its head. Kept flat, since a lemma may read every way onto a floor. */
  arrivalsOf({ id, edges, head }: Link): Int32Array {
    return (this.arrivals[id] ??= Int32Array.from(edges, (edge) => anchorOn(this.problem.edges[edge], head)));
  }

  /** The spot that all edges point away from, in the solver's present assignment. */
  rootSpot(): number | undefined {
    return this.solver.holds(this.isRootMoved) ? undefined : this.root.spot;
  }

  /** The edges that are built in the solver's present assignment. */
  built(): number[] {
    const built: number[] = [];
    for (let edge = 0; edge < this.problem.edges.length; edge++)
      if (this.solver.holds(this.isBuilt(edge))) built.push(edge);
    return built;
  }

  /** The literals that hold when these edges, all linked to home, are built. */
  literalsOf(built: number[]): number[] {
    const { edges, home } = this.problem;
    const at = new Map<number, number[]>();
    for (const edge of built) {
      for (const region of [edges[edge].from, edges[edge].to]) if (!at.get(region)?.push(edge)) at.set(region, [edge]);
    }
    const literals: number[] = [];
    const pointed = new Set<number>();
    const entered = new Set([home.region]);
    for (const tail of entered) {
      literals.push(this.isEntered(tail));
      for (const edge of (at.get(tail) ?? []).filter((edge) => !pointed.has(edge))) {
        const { from, to, blocks } = edges[edge];
        const head = from === tail ? to : from;
        const link = this.network.into[head].find((link) => link.tail === tail && link.blocks === blocks) as Link;
        literals.push(this.isBuilt(edge), this.leadsInto(edge, head), this.isUsed(link));
        pointed.add(edge);
        entered.add(head);
      }
    }
    return literals;
  }

  *write(): Work<void> {
    const { solver, problem, network } = this;
    const { edges, home, targets, ground } = problem;
    // Everything is tried as false, so what is decided last gets built: links before placements, dear before cheap.
    for (let variable = 0; variable < this.firstLink; variable++) {
      solver.addLiteral(variable % 3 === 0 ? 0.1 + scramble(variable) / 2 ** 36 : 0);
      if (variable % 8192 === 8191) yield;
    }
    for (const { blocks } of network.links) solver.addLiteral(1 - 0.5 / blocks);
    for (let i = 0; i <= problem.regionCount + targets.length; i++) solver.addLiteral();
    const buriers = this.root.buriers.map((edge) => this.isBuilt(edge));
    solver.addClause([not(this.isRootMoved), ...buriers]);
    for (const burier of buriers) solver.addClause([not(burier), this.isRootMoved]);

    const joined = joinedTo(network, home.region);
    const isUsable = new Uint8Array(edges.length);
    for (const link of network.links) {
      const used = this.isUsed(link);
      const arcs = link.edges.map((edge) => this.leadsInto(edge, link.head));
      if (!joined.has(link.head)) solver.addClause([not(used)]);
      for (const arc of arcs) solver.addClause([not(arc), used]);
      solver.addClause([not(used), ...arcs]);
      for (const region of [link.tail, link.head]) solver.addClause([not(used), this.isEntered(region)]);
      for (const edge of link.edges) isUsable[edge] = 1;
      if (link.id % 16 === 0) yield;
    }
    isUsable.forEach((isInLink, edge) => isInLink || solver.addClause([not(this.isBuilt(edge))]));
    for (const [region, links] of network.into.entries()) {
      const entered = this.isEntered(region);
      solver.addClause(region === home.region ? [entered] : [not(entered), ...links.map((link) => this.isUsed(link))]);
    }
    for (const [index, target] of targets.entries()) {
      const reached = this.isReached(index);
      if (isWholeHome(problem, target)) solver.addClause([reached]);
      solver.addClause([not(reached), this.isEntered(target.region)]);
      if (target.spot === undefined) continue;
      for (const edge of ground.edgesOver(target.spot)) solver.addClause([not(reached), not(this.isBuilt(edge))]);
    }
  }

  /** States the blocks that a plan takes beyond the dual's bound. No plan of interest takes `spare` more. */
  *chargeBlocks(cores: CoreSearch, { cuts, slack }: DualAscent, spare: number): Work<void> {
    const { solver, network } = this;
    const isOpen = (link: Link) => !solver.isFact(not(this.isUsed(link)));
    const used = (links: Link[]) => links.filter(isOpen).map((link) => this.isUsed(link));
    for (const link of network.links) if (slack[link.id] >= spare) solver.addClause([not(this.isUsed(link))]);
    for (const { entering, price } of cuts) {
      solver.addClause(used(entering));
      cores.charge(used(entering), 1, price);
      yield;
    }
    for (const links of network.into.map((all) => all.filter(isOpen))) {
      // One term for each step up in slack, so that a core names a region once and not each of its links.
      const steps = [...new Set([0, ...links.map(({ id }) => slack[id])])].sort((a, b) => a - b);
      for (let i = 1; i < steps.length; i++) {
        cores.charge(used(links.filter(({ id }) => slack[id] >= steps[i])), 0, steps[i] - steps[i - 1]);
      }
      for (const { edges, head, blocks } of links) {
        cores.charge(
          edges.map((edge) => this.leadsInto(edge, head)),
          1,
          blocks,
        );
      }
      yield;
    }
  }
}
