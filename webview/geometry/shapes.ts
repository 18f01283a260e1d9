import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { SHAPE_DEFAULTS } from '../../src/model/settings.js';
import type { Point3 } from '../../src/protocol/view.js';
import { closed } from './path.js';
import { type DrawnTerrain, onTerrain } from './terrain.js';

const CIRCLE_CORNERS = 48;
const MOST_STEPS_DRAWN = 100;
const MOST_SAMPLES_A_SIDE = 200;

/** The signs of a rectangle's corners, anticlockwise. */
export const CORNERS: Point[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

export const angleOf = (shape: Shape): number =>
  shape.type === 'cylinder' ? 0 : (shape.angle ?? SHAPE_DEFAULTS.angle);

export const halfSizeOf = (shape: Shape): Point =>
  shape.type === 'cylinder' ? [shape.radius, shape.radius] : [shape.size[0] / 2, shape.size[1] / 2];

function turned([x, y]: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** From a shape's own axes to the map's. */
export function fromShape(shape: Shape, point: Point): Point {
  const [x, y] = turned(point, angleOf(shape));
  return [shape.center[0] + x, shape.center[1] + y];
}

export const intoShape = (shape: Shape, [x, y]: Point): Point =>
  turned([x - shape.center[0], y - shape.center[1]], -angleOf(shape));

export const circleAround = ([x, y]: Point | Point3, radius: number): Point[] =>
  Array.from({ length: CIRCLE_CORNERS }, (_, i) => {
    const [dx, dy] = turned([radius, 0], (360 * i) / CIRCLE_CORNERS);
    return [x + dx, y + dy];
  });

export const ringAround = (centre: Point3, radius: number): Point3[] =>
  closed(circleAround(centre, radius).map((point) => [...point, centre[2]]));

/** The height of a shape's top, from -1 at its low end to 1 at its high end. A keep-out zone lies on the ground. */
export function topOfShape(terrain: DrawnTerrain, shape: Shape, along: number): number {
  if (shape.height === null) return onTerrain(terrain, shape.center)[2];
  if (shape.type === 'box' || shape.type === 'cylinder') return shape.height;
  const from = shape.from ?? SHAPE_DEFAULTS.from;
  const share = (along + 1) / 2;
  const stepped = shape.type === 'stairs' ? Math.min(1, (Math.floor(share * shape.steps) + 1) / shape.steps) : share;
  return from + (shape.height - from) * stepped;
}

/** A shape's outline as it lies on the ground, with a corner wherever the height changes. */
export function outlineOnGround(terrain: DrawnTerrain, shape: Shape): Point3[] {
  const [halfX, halfY] = halfSizeOf(shape);
  const corners = closed(
    shape.type === 'cylinder'
      ? circleAround(shape.center, halfX)
      : CORNERS.map(([along, across]) => fromShape(shape, [along * halfX, across * halfY])),
  );
  return corners.slice(1).flatMap(([toX, toY], i) => {
    const [x, y] = corners[i];
    const steps = Math.min(MOST_SAMPLES_A_SIDE, Math.ceil(Math.hypot(toX - x, toY - y) / terrain.cellSize) || 1);
    const side = Array.from({ length: steps + 1 }, (_, step) =>
      onTerrain(terrain, [x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps]),
    );
    return side.filter(([, , z], step) => z !== side[step - 1]?.[2] || z !== side[step + 1]?.[2]);
  });
}

/** The faces of a shape's top, and the lines of its wire frame. */
export function frameOfShape(terrain: DrawnTerrain, shape: Shape): { faces: Point3[][]; lines: Point3[][] } {
  const [halfX, halfY] = halfSizeOf(shape);
  const steps = shape.type === 'stairs' ? Math.min(shape.steps, MOST_STEPS_DRAWN) : 1;
  const faceOfStep = (step: number): Point3[] => {
    const [near, far] = [(2 * step) / steps - 1, (2 * step + 2) / steps - 1];
    const corner = (along: number, side: number): Point3 => [
      ...fromShape(shape, [along * halfX, side * halfY]),
      topOfShape(terrain, shape, shape.type === 'stairs' ? (near + far) / 2 : along),
    ];
    return [corner(near, -1), corner(far, -1), corner(far, 1), corner(near, 1)];
  };
  const faces =
    shape.type === 'cylinder'
      ? [circleAround(shape.center, halfX).map((point): Point3 => [...point, topOfShape(terrain, shape, 0)])]
      : Array.from({ length: steps }, (_, step) => faceOfStep(step));

  const [first, last] = [faces[0], faces.at(-1)!];
  const rim = shape.type === 'cylinder' ? first : [first[0], last[1], last[2], first[3]];
  const foot = rim.map(([x, y, z]): Point3 => [x, y, Math.min(z, shape.bottom ?? terrain.base)]);
  const posts = rim.map((top, i) => [top, foot[i]]).filter((_, i) => i % (rim.length / 4) === 0);
  return { faces, lines: [...faces.map(closed), closed(foot), ...posts] };
}
