import { RampwrightError } from '../../base/errors.js';
import { seededRandom } from '../../base/random.js';
import type { Geometry, Vector } from '../content.js';
import { fitPlane } from './plane-fit.js';
import { cross, magnitude, minus, normalised, pointAt, scaled } from './vectors.js';
import { VoxelIndex } from './voxel-index.js';

/** A surface element. All those of a sample stand for the same area, so counting them measures it. */
export interface Surfel {
  at: Vector;
  /** Absent where the surface is not flat. */
  normal?: Vector;
}

/** An even sample of a scene's surfaces, in centimetres. Every guess is made from it, whatever the size of the file. */
export interface SurfaceSample {
  surfels: Surfel[];
  /** The side of the area that one surfel stands for. */
  spacing: number;
  /** Whether it is measured, and so noisy. Only a drawn model's normals tell the outside from the inside. */
  isScan: boolean;
}

const MAX_POINTS = 150_000;
const MAX_VOXELS = 40_000;
const MESH_SURFELS = 30_000;
const FINEST_VOXEL = 4;

function samplePoints(points: Float64Array): Vector[] {
  const random = seededRandom(1);
  const stride = Math.max(1, points.length / 3 / MAX_POINTS);
  return Array.from({ length: Math.floor(points.length / 3 / stride) }, (_, i) =>
    pointAt(points, Math.floor((i + random()) * stride)),
  );
}

function sampleTriangles(points: Float64Array, triangles: Uint32Array): { surfels: Surfel[]; area: number } {
  const sidesOf = (at: number) => {
    const corner = pointAt(points, triangles[at]);
    return [
      corner,
      minus(pointAt(points, triangles[at + 1]), corner),
      minus(pointAt(points, triangles[at + 2]), corner),
    ];
  };
  const areas = new Float64Array(triangles.length / 3).map((_, triangle) => {
    const sides = sidesOf(3 * triangle);
    return magnitude(cross(sides[1], sides[2])) / 2;
  });
  const area = areas.reduce((sum, each) => sum + each, 0);
  if (!(area > 1e-30)) throw new RampwrightError('none of its triangles has any area');
  const random = seededRandom(1);
  const surfels: Surfel[] = [];
  let covered = 0;
  areas.forEach((each, triangle) => {
    covered += each;
    // A surfel is due each time the area so far passes the middle of another's share.
    while ((surfels.length + 0.5) * area < covered * MESH_SURFELS) {
      const [corner, first, second] = sidesOf(3 * triangle);
      let [u, v] = [random(), random()];
      // A point in the far half of the parallelogram is folded back into the triangle.
      if (u + v > 1) [u, v] = [1 - u, 1 - v];
      const at = corner.map((value, axis) => value + u * first[axis] + v * second[axis]) as Vector;
      surfels.push({ at, normal: normalised(cross(first, second)) });
    }
  });
  return { surfels, area };
}

/** A drawn model has large faces, or many that face exactly the same way; a scanned one has neither. */
function looksScanned(surfels: Surfel[], triangleCount: number): boolean {
  if (triangleCount < 5000) return false;
  const counts = new Map<number, number>();
  for (const { normal } of surfels) {
    // The three parts, each rounded to one of 40,001 values, are the digits of one number.
    const key = normal!.reduce((sum, part) => sum * 40_001 + Math.round(part * 2e4), 0);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const commonest = [...counts.values()].sort((a, b) => b - a).slice(0, 6);
  return commonest.reduce((sum, count) => sum + count, 0) < 0.1 * surfels.length;
}

/** One surfel for each occupied voxel, so that places near the sensor count no more than far ones. */
function sampleCloud(points: Vector[], scale: number, finest: number): SurfaceSample {
  for (let spacing = finest; ; spacing *= 1.41) {
    const index = new VoxelIndex(spacing / scale);
    const voxels = points.map((point) => index.add(point[0], point[1], point[2]));
    if (index.count > MAX_VOXELS || index.count > Math.max(20, points.length / 2)) continue;

    const counts = new Uint32Array(index.count);
    for (const voxel of voxels) counts[voxel]++;
    const centres = Array.from(counts, (): Vector => [0, 0, 0]);
    voxels.forEach((voxel, i) => {
      for (let axis = 0; axis < 3; axis++) centres[voxel][axis] += (scale * points[i][axis]) / counts[voxel];
    });
    const surfels = centres.flatMap((at, voxel): Surfel[] => {
      const near: Vector[] = [];
      index.around(voxel, (other) => near.push(centres[other]));
      if (near.length < 5) return near.length < 3 ? [] : [{ at }];
      const { normal, spread } = fitPlane(near);
      return [{ at, normal: spread[0] < 0.3 * spread[1] && spread[1] > 0.05 * spread[2] ? normal : undefined }];
    });
    return { surfels: surfels.length > 0 ? surfels : centres.map((at) => ({ at })), spacing, isScan: true };
  }
}

/** The unit is guessed from `places`, which are in the file's unit. Only then can the sample be scaled to centimetres. */
export function sampleGeometry({ points, triangles, voxelSize = 0 }: Geometry): {
  places: Vector[];
  sampleAt: (scale: number) => SurfaceSample;
} {
  if (!triangles) {
    const places = samplePoints(points);
    const sampleAt = (scale: number) => sampleCloud(places, scale, Math.max(FINEST_VOXEL, 2 * voxelSize * scale));
    return { places, sampleAt };
  }
  const { surfels, area } = sampleTriangles(points, triangles);
  return {
    places: surfels.map(({ at }) => at),
    sampleAt: (scale) => ({
      surfels: surfels.map(({ at, normal }) => ({ at: scaled(at, scale), normal })),
      spacing: Math.sqrt(area / surfels.length) * scale,
      isScan: looksScanned(surfels, triangles.length / 3),
    }),
  };
}
