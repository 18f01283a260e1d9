import { shapeHolds } from '../../src/map/paint.js';
import { cellCentre, type Point } from '../../src/model/grid.js';
import type { Point3 } from '../../src/protocol/view.js';
import { closed } from '../geometry/path.js';
import { circleAround } from '../geometry/shapes.js';
import { type DrawnTerrain, onTerrain } from '../geometry/terrain.js';
import { commit, knownVersion } from '../state/editing.js';
import { showNotice, state } from '../state/state.js';
import { mendedHeights, sweepCells } from './brush-cells.js';
import { tidy } from './snap.js';
import type { Tool } from './tool.js';

const outlineAt = (terrain: DrawnTerrain, point: Point3): Point3[] =>
  closed(circleAround(point, (state.brush.value.width * terrain.cellSize) / 2).map((corner) => [...corner, point[2]]));

/** A face for each run of cells at one level. */
function facesOf(terrain: DrawnTerrain, cells: Set<number>): Point3[][] {
  const { columns, levels, cellSize } = terrain;
  const joins = (cell: number) =>
    cell % columns > 0 &&
    cells.has(cell) &&
    cells.has(cell - 1) &&
    Math.abs(levels[cell] - levels[cell - 1]) < cellSize / 100;
  return [...cells]
    .filter((cell) => !joins(cell))
    .map((first) => {
      let length = 1;
      while (joins(first + length)) length++;
      const [x, y, z] = onTerrain(terrain, cellCentre(terrain, first));
      const [west, east, south, north] = [
        x - cellSize / 2,
        x + (length - 0.5) * cellSize,
        y - cellSize / 2,
        y + cellSize / 2,
      ];
      return [
        [west, south, z],
        [east, south, z],
        [east, north, z],
        [west, north, z],
      ];
    });
}

function finishStroke(terrain: DrawnTerrain, swept: Set<number>, height: number, version: number): void {
  const { mode } = state.brush.value;
  // Shapes are painted over `heights`, so what the brush did under one would not show.
  const isBare = (cell: number) =>
    !terrain.editableMap.shapes.some((shape) => shapeHolds(shape, ...cellCentre(terrain, cell), terrain.cellSize));
  const cells = [...swept].filter(isBare);
  if (cells.length === 0) return showNotice('A shape covers this ground. The brush changes only what is bare.');
  if (mode !== 'mend') return commit([{ kind: 'brush', cells, heights: mode === 'height' ? height : null }], version);

  const holes = cells.filter((cell) => !terrain.walls?.cells[cell]);
  const mended = mendedHeights(terrain, holes);
  if (mended.size === 0)
    return showNotice('Nothing to mend: brush over a hole and up to its edge. Walls are no holes.');
  const heights = [...mended.values()].map(({ height }) => tidy(terrain, height));
  // A hole in a table's top gets the space beneath the rest, and does not become a pillar.
  const like = [...mended].map(([cell, { like }]) =>
    Number.isNaN(terrain.overhangs?.floor[cell] ?? NaN) ? like : cell,
  );
  commit([{ kind: 'brush', cells: [...mended.keys()], heights, like }], version);
}

export const brushTool: Tool = {
  label: 'Brush',
  key: 'p',
  hint: 'Drag to paint the ground · Alt-drag orbits',
  hover(pointer) {
    state.preview.value = pointer?.hit && { paths: [outlineAt(pointer.terrain, pointer.hit.point)] };
  },
  press(pointer) {
    const { terrain, hit } = pointer;
    if (terrain.stride > 1) showNotice('This map is too large to show every cell, so the brush is off.');
    if (!hit || terrain.stride > 1) return undefined;
    const version = knownVersion.value;
    const height = state.brush.value.height ?? tidy(terrain, hit.point[2] + terrain.block.height);
    const cells = new Set<number>();
    let last: Point | undefined;
    const move = ({ hit }: typeof pointer) => {
      const here = hit && cellCentre(terrain, hit.cell);
      if (here) sweepCells(terrain, cells, last ?? here, here, state.brush.value.width);
      last = here;
      state.preview.value = { paths: [hit ? outlineAt(terrain, hit.point) : [], ...facesOf(terrain, cells)] };
    };
    move(pointer);
    return { move, end: () => finishStroke(terrain, cells, height, version) };
  },
};
