// The grips on the selected shape. The form and the keys do the same for those without a pointer.
import { Plane, Vector3, type Ray } from 'three';
import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import type { Point3 } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { pickPlane } from '../geometry/picking.js';
import { angleOf, CORNERS, fromShape, halfSizeOf, topOfShape } from '../geometry/shapes.js';
import { showsTopView } from '../state/state.js';
import { ANGLE_STEP, raised, resized, turnedTo } from '../tools/reshape.js';
import { leastHalfSizeOfSelected } from '../tools/shape-actions.js';
import type { Pointer } from '../tools/tool.js';

export interface Handle {
  kind: 'resize' | 'turn' | 'raise';
  title: string;
  /** Absent if the shape has no use for it. `pixel` is the length that a pixel stands for. */
  placeOn(terrain: DrawnTerrain, shape: Shape, pixel: number): Point3 | undefined;
  /** `grip` is where the handle was, and `first` the ray that took hold of it. */
  drag(shape: Shape, pointer: Pointer, grip: Point3, first: Ray): Shape | undefined;
}

function onTop(terrain: DrawnTerrain, shape: Shape, [along, across]: Point, beyond = 0): Point3 {
  const [halfX, halfY] = halfSizeOf(shape);
  return [...fromShape(shape, [along * halfX + beyond, across * halfY]), topOfShape(terrain, shape, along)];
}

const resizeHandle = (corner: Point): Handle => ({
  kind: 'resize',
  title: 'Resize',
  placeOn: (terrain, shape) =>
    onTop(terrain, shape, shape.type === 'cylinder' ? [corner[0] * Math.SQRT1_2, corner[1] * Math.SQRT1_2] : corner),
  drag(shape, { terrain, ray }, grip) {
    const to = pickPlane(ray, grip[2]);
    return to && resized(terrain, shape, corner, to, leastHalfSizeOfSelected());
  },
});

const turnHandle: Handle = {
  kind: 'turn',
  title: 'Turn',
  placeOn: (terrain, shape, pixel) =>
    shape.type === 'cylinder' ? undefined : onTop(terrain, shape, [1, 0], 30 * pixel),
  drag(shape, { ray }, grip) {
    const to = pickPlane(ray, grip[2]);
    const degrees = to
      ? (Math.atan2(to[1] - shape.center[1], to[0] - shape.center[0]) * 180) / Math.PI
      : angleOf(shape);
    return turnedTo(shape, Math.round(degrees / ANGLE_STEP) * ANGLE_STEP);
  },
};

const raiseHandle: Handle = {
  kind: 'raise',
  title: 'Set the height',
  placeOn(terrain, shape, pixel) {
    if (shape.height === null || showsTopView.value) return undefined;
    const [x, y, z] = onTop(terrain, shape, [shape.type === 'slope' || shape.type === 'stairs' ? 1 : 0, 0]);
    return [x, y, z + 34 * pixel];
  },
  drag(shape, { terrain, ray }, grip, first) {
    const facing = new Plane().setFromNormalAndCoplanarPoint(
      first.direction.clone().setZ(0).normalize(),
      new Vector3(...grip),
    );
    const [from, to] = [first, ray].map((one) => one.intersectPlane(facing, new Vector3()));
    return from && to ? raised(terrain, shape, to.z - from.z) : undefined;
  },
};

export const HANDLES = [...CORNERS.map(resizeHandle), turnHandle, raiseHandle];
