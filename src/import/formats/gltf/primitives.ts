import type { AccessorUse } from './accessors.js';
import { itemOf, type Gltf } from './json.js';

const [POINTS, TRIANGLES, STRIP, FAN] = [0, 4, 5, 6];

export interface Primitive {
  mode: number;
  /** Accessors. */
  position: number;
  indices?: number;
  /** How many of each the file declares. */
  points: number;
  triangles: number;
}

/** Lines have no surface, and are left out. */
export function primitivesOf(gltf: Gltf, mesh: Gltf['meshes'][number]): Primitive[] {
  const countOf = (accessor: number) => itemOf(gltf.accessors, accessor, 'accessor').count;
  return mesh.primitives.flatMap(({ attributes: { POSITION: position }, indices, mode }) => {
    if (position === undefined || ![POINTS, TRIANGLES, STRIP, FAN].includes(mode) || countOf(position) === 0) return [];
    const corners = countOf(indices ?? position);
    const triangles = mode === POINTS ? 0 : mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(0, corners - 2);
    return [{ position, indices: triangles ? indices : undefined, mode, points: countOf(position), triangles }];
  });
}

export function primitiveAccessors({ position, indices }: Primitive): AccessorUse[] {
  const uses: AccessorUse[] = [[position, 'VEC3']];
  if (indices !== undefined) uses.push([indices, 'SCALAR']);
  return uses;
}

/** Where a triangle's corner is in a primitive's list. */
export function cornerAt(mode: number, triangle: number, corner: number): number {
  if (mode === TRIANGLES) return 3 * triangle + corner;
  if (mode === FAN) return corner === 0 ? 0 : triangle + corner;
  // Every second triangle of a strip runs the other way round.
  const isReversed = triangle % 2 === 1 && corner > 0;
  return triangle + (isReversed ? 3 - corner : corner);
}
