import { eachRow, type Work } from '../base/work.js';
import { TOLERANCE } from '../map/height-map.js';
import { inCells } from '../terrain/footprint-raster.js';
import { CLIFF_EAST, CLIFF_SOUTH, type Terrain } from '../terrain/terrain.js';

/** The four ways out of a node, as steps in columns and rows. */
export const SIDES = [
  { column: 1, row: 0 },
  { column: -1, row: 0 },
  { column: 0, row: 1 },
  { column: 0, row: -1 },
] as const;

/** Edges side by side along the grid, where one region ends and the ground drops. */
export interface EdgeRun {
  region: number;
  /** An index into SIDES. */
  side: number;
  /** The region's node at the first edge. The run goes on in reading order, `stride` nodes at a time. */
  node: number;
  stride: number;
  /** For each edge: the nodes between the region and the drop. Real cliffs are rounded, so this is often 1 or 2. */
  rims: number[];
}

/** Those that pass nearest to a node come first. */
export function outwardRuns(runs: EdgeRun[], columns: number, centre: number): EdgeRun[] {
  const [x, y] = [centre % columns, Math.floor(centre / columns)];
  const distanceTo = ({ node, stride, rims }: EdgeRun) => {
    const last = node + (rims.length - 1) * stride;
    const across = Math.max((node % columns) - x, x - (last % columns));
    return Math.max(across, Math.floor(node / columns) - y, y - Math.floor(last / columns), 0);
  };
  // Buckets take linear time, where a sort would hold up a cancel.
  const rings: EdgeRun[][] = [];
  for (const run of runs) (rings[distanceTo(run)] ??= []).push(run);
  return rings.flat();
}

export function* findEdgeRuns(terrain: Terrain): Work<EdgeRun[]> {
  const { map, flags, nodeRegion } = terrain;
  const { columns, rows, heights } = map;
  const maxStep = map.robot.maxStep + TOLERANCE * map.cellSize;
  const widestRim = Math.ceil(inCells(map, map.robot.maxGap + map.blocks.size / 2));
  const runs: EdgeRun[] = [];
  // The latest run on each side, for each column (east, west) or for the current row (south, north).
  const open = SIDES.map(() => new Map<number, EdgeRun>());

  const rimAt = (node: number, side: number): number => {
    const step = SIDES[side].column + SIDES[side].row * columns;
    const row = Math.floor(node / columns);
    const room = [columns - 1 - (node % columns), node % columns, rows - 1 - row, row][side];
    for (let rim = 0; rim <= widestRim && rim < room; rim++) {
      const next = node + (rim + 1) * step;
      const drop = heights[node] - heights[next];
      if (drop > maxStep) return rim;
      if (!(drop >= -maxStep) || nodeRegion[next] === nodeRegion[node]) break;
    }
    return -1;
  };

  const tryEdge = (node: number, side: number) => {
    const region = nodeRegion[node];
    const rim = region < 0 ? -1 : rimAt(node, side);
    if (rim < 0) return;
    const stride = side < 2 ? columns : 1;
    const line = side < 2 ? node % columns : Math.floor(node / columns);
    const run = open[side].get(line);
    if (run?.region === region && run.node + run.rims.length * stride === node) run.rims.push(rim);
    else open[side].set(line, runs[runs.push({ region, side, node, stride, rims: [rim] }) - 1]);
  };

  yield* eachRow(rows, 4 * columns, (row) => {
    const last = (row + 1) * columns - 1;
    const hasSouth = row + 1 < rows;
    for (let node = row * columns; node <= last; node++) {
      const region = nodeRegion[node];
      if (node < last && (region !== nodeRegion[node + 1] || (region >= 0 && flags[node] & CLIFF_EAST))) {
        tryEdge(node, 0);
        tryEdge(node + 1, 1);
      }
      if (hasSouth && (region !== nodeRegion[node + columns] || (region >= 0 && flags[node] & CLIFF_SOUTH))) {
        tryEdge(node, 2);
        tryEdge(node + columns, 3);
      }
    }
  });
  return runs;
}
