import { Earcut } from 'three/src/extras/Earcut.js';
import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import { NumberList } from './number-list.js';

/** Stands for an index that the list cannot hold, which would otherwise wrap round to a real vertex. */
const NO_VERTEX = 2 ** 32 - 1;

/** The polygons of an OBJ or PLY file. They may come before their points, so they are cut up last. */
export class FaceList {
  /** For each face, the number of corners and then the corners. */
  private readonly list = new NumberList(Uint32Array);
  /** If no polygon is degenerate. */
  triangleCount = 0;

  add(corners: number[]): void {
    if (corners.length < 3) return;
    checkLimit('corners in a face', corners.length);
    this.triangleCount += corners.length - 2;
    checkLimit('triangles', this.triangleCount);
    this.list.push(corners.length);
    for (const corner of corners) this.list.push(corner >= 0 && corner < 2 ** 32 ? corner : NO_VERTEX);
  }

  /** `renumber` hears where each face's triangles were expected to begin, and where they do. */
  triangulate(points: Float64Array, renumber?: (from: number, to: number) => void): Uint32Array {
    const list = this.list.toArray();
    const triangles = new NumberList(Uint32Array);
    for (let at = 0, face = 1; at < list.length; at += list[at] + 1, face++) {
      const size = list[at];
      // Each face so far took three more places in the list than it has triangles.
      renumber?.(at - 3 * (face - 1), triangles.length / 3);
      for (let i = 1; i <= size; i++) {
        if (3 * list[at + i] < points.length) continue;
        throw new RampwrightError(`face ${face} uses a vertex that is not among the file's ${points.length / 3}`);
      }
      if (size === 3) for (let i = 1; i <= 3; i++) triangles.push(list[at + i]);
      else for (const corner of cutPolygon(points, list.subarray(at + 1, at + 1 + size))) triangles.push(corner);
    }
    return triangles.toArray();
  }
}

/** A fan of triangles would cover the notch of an L-shaped floor, so the polygon is cut in its own plane. */
function cutPolygon(points: Float64Array, corners: Uint32Array): number[] {
  const coordinate = (corner: number, axis: number) => points[3 * corners[corner] + (axis % 3)];
  const areas = [0, 1, 2].map((axis) => {
    let area = 0;
    for (let i = 0, last = corners.length - 1; i < corners.length; last = i++) {
      area +=
        (coordinate(last, axis + 1) - coordinate(i, axis + 1)) * (coordinate(last, axis + 2) + coordinate(i, axis + 2));
    }
    return area;
  });
  if (!areas.every(Number.isFinite)) return [];
  const axis = areas.map(Math.abs).indexOf(Math.max(...areas.map(Math.abs)));
  // Earcut's triangles run anticlockwise, so a clockwise polygon is mirrored to keep its winding.
  const flat: number[] = [];
  for (let i = 0; i < corners.length; i++)
    flat.push(coordinate(i, axis + 1) * Math.sign(areas[axis]), coordinate(i, axis + 2));
  return Earcut.triangulate(flat).map((corner) => corners[corner]);
}
