import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import type { Point3 } from '../../src/protocol/view.js';
import { pickPlane } from '../geometry/picking.js';
import { CORNERS, fromShape, halfSizeOf } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { commit, knownVersion } from '../state/editing.js';
import { select } from '../state/selection.js';
import { state } from '../state/state.js';
import { canWriteVersionTwo } from '../state/upgrade.js';
import { LEG_NAME } from './legs.js';
import { freeName } from './shape-actions.js';
import { cellOf, snap, snapPoint, tidy, tidyPoint } from './snap.js';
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

/** For a preview: the foot of each leg, after the brush's outline, of which there is none. */
const legPaths = (legs: Shape[], height: number): Point3[][] => [
  [],
  ...legs.map((leg) => {
    const [halfX, halfY] = halfSizeOf(leg);
    return CORNERS.map(([along, across]): Point3 => [...fromShape(leg, [along * halfX, across * halfY]), height]);
  }),
];

export const canAddTable = (): boolean => canWriteVersionTwo('A table');

export const tableTool: Tool = {
  label: 'Add a table',
  key: 'a',
  hint: 'Click or drag on the map to add a table that the robot can drive beneath',
  press({ terrain, hit }) {
    if (!hit || !canAddTable()) return undefined;
    const version = knownVersion.value;
    const [from, floor] = [snapPoint(terrain, hit.point), tidy(terrain, hit.point[2])];
    const name = freeName('table', 'shape');
    let shapes = drawnTable(terrain, name, floor, from);
    return {
      move({ ray }) {
        const place = pickPlane(ray, floor);
        const to = place && snapPoint(terrain, place);
        if (to && `${to}` !== `${from}`) shapes = drawnTable(terrain, name, floor, from, to);
        state.preview.value = { shape: shapes[0], paths: legPaths(shapes.slice(1), floor) };
      },
      end() {
        const index = state.editableMap.value!.shapes.length;
        commit(
          shapes.map((item) => ({ kind: 'append', list: 'shapes', item })),
          version,
        );
        select({ kind: 'shape', index });
      },
    };
  },
};
