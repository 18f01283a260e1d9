import { eachRow, type Work } from '../base/work.js';
import { inCells } from '../model/grid.js';
import { CLIFF_EAST, CLIFF_SOUTH } from '../terrain/flags.js';
import type { Terrain } from '../terrain/terrain.js';

/** The four sides of a cell, as steps in columns and rows. */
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
  /** The region's cell at the first edge. The run goes on in reading order, `stride` cells at a time. */
  cell: number;
  stride: number;
  /** For each edge: the cells between the region and the drop. Real cliffs are rounded, so this is often 1 or 2. */
  rims: number[];
}

/** Those that pass nearest to a cell come first. */
export function outwardRuns(runs: EdgeRun[], columns: number, centre: number): EdgeRun[] {
  const [x, y] = [centre % columns, Math.floor(centre / columns)];
  const distanceTo = ({ cell, stride, rims }: EdgeRun) => {
    const last = cell + (rims.length - 1) * stride;
    const across = Math.max((cell % columns) - x, x - (last % columns));
    return Math.max(across, Math.floor(cell / columns) - y, y - Math.floor(last / columns), 0);
  };
  // Buckets take linear time, where a sort would hold up a cancel.
  const rings: EdgeRun[][] = [];
  for (const run of runs) (rings[distanceTo(run)] ??= []).push(run);
  return rings.flat();
}

export function* findEdgeRuns(terrain: Terrain): Work<EdgeRun[]> {
  const { map, rules, flags, cellRegion } = terrain;
  const { columns, rows, heights } = map;
  const widestRim = Math.ceil(inCells(map, map.robot.maxGap + rules.block.length / 2));
  const runs: EdgeRun[] = [];
  // The latest run on each side, for each column (east, west) or for the current row (south, north).
  const open = SIDES.map(() => new Map<number, EdgeRun>());

  const rimAt = (cell: number, side: number): number => {
    const step = SIDES[side].column + SIDES[side].row * columns;
    const row = Math.floor(cell / columns);
    const room = [columns - 1 - (cell % columns), cell % columns, rows - 1 - row, row][side];
    for (let rim = 0; rim <= widestRim && rim < room; rim++) {
      const next = cell + (rim + 1) * step;
      const drop = heights[cell] - heights[next];
      if (rules.isCliff(drop)) return rim;
      if (!rules.isWithinStep(-drop) || cellRegion[next] === cellRegion[cell]) break;
    }
    return -1;
  };

  const tryEdge = (cell: number, side: number) => {
    const region = cellRegion[cell];
    const rim = region < 0 ? -1 : rimAt(cell, side);
    if (rim < 0) return;
    const stride = side < 2 ? columns : 1;
    const line = side < 2 ? cell % columns : Math.floor(cell / columns);
    const run = open[side].get(line);
    if (run?.region === region && run.cell + run.rims.length * stride === cell) run.rims.push(rim);
    else {
      const begun = { region, side, cell, stride, rims: [rim] };
      runs.push(begun);
      open[side].set(line, begun);
    }
  };

  yield* eachRow(rows, 4 * columns, (row) => {
    const last = (row + 1) * columns - 1;
    const hasSouth = row + 1 < rows;
    for (let cell = row * columns; cell <= last; cell++) {
      const region = cellRegion[cell];
      if (cell < last && (region !== cellRegion[cell + 1] || (region >= 0 && flags[cell] & CLIFF_EAST))) {
        tryEdge(cell, 0);
        tryEdge(cell + 1, 1);
      }
      if (hasSouth && (region !== cellRegion[cell + columns] || (region >= 0 && flags[cell] & CLIFF_SOUTH))) {
        tryEdge(cell, 2);
        tryEdge(cell + columns, 3);
      }
    }
  });
  return runs;
}
