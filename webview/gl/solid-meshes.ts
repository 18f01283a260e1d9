import { BufferGeometry, Color, Float32BufferAttribute, InstancedMesh, Triangle, Vector3, type Material } from 'three';
import type { Solid } from '../picture/picture.js';

/** A digit names a corner of the unit cube: 1 is x, 2 is y and 4 is z. Faces go anticlockwise; none is underneath. */
const FACES = { block: ['4576', '0154', '1375', '3267', '2046'], wedge: ['0572', '1375', '015', '327'] };
const cornerOf = (digit: string) => new Vector3(...[1, 2, 4].map((bit) => (Number(digit) & bit ? 0.5 : -0.5)));

function geometryOf(form: Solid['form']): BufferGeometry {
  const data = { position: [] as number[], normal: [] as number[], edges: [] as number[] };
  for (const face of FACES[form]) {
    const corners = [...face].map(cornerOf);
    const normal = Triangle.getNormal(corners[0], corners[1], corners[2], new Vector3());
    for (const corner of corners.length === 3 ? [0, 1, 2] : [0, 1, 2, 0, 2, 3]) {
      data.position.push(...corners[corner]);
      data.normal.push(...normal);
      const isOnEdge = (edge: number) => corner === edge % corners.length || corner === (edge + 1) % corners.length;
      data.edges.push(...[0, 1, 2, 3].map((edge) => (isOnEdge(edge) ? 0 : 1)));
    }
  }
  const geometry = new BufferGeometry();
  for (const [name, values] of Object.entries(data)) {
    geometry.setAttribute(name, new Float32BufferAttribute(values, name === 'edges' ? 4 : 3));
  }
  return geometry;
}

/** One draw call for all the blocks and one for all the wedges. */
export function meshesOfSolids(solids: Solid[], material: Material): InstancedMesh[] {
  const colour = new Color();
  return Object.keys(FACES).flatMap((form) => {
    const alike = solids.filter((solid) => solid.form === form);
    if (alike.length === 0) return [];
    const mesh = new InstancedMesh(geometryOf(alike[0].form), material, alike.length);
    alike.forEach((solid, i) => {
      mesh.setMatrixAt(i, solid.matrix);
      mesh.setColorAt(i, colour.set(solid.colour));
    });
    return mesh;
  });
}
