import { Euler, Matrix4, Vector3 } from 'three';
import type { Point } from '../../src/model/grid.js';
import type { Point3 } from '../../src/protocol/view.js';
import { cornersBetween, lengthOfPath, pointAlong } from '../geometry/path.js';
import { type DrawnTerrain, onTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Solid } from './picture.js';

/** In robot widths; it faces along x. */
const PARTS: { centre: Point3; size: Point3; colour: 'robot' | 'wheel' | 'route' }[] = [
  { centre: [0, 0, 0.4], size: [0.84, 0.64, 0.56], colour: 'robot' },
  { centre: [0, 0.41, 0.17], size: [1, 0.18, 0.34], colour: 'wheel' },
  { centre: [0, -0.41, 0.17], size: [1, 0.18, 0.34], colour: 'wheel' },
  { centre: [0.2, 0, 0.78], size: [0.3, 0.44, 0.2], colour: 'route' },
];

/** The height at which the robot's middle must be for its underside to clear the path, from `back` to `front`. */
function restingHeight(path: Point3[], [back, middle, front]: Vector3[], from: number, to: number): number {
  const ahead = front.clone().sub(back);
  const run = ahead.x ** 2 + ahead.y ** 2;
  if (run === 0) return middle.z;
  const riseFromMiddle = (x: number, y: number) =>
    (((x - middle.x) * ahead.x + (y - middle.y) * ahead.y) * ahead.z) / run;
  const under = [back.toArray(), ...cornersBetween(path, from, to), front.toArray()];
  return Math.max(...under.map(([x, y, z]) => z - riseFromMiddle(x, y)));
}

/** The robot at home, or as far along its route as it has driven. */
export function robotSolids(
  terrain: DrawnTerrain,
  palette: Palette,
  home?: Point,
  route?: Point3[],
  driven = 0,
): Solid[] {
  if (!home) return [];
  const { width } = terrain.editableMap.robot;
  const path = route?.length ? route : [onTerrain(terrain, home)];
  const along = driven * lengthOfPath(path);
  // It lies on the line between its front and its back, so it turns and tilts smoothly.
  const [back, middle, front] = [-0.5, 0, 0.5].map((end) => new Vector3(...pointAlong(path, along + end * width)));
  // On steps it rests on their edges, where the path's own height would sink it into them.
  middle.z = restingHeight(path, [back, middle, front], along - width / 2, along + width / 2);
  const ahead = front.sub(back);
  const pitch = -Math.atan2(ahead.z, Math.hypot(ahead.x, ahead.y));
  const pose = new Matrix4()
    .makeRotationFromEuler(new Euler(0, pitch, Math.atan2(ahead.y, ahead.x), 'ZYX'))
    .scale(new Vector3().setScalar(width))
    .setPosition(middle.sub(new Vector3(...terrain.origin, terrain.base)));
  return PARTS.map(({ centre, size, colour }) => ({
    form: 'block',
    colour: palette[colour],
    matrix: new Matrix4()
      .makeScale(...size)
      .setPosition(...centre)
      .premultiply(pose),
  }));
}
