// What lies under the pointer. It is worked out from the heights, so it needs no WebGL and no search of triangles.
import { Box3, Ray, Vector3 } from 'three';
import { distanceAlong, placeAlong } from '../../src/model/bare-ground.js';
import { cellAt, type Point } from '../../src/model/grid.js';
import { piecesInOrder } from '../../src/model/pieces.js';
import type { Plan } from '../../src/model/plan.js';
import type { BlockSize } from '../../src/model/rules.js';
import type { Structure } from '../../src/model/structure.js';
import type { Point3 } from '../../src/protocol/view.js';
import { barePadsOf } from './bare-pads.js';
import { buildAfter } from './build-steps.js';
import { type Cutaway, wallTopAt } from './cutaway.js';
import { type DrawnTerrain, extentOf, regionAt, summitOf, WALL } from './terrain.js';

/** What is taken away from the terrain, so that the rest can be seen. */
export interface Sight {
  /** The height above `base` at which the scene is cut, or Infinity. */
  cut: number;
  /** Without it, walls hide nothing. */
  cutaway?: Cutaway;
}

export interface TerrainHit {
  /** On the top of the cell that was hit, or on the floor beneath it, even if the ray met its side or its cut. */
  point: Point3;
  cell: number;
  distance: number;
  /** It met the floor beneath an overhang. */
  isBeneath: boolean;
  /** The region of what it met, or -1. */
  region: number;
}

const STEPS_A_CELL = 3;

export function pickTerrain(
  terrain: DrawnTerrain,
  ray: Ray,
  { cut, cutaway }: Sight = { cut: Infinity },
): TerrainHit | undefined {
  const { origin, base, levels, ground, undersides, blanks, columns, cellSize } = terrain;
  const height = Math.max(summitOf(terrain), cutaway?.tiles.high ?? 0) + 2 * cellSize;
  const low = new Vector3(...origin, base - cellSize);
  const box = new Box3(low, new Vector3(...extentOf(terrain), height).add(low));
  const at = box.containsPoint(ray.origin) ? ray.origin.clone() : ray.intersectBox(box, new Vector3());
  if (!at) return undefined;
  const { direction } = ray;
  const step = Math.min(cellSize / STEPS_A_CELL / Math.hypot(direction.x, direction.y), height);
  const [fall, rise] = [step * Math.min(0, direction.z), step * Math.max(0, direction.z)];
  box.expandByScalar(cellSize / 100);

  for (let distance = at.distanceTo(ray.origin); box.containsPoint(ray.at(distance, at)); distance += step) {
    const cell = cellAt(terrain, at.x, at.y);
    if (cell < 0) continue;
    const z = at.z - base;
    const wallTop = cutaway && blanks![cell] === WALL ? wallTopAt(cutaway, cell % columns, (cell / columns) | 0) : 0;
    const top = Math.min(cut, Math.max(levels[cell], wallTop));
    if (z + fall > top) continue;
    // It is NaN where the cell is solid, which fails both tests.
    const underside = undersides ? undersides[cell] : NaN;
    const isBeneath = underside >= top || z + rise < underside;
    const met = isBeneath ? Math.min(cut, ground[cell]) : top;
    if (z + fall > met) continue;
    if (z > met) distance += (met - z) / direction.z;
    const exact = ray.at(distance, new Vector3());
    const { x, y } = cellAt(terrain, exact.x, exact.y) === cell ? exact : at;
    const point: Point3 = [x, y, base + (isBeneath ? ground : levels)[cell]];
    return { point, cell, distance, isBeneath, region: regionAt(terrain, cell, isBeneath) };
  }
  return undefined;
}

/** Where a ray meets the level plane at a height. */
export function pickPlane({ origin, direction }: Ray, height: number): Point | undefined {
  const distance = (height - origin.z) / direction.z;
  if (!(distance > 0 && distance < Infinity)) return undefined;
  return [origin.x + distance * direction.x, origin.y + distance * direction.y];
}

/** The structures that have been begun, as they stand after the first `built` steps. */
export function standingStructures(plan: Plan, block: BlockSize, built?: number): Structure[] {
  if (built === undefined) return plan.structures;
  const { pieces, begun } = buildAfter(plan.structures, built);
  const standing = plan.structures.slice(0, begun).map((structure) => ({
    ...structure,
    columns: structure.columns.map((column) => (structure.existing ? column : { ...column, pieces: 0 })),
  }));
  for (const { structure, column, level, kind } of piecesInOrder(plan, block).slice(0, pieces)) {
    const top = kind === 'block' ? kind : plan.structures[structure].columns[column].top;
    Object.assign(standing[structure].columns[column], { pieces: level + 1, top });
  }
  return standing;
}

/** The index of the nearest structure that a ray meets within a distance. */
export function pickStructure(structures: Structure[], block: BlockSize, ray: Ray, within: number): number | undefined {
  const [local, box, hit] = [new Ray(), new Box3(), new Vector3()];
  let nearest: number | undefined;
  structures.forEach(({ direction: [dx, dy], columns }, index) => {
    const turn = ({ x, y, z }: Vector3, into: Vector3) => into.set(x * dx + y * dy, y * dx - x * dy, z);
    turn(ray.direction, local.direction);
    for (const { center, ground, pieces, top } of columns) {
      if (pieces === 0) continue;
      turn(
        hit
          .set(...center, ground)
          .negate()
          .add(ray.origin),
        local.origin,
      );
      box.min.set(-block.length / 2, -block.width / 2, 0);
      box.max.set(block.length / 2, block.width / 2, (top === 'block' ? pieces : pieces - 0.35) * block.height);
      const distance = local.intersectBox(box, hit)?.distanceTo(local.origin) ?? Infinity;
      if (distance < within) [within, nearest] = [distance, index];
    }
  });
  return nearest;
}

/** The index of a structure whose crossing or bare column a ray meets within a distance. */
export function pickBareGround(
  terrain: DrawnTerrain,
  structures: Structure[],
  ray: Ray,
  within: number,
): number | undefined {
  const index = structures.findIndex((structure) =>
    barePadsOf(terrain, structure).some(({ from, to, heights: [near, far] }) => {
      const height = (near + far) / 2;
      const point = pickPlane(ray, height);
      // A mark lies on the ground, and the ray meets the two together.
      if (!point || ray.origin.distanceTo(new Vector3(...point, height)) > within + terrain.cellSize) return false;
      const along = distanceAlong(structure, point);
      const [x, y] = placeAlong(structure, along);
      return along >= from && along <= to && Math.hypot(point[0] - x, point[1] - y) <= terrain.block.width / 2;
    }),
  );
  return index < 0 ? undefined : index;
}
