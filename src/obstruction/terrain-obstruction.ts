import { addTo } from '../base/collections.js';
import type { Work } from '../base/work.js';
import type { Candidate } from '../candidates/candidate.js';
import { regionOfPatch } from '../terrain/patches.js';
import type { Terrain } from '../terrain/terrain.js';
import { CandidateIndex } from './candidate-index.js';
import { Fragments } from './fragments.js';
import { KeptPatchFinder } from './kept-patch.js';
import type { CloseView, KeptPatch, Obstruction } from './obstruction.js';
import { spansByRegion } from './region-spans.js';
import { clipSpans, type Spans, subtractSpans, unionOf, windowAround } from './spans.js';

/** Fragments are remembered until they hold this many numbers in all. */
const CACHE_SIZE = 2_000_000;
/** Below this many spans, finding the fragments of the whole region is as quick as a local test. */
const LARGE_REGION = 150;

/** The obstruction of real candidates on a real map. */
export class TerrainObstruction implements Obstruction {
  readonly index: CandidateIndex;
  readonly regionsUnderExisting = new Set<number>();
  private readonly existingAnchors = new Map<number, number[]>();
  private readonly keptPatches: KeptPatchFinder;
  private regionSpans: Spans[] = [];
  private readonly under = new Map<number, number[]>();
  private readonly fragments = new Map<string, Fragments>();
  private cached = 0;

  /** `update` must run before the first question, with all that stands already among the candidates. */
  constructor(
    private readonly terrain: Terrain,
    private readonly candidates: readonly Candidate[],
  ) {
    this.index = new CandidateIndex(terrain, candidates);
    this.keptPatches = new KeptPatchFinder(terrain, this.index);
  }

  *update(): Work<void> {
    yield* this.index.update();
    if (this.regionSpans.length > 0) return;
    this.regionSpans = yield* spansByRegion(this.terrain);
    for (const [candidate, { entry }] of this.candidates.entries()) if (entry !== undefined) this.setUp(candidate);
  }

  private setUp(existing: number): void {
    const { regionSpans } = this;
    for (const region of this.regionsUnder(existing)) {
      regionSpans[region] = subtractSpans(regionSpans[region], this.index.removedBy(existing));
      this.regionsUnderExisting.add(region);
    }
    this.under.set(existing, []);
    for (const patch of this.candidates[existing].anchors)
      addTo(this.existingAnchors, this.terrain.patchRegion[patch], patch);
  }

  collisionsOf(candidate: number): number[] {
    return this.index.collisionsOf(candidate);
  }

  regionsUnder(candidate: number): number[] {
    const known = this.under.get(candidate);
    if (known) return known;
    const removed = this.index.removedBy(candidate);
    const regions: number[] = [];
    for (let i = 0, latest = -1; i < removed.length; i += 2) {
      for (let patch = removed[i]; patch <= removed[i + 1]; patch++) {
        const region = regionOfPatch(this.terrain, patch);
        if (region < 0 || region === latest) continue;
        latest = region;
        if (!regions.includes(region)) regions.push(region);
      }
    }
    this.under.set(candidate, regions);
    return regions;
  }

  candidatesOver(patch: number): number[] {
    return this.index.candidatesOver(patch);
  }

  fragmentsOf(region: number, standing: number[]): Fragments {
    const key = `${region}:${standing.join()}`;
    const known = this.fragments.get(key);
    if (known) return known;
    const whole = this.regionSpans[region];
    const removed = this.removedBy(standing);
    this.cached += whole.length + removed.length + 50;
    if (this.cached > CACHE_SIZE) {
      this.fragments.clear();
      this.cached = 0;
    }
    const fragments = new Fragments(this.terrain, subtractSpans(whole, removed), this.existingAnchors.get(region));
    this.fragments.set(key, fragments);
    return fragments;
  }

  /** If every fragment in a window around the new candidate stays whole, any drive through it can go around it. */
  surelyKeepsWhole(region: number, standing: number[], added: number): boolean {
    if (!this.isLarge(region)) return false;
    const { terrain, index } = this;
    const { map } = terrain;
    const window = windowAround(index.removedBy(added), map, 4 * terrain.rules.patchSize);
    const nearby = this.removedBy(standing.filter((candidate) => index.isNear(candidate, window)));
    const spans = subtractSpans(clipSpans(this.regionSpans[region], map, window), nearby);
    const before = new Fragments(terrain, spans);
    const after = new Fragments(terrain, subtractSpans(spans, index.removedBy(added)));
    // Low patches alone count here too: beyond the window they may lead to a fragment.
    const length = after.countWithLow;
    return new Set(Array.from({ length }, (_, fragment) => before.at(after.patchIn(fragment)))).size === length;
  }

  borders(fragments: Fragments, fragment: number, candidate: number): boolean {
    const removed = this.index.removedBy(candidate);
    const { map, low, patchRegion } = this.terrain;
    const touches = (offset: number) =>
      fragments.meets(fragment, removed, offset, 1) ||
      fragments.meets(fragment, removed, offset + map.columns) ||
      fragments.meets(fragment, removed, offset - map.columns);
    return touches(0) || (low !== undefined && (touches(patchRegion.length) || touches(-patchRegion.length)));
  }

  closeView(fragments: Fragments, watched: number[], standing: number[]): CloseView | undefined {
    const region = fragments.regionOf(watched[0]);
    if (!this.isLarge(region)) return undefined;
    const { terrain, index } = this;
    const { map } = terrain;
    const whole = this.regionSpans[region];
    const margin = 2 * terrain.rules.patchSize;
    const inside = unionOf([
      ...watched.map((fragment) => fragments.spansOf(fragment)),
      ...standing.map((candidate) => index.removedBy(candidate)),
    ]);
    const seen = clipSpans(whole, map, windowAround(inside, map, margin + 1));
    if (2 * seen.length > whole.length) return undefined;
    const rim = subtractSpans(seen, clipSpans(seen, map, windowAround(inside, map, margin)));
    return (some) => {
      const near = new Fragments(terrain, subtractSpans(seen, this.removedBy(some)));
      const leavesSight = Array.from({ length: near.count }, (_, fragment) => near.meets(fragment, rim));
      const at = (patch: number) => {
        const fragment = patch < seen[0] || patch > seen[seen.length - 1] ? -1 : near.at(patch);
        return fragment < 0 || leavesSight[fragment] ? -1 : fragment;
      };
      return { at };
    };
  }

  keptPatch(fragments: Fragments, fragment: number, mayBeBuilt: (candidate: number) => boolean): KeptPatch {
    const anchor = fragments.anchorIn(fragment);
    if (anchor !== undefined) return { patch: anchor, buriers: [] };
    return this.keptPatches.find(fragments.spansOf(fragment), mayBeBuilt);
  }

  private isLarge(region: number): boolean {
    return this.regionSpans[region].length / 2 >= LARGE_REGION;
  }

  private removedBy(candidates: number[]): Spans {
    return unionOf(candidates.map((candidate) => this.index.removedBy(candidate)));
  }
}
