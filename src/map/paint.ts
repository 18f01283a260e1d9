import type { Grid } from '../model/grid.js';
import { SHAPE_DEFAULTS } from '../model/settings.js';
import { TOLERANCE } from '../model/tolerance.js';
import type { HeightMap, Overhangs } from './height-map.js';
import type { Shape, Zone } from './schema.js';

type HeightAt = (x: number, y: number) => number | undefined;

/** The height that a shape gives to a point, or undefined where it does not hold it. */
function surfaceOf(shape: Shape, cellSize: number): HeightAt {
  const slack = TOLERANCE * cellSize;
  const [centreX, centreY] = shape.center;
  const top = shape.height ?? NaN;
  if (shape.type === 'cylinder') {
    const reach = (shape.radius + slack) ** 2;
    return (x, y) => ((x - centreX) ** 2 + (y - centreY) ** 2 <= reach ? top : undefined);
  }
  const angle = ((shape.angle ?? SHAPE_DEFAULTS.angle) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [length, width] = shape.size;
  const isFlat = shape.type === 'box';
  const base = shape.type === 'box' ? 0 : (shape.from ?? SHAPE_DEFAULTS.from);
  const steps = shape.type === 'stairs' ? shape.steps : 0;
  return (x, y) => {
    // The slack gives a centre on the border to exactly one of two shapes that touch.
    const along = (x - centreX) * cos + (y - centreY) * sin + length / 2 + slack;
    const across = (y - centreY) * cos - (x - centreX) * sin + width / 2 + slack;
    if (along < 0 || across < 0 || along >= length || across >= width) return undefined;
    if (isFlat) return top;
    const share = steps ? (Math.floor((along / length) * steps) + 1) / steps : (along - slack) / length;
    return base + (top - base) * share;
  };
}

export const shapeHolds = (shape: Shape, x: number, y: number, cellSize: number): boolean =>
  surfaceOf(shape, cellSize)(x, y) !== undefined;

/** The columns and rows that a shape may touch, both ends included. Empty when it lies outside the grid. */
export function cellsAround({ columns, rows, cellSize, origin }: Grid, shape: Shape | Zone) {
  let halfX: number;
  let halfY: number;
  if (shape.type === 'cylinder') halfX = halfY = shape.radius;
  else {
    const angle = ((shape.angle ?? SHAPE_DEFAULTS.angle) * Math.PI) / 180;
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    halfX = (cos * shape.size[0] + sin * shape.size[1]) / 2;
    halfY = (sin * shape.size[0] + cos * shape.size[1]) / 2;
  }
  const [x, y] = [shape.center[0] - origin[0], shape.center[1] - origin[1]];
  return {
    left: Math.max(0, Math.floor((x - halfX) / cellSize)),
    right: Math.min(columns - 1, Math.floor((x + halfX) / cellSize)),
    top: Math.max(0, rows - 1 - Math.floor((y + halfY) / cellSize)),
    bottom: Math.min(rows - 1, rows - 1 - Math.floor((y - halfY) / cellSize)),
  };
}

/** A zone holds the same cells as a shape of its outline. */
export const shapeOfZone = (zone: Zone): Shape => ({ ...zone, height: 0 });

/** Visits each cell that a shape holds, with the height that it gives. */
export function eachCellOf(grid: Grid, shape: Shape, visit: (cell: number, height: number) => void): void {
  const { columns, rows, cellSize, origin } = grid;
  const heightAt = surfaceOf(shape, cellSize);
  const { left, right, top, bottom } = cellsAround(grid, shape);
  for (let row = top; row <= bottom; row++) {
    const y = origin[1] + (rows - row - 0.5) * cellSize;
    for (let column = left; column <= right; column++) {
      const height = heightAt(origin[0] + (column + 0.5) * cellSize, y);
      if (height !== undefined) visit(row * columns + column, height);
    }
  }
}

export const solidOverhangs = (cells: number): Overhangs => ({
  floor: new Float64Array(cells).fill(NaN),
  underside: new Float64Array(cells).fill(NaN),
});

/** Leaves what is there as the floor beneath a slab. Under an earlier slab, the lower underside counts. */
function paintBeneath(map: HeightMap, shape: Shape): void {
  const { heights } = map;
  const { bottom } = shape;
  const { floor, underside } = (map.overhangs ??= solidOverhangs(heights.length));
  eachCellOf(map, shape, (cell) => {
    if (bottom === undefined) floor[cell] = underside[cell] = NaN;
    else if (Number.isNaN(floor[cell])) [floor[cell], underside[cell]] = [heights[cell], bottom];
    else underside[cell] = Math.min(underside[cell], bottom);
  });
}

/** Paints the shapes over the heights, in order. */
export function paintShapes(map: HeightMap): void {
  const { heights, walls } = map;
  for (const shape of map.shapes) {
    if (map.overhangs || shape.bottom !== undefined) paintBeneath(map, shape);
    eachCellOf(map, shape, (cell, height) => (heights[cell] = height));
    if (walls) eachCellOf(map, shape, (cell) => (walls.cells[cell] = 0));
  }
}
