import type { Terrain } from '../terrain/terrain.js';
import { CandidateIndex } from './candidate-index.js';
import { Fragments } from './fragments.js';
import type { KeptPatch } from './obstruction.js';
import { clipSpans, type Spans, spansMeet, subtractSpans, windowAround, withoutLowPatches } from './spans.js';

const SAMPLED_SPANS = 5;
/** Spans times buriers: past this, a patch is taken as it is found. */
const MAX_NARROWING = 20_000;

type CandidateTest = (candidate: number) => boolean;

/** The ends and middles of a few spans, spread over a fragment. */
function samplesOf(spans: Spans): Set<number> {
  const samples = new Set<number>();
  for (let i = 0; i < SAMPLED_SPANS; i++) {
    const at = 2 * Math.round((i * (spans.length / 2 - 1)) / (SAMPLED_SPANS - 1));
    for (const patch of [spans[at], spans[at + 1], (spans[at] + spans[at + 1]) >> 1]) samples.add(patch);
  }
  return samples;
}

/** Finds the part of a fragment that the fewest candidates could bury. */
export class KeptPatchFinder {
  constructor(
    private readonly terrain: Terrain,
    private readonly index: CandidateIndex,
  ) {}

  /** The spans are those of a fragment that counts without an anchor. */
  find(spans: Spans, mayBeBuilt: CandidateTest): KeptPatch {
    const { isOnePatchEnough } = this.terrain.rules;
    let best: KeptPatch | undefined;
    for (const patch of samplesOf(withoutLowPatches(spans, this.terrain.map))) {
      const buriers = isOnePatchEnough
        ? this.index.candidatesOver(patch).filter(mayBeBuilt)
        : this.candidatesOn(this.areaAround(patch, spans), mayBeBuilt);
      if (!best || buriers.length < best.buriers.length) best = { patch, buriers };
      if (buriers.length === 0) return best;
    }
    const narrowed = isOnePatchEnough || spans.length > MAX_NARROWING / 20 ? undefined : this.narrow(spans, mayBeBuilt);
    return narrowed && best && narrowed.buriers.length < best.buriers.length ? narrowed : (best as KeptPatch);
  }

  private candidatesOn(spans: Spans, mayBeBuilt: CandidateTest): number[] {
    const { terrain, index } = this;
    const window = windowAround(spans, terrain.map, 0);
    return index.near(window, (candidate) => mayBeBuilt(candidate) && spansMeet(spans, index.removedBy(candidate)));
  }

  /** Little of the fragment around a patch, but enough to count. */
  private areaAround(patch: number, spans: Spans): Spans {
    const { terrain } = this;
    const { map } = terrain;
    const { robotPatches, patchSize } = terrain.rules;
    const likelySide = Math.max(robotPatches, Math.sqrt(map.goal.minArea) / map.cellSize - patchSize + 1);
    for (let margin = Math.ceil(likelySide / 2); ; margin = Math.ceil(1.5 * margin)) {
      const near = new Fragments(terrain, clipSpans(spans, map, windowAround([patch, patch], map, margin)));
      if (near.counts(near.at(patch))) return near.spansOf(near.at(patch));
    }
  }

  /** Lets each candidate in turn remove its patches, as long as what is left counts. The rest are the buriers. */
  private narrow(whole: Spans, mayBeBuilt: CandidateTest): KeptPatch | undefined {
    const { terrain, index } = this;
    const candidates = this.candidatesOn(whole, mayBeBuilt);
    if (candidates.length * whole.length > MAX_NARROWING) return undefined;
    let spans = whole;
    const standsOnSpans = (candidate: number) => spansMeet(spans, index.removedBy(candidate));
    for (const candidate of candidates) {
      if (!standsOnSpans(candidate)) continue;
      const rest = new Fragments(terrain, subtractSpans(spans, index.removedBy(candidate)));
      let fragment = 0;
      while (fragment < rest.count && !rest.counts(fragment)) fragment++;
      if (fragment < rest.count) spans = rest.spansOf(fragment);
    }
    return { patch: spans[0], buriers: candidates.filter(standsOnSpans) };
  }
}
