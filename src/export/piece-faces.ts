import type { PlacedPiece } from '../model/pieces.js';
import type { BlockSize } from '../model/rules.js';
import type { Vector } from './pose.js';
import type { Face } from './terrain/faces.js';

/** Outlines in x and z, anticlockwise, for a side of 1 about the centre. A wedge rises along x. */
export const OUTLINES: Record<PlacedPiece['kind'], [x: number, z: number][]> = {
  block: [
    [-0.5, -0.5],
    [0.5, -0.5],
    [0.5, 0.5],
    [-0.5, 0.5],
  ],
  wedge: [
    [-0.5, -0.5],
    [0.5, -0.5],
    [0.5, 0.5],
  ],
};

/** A piece in its own frame. */
export function facesOfPiece(kind: PlacedPiece['kind'], { length, width, height }: BlockSize): Face[] {
  const [near, far] = [-0.5, 0.5].map((y) =>
    OUTLINES[kind].map(([x, z]): Vector => [x * length, y * width, z * height]),
  );
  const around = near.map((corner, i) => {
    const next = (i + 1) % near.length;
    return [corner, far[i], far[next], near[next]];
  });
  return [near, far.toReversed(), ...around];
}
