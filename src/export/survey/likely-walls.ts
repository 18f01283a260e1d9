// Where the walls probably are, in a map that does not say. Import turns a wall into unknown cells.
import { UNITS_PER_CM } from '../../model/units.js';
import { largestRegion, type Terrain } from '../../terrain/terrain.js';
import { KNOWN, LIKELY_WALL, UNSEEN } from './cell-kinds.js';
import { cellHolding, traceOutlines } from './outlines.js';
import { GRID_ROUGHNESS, straightRunsOf } from './straight-runs.js';
import { distance, leftOf, moved } from './vectors.js';

/** How thick they are taken to be, in cells. */
const DEPTH = 3;
/** In block widths. */
const SHORTEST = 3;
/** In a model, at least this share of the known ground's outline is clean. */
const CLEAN_SHARE = 0.4;
/** Between these heights above the floor, the highest ground is taken to be where a room was cut off. */
const CUT_CM = { least: 100, most: 300 };
/** The share of the cut's height that the stump of a wall reaches. */
const STUMP = 0.85;

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** In a model, the ground ends in a clean line at a wall. What a scan did not see has a ragged edge. */
function behindCleanEdges({ map, rules }: Terrain, kinds: Uint8Array): number[] {
  const edges = traceOutlines(
    map,
    (inside, outside) => inside >= 0 && outside >= 0 && kinds[inside] === UNSEEN && kinds[outside] === KNOWN,
  );
  const shortest = SHORTEST * rules.blockInCells.width;
  const runs = edges.flatMap((edge) => straightRunsOf(edge, shortest));
  const clean = runs.filter(({ roughness }) => roughness <= 1.05 * GRID_ROUGHNESS);
  const steps = edges.flatMap((edge) => edge.slice(1).map((point, i) => distance(point, edge[i])));
  // In a scan, the few clean edges are those of shadows.
  if (sumOf(clean.map(({ length }) => length)) < CLEAN_SHARE * sumOf(steps)) return [];
  const cells: number[] = [];
  for (const { from, direction, length } of clean) {
    if (length < shortest) continue;
    for (let along = 0.25 - DEPTH; along < length + DEPTH; along += 0.5)
      for (let depth = -0.75; depth < DEPTH; depth += 0.5)
        cells.push(cellHolding(map, ...moved(moved(from, direction, along), leftOf(direction), depth)));
  }
  return cells;
}

/** In a scan, a wall leaves a fringe of cells that reach almost to the cut. */
function besideStumps(terrain: Terrain): number[] {
  const { map, cellRegion, regions } = terrain;
  if (regions.length === 0) return [];
  const floor = largestRegion(terrain).height;
  const cut = map.heights.reduce((most, height) => (height > most ? height : most), floor) - floor;
  if (cut < CUT_CM.least * UNITS_PER_CM[map.unit] || cut > CUT_CM.most * UNITS_PER_CM[map.unit]) return [];
  const cells: number[] = [];
  for (let cell = 0; cell < map.heights.length; cell++) {
    if (cellRegion[cell] >= 0 || !(map.heights[cell] - floor >= STUMP * cut)) continue;
    const [x, y] = [cell % map.columns, map.rows - 1 - Math.floor(cell / map.columns)];
    for (let dx = 1 - DEPTH; dx < DEPTH; dx++)
      for (let dy = 1 - DEPTH; dy < DEPTH; dy++) cells.push(cellHolding(map, x + dx, y + dy));
  }
  return cells;
}

export function markLikelyWalls(terrain: Terrain, kinds: Uint8Array): void {
  if (terrain.map.walls || !kinds.includes(UNSEEN)) return;
  for (const cells of [behindCleanEdges(terrain, kinds), besideStumps(terrain)])
    for (const cell of cells) if (kinds[cell] === UNSEEN) kinds[cell] = LIKELY_WALL;
}
