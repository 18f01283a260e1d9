import type { Candidate } from '../../candidates/candidate.js';
import { inCells } from '../../terrain/footprint-raster.js';
import type { Terrain } from '../../terrain/terrain.js';

// Places are patches, by column and row, so that costs are the same in every unit. Costs are in cells of driving.

/** What a quarter turn costs, in blocks. */
const TURN = 1;
/** What it costs, in blocks, when the ground ends within a quarter block of a landing; and as much again within half. */
const EDGE = 0.75;
const EDGE_PROBES = [0.25, 0.5];

/** Where the robot stands, and its heading if it has one. */
export interface Stance {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** A candidate as the robot would drive over it, from its foot to the stance in which it leaves. */
export interface Way extends Stance {
  edge: number;
  /** The crossing that brings the robot to its foot; -1 for home. */
  parent: number;
  footX: number;
  footY: number;
  /** Its length, and more for landings near an edge. */
  cost: number;
  /** It collides with nothing that is further than this from its middle. */
  radius: number;
  /** The least that the drives beyond it can cost. */
  onward: number;
}

export class Ruler {
  /** The side of a block. */
  readonly block: number;

  constructor(private readonly terrain: Terrain) {
    this.block = inCells(terrain.map, terrain.map.blocks.size);
  }

  stanceAt(patch: number): Stance {
    const { columns } = this.terrain.map;
    return { x: patch % columns, y: Math.floor(patch / columns), dx: 0, dy: 0 };
  }

  /** `near` is the end that the robot arrives at. */
  wayOver({ anchors, direction }: Candidate, edge: number, near: number, parent: number): Way {
    const { x: footX, y: footY } = this.stanceAt(anchors[near]);
    const { x, y } = this.stanceAt(anchors[1 - near]);
    const dx = near ? -direction[0] : direction[0];
    const dy = near ? direction[1] : -direction[1];
    const length = Math.sqrt((x - footX) ** 2 + (y - footY) ** 2);
    const cost = length + EDGE * this.block * (this.edgesBeside(footX, footY, dx, dy) + this.edgesBeside(x, y, dx, dy));
    const radius = length / 2 + this.block + 2 * this.terrain.patchSize;
    return { x, y, dx, dy, edge, parent, footX, footY, cost, radius, onward: 0 };
  }

  private edgesBeside(x: number, y: number, dx: number, dy: number): number {
    const { patchRegion, map } = this.terrain;
    const region = patchRegion[y * map.columns + x];
    let edges = 0;
    for (const share of EDGE_PROBES) {
      const reach = Math.ceil(share * this.block);
      const across = Math.round(dy * reach);
      const down = Math.round(dx * reach);
      for (let side = -1; side <= 1; side += 2) {
        const column = x + side * across;
        if (column < 0 || column >= map.columns || patchRegion[(y - side * down) * map.columns + column] !== region)
          edges++;
      }
    }
    return edges;
  }

  /** The straight drive to a way's foot, with the turns at both ends, and then over the way. */
  drive(from: Stance, way: Way): number {
    const x = way.footX - from.x;
    const y = way.footY - from.y;
    const distance = Math.sqrt(x * x + y * y);
    const ahead = x * (from.dx + way.dx) + y * (from.dy + way.dy);
    const turns = distance === 0 ? 1 - from.dx * way.dx - from.dy * way.dy : 2 - ahead / distance;
    return distance + TURN * this.block * turns + way.cost;
  }
}

export const areNear = (a: Way, b: Way): boolean =>
  (a.x + a.footX - b.x - b.footX) ** 2 + (a.y + a.footY - b.y - b.footY) ** 2 < 4 * (a.radius + b.radius) ** 2;

/** Left, top, right and bottom of all that the ways could collide with. */
export function boxAround(ways: Way[]): [number, number, number, number] {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, footX, footY, radius } of ways) {
    box[0] = Math.min(box[0], (x + footX) / 2 - radius);
    box[1] = Math.min(box[1], (y + footY) / 2 - radius);
    box[2] = Math.max(box[2], (x + footX) / 2 + radius);
    box[3] = Math.max(box[3], (y + footY) / 2 + radius);
  }
  return box;
}
