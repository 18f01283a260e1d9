import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  type Material,
  type Object3D,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Point3 } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Hairlines, Mark } from '../picture/picture.js';
import { THROUGH_TERRAIN } from './shading.js';

const HIDDEN_LINE_OPACITY = 0.3;
/** In blocks. Marks float this far above what they lie on. */
const LIFT = 0.04;

const materials = new Map<string, Material>();

/** There are only a few styles, and keeping their materials keeps their shaders compiled. */
function materialOf<M extends Material, P>(Kind: new (parameters: P) => M, parameters: P): M {
  const key = JSON.stringify(parameters);
  if (!materials.has(key)) materials.set(key, new Kind(parameters));
  return materials.get(key) as M;
}

const geometryOf = (positions: Float32Array) =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));

export const meshOfHairlines = ({ colour, segments }: Hairlines): Object3D =>
  new LineSegments(
    geometryOf(segments),
    materialOf(LineBasicMaterial, { color: colour, opacity: 0.8, transparent: true }),
  );

export function meshesOfMark({ origin, base, block }: DrawnTerrain, mark: Mark): Object3D[] {
  const {
    colour: color,
    lines = [],
    faces = [],
    width = 1,
    opacity = 1,
    hiddenOpacity = HIDDEN_LINE_OPACITY,
    hiddenDash,
  } = mark;
  const floor = base - LIFT * block.height;
  const local = (points: Point3[]) =>
    Float32Array.from(points.flatMap(([x, y, z]) => [x - origin[0], y - origin[1], z - floor]));
  const blended = { color, transparent: true, depthWrite: false };
  const meshes: Object3D[] = [];
  if (faces.length > 0) {
    const triangles = faces.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner]));
    const through = mark.isOnlyWhereHidden && { ...THROUGH_TERRAIN, transparent: false };
    const style = {
      ...blended,
      opacity,
      depthTest: !mark.isOnTop,
      ...through,
      side: DoubleSide,
      forceSinglePass: true,
    };
    meshes.push(new Mesh(geometryOf(local(triangles)), materialOf(MeshBasicMaterial, style)));
  }
  const pairs = lines.flatMap((line) => line.slice(1).flatMap((point, i) => [line[i], point]));
  if (pairs.length > 0) {
    const geometry = new LineSegmentsGeometry().setPositions(local(pairs));
    const dashes = hiddenDash && { dashed: true, dashSize: hiddenDash, gapSize: hiddenDash };
    for (const style of [{ opacity: hiddenOpacity, depthTest: false, ...dashes }, { opacity: 1 }]) {
      const mesh = new LineSegments2(geometry, materialOf(LineMaterial, { ...blended, ...style, linewidth: width }));
      meshes.push('dashed' in style ? mesh.computeLineDistances() : mesh);
    }
  }
  return meshes;
}
