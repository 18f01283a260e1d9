import { MAP_LIMITS } from '../../map/limits.js';
import type { Region, Terrain } from '../../terrain/terrain.js';
import type { ModelObject } from '../content.js';
import { cross, minus, pointAt } from '../frame/vectors.js';
import { fillTriangle } from '../raster/mesh.js';
import { chooseName } from './tidy.js';

/** A mesh in the map's frame, with the objects that it is made of. */
export interface Model {
  points: Float64Array;
  triangles: Uint32Array;
  objects: ModelObject[];
}

/** Ground this near to 0 is called the floor. */
const FLOOR_SPREAD = 3;
/** How far rounding and denoising may have moved a top. */
const MOVED = 1.5;

/** For each cell, the object whose face is its top, or -1. */
function ownersOfTops({ map }: Terrain, { points, triangles, objects }: Model): Int32Array {
  const owners = new Int32Array(map.heights.length).fill(-1);
  const misses = new Float32Array(map.heights.length).fill(MOVED);
  objects.forEach(({ firstTriangle }, object) => {
    const claim = (cell: number, height: number) => {
      const miss = Math.abs(height - map.heights[cell]);
      if (!(miss < misses[cell])) return;
      misses[cell] = miss;
      owners[cell] = object;
    };
    const end = objects[object + 1]?.firstTriangle ?? triangles.length / 3;
    for (let at = 3 * firstTriangle; at < 3 * end; at += 3) {
      const corners = [0, 1, 2].map((i) => pointAt(points, triangles[at + i]));
      const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
      if (normal[2] !== 0) fillTriangle(map, corners, normal, claim);
    }
  });
  return owners;
}

/** For each region, how many of its cells each object owns. */
function countOwners(terrain: Terrain, model: Model): Map<number, number>[] {
  const counts = terrain.regions.map(() => new Map<number, number>());
  ownersOfTops(terrain, model).forEach((object, cell) => {
    const count = counts[terrain.cellRegion[cell]];
    if (object >= 0) count?.set(object, (count.get(object) ?? 0) + 1);
  });
  return counts;
}

/** Names that every object bears, or the floor does, are the scene's and tell no top from another. */
function namesOfScene({ regions }: Terrain, objects: ModelObject[], counts: Map<number, number>[]): Set<string> {
  const floors = regions.filter(({ height }) => Math.abs(height) <= FLOOR_SPREAD);
  const floor = floors.reduce((most, region) => (region.cells > most.cells ? region : most), floors[0]);
  const ofFloor = floor ? [...counts[floor.id]].filter(([, cells]) => 2 * cells > floor.cells) : [];
  return new Set([
    ...objects[0].names.filter((name) => objects.every(({ names }) => names.includes(name))),
    ...ofFloor.flatMap(([object]) => objects[object].names),
  ]);
}

/** The required regions above the floor that are mostly the top of one named thing. */
export function nameRegions(terrain: Terrain, model: Model): { region: Region; name: string }[] {
  const { objects } = model;
  if (objects.length < 2) return [];
  const counts = countOwners(terrain, model);
  const ofScene = namesOfScene(terrain, objects, counts);
  const named = terrain.regions.flatMap((region) => {
    if (Math.abs(region.height) <= FLOOR_SPREAD || !terrain.rules.isLargeEnough(region.cells)) return [];
    // The planks of one top are several objects with one name.
    const byName = new Map<string, number>();
    for (const [object, cells] of counts[region.id]) {
      const name = chooseName(objects[object].names.filter((each) => !ofScene.has(each)));
      if (name) byName.set(name, (byName.get(name) ?? 0) + cells);
    }
    return [...byName].filter(([, cells]) => 2 * cells > region.cells).map(([name]) => ({ region, name }));
  });
  return named.slice(0, MAP_LIMITS.labels);
}
