import type { FragmentSize } from '../model/rules.js';
import type { Terrain } from '../terrain/terrain.js';
import { joinSpans } from './join-spans.js';
import { mergeSpans, packSpan, spanFrom, type Spans, withoutLowPatches } from './spans.js';

/**
 * What columns leave of one region, or of several: a set of patches, in its connected fragments. They are numbered in
 * reading order. The cost follows the number of spans, not the area.
 */
export class Fragments {
  readonly count: number;
  private readonly fragmentOfSpan: number[] = [];
  private readonly firstPatches: number[] = [];
  private readonly sizes: (FragmentSize | undefined)[] = [];
  private spansByFragment?: number[][];

  /** The robot can drive along each of the spans. `anchors` are those of the structures that stand already. */
  constructor(
    private readonly terrain: Terrain,
    private readonly spans: Spans,
    private readonly anchors: readonly number[] = [],
  ) {
    const sets = joinSpans(terrain, spans);
    const ordinarySpans = terrain.low ? spanFrom(spans, terrain.patchRegion.length) : sets.size;
    let count = 0;
    for (let span = 0; span < sets.size; span++) {
      const root = sets.find(span);
      this.fragmentOfSpan.push(root === span ? this.firstPatches.length : this.fragmentOfSpan[root]);
      if (root === span) this.firstPatches.push(spans[2 * span]);
      if (root === span && span < ordinarySpans) count++;
    }
    this.count = count;
  }

  /** With the connected sets of low patches alone. They are no fragments, and are numbered after those. */
  get countWithLow(): number {
    return this.firstPatches.length;
  }

  /** The fragment that holds a patch, or -1. */
  at(patch: number): number {
    const span = spanFrom(this.spans, patch);
    return span < this.fragmentOfSpan.length && this.spans[2 * span] <= patch ? this.fragmentOfSpan[span] : -1;
  }

  /** `at` for every patch of the map, and then for every low one. */
  labels(): Int32Array {
    const { spans } = this;
    const { low, patchRegion } = this.terrain;
    const labels = new Int32Array((low ? 2 : 1) * patchRegion.length).fill(-1);
    this.fragmentOfSpan.forEach((fragment, span) => labels.fill(fragment, spans[2 * span], spans[2 * span + 1] + 1));
    return labels;
  }

  patchIn(fragment: number): number {
    return this.firstPatches[fragment];
  }

  regionOf(fragment: number): number {
    return this.terrain.patchRegion[this.patchIn(fragment)];
  }

  /** With the low patches that link its parts. */
  spansOf(fragment: number): Spans {
    const { spans, fragmentOfSpan } = this;
    if (this.countWithLow === 1) return spans;
    if (!this.spansByFragment) {
      this.spansByFragment = this.firstPatches.map(() => []);
      for (let span = 0; span < fragmentOfSpan.length; span++) {
        this.spansByFragment[fragmentOfSpan[span]].push(spans[2 * span], spans[2 * span + 1]);
      }
    }
    return this.spansByFragment[fragment];
  }

  /** Whether any of the patches, moved by `offset` and widened by `margin`, lies in the fragment. */
  meets(fragment: number, patches: Spans, offset = 0, margin = 0): boolean {
    const { spans, fragmentOfSpan } = this;
    let span = spanFrom(spans, patches[0] + offset - margin);
    for (let i = 0; i < patches.length; i += 2) {
      while (span < fragmentOfSpan.length && spans[2 * span + 1] < patches[i] + offset - margin) span++;
      for (let j = span; j < fragmentOfSpan.length && spans[2 * j] <= patches[i + 1] + offset + margin; j++) {
        if (fragmentOfSpan[j] === fragment) return true;
      }
    }
    return false;
  }

  /** The number of cells under a fragment's patches. */
  cellsUnder(fragment: number): number {
    const { patchSize } = this.terrain.rules;
    const spans = withoutLowPatches(this.spansOf(fragment), this.terrain.map);
    const packed = new Float64Array((spans.length / 2) * patchSize).map((_, i) => {
      const at = 2 * Math.floor(i / patchSize);
      const down = (i % patchSize) * this.terrain.map.columns;
      return packSpan(spans[at] + down, spans[at + 1] + down + patchSize - 1);
    });
    return patchesIn(mergeSpans(packed));
  }

  /** The anchor of a structure that stands already, if the fragment holds one. */
  anchorIn(fragment: number): number | undefined {
    return this.anchors.find((patch) => this.at(patch) === fragment);
  }

  counts(fragment: number, holdsAnchor = false): boolean {
    return this.terrain.rules.fragmentCounts(
      holdsAnchor || this.anchorIn(fragment) !== undefined,
      () => (this.sizes[fragment] ??= this.measure(fragment)),
    );
  }

  private measure(fragment: number): FragmentSize {
    const { map, rules } = this.terrain;
    const spans = withoutLowPatches(this.spansOf(fragment), map);
    // Patches are quicker to count than the cells under them, and never more.
    const patches = patchesIn(spans);
    return {
      cells: rules.isLargeEnough(patches) ? patches : this.cellsUnder(fragment),
      holdsRobot: rules.robotPatches === 1 || holdsSquare(spans, map.columns, rules.robotPatches),
    };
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
