import type { Vector } from '../content.js';
import { PARALLEL, type Floor } from './floor.js';
import type { SurfaceSample } from './surface-sample.js';
import { degreesBetween, dot, magnitude, normalised } from './vectors.js';

/** Degrees below which a floor is level, and below which its lean may be the drift of a scan. */
const LEVEL = 1;
const DRIFT = 3;
/** Coordinates this far from their origin come from a land survey, which is level whatever the terrain does. */
const SURVEYED = 1e6;

/** The mean normal of everything that is about parallel to the floor. */
function commonUp({ surfels }: SurfaceSample, floor: Floor): Vector {
  const sum: Vector = [0, 0, 0];
  for (const { normal } of surfels) {
    const facing = normal ? dot(normal, floor.normal) : 0;
    if (Math.abs(facing) > PARALLEL)
      for (let axis = 0; axis < 3; axis++) sum[axis] += Math.sign(facing) * normal![axis];
  }
  return normalised(sum);
}

/** The degrees by which a frame must be turned; 0 for one that is level already. */
export function tiltOf(floor: Floor, sample: SurfaceSample, axis: Vector): number {
  const lean = degreesBetween(floor.normal, axis);
  if (lean < LEVEL || magnitude(floor.centre) > SURVEYED) return 0;
  if (lean > DRIFT) return lean;
  // A tilted frame tilts the tables and landings alike. If they lean otherwise, turning it would not level them.
  return degreesBetween(commonUp(sample, floor), floor.normal) < lean / 4 ? lean : 0;
}
