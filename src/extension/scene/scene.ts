import { finish } from '../../base/work.js';
import { skipRegionsOf } from '../../plan/goal.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { AnalysisScene, SceneConflict, TerrainScene } from '../../protocol/view.js';
import type { Conflict } from '../../search/trace.js';
import { coverCells } from '../../terrain/cover.js';
import { STEEP } from '../../terrain/flags.js';
import type { Terrain } from '../../terrain/terrain.js';
import { colourRegions } from './region-colours.js';
import { frameOf, strideFor, thin, thinGrid } from './thinning.js';

/** The extension host's main thread copies every byte of a scene on its way to the view. */
const narrowed = (regions: Int32Array, count: number) =>
  count <= 2 ** 7 ? new Int8Array(regions) : count <= 2 ** 15 ? new Int16Array(regions) : regions;

/** As a share of the largest region's area. */
const LEAST_FLOOR = 0.1;

function floorHeightOf({ regions }: Terrain): number | undefined {
  const largest = regions.reduce((most, { area }) => Math.max(most, area), 0);
  return regions
    .filter(({ area }) => area >= LEAST_FLOOR * largest)
    .map(({ height }) => height)
    .sort((a, b) => a - b)[0];
}

function lowRegionsOf({ map, rules, regions, low }: Terrain): TerrainScene['lowRegions'] {
  if (!low) return undefined;
  const { cellRegion } = finish(coverCells(map, low.patchRegion, regions.length, rules.patchSize));
  return narrowed(thin(map, cellRegion, Int32Array), regions.length);
}

export function sceneOfTerrain(terrain: Terrain): TerrainScene {
  const { map, rules, flags, cellRegion, regions: allRegions } = terrain;
  const { version, name, unit, shapes, keepClear, built, labels, robot, blocks, goal, cellSize } = map;
  const stride = strideFor(map);
  const grid = thinGrid(map, stride);
  const exact = thin(map, map.heights, Float64Array);
  const steep = thin(map, flags, Uint8Array);
  const regions = thin(map, cellRegion, Int32Array);

  const base = frameOf(map)[2];
  const heights = new Float32Array(exact.length);
  let relief = 0;
  for (let cell = 0; cell < exact.length; cell++) {
    heights[cell] = exact[cell] - base;
    if (heights[cell] > relief) relief = heights[cell];
    steep[cell] = steep[cell] & STEEP ? 1 : 0;
  }

  const aboveBase = (values: Float64Array) => {
    const drawn = thin(map, values, Float64Array);
    for (let cell = 0; cell < drawn.length; cell++) drawn[cell] -= base;
    return new Float32Array(drawn);
  };
  const overhangs = map.overhangs && {
    floor: aboveBase(map.overhangs.floor),
    underside: aboveBase(map.overhangs.underside),
  };
  const walls = map.walls && { height: map.walls.height - base, cells: thin(map, map.walls.cells, Uint8Array) };

  const singlePrecisionError = relief * 2 ** -22;
  // Between the cells of a thinned map, a slope that can be driven rises further.
  const cliffHeight =
    rules.stepLimit + singlePrecisionError + (stride - 1) * Math.min(robot.maxStep, robot.maxSlope * cellSize);
  const areas = allRegions.map(({ area }) => area);
  return {
    ...grid,
    ...{ name, unit, stride, base, relief, heights, overhangs, walls, cliffHeight, steep },
    floorLevel: (floorHeightOf(terrain) ?? base) - base,
    block: rules.block,
    regions: narrowed(regions, allRegions.length),
    lowRegions: lowRegionsOf(terrain),
    editableMap: { version, name, shapes, keepClear, built, labels, robot, blocks, goal },
    regionColours: colourRegions(grid.columns, regions, areas),
    skipRegions: skipRegionsOf(terrain),
  };
}

const keyOf = (conflict: Conflict): string =>
  `${conflict.kind === 'split' ? conflict.region : ''}:${conflict.structures.toSorted((a, b) => a - b)}`;

export function sceneOfAnalysis({ branches, candidates }: Pick<Analysis, 'branches' | 'candidates'>): AnalysisScene {
  const conflicts: SceneConflict[] = [];
  const indexOfKey = new Map<string, number>();
  const indexOf = (conflict: Conflict, branch: number): number => {
    const key = keyOf(conflict);
    if (!indexOfKey.has(key)) {
      const strips = conflict.structures.slice(0, 2).map((candidate) => {
        const { from, to, start, end } = candidates[candidate];
        return { from, to, start, end };
      });
      indexOfKey.set(key, conflicts.length);
      const region = conflict.kind === 'split' ? conflict.region : undefined;
      conflicts.push({
        kind: conflict.kind,
        branch,
        times: 0,
        region,
        strips,
        culpritCount: conflict.structures.length,
      });
    }
    const index = indexOfKey.get(key)!;
    conflicts[index].times++;
    return index;
  };
  return {
    conflicts,
    branches: branches.map(({ depth, bound, best, outcome, missed, conflict }, branch) => ({
      depth,
      best,
      outcome,
      missed,
      // JSON has no Infinity.
      bound: Number.isFinite(bound) ? bound : undefined,
      conflict: conflict && indexOf(conflict, branch),
    })),
  };
}
