import type { Shape, Zone } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import type { Point3, ShapeTarget } from '../../src/protocol/view.js';
import { pickPlane } from '../geometry/picking.js';
import { CORNERS, fromShape, halfSizeOf } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { commit, knownVersion } from '../state/editing.js';
import { select } from '../state/selection.js';
import { LIST_OF } from '../state/shape-lists.js';
import { type NewShapeKind, state } from '../state/state.js';
import { canWriteVersionTwo } from '../state/upgrade.js';
import { freeName } from './shape-actions.js';
import { cellOf, snap, snapPoint, tidy, tidyPoint } from './snap.js';
import type { Drag, Tool } from './tool.js';

// In blocks.
const USUAL_SIDE = 5;
const USUAL_HEIGHT = 2;
const TREAD = 4;

const NAMES: Partial<Record<NewShapeKind, string>> = { keepOut: 'keep-out', keepClear: 'zone' };

const targetKindOf = (kind: NewShapeKind) => (kind === 'keepClear' ? 'zone' : 'shape');

function withoutHeight(shape: Shape): Zone {
  const zone: Partial<Shape> = { ...shape };
  delete zone.height;
  return zone as Zone;
}

/** The shape that a drag draws. A click, where `to` is absent, gives one of a handy size. */
function drawnShape(terrain: DrawnTerrain, kind: NewShapeKind, floor: number, from: Point, to?: Point): Shape {
  const { block } = terrain;
  const rises = kind === 'slope' || kind === 'stairs';
  const span = to
    ? [to[0] - from[0], to[1] - from[1]]
    : [(rises ? 3 * TREAD : USUAL_SIDE) * block.length, USUAL_SIDE * block.length];
  // An even number of cells keeps the sides of a clicked shape on the cells' borders.
  const size = span.map((length) =>
    snap(terrain, Math.max(2 * cellOf(terrain), Math.abs(length)), cellOf(terrain) * (to ? 1 : 2)),
  ) as Point;
  const center = to ? tidyPoint(terrain, [from[0] + span[0] / 2, from[1] + span[1] / 2]) : from;
  const name = freeName(NAMES[kind] ?? kind, targetKindOf(kind));
  const height = tidy(terrain, floor + USUAL_HEIGHT * block.height);
  if (kind === 'cylinder') {
    return { type: kind, name, center: from, radius: snap(terrain, to ? Math.hypot(...span) : size[0] / 2), height };
  }
  if (!rises) return { type: 'box', name, center, size, height: kind === 'box' ? height : null };

  // It rises along its longer side, towards where the drag ended.
  const isAlongX = size[0] >= size[1];
  const angle = isAlongX ? (span[0] < 0 ? 180 : 0) : span[1] < 0 ? -90 : 90;
  const [length, width] = isAlongX ? size : size.toReversed();
  const placed = {
    name,
    center,
    size: [length, width] as Point,
    ...(angle !== 0 && { angle }),
    ...(floor !== 0 && { from: floor }),
  };
  if (kind === 'slope') return { type: kind, ...placed, height };
  const steps = Math.max(2, Math.round(length / (TREAD * block.length)));
  return { type: kind, ...placed, height: tidy(terrain, floor + steps * block.height), steps };
}

/** The first of the shapes that `draw` gives is previewed and selected. The feet of any others show with it. */
export function dragToDraw(
  terrain: DrawnTerrain,
  start: Point3,
  kind: ShapeTarget['kind'],
  draw: (floor: number, from: Point, to?: Point) => Shape[],
): Drag {
  const version = knownVersion.value;
  const [from, floor] = [snapPoint(terrain, start), tidy(terrain, start[2])];
  const footOf = (shape: Shape) =>
    CORNERS.map((corner): Point3 => [
      ...fromShape(shape, halfSizeOf(shape).map((half, axis) => corner[axis] * half) as Point),
      floor,
    ]);
  let shapes = draw(floor, from);
  return {
    move({ ray }) {
      const place = pickPlane(ray, floor);
      const to = place && snapPoint(terrain, place);
      if (to && `${to}` !== `${from}`) shapes = draw(floor, from, to);
      const [shape, ...others] = shapes;
      // The first path is the brush's outline.
      state.preview.value = { shape, ...(others.length > 0 && { paths: [[], ...others.map(footOf)] }) };
    },
    end() {
      const list = LIST_OF[kind];
      const index = state.editableMap.value![list].length;
      commit(
        shapes.map((shape) => ({ kind: 'append', list, item: list === 'shapes' ? shape : withoutHeight(shape) })),
        version,
      );
      select({ kind, index });
    },
  };
}

export const canKeepClear = (): boolean => canWriteVersionTwo('A keep-clear zone');

export const addTool = (kind: NewShapeKind, key: string, noun: string): Tool => ({
  label: `Add ${noun}`,
  key,
  hint: `Click or drag on the map to add ${noun}`,
  press({ terrain, hit }) {
    if (!hit || (kind === 'keepClear' && !canKeepClear())) return undefined;
    return dragToDraw(terrain, hit.point, targetKindOf(kind), (...drag) => [drawnShape(terrain, kind, ...drag)]);
  },
});
