import type { Work } from '../base/work.js';
import type { Candidate } from '../candidates/candidate.js';
import { Lattice } from '../candidates/lattice/lattice.js';
import { AXES_COARSE_TO_FINE } from '../candidates/lattice/points.js';
import { LatticeBounds } from '../search/lattice/bounds.js';
import { CurveRefinement } from '../search/lattice/curve-refinement.js';
import { type LinkSource, Refinement } from '../search/lattice/refinement.js';
import type { SearchState } from '../search/state.js';
import type { Ceiling, Curve } from '../search/stock/curve.js';
import type { Terrain } from '../terrain/terrain.js';

/** With more busy cells than this a scan takes long enough for better plans to be worth showing on the way. */
const LONG_SCAN = 15_000;
/** Such plans are sought after so many axes: every 45 degrees, and every 15. */
const EARLY_LOOKS = [4, 12];

/** Improves the best plan over the cliffs' candidates with the lattice, and proves what it can of it. */
export class LatticeStage {
  /** Absent until the whole lattice is accounted for. */
  bounds?: LatticeBounds;
  /** Each two regions that a lattice structure joins, and of which one is not reached, have a candidate between them. */
  hasEveryPair = false;
  /** For a trade-off: what is proved over the whole lattice. */
  ceilings: Ceiling[] = [];
  private lattice?: Lattice;

  constructor(
    private readonly terrain: Terrain,
    /** The problem's, to which the lattice's are added. */
    private readonly candidates: Candidate[],
    private readonly state: SearchState,
  ) {}

  /** The share of the scan that is done. */
  get fraction(): number {
    return this.lattice?.fraction ?? 0;
  }

  /** Counts the lattice's structures. */
  *scan(): Work<void> {
    const { state, terrain } = this;
    if (terrain.regions.length < 2 || (state.meetsGoal && state.best.blocks === 0)) {
      this.bounds = new LatticeBounds(state.best.weight);
      return;
    }
    // One structure that costs as much as a whole plan is in no better one.
    const mostBlocks = state.meetsGoal ? state.best.blocks - 1 : Infinity;
    const lattice = yield* Lattice.of(terrain, this.candidates, mostBlocks);
    this.lattice = lattice;
    let scanned = 0;
    for (const axes of lattice.busyCells > LONG_SCAN ? EARLY_LOOKS : []) {
      yield* lattice.count(AXES_COARSE_TO_FINE.slice(scanned, axes));
      yield* new Refinement(state, this.sourceOf(lattice)).tryEarly();
      scanned = axes;
    }
    yield* lattice.count(AXES_COARSE_TO_FINE.slice(scanned));
  }

  /** To be run once the scan has ended. */
  *refine(): Work<void> {
    if (!this.lattice) return;
    const refinement = new Refinement(this.state, this.sourceOf(this.lattice));
    this.bounds = refinement.bounds;
    yield* refinement.run();
    if (!this.state.meetsGoal) yield* refinement.takeEveryPair();
    this.hasEveryPair = true;
  }

  /** The same for a trade-off. */
  *refineCurve(curve: Curve): Work<void> {
    if (!this.lattice) {
      this.ceilings = [{ ceiling: [] }];
      return;
    }
    const refinement = new CurveRefinement(curve, this.sourceOf(this.lattice));
    this.ceilings = refinement.ceilings;
    yield* refinement.run();
    this.hasEveryPair = true;
  }

  private sourceOf(lattice: Lattice): LinkSource<Candidate> {
    const { candidates, terrain } = this;
    const { length, width } = terrain.rules.blockInCells;
    return {
      links: lattice.links,
      margin: length + 2 * (width + terrain.rules.maxGapInCells),
      take: (request) => lattice.take(request),
      glimpse: (request) => lattice.glimpse(request),
      append: (taken) => {
        for (const candidate of taken) candidates.push(candidate);
      },
    };
  }
}
