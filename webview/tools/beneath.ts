// The space under a slab, as the scene has it.
import { eachCellOf } from '../../src/map/paint.js';
import type { Shape } from '../../src/map/schema.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { tidy } from './snap.js';

export interface Beneath {
  /** The lowest floor. */
  floor: number;
  /** The most headroom, which is 0 or less where the slab lies on the floor. */
  room: number;
  /** Whether most of it has that much. */
  isEven: boolean;
}

/** Undefined where no floor is known under the shape. */
export function beneathOf(terrain: DrawnTerrain, shape: Shape): Beneath | undefined {
  const { overhangs, base } = terrain;
  if (!overhangs) return undefined;
  const rooms: number[] = [];
  let [lowest, most] = [Infinity, -Infinity];
  eachCellOf(terrain, shape, (cell) => {
    const floor = overhangs.floor[cell];
    const room = overhangs.underside[cell] - floor;
    if (Number.isNaN(room)) return;
    rooms.push(room);
    lowest = Math.min(lowest, floor);
    most = Math.max(most, room);
  });
  if (rooms.length === 0) return undefined;
  const isEven = rooms.filter((room) => most - room < terrain.cellSize / 100).length > 0.9 * rooms.length;
  return { floor: tidy(terrain, base + lowest), room: tidy(terrain, most), isEven };
}
