// Tries other settings on a part of a map. Cutting a map down only takes ways away, so one that is found is real.
import { finish, forAtMost } from '../../base/work.js';
import { CandidateFinder } from '../../candidates/finder.js';
import type { HeightMap } from '../../map/height-map.js';
import type { Window } from '../../obstruction/spans.js';
import { canBuildFrom } from '../../search/problem.js';
import { analyseTerrain, type Terrain } from '../../terrain/terrain.js';

/** Somebody is waiting for the answer, so rough ground gets no more than this for its candidates. */
const MOST_PAUSES = 4000;

/** Two regions of the whole map that are then joined: by a structure of so many blocks, or with none. */
export interface Opening {
  from: number;
  to: number;
  blocks?: number;
}

function partOf(map: HeightMap, { left, right, top, bottom }: Window): HeightMap {
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const cut = (grid: Float64Array) => {
    const part = new Float64Array(columns * rows);
    for (let row = 0, first = top * map.columns + left; row < rows; row++, first += map.columns)
      part.set(grid.subarray(first, first + columns), row * columns);
    return part;
  };
  const { origin, cellSize, overhangs } = map;
  return {
    ...map,
    columns,
    rows,
    origin: [origin[0] + left * cellSize, origin[1] + (map.rows - 1 - bottom) * cellSize],
    heights: cut(map.heights),
    overhangs: overhangs && { floor: cut(overhangs.floor), underside: cut(overhangs.underside) },
    walls: undefined,
  };
}

export class Trial {
  readonly part: HeightMap;

  constructor(
    private readonly terrain: Terrain,
    private readonly window: Window,
    private readonly sides: { reachable: Set<number>; group: Set<number> },
    private readonly mayBuild: boolean,
  ) {
    this.part = partOf(terrain.map, window);
  }

  /** The cheapest way into the group that these settings open in the window. */
  openingWith(settings: Partial<Pick<HeightMap, 'robot' | 'blocks'>>): Opening | undefined {
    const tried = finish(analyseTerrain({ ...this.part, ...settings }));
    const [outside, inside] = [this.sides.reachable, this.sides.group].map((side) => this.regionsIn(tried, side));
    for (const [region, to] of inside) if (outside.has(region)) return { from: outside.get(region)!, to };
    if (!this.mayBuild) return undefined;

    const finder = new CandidateFinder(tried);
    finish(forAtMost(MOST_PAUSES, finder.run()));
    let best: Required<Opening> | undefined;
    for (const candidate of finder.candidates) {
      for (const approach of ['start', 'end'] as const) {
        const [near, far] = approach === 'start' ? [candidate.from, candidate.to] : [candidate.to, candidate.from];
        const [from, to] = [outside.get(near), inside.get(far)];
        if (from === undefined || to === undefined || !canBuildFrom(candidate, approach)) continue;
        if (!best || candidate.blocks < best.blocks) best = { from, to, blocks: candidate.blocks };
      }
    }
    return best;
  }

  /** For each region of the trial that holds a patch of one of these: the largest such. */
  private regionsIn(tried: Terrain, side: Set<number>): Map<number, number> {
    const { map, patchRegion, regions } = this.terrain;
    const { columns, rows } = this.part;
    const found = new Map<number, number>();
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const region = tried.patchRegion[row * columns + column];
        const original = patchRegion[(this.window.top + row) * map.columns + this.window.left + column];
        if (region < 0 || !side.has(original)) continue;
        if (regions[original].cells > (regions[found.get(region)!]?.cells ?? 0)) found.set(region, original);
      }
    }
    return found;
  }
}
