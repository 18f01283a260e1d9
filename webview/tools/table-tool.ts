import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { CORNERS, fromShape } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { canWriteVersionTwo } from '../state/upgrade.js';
import { dragToDraw } from './add-tools.js';
import { LEG_NAME } from './legs.js';
import { freeName } from './shape-actions.js';
import { cellOf, snap, tidy, tidyPoint } from './snap.js';
import type { Tool } from './tool.js';

// In blocks.
const USUAL_SIZE = [10, 7];
const USUAL_HEIGHT = 5;
const THICKNESS = 0.5;
/** In cells. A thinner leg, once turned, could fall between their centres. */
const THINNEST_LEG = 2;

/** A slab and four legs. A click, where `to` is absent, gives one that the robot can drive through. */
export function drawnTable(terrain: DrawnTerrain, name: string, floor: number, from: Point, to?: Point): Shape[] {
  const { block, editableMap } = terrain;
  const { width, passage, height: robotHeight = 0 } = editableMap.robot;
  const cell = cellOf(terrain);
  const leg = snap(terrain, Math.max(THINNEST_LEG * cell, block.width / 2));
  const rim = 2 * (cell + leg);
  const span = USUAL_SIZE.map((blocks, axis) =>
    to ? to[axis] - from[axis] : Math.max(blocks * block.length, rim + 2 * Math.max(width, passage)),
  );
  // An even number of cells keeps the sides of a clicked table on the cells' borders.
  const size = span.map((length) => snap(terrain, Math.max(rim + leg, Math.abs(length)), cell * (to ? 1 : 2))) as Point;
  const middle = from.map((at, axis) => at + ((span[axis] < 0 ? -1 : 1) * size[axis]) / 2) as Point;
  const center = to ? tidyPoint(terrain, middle) : from;
  const levels = Math.max(USUAL_HEIGHT, Math.ceil(robotHeight / block.height + 2 * THICKNESS));
  const [height, bottom] = [levels, levels - THICKNESS].map((level) => tidy(terrain, floor + level * block.height));
  const slab: Shape = { type: 'box', name, center, size, height, bottom };
  const legAt = (corner: Point): Shape => {
    const place = size.map((side, axis) => corner[axis] * (side / 2 - cell - leg / 2)) as Point;
    return {
      type: 'box',
      name: LEG_NAME,
      center: tidyPoint(terrain, fromShape(slab, place)),
      size: [leg, leg],
      height,
    };
  };
  return [slab, ...CORNERS.map(legAt)];
}

export const canAddTable = (): boolean => canWriteVersionTwo('A table');

export const tableTool: Tool = {
  label: 'Add a table',
  key: 'a',
  hint: 'Click or drag on the map to add a table that the robot can drive beneath',
  press({ terrain, hit }) {
    if (!hit || !canAddTable()) return undefined;
    const name = freeName('table', 'shape');
    return dragToDraw(terrain, hit.point, 'shape', (...drag) => drawnTable(terrain, name, ...drag));
  },
};
