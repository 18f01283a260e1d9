// The library's nodes will not do. They split a matrix into translation, rotation and scale, which bends a sheared
// one and makes NaN of a flat one, and they take a second parent or a cycle without a word.
import { Matrix4 } from 'three/src/math/Matrix4.js';
import { Quaternion } from 'three/src/math/Quaternion.js';
import { Vector3 } from 'three/src/math/Vector3.js';
import { RampwrightError } from '../../../base/errors.js';
import type { AccessorUse, AccessorValues } from './accessors.js';
import { itemOf, type Gltf } from './json.js';

/** A mesh where a node puts it. */
export interface PlacedMesh {
  mesh: number;
  world: Matrix4;
  /** Of the node, of its mesh, and of its nearest ancestors that have one. */
  names: (string | undefined)[];
  /** The accessors of its instances, and how many there are. */
  instances?: { TRANSLATION?: number; ROTATION?: number; SCALE?: number };
  copies: number;
}

const NAMED_ANCESTORS = 6;

type Values = ArrayLike<number> | undefined;

const compose = (translation: Values, rotation: Values, scale: Values, i = 0) =>
  new Matrix4().compose(
    translation ? new Vector3().fromArray(translation, 3 * i) : new Vector3(),
    rotation ? new Quaternion().fromArray(rotation, 4 * i).normalize() : new Quaternion(),
    scale ? new Vector3().fromArray(scale, 3 * i) : new Vector3(1, 1, 1),
  );

/** Converters part "Table" by its materials, into children such as "Table_Oak_0". */
const isMaterialOf = (parent?: string, name?: string) => name?.startsWith(`${parent}_`) && name.endsWith('_0');

function rootsOf({ scenes, scene, nodes }: Gltf): number[] {
  if (scenes.length > 0) return itemOf(scenes, scene, 'scene').nodes;
  const children = new Set(nodes.flatMap((node) => node.children));
  return [...nodes.keys()].filter((node) => !children.has(node));
}

/** The meshes of the default scene. */
export function placeMeshes(gltf: Gltf): PlacedMesh[] {
  if (gltf.nodes.length === 0)
    return gltf.meshes.map(({ name }, mesh) => ({ mesh, world: new Matrix4(), names: [name], copies: 1 }));
  const placed: PlacedMesh[] = [];
  const seen = new Set<number>();
  const waiting = rootsOf(gltf).map((index) => ({ index, parent: new Matrix4(), outer: [] as string[] }));
  // The loop also visits what it adds.
  for (const { index, parent, outer } of waiting) {
    if (seen.has(index)) throw new RampwrightError(`node ${index} has two parents, or is its own ancestor`);
    seen.add(index);
    const { name, matrix, translation, rotation, scale, mesh, children, extensions } = itemOf(
      gltf.nodes,
      index,
      'node',
    );
    const world = (matrix ? new Matrix4().fromArray(matrix) : compose(translation, rotation, scale)).premultiply(
      parent,
    );
    const lineage = name && children.length > 0 ? [name, ...outer].slice(0, NAMED_ANCESTORS) : outer;
    for (const child of children) waiting.push({ index: child, parent: world, outer: lineage });
    if (mesh === undefined) continue;
    const instances = extensions?.EXT_mesh_gpu_instancing?.attributes;
    const counts = Object.values(instances ?? {}).map((accessor) => itemOf(gltf.accessors, accessor, 'accessor').count);
    if (counts.some((count) => count !== counts[0]))
      throw new RampwrightError(`the instances of node ${index} differ in number`);
    const own = isMaterialOf(outer[0], name) ? [] : [name, gltf.meshes[mesh]?.name];
    placed.push({ mesh, world, names: [...own, ...outer], instances, copies: counts[0] ?? 1 });
  }
  return placed;
}

export function instanceAccessors({ instances = {} }: PlacedMesh): AccessorUse[] {
  return (['TRANSLATION', 'ROTATION', 'SCALE'] as const).flatMap((name): AccessorUse[] =>
    instances[name] === undefined ? [] : [[instances[name], name === 'ROTATION' ? 'VEC4' : 'VEC3']],
  );
}

export function transformOfCopy({ world, instances = {} }: PlacedMesh, values: AccessorValues, copy: number): Matrix4 {
  const valuesAt = (accessor: number | undefined) => (accessor === undefined ? undefined : values.get(accessor));
  const { TRANSLATION, ROTATION, SCALE } = instances;
  return compose(valuesAt(TRANSLATION), valuesAt(ROTATION), valuesAt(SCALE), copy).premultiply(world);
}
