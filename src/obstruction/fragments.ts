import { DisjointSets } from '../base/disjoint-sets.js';
import { eachRow, type Work } from '../base/work.js';
import { isLargeEnough, OPEN_EAST, OPEN_SOUTH, type Terrain } from '../terrain/terrain.js';
import { mergeSpans, packSpan, spanFrom, type Spans } from './spans.js';

/** The patches of each region, as spans that the robot can drive along. */
export function* regionSpans({ map, flags, patchRegion, regions }: Terrain): Work<number[][]> {
  const spans = regions.map((): number[] => []);
  yield* eachRow(map.rows, map.columns, (row) => {
    for (let patch = row * map.columns, end = patch + map.columns; patch < end; patch++) {
      if (patchRegion[patch] < 0) continue;
      const first = patch;
      while (flags[patch] & OPEN_EAST && patchRegion[patch + 1] >= 0) patch++;
      spans[patchRegion[first]].push(first, patch);
    }
  });
  return spans;
}

/** The connected pieces of a set of patches. Its cost follows the number of spans, not the area. */
export class Division {
  readonly pieceCount: number;
  private readonly pieceOfSpan: number[] = [];
  private readonly alone: (boolean | undefined)[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly spans: Spans,
  ) {
    const { columns } = terrain.map;
    const sets = new DisjointSets(spans.length / 2);
    for (let i = 0, above = 0; i < spans.length; i += 2) {
      const first = spans[i] - columns;
      const last = spans[i + 1] - columns;
      while (spans[above + 1] < first) above += 2;
      for (let j = above; spans[j] <= last; j += 2) {
        if (this.opensSouth(Math.max(first, spans[j]), Math.min(last, spans[j + 1]))) sets.join(i >> 1, j >> 1);
      }
    }
    let count = 0;
    for (let span = 0; span < sets.size; span++) {
      const root = sets.find(span);
      this.pieceOfSpan.push(root === span ? count++ : this.pieceOfSpan[root]);
    }
    this.pieceCount = count;
  }

  private opensSouth(first: number, last: number): boolean {
    for (let patch = first; patch <= last; patch++) if (this.terrain.flags[patch] & OPEN_SOUTH) return true;
    return false;
  }

  /** The piece that holds a patch, or -1. */
  pieceAt(patch: number): number {
    const span = spanFrom(this.spans, patch);
    return span < this.pieceOfSpan.length && this.spans[2 * span] <= patch ? this.pieceOfSpan[span] : -1;
  }

  spotIn(piece: number): number {
    return this.spans[2 * this.pieceOfSpan.indexOf(piece)];
  }

  spansOf(piece: number): number[] {
    const { spans, pieceOfSpan } = this;
    const own: number[] = [];
    for (let span = 0; span < pieceOfSpan.length; span++) {
      if (pieceOfSpan[span] === piece) own.push(spans[2 * span], spans[2 * span + 1]);
    }
    return own;
  }

  /** Whether any of the patches, moved by `offset` and widened by `margin`, lies in the piece. */
  meets(piece: number, patches: Spans, offset = 0, margin = 0): boolean {
    const { spans, pieceOfSpan } = this;
    let span = spanFrom(spans, patches[0] + offset - margin);
    for (let i = 0; i < patches.length; i += 2) {
      while (span < pieceOfSpan.length && spans[2 * span + 1] < patches[i] + offset - margin) span++;
      for (let j = span; j < pieceOfSpan.length && spans[2 * j] <= patches[i + 1] + offset + margin; j++) {
        if (pieceOfSpan[j] === piece) return true;
      }
    }
    return false;
  }

  /** The number of nodes under a piece's patches. */
  nodesUnder(piece: number): number {
    const { patchSize, map } = this.terrain;
    const spans = this.spansOf(piece);
    const packed = new Float64Array((spans.length / 2) * patchSize).map((_, i) => {
      const at = 2 * Math.floor(i / patchSize);
      const down = (i % patchSize) * map.columns;
      return packSpan(spans[at] + down, spans[at + 1] + down + patchSize - 1);
    });
    return patchesIn(mergeSpans(packed));
  }

  /** Whether a piece counts without an anchor: it holds the robot, and covers `minArea`. */
  standsAlone(piece: number): boolean {
    const { map, fit, patchSize } = this.terrain;
    if (fit === 1 && isLargeEnough(map, patchSize ** 2)) return true;
    return (this.alone[piece] ??= this.measure(piece));
  }

  private measure(piece: number): boolean {
    const { map, fit } = this.terrain;
    const spans = this.spansOf(piece);
    const isLarge = isLargeEnough(map, patchesIn(spans)) || isLargeEnough(map, this.nodesUnder(piece));
    return isLarge && (fit === 1 || holdsSquare(spans, map.columns, fit));
  }
}

function patchesIn(spans: Spans): number {
  let count = 0;
  for (let i = 0; i < spans.length; i += 2) count += spans[i + 1] - spans[i] + 1;
  return count;
}

function holdsSquare(spans: Spans, columns: number, side: number): boolean {
  // For each column: the latest patch seen in it, and how many stand in a line above that.
  const latest = new Int32Array(columns).fill(-columns - 1);
  const stacked = new Int32Array(columns);
  let wide = 0;
  for (let i = 0, previous = -2; i < spans.length; i += 2) {
    for (let patch = spans[i]; patch <= spans[i + 1]; previous = patch++) {
      const column = patch % columns;
      stacked[column] = latest[column] === patch - columns ? stacked[column] + 1 : 1;
      latest[column] = patch;
      if (column === 0 || previous !== patch - 1) wide = 0;
      wide = stacked[column] >= side ? wide + 1 : 0;
      if (wide >= side) return true;
    }
  }
  return false;
}
