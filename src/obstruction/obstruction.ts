import type { Work } from '../base/work.js';
import type { Candidate } from '../candidates/candidate.js';
import type { Ground, Parts } from '../search/problem.js';
import type { Terrain } from '../terrain/terrain.js';
import { ConflictIndex } from './candidate-index.js';
import { Division, regionSpans } from './fragments.js';
import { LARGE_REGION, RegionParts } from './refuge.js';
import { clipSpans, type Spans, subtractSpans, unionOf, windowAround } from './spans.js';

/** Divisions are remembered until they hold this many numbers in all. */
const CACHE_SIZE = 2_000_000;

/** What the search asks of the geometry. A spot is a patch. */
export class TerrainGround implements Ground {
  readonly index: ConflictIndex;
  private regions: number[][] = [];
  private readonly under = new Map<number, number[]>();
  private readonly over = new Map<number, number[]>();
  private readonly divisions = new Map<string, Parts>();
  private cached = 0;

  constructor(
    readonly terrain: Terrain,
    candidates: Candidate[],
  ) {
    this.index = new ConflictIndex(terrain, candidates);
  }

  *prepare(): Work<void> {
    this.regions = yield* regionSpans(this.terrain);
    yield* this.index.prepare();
  }

  conflictsOf(edge: number): number[] {
    return this.index.conflictsOf(edge);
  }

  regionsUnder(edge: number): number[] {
    let regions = this.under.get(edge);
    if (regions) return regions;
    this.under.set(edge, (regions = []));
    const { patchRegion } = this.terrain;
    const removed = this.index.removedBy(edge);
    for (let i = 0, latest = -1; i < removed.length; i += 2) {
      for (let patch = removed[i]; patch <= removed[i + 1]; patch++) {
        const region = patchRegion[patch];
        if (region >= 0 && region !== latest && !regions.includes((latest = region))) regions.push(region);
      }
    }
    return regions;
  }

  edgesOver(patch: number): number[] {
    let edges = this.over.get(patch);
    if (!edges) {
      const window = windowAround([patch, patch], this.terrain.map.columns, 0);
      this.over.set(patch, (edges = this.index.near(window, (edge) => this.index.removes(edge, patch))));
    }
    return edges;
  }

  divide(region: number, walls: number[]): Parts {
    const key = `${region}:${walls.join()}`;
    let parts = this.divisions.get(key);
    if (parts) return parts;
    const removed = this.removedBy(walls);
    this.cached += this.regions[region].length + removed.length + 50;
    if (this.cached > CACHE_SIZE) {
      this.divisions.clear();
      this.cached = 0;
    }
    this.divisions.set(key, (parts = new RegionParts(this, this.regions[region], removed)));
    return parts;
  }

  /** If every piece in a window around the new wall stays whole, any way that led through it can lead around it. */
  surelyKeepsWhole(region: number, walls: number[], added: number): boolean {
    if (this.regions[region].length < 2 * LARGE_REGION) return false;
    const { terrain, index } = this;
    const { columns } = terrain.map;
    const window = windowAround(index.removedBy(added), columns, 4 * terrain.patchSize);
    const nearby = this.removedBy(walls.filter((wall) => index.isNear(wall, window)));
    const spans = subtractSpans(clipSpans(this.regions[region], columns, window), nearby);
    const before = new Division(terrain, spans);
    const after = new Division(terrain, subtractSpans(spans, index.removedBy(added)));
    const parents = new Set(
      Array.from({ length: after.pieceCount }, (_, piece) => before.pieceAt(after.spotIn(piece))),
    );
    return parents.size === after.pieceCount;
  }

  private removedBy(walls: number[]): Spans {
    return unionOf(walls.map((wall) => this.index.removedBy(wall)));
  }
}
