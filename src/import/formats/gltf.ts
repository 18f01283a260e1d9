import type { Matrix4 } from 'three/src/math/Matrix4.js';
import { Vector3 } from 'three/src/math/Vector3.js';
import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry, OnSideFile } from '../content.js';
import { meshOf } from './geometry.js';
import { readAccessors } from './gltf/accessors.js';
import { viewLoader } from './gltf/buffer-views.js';
import { itemOf, parseGltf } from './gltf/json.js';
import { instanceAccessors, placeMeshes, transformOfCopy } from './gltf/nodes.js';
import { cornerAt, primitiveAccessors, primitivesOf, type Primitive } from './gltf/primitives.js';
import { ObjectList } from './object-list.js';

/** The library holds a copy of each accessor and over a kilobyte besides, so it gets this many meshes at a time. */
const BATCH = 64;

/** Copies of primitives, joined into one mesh of a known size. */
class JoinedMesh {
  readonly points: Float64Array;
  readonly corners: Uint32Array;
  readonly objects = new ObjectList();
  private pointCount = 0;
  private cornerCount = 0;

  constructor(points: number, triangles: number) {
    this.points = new Float64Array(3 * points);
    this.corners = new Uint32Array(3 * triangles);
  }

  beginObject(names: (string | undefined)[]): void {
    this.objects.begin(this.cornerCount / 3, names);
  }

  add(primitive: Primitive, positions: ArrayLike<number>, indices: ArrayLike<number> | undefined, transform: Matrix4) {
    const first = this.pointCount;
    const point = new Vector3();
    for (let i = 0; i < primitive.points; i++) {
      point.fromArray(positions, 3 * i).applyMatrix4(transform);
      point.toArray(this.points, 3 * (first + i));
    }
    this.pointCount += primitive.points;
    // A mirroring transform turns the triangles inside out.
    const order = transform.determinant() < 0 ? [0, 2, 1] : [0, 1, 2];
    for (let triangle = 0; triangle < primitive.triangles; triangle++) {
      for (const corner of order) {
        const index = cornerAt(primitive.mode, triangle, corner);
        this.corners[this.cornerCount++] = first + (indices ? indices[index] : index);
      }
    }
  }
}

function checkIndices(indices: ArrayLike<number>, { points }: Primitive, mesh: number): void {
  for (let i = 0; i < indices.length; i++) {
    const isVertex = indices[i] >= 0 && indices[i] < points;
    if (!isVertex) throw new RampwrightError(`mesh ${mesh} uses a vertex that it does not have`);
  }
}

/** glTF 2 and GLB, with node transforms, instances, quantised and sparse accessors, and meshopt compression. */
export async function readGltf(bytes: Buffer, path: string, onSideFile?: OnSideFile): Promise<Geometry> {
  const { gltf, binary } = parseGltf(bytes);
  const meshes = gltf.meshes.map((mesh) => primitivesOf(gltf, mesh));
  const placed = placeMeshes(gltf).filter(({ mesh, copies }) => itemOf(meshes, mesh, 'mesh').length > 0 && copies > 0);
  const [pointCount, triangleCount] = (['points', 'triangles'] as const).map((what) => {
    const sizes = meshes.map((primitives) => primitives.reduce((sum, primitive) => sum + primitive[what], 0));
    const total = placed.reduce((sum, { mesh, copies }) => sum + copies * sizes[mesh], 0);
    checkLimit(what, total);
    return total;
  });
  if (pointCount === 0) throw new RampwrightError('its scene holds no meshes');

  const loadView = viewLoader(gltf, binary, path, onSideFile);
  const joined = new JoinedMesh(pointCount, triangleCount);
  for (let start = 0; start < placed.length; start += BATCH) {
    const batch = placed.slice(start, start + BATCH);
    const uses = batch.flatMap((each) => [
      ...instanceAccessors(each),
      ...meshes[each.mesh].flatMap(primitiveAccessors),
    ]);
    const values = await readAccessors(gltf, uses, loadView);
    for (const each of batch) {
      joined.beginObject(each.names);
      for (const primitive of meshes[each.mesh]) {
        const indices = primitive.indices === undefined ? undefined : values.get(primitive.indices);
        if (indices) checkIndices(indices, primitive, each.mesh);
        for (let copy = 0; copy < each.copies; copy++)
          joined.add(primitive, values.get(primitive.position)!, indices, transformOfCopy(each, values, copy));
      }
    }
  }
  return { ...meshOf('glTF', joined.points, joined.corners, joined.objects), usualUp: 'y', isPrescribed: true };
}
