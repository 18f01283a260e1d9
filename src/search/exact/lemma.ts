import type { Fragments } from '../../obstruction/fragments.js';
import { type Literal, not } from '../../sat/literal.js';
import type { FragmentGraph } from '../fragment-graph.js';
import { anchorOn } from '../problem.js';
import type { Conflict } from '../trace.js';
import { isBuilt } from './candidate-clauses.js';
import type { ChosenArc, CutOff } from './cut-off.js';
import type { Encoding } from './encoding.js';

/** What of one region lies in the cut-off sets: all of it, or some fragments between the candidates `standing` on it. */
interface Enclosure {
  standing: number[];
  fragments?: Pick<Fragments, 'at'>;
  /** For each fragment inside, the index of its set. */
  setOf: Map<number, number>;
}

const OUTSIDE = -1;
/** If more candidates than this could bury a fragment, it is stronger to name a candidate that lands on it. */
const MAX_BURIERS = 30;

function setWithin({ fragments, setOf }: Enclosure, patch: number): number {
  const fragment = fragments?.at(patch) ?? 0;
  return fragment < 0 ? OUTSIDE : (setOf.get(fragment) ?? OUTSIDE);
}

/**
 * The clause that a cut-off breaks: while these candidates stand and something inside must be reached, one leads in.
 * It names as few as it can, and none elsewhere, so it rules out a whole family of plans.
 */
export class Lemma {
  readonly literals: Literal[] = [];
  private readonly enclosures = new Map<number, Enclosure>();
  /** Candidates that collide with one of those standing, and so need no mention. */
  private readonly excluded = new Set<number>();

  constructor(
    private readonly encoding: Encoding,
    private readonly graph: FragmentGraph,
    private readonly arcs: ChosenArc[],
    private readonly sets: CutOff,
  ) {
    const regions = new Set(sets.flatMap((set) => [...set].map((vertex) => graph.regionOf(vertex))));
    for (const region of regions) {
      const enclosure = this.enclose(region);
      this.enclosures.set(region, enclosure);
      for (const candidate of enclosure.standing) {
        this.literals.push(not(isBuilt(candidate)));
        for (const rival of graph.problem.obstruction.collisionsOf(candidate)) this.excluded.add(rival);
      }
    }
    if (regions.has(graph.problem.home.region) && sets.length === 1) this.literals.push(encoding.isRootMoved);
    for (const region of regions) this.addArcsInto(region);
    for (const index of sets.keys()) this.literals.push(...this.needOf(index));
  }

  /** The split behind the cut-off; there is none when the candidates only run in a circle. */
  get split(): Conflict | undefined {
    for (const [region, { standing }] of this.enclosures) {
      if (standing.length > 0) return { kind: 'split', region, structures: standing };
    }
    return undefined;
  }

  private enclose(region: number): Enclosure {
    const { graph, arcs, sets } = this;
    const { obstruction, candidates, home } = graph.problem;
    const now = graph.fragmentsOf(region);
    const inside = sets.flatMap((set, index) =>
      [...set]
        .filter((vertex) => graph.regionOf(vertex) === region)
        .map((vertex) => ({ fragment: graph.fragmentOf(vertex), index })),
    );
    if (!now || now.count === 1) return { standing: [], setOf: new Map([[0, inside[0].index]]) };

    // The patches where the robot arrives, and the set that it comes from.
    const root = home.region === region ? this.encoding.rootPatch() : undefined;
    const arrivals = root === undefined ? [] : [{ patch: root, index: OUTSIDE }];
    for (const { candidate, tail, head } of arcs) {
      if (graph.regionOf(head) !== region) continue;
      arrivals.push({ patch: anchorOn(candidates[candidate], region), index: sets.findIndex((set) => set.has(tail)) });
    }
    const seeds = inside.map(({ fragment, index }) => ({ patch: now.patchIn(fragment), index }));
    const watched = inside.map(({ fragment }) => fragment);
    const around = (graph.standingOn.get(region) ?? []).filter((candidate) =>
      watched.some((fragment) => obstruction.borders(now, fragment, candidate)),
    );
    const fragmentsLeftBy =
      obstruction.closeView(now, watched, around) ??
      ((standing) =>
        standing.length > 0 || obstruction.regionsUnderExisting.has(region)
          ? obstruction.fragmentsOf(region, standing)
          : undefined);
    const enclosureBy = (standing: number[]): Enclosure | undefined => {
      const fragments = fragmentsLeftBy(standing);
      const fragmentAt = (patch: number) => fragments?.at(patch) ?? 0;
      const setOf = new Map(seeds.map(({ patch, index }) => [fragmentAt(patch), index]));
      const isSealed = [...seeds, ...arrivals].every(
        ({ patch, index }) => (setOf.get(fragmentAt(patch)) ?? index) === index,
      );
      return isSealed && !setOf.has(-1) ? { standing, fragments, setOf } : undefined;
    };
    let enclosure = enclosureBy(around) as Enclosure;
    // Few of many candidates matter, so they are dropped in halves.
    const tryDropping = (dropped: number[]) => {
      const looser =
        dropped.length > 3 || dropped.length === 1
          ? enclosureBy(enclosure.standing.filter((candidate) => !dropped.includes(candidate)))
          : undefined;
      const half = dropped.length >> 1;
      if (looser) enclosure = looser;
      else if (half > 0) [dropped.slice(0, half), dropped.slice(half)].forEach(tryDropping);
    };
    tryDropping(around);
    return enclosure;
  }

  private setAt(region: number, patch: number): number {
    const enclosure = this.enclosures.get(region);
    return enclosure ? setWithin(enclosure, patch) : OUTSIDE;
  }

  private addArcsInto(region: number): void {
    const { encoding, excluded } = this;
    const enclosure = this.enclosures.get(region) as Enclosure;
    for (const link of encoding.regionGraph.into[region]) {
      const { onTail, onHead } = encoding.anchorsOf(link);
      const entering: number[] = [];
      for (let i = 0; i < onHead.length; i++) {
        const head = setWithin(enclosure, onHead[i]);
        if (head === OUTSIDE || excluded.has(link.candidates[i])) continue;
        if (head !== this.setAt(link.tail, onTail[i])) entering.push(link.candidates[i]);
      }
      if (entering.length === 0) continue;
      if (entering.length === link.candidates.filter((candidate) => !excluded.has(candidate)).length)
        this.literals.push(encoding.isUsed(link));
      else for (const candidate of entering) this.literals.push(encoding.leadsInto(candidate, region));
    }
  }

  /** False literals, of which one holds unless something in the set must be reached. The fewer plans it spares, the better. */
  private needOf(index: number): Literal[] {
    const { encoding, graph, excluded } = this;
    const { solver, problem } = encoding;
    const set = this.sets[index];
    let unlessBuried: Literal[] | undefined;
    for (const [target, { region, patch }] of problem.targets.entries()) {
      const enclosure = this.enclosures.get(region);
      const reached = encoding.isReached(target);
      if (!enclosure || !solver.holds(reached)) continue;
      if (patch !== undefined || !enclosure.fragments) {
        if (this.setAt(region, patch ?? 0) === index) return [not(reached)];
        continue;
      }
      const now = graph.fragmentsOf(region) as Fragments;
      for (let fragment = 0; fragment < now.count; fragment++) {
        if (!set.has(graph.vertexOf(region, fragment)) || !now.counts(fragment)) continue;
        const { buriers } = problem.obstruction.keptPatch(now, fragment, (candidate) => !excluded.has(candidate));
        if (unlessBuried && unlessBuried.length <= buriers.length + 1) continue;
        unlessBuried = [not(reached), ...buriers.map(isBuilt)];
      }
    }
    if (unlessBuried?.length === 1) return unlessBuried;
    const anchored = graph.ends.findIndex((ends) => ends.some((vertex) => set.has(vertex)));
    if (anchored < 0) return unlessBuried as Literal[];
    const entered = [...set]
      .map((vertex) => graph.regionOf(vertex))
      .find((region) => region !== problem.home.region && !this.enclosures.get(region)?.fragments);
    if (entered !== undefined) return [not(encoding.isEntered(entered))];
    return unlessBuried && unlessBuried.length <= MAX_BURIERS ? unlessBuried : [not(isBuilt(graph.built[anchored]))];
  }
}
