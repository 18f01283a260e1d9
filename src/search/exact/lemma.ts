import { not } from '../../sat/constraints.js';
import type { Layout } from '../fragment-graph.js';
import { anchorOn, type Parts } from '../problem.js';
import type { Conflict } from '../trace.js';
import type { CutOff } from './cut-off.js';
import type { Encoding } from './encoding.js';

/** The part of one region that lies in the cut-off sets: all of it, or some pieces between walls. */
interface Enclosure {
  walls: number[];
  parts?: Pick<Parts, 'pieceAt'>;
  /** For each piece inside, the index of its set. */
  setOf: Map<number, number>;
}

const OUTSIDE = -1;
/** With more ways to bury a piece than this, it is stronger to name an edge that lands on it. */
const MAX_BURIERS = 30;

function setWithin({ parts, setOf }: Enclosure, spot: number): number {
  const piece = parts?.pieceAt(spot) ?? 0;
  return piece < 0 ? OUTSIDE : (setOf.get(piece) ?? OUTSIDE);
}

/**
 * The clause that a cut-off breaks: while these walls stand and something inside must be reached, an edge leads in.
 * It names as few walls as it can, and no edge elsewhere, so it rules out a whole family of plans.
 */
export class Lemma {
  readonly literals: number[] = [];
  private readonly enclosures = new Map<number, Enclosure>();
  /** Edges that collide with a wall, and so need no mention. */
  private readonly excluded = new Set<number>();

  /** `arcs` holds the tail and head node of each of the layout's edges. */
  constructor(
    private readonly encoding: Encoding,
    private readonly layout: Layout,
    private readonly arcs: number[],
    private readonly sets: CutOff,
  ) {
    const regions = new Set(sets.flatMap((set) => [...set].map((node) => layout.regionOf(node))));
    for (const region of regions) {
      const enclosure = this.enclose(region);
      this.enclosures.set(region, enclosure);
      for (const wall of enclosure.walls) {
        this.literals.push(not(encoding.isBuilt(wall)));
        for (const edge of layout.problem.ground.conflictsOf(wall)) this.excluded.add(edge);
      }
    }
    if (regions.has(layout.problem.home.region) && sets.length === 1) this.literals.push(encoding.isRootMoved);
    for (const region of regions) this.addWaysInto(region);
    for (const index of sets.keys()) this.literals.push(...this.needOf(index));
  }

  /** The split behind the cut-off; there is none when the edges only run in a circle. */
  get split(): Conflict | undefined {
    for (const [region, { walls }] of this.enclosures) {
      if (walls.length > 0) return { kind: 'split', region, structures: walls };
    }
    return undefined;
  }

  private enclose(region: number): Enclosure {
    const { layout, arcs, sets } = this;
    const { ground, edges, home } = layout.problem;
    const now = layout.partsOf(region);
    const inside = sets.flatMap((set, index) =>
      [...set]
        .filter((node) => layout.regionOf(node) === region)
        .map((node) => ({ piece: layout.pieceOf(node), index })),
    );
    const whole = { walls: [], setOf: new Map([[0, inside[0].index]]) };
    if (!now || now.pieceCount === 1) return whole;

    // The spots where the robot arrives, and the set that it comes from.
    const root = home.region === region ? this.encoding.rootSpot() : undefined;
    const arrivals = root === undefined ? [] : [{ spot: root, index: OUTSIDE }];
    for (const [i, edge] of layout.built.entries()) {
      if (layout.regionOf(arcs[2 * i + 1]) !== region) continue;
      const spot = anchorOn(edges[edge], region);
      arrivals.push({ spot, index: sets.findIndex((set) => set.has(arcs[2 * i])) });
    }
    const seeds = inside.map(({ piece, index }) => ({ spot: now.spotIn(piece), index }));
    const pieces = inside.map(({ piece }) => piece);
    const around = (layout.walls.get(region) ?? []).filter((wall) => pieces.some((piece) => now.borders(piece, wall)));
    const divide =
      now.vicinity(pieces, around) ?? ((walls) => (walls.length ? ground.divide(region, walls) : undefined));
    const enclosureBy = (walls: number[]): Enclosure | undefined => {
      const parts = divide(walls);
      const pieceAt = (spot: number) => parts?.pieceAt(spot) ?? 0;
      const setOf = new Map(seeds.map(({ spot, index }) => [pieceAt(spot), index]));
      const isSealed = [...seeds, ...arrivals].every(
        ({ spot, index }) => (setOf.get(pieceAt(spot)) ?? index) === index,
      );
      return isSealed && !setOf.has(-1) ? { walls, parts, setOf } : undefined;
    };
    let enclosure = enclosureBy(around) as Enclosure;
    // Few of many walls matter, so they are dropped in halves.
    const tryDropping = (walls: number[]) => {
      const looser =
        walls.length > 3 || walls.length === 1
          ? enclosureBy(enclosure.walls.filter((wall) => !walls.includes(wall)))
          : undefined;
      if (looser) enclosure = looser;
      else if (walls.length > 1)
        [walls.slice(0, walls.length >> 1), walls.slice(walls.length >> 1)].forEach(tryDropping);
    };
    tryDropping(around);
    return enclosure;
  }

  private setAt(region: number, spot: number): number {
    const enclosure = this.enclosures.get(region);
    return enclosure ? setWithin(enclosure, spot) : OUTSIDE;
  }

  private addWaysInto(region: number): void {
    const { encoding, excluded } = this;
    const { links, into } = encoding.network;
    const enclosure = this.enclosures.get(region) as Enclosure;
    for (const link of into[region]) {
      const arrivals = encoding.arrivalsOf(link);
      const entering: number[] = [];
      for (let i = 0; i < arrivals.length; i++) {
        const head = setWithin(enclosure, arrivals[i]);
        if (head === OUTSIDE || excluded.has(link.edges[i])) continue;
        if (head !== this.setAt(link.tail, encoding.arrivalsOf(links[link.id ^ 1])[i])) entering.push(link.edges[i]);
      }
      if (entering.length === 0) continue;
      if (entering.length === link.edges.filter((edge) => !excluded.has(edge)).length)
        this.literals.push(encoding.isUsed(link));
      else for (const edge of entering) this.literals.push(encoding.leadsInto(edge, region));
    }
  }

  /** False literals, of which one holds unless something in the set must be reached. The fewer plans it spares, the better. */
  private needOf(index: number): number[] {
    const { encoding, layout, excluded } = this;
    const { solver, problem } = encoding;
    const set = this.sets[index];
    let unlessBuried: number[] | undefined;
    for (const [target, { region, spot }] of problem.targets.entries()) {
      const enclosure = this.enclosures.get(region);
      const reached = encoding.isReached(target);
      if (!enclosure || !solver.holds(reached)) continue;
      if (spot !== undefined || !enclosure.parts) {
        if (this.setAt(region, spot ?? 0) === index) return [not(reached)];
        continue;
      }
      const now = layout.partsOf(region) as Parts;
      for (let piece = 0; piece < now.pieceCount; piece++) {
        if (!set.has(layout.nodeOf(region, piece)) || !now.standsAlone(piece)) continue;
        const { buriers } = now.refuge(piece, (edge) => !excluded.has(edge));
        if (unlessBuried && unlessBuried.length <= buriers.length + 1) continue;
        unlessBuried = [not(reached), ...buriers.map((edge) => encoding.isBuilt(edge))];
      }
    }
    if (unlessBuried?.length === 1) return unlessBuried;
    const anchored = layout.ends.findIndex((node) => set.has(node));
    if (anchored < 0) return unlessBuried as number[];
    const entered = [...set]
      .map((node) => layout.regionOf(node))
      .find((region) => region !== problem.home.region && !this.enclosures.get(region)?.parts);
    if (entered !== undefined) return [not(encoding.isEntered(entered))];
    return unlessBuried && unlessBuried.length <= MAX_BURIERS
      ? unlessBuried
      : [not(encoding.isBuilt(layout.built[anchored >> 1]))];
  }
}
