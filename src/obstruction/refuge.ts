import type { Parts, Refuge } from '../search/problem.js';
import { isLargeEnough, type Terrain } from '../terrain/terrain.js';
import type { ConflictIndex } from './candidate-index.js';
import { Division } from './fragments.js';
import { clipSpans, type Spans, spansMeet, subtractSpans, unionOf, windowAround } from './spans.js';

interface Surroundings {
  terrain: Terrain;
  index: ConflictIndex;
  edgesOver(patch: number): number[];
}

/** Below this many spans, dividing the whole region is as quick as a local test. */
export const LARGE_REGION = 150;
const SAMPLED_SPANS = 5;
/** Spans times buriers: past this, a refuge is taken as it is found. */
const MAX_NARROWING = 20_000;

/** The ends and middles of a few spans, spread over a piece. */
function samplesOf(spans: Spans): Set<number> {
  const samples = new Set<number>();
  for (let i = 0; i < SAMPLED_SPANS; i++) {
    const at = 2 * Math.round((i * (spans.length / 2 - 1)) / (SAMPLED_SPANS - 1));
    for (const patch of [spans[at], spans[at + 1], (spans[at] + spans[at + 1]) >> 1]) samples.add(patch);
  }
  return samples;
}

/** The pieces of one region, as the search sees them. */
export class RegionParts extends Division implements Parts {
  constructor(
    private readonly around: Surroundings,
    private readonly whole: Spans,
    removed: Spans,
  ) {
    super(around.terrain, subtractSpans(whole, removed));
  }

  borders(piece: number, wall: number): boolean {
    const removed = this.around.index.removedBy(wall);
    const { columns } = this.around.terrain.map;
    return (
      this.meets(piece, removed, 0, 1) || this.meets(piece, removed, columns) || this.meets(piece, removed, -columns)
    );
  }

  vicinity(pieces: number[], walls: number[]) {
    const { terrain, index } = this.around;
    const { columns } = terrain.map;
    if (this.whole.length < 2 * LARGE_REGION) return undefined;
    const inside = unionOf([
      ...pieces.map((piece) => this.spansOf(piece)),
      ...walls.map((wall) => index.removedBy(wall)),
    ]);
    const seen = clipSpans(this.whole, columns, windowAround(inside, columns, 2 * terrain.patchSize + 1));
    if (2 * seen.length > this.whole.length) return undefined;
    const rim = subtractSpans(seen, clipSpans(seen, columns, windowAround(inside, columns, 2 * terrain.patchSize)));
    return (some: number[]) => {
      const near = new Division(terrain, subtractSpans(seen, unionOf(some.map((wall) => index.removedBy(wall)))));
      const isOpen = Array.from({ length: near.pieceCount }, (_, piece) => near.meets(piece, rim));
      const pieceAt = (spot: number) => {
        const piece = spot < seen[0] || spot > seen[seen.length - 1] ? -1 : near.pieceAt(spot);
        return piece < 0 || isOpen[piece] ? -1 : piece;
      };
      return { pieceAt };
    };
  }

  refuge(piece: number, mayBeBuilt: (edge: number) => boolean): Refuge {
    const { terrain } = this.around;
    const isPatchEnough = terrain.fit === 1 && isLargeEnough(terrain.map, terrain.patchSize ** 2);
    const spans = this.spansOf(piece);
    let best: Refuge | undefined;
    for (const spot of samplesOf(spans)) {
      const buriers = isPatchEnough
        ? this.around.edgesOver(spot).filter(mayBeBuilt)
        : this.edgesOn(this.areaAround(spot, spans), mayBeBuilt);
      if (!best || buriers.length < best.buriers.length) best = { spot, buriers };
      if (buriers.length === 0) return best;
    }
    const narrowed = isPatchEnough || spans.length > MAX_NARROWING / 20 ? undefined : this.narrow(spans, mayBeBuilt);
    return narrowed && best && narrowed.buriers.length < best.buriers.length ? narrowed : (best as Refuge);
  }

  private edgesOn(spans: Spans, mayBeBuilt: (edge: number) => boolean): number[] {
    const { terrain, index } = this.around;
    const window = windowAround(spans, terrain.map.columns, 0);
    return index.near(window, (edge) => mayBeBuilt(edge) && spansMeet(spans, index.removedBy(edge)));
  }

  /** A small part of a piece that holds the spot and stands alone. */
  private areaAround(spot: number, spans: Spans): Spans {
    const { terrain } = this.around;
    const { columns, goal, cellSize } = terrain.map;
    const side = Math.max(terrain.fit, Math.sqrt(goal.minArea) / cellSize - terrain.patchSize + 1);
    for (let margin = Math.ceil(side / 2); ; margin = Math.ceil(1.5 * margin)) {
      const part = new Division(terrain, clipSpans(spans, columns, windowAround([spot, spot], columns, margin)));
      if (part.standsAlone(part.pieceAt(spot))) return part.spansOf(part.pieceAt(spot));
    }
  }

  /** Lets each edge in turn take its bite, as long as enough is left. Only those that may not are buriers. */
  private narrow(whole: Spans, mayBeBuilt: (edge: number) => boolean): Refuge | undefined {
    const { terrain, index } = this.around;
    const edges = this.edgesOn(whole, mayBeBuilt);
    if (edges.length * whole.length > MAX_NARROWING) return undefined;
    let spans = whole;
    for (const edge of edges) {
      if (!spansMeet(spans, index.removedBy(edge))) continue;
      const rest = new Division(terrain, subtractSpans(spans, index.removedBy(edge)));
      let piece = 0;
      while (piece < rest.pieceCount && !rest.standsAlone(piece)) piece++;
      if (piece < rest.pieceCount) spans = rest.spansOf(piece);
    }
    return { spot: spans[0], buriers: edges.filter((edge) => spansMeet(spans, index.removedBy(edge))) };
  }
}
