import { Vector3 } from 'three/src/math/Vector3.js';
import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry, OnSideFile } from '../scene.js';
import { meshOf } from './geometry.js';
import { accessorReader } from './gltf-accessors.js';
import { itemOf, parseGltf, type Gltf } from './gltf-document.js';
import { copyTransforms, placeMeshes } from './gltf-nodes.js';

const [POINTS, TRIANGLES, STRIP, FAN] = [0, 4, 5, 6];

/** A mesh's primitives with their sizes. Lines have no surface, and are left out. */
function partsOf(gltf: Gltf, mesh: Gltf['meshes'][number]) {
  const countOf = (accessor: number) => itemOf(gltf.accessors, accessor, 'accessor').count;
  return mesh.primitives.flatMap(({ attributes: { POSITION: position }, indices, mode }) => {
    if (position === undefined || ![POINTS, TRIANGLES, STRIP, FAN].includes(mode) || countOf(position) === 0) return [];
    const corners = countOf(indices ?? position);
    const triangles = mode === POINTS ? 0 : mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(0, corners - 2);
    return [{ position, indices: triangles ? indices : undefined, mode, points: countOf(position), triangles }];
  });
}

/** Where a triangle's corner is in a primitive's list. */
function cornerAt(mode: number, triangle: number, corner: number): number {
  if (mode === TRIANGLES) return 3 * triangle + corner;
  if (mode === FAN) return corner === 0 ? 0 : triangle + corner;
  return triangle + (triangle % 2 && corner ? 3 - corner : corner);
}

/** glTF 2 and GLB, with node transforms, instances, quantised and sparse accessors, and meshopt compression. */
export async function readGltf(bytes: Buffer, path: string, onSideFile?: OnSideFile): Promise<Geometry> {
  const { gltf, binary } = parseGltf(bytes);
  const meshes = gltf.meshes.map((mesh) => partsOf(gltf, mesh));
  const placed = placeMeshes(gltf).filter(({ mesh, copies }) => itemOf(meshes, mesh, 'mesh').length > 0 && copies > 0);
  const [pointCount, triangleCount] = (['points', 'triangles'] as const).map((what) => {
    const sizes = meshes.map((parts) => parts.reduce((sum, part) => sum + part[what], 0));
    const total = placed.reduce((sum, { mesh, copies }) => sum + copies * sizes[mesh], 0);
    checkLimit(what, total);
    return total;
  });
  if (pointCount === 0) throw new RampwrightError('its scene holds no meshes');

  const read = accessorReader(gltf, binary, path, onSideFile);
  const points = new Float64Array(3 * pointCount);
  const corners = new Uint32Array(3 * triangleCount);
  const point = new Vector3();
  let [first, at] = [0, 0];
  for (const place of placed) {
    const transformOf = await copyTransforms(place, read);
    for (const part of meshes[place.mesh]) {
      const positions = await read(part.position, 'VEC3');
      const indices = part.indices === undefined ? undefined : await read(part.indices, 'SCALAR');
      if (indices?.some((index) => !(index >= 0 && index < part.points))) {
        throw new RampwrightError(`mesh ${place.mesh} uses a vertex that it does not have`);
      }
      for (let copy = 0; copy < place.copies; copy++, first += part.points) {
        const transform = transformOf(copy);
        for (let i = 0; i < part.points; i++)
          point
            .fromArray(positions, 3 * i)
            .applyMatrix4(transform)
            .toArray(points, 3 * (first + i));
        // A mirroring transform turns the triangles inside out.
        const order = transform.determinant() < 0 ? [0, 2, 1] : [0, 1, 2];
        for (let triangle = 0; triangle < part.triangles; triangle++) {
          for (const corner of order) {
            const index = cornerAt(part.mode, triangle, corner);
            corners[at++] = first + (indices ? indices[index] : index);
          }
        }
      }
    }
  }
  return { ...meshOf('glTF', points, corners), usualUp: 'y', isPrescribed: true };
}
