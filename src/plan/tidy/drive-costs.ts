import type { Candidate } from '../../candidates/candidate.js';
import type { Landing } from '../../model/structure.js';
import type { Terrain } from '../../terrain/terrain.js';

// Places are patches, by column and row, so that costs are the same in every unit. Costs are in cells of driving.

/** What a quarter turn costs, in block widths. */
const TURN = 1;
/** What it costs, in block widths, when the ground ends within a quarter block of a landing; and as much again within half. */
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
export interface Placement extends Stance {
  candidate: number;
  /** The step of the build that brings the robot to its foot; -1 for home. */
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

export class DriveCosts {
  /** In cells. */
  readonly blockWidth: number;

  constructor(private readonly terrain: Terrain) {
    this.blockWidth = terrain.rules.blockInCells.width;
  }

  stanceAt(patch: number): Stance {
    const { columns } = this.terrain.map;
    return { x: patch % columns, y: Math.floor(patch / columns), dx: 0, dy: 0 };
  }

  placementOf({ anchors, direction }: Candidate, candidate: number, approach: Landing, parent: number): Placement {
    const near = approach === 'start' ? 0 : 1;
    const { x: footX, y: footY } = this.stanceAt(anchors[near]);
    const { x, y } = this.stanceAt(anchors[1 - near]);
    const dx = near ? -direction[0] : direction[0];
    const dy = near ? direction[1] : -direction[1];
    const length = Math.sqrt((x - footX) ** 2 + (y - footY) ** 2);
    const cost =
      length + EDGE * this.blockWidth * (this.edgesBeside(footX, footY, dx, dy) + this.edgesBeside(x, y, dx, dy));
    const radius = length / 2 + this.blockWidth + 2 * this.terrain.rules.patchSize;
    return { x, y, dx, dy, candidate, parent, footX, footY, cost, radius, onward: 0 };
  }

  private edgesBeside(x: number, y: number, dx: number, dy: number): number {
    const { patchRegion, map, low } = this.terrain;
    const region = patchRegion[y * map.columns + x];
    let edges = 0;
    for (const share of EDGE_PROBES) {
      const reach = Math.ceil(share * this.blockWidth);
      const across = Math.round(dy * reach);
      const down = Math.round(dx * reach);
      for (let side = -1; side <= 1; side += 2) {
        const column = x + side * across;
        const patch = (y - side * down) * map.columns + column;
        const goesOn = patchRegion[patch] === region || low?.patchRegion[patch] === region;
        if (column < 0 || column >= map.columns || !goesOn) edges++;
      }
    }
    return edges;
  }

  /** The straight drive to a placement's foot, with the turns at both ends, and then over the placement. */
  drive(from: Stance, placement: Placement): number {
    const x = placement.footX - from.x;
    const y = placement.footY - from.y;
    const distance = Math.sqrt(x * x + y * y);
    const ahead = x * (from.dx + placement.dx) + y * (from.dy + placement.dy);
    const turns = distance === 0 ? 1 - from.dx * placement.dx - from.dy * placement.dy : 2 - ahead / distance;
    return distance + TURN * this.blockWidth * turns + placement.cost;
  }
}

export const areNear = (a: Placement, b: Placement): boolean =>
  (a.x + a.footX - b.x - b.footX) ** 2 + (a.y + a.footY - b.y - b.footY) ** 2 < 4 * (a.radius + b.radius) ** 2;

/** Left, top, right and bottom of all that the placements could collide with. */
export function boxAround(placements: Placement[]): [number, number, number, number] {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, footX, footY, radius } of placements) {
    box[0] = Math.min(box[0], (x + footX) / 2 - radius);
    box[1] = Math.min(box[1], (y + footY) / 2 - radius);
    box[2] = Math.max(box[2], (x + footX) / 2 + radius);
    box[3] = Math.max(box[3], (y + footY) / 2 + radius);
  }
  return box;
}
