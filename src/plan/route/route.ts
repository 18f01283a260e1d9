import { tidyLength } from '../../candidates/candidate.js';
import { nodeAt, type Point, TOLERANCE } from '../../map/height-map.js';
import type { Plan } from '../../model/plan.js';
import type { Structure } from '../../model/structure.js';
import { type Footprint, footprintOf } from '../../obstruction/occupancy.js';
import { piecesLeft } from '../../obstruction/pieces.js';
import { toCells } from '../../terrain/footprint-raster.js';
import { anchorAt, nearestPatch, nearestPatchAnywhere, patchCentre } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';
import { sideView } from '../side-view.js';
import { LegFinder } from './legs.js';

export type Waypoint = [x: number, y: number, z: number];

/** A route in parts, none empty. Routes that take the same stretch hold the same array for it. */
type Stretches = Waypoint[][];

/** A structure, and the end of it that the robot drives onto: 0 for `start`, 1 for `end`. */
interface Entry {
  structure: number;
  near: number;
}

const distanceAlong = ({ start, direction }: Structure, [x, y]: Point) =>
  (x - start[0]) * direction[0] + (y - start[1]) * direction[1];

/** How the robot gets onto a piece: the way onto the piece before, and the stretch from there to `patch`. */
interface Way {
  before?: Way;
  stretch: Waypoint[];
  patch: number;
}

/** The routes of a plan form a tree, so each stretch is found once and shared by all the routes that take it. */
class Router {
  private readonly footprints: Footprint[];
  private readonly label: Int32Array;
  private readonly legs: LegFinder;
  /** For each piece that is linked to home, the structure that leads onto it. */
  private readonly entries = new Map<number, Entry | undefined>();
  private readonly ways = new Map<number, Way>();

  constructor(
    private readonly terrain: Terrain,
    private readonly structures: Structure[],
    home: Point,
  ) {
    this.footprints = structures.map((structure) => footprintOf(terrain, structure));
    const label = (this.label = piecesLeft(terrain, this.footprints).label);
    this.legs = new LegFinder(terrain, label);
    const patch = anchorAt(terrain, ...home);
    this.entries.set(label[patch], undefined);
    this.ways.set(label[patch], { stretch: [], patch });
    // In build order, one end of each structure is linked by those before it.
    for (const [structure, { anchors }] of this.footprints.entries()) {
      const near = this.entries.has(label[anchors[0]]) ? 0 : 1;
      if (!this.entries.has(label[anchors[1 - near]])) this.entries.set(label[anchors[1 - near]], { structure, near });
    }
  }

  toPoint(point: Point): Stretches | undefined {
    const { terrain, label, entries } = this;
    const structure = this.structures.findIndex((row) => this.isOnColumns(row, point));
    if (structure >= 0) return this.onto(structure, point);
    const patch = nearestPatch(terrain, ...toCells(terrain.map, point), (other) => !entries.has(label[other]));
    return patch < 0 ? undefined : this.toPatch(patch);
  }

  toRegion(region: number, near: Point): Stretches | undefined {
    const { terrain, label, entries } = this;
    const isFree = (patch: number) => terrain.patchRegion[patch] === region && entries.has(label[patch]);
    const place = toCells(terrain.map, near);
    const over = nearestPatch(terrain, ...place, (other) => !isFree(other));
    const patch = over >= 0 ? over : nearestPatchAnywhere(terrain, ...place, isFree);
    return patch < 0 ? undefined : this.toPatch(patch);
  }

  private isOnColumns(structure: Structure, point: Point): boolean {
    const { start, direction, columns } = structure;
    const { blocks, cellSize } = this.terrain.map;
    const half = blocks.size / 2 - TOLERANCE * cellSize;
    const aside = (point[1] - start[1]) * direction[0] - (point[0] - start[0]) * direction[1];
    const [along, first] = [point, columns[0].center].map((place) => distanceAlong(structure, place));
    return Math.abs(aside) < half && along > first - half && along < first + (columns.length - 1) * blocks.size + half;
  }

  private wayOnto(piece: number): Way {
    const { label, footprints, ways } = this;
    const unknown: Entry[] = [];
    // Not by recursion: a route can cross thousands of structures.
    while (!ways.has(piece)) {
      const entry = this.entries.get(piece)!;
      unknown.push(entry);
      piece = label[footprints[entry.structure].anchors[entry.near]];
    }
    return unknown.reduceRight((before, entry) => {
      const { anchors } = footprints[entry.structure];
      const stretch = this.stretchFrom(before, anchors[entry.near], this.alongCentreLine(entry));
      const way = { before, stretch, patch: anchors[1 - entry.near] };
      ways.set(label[way.patch], way);
      return way;
    }, ways.get(piece)!);
  }

  /** Over the ground from the end of a way to a patch, and then `onward`. No waypoint repeats the one before. */
  private stretchFrom(way: Way, patch: number, onward: Waypoint[]): Waypoint[] {
    const { blocks, cellSize } = this.terrain.map;
    const isApart = (a: Waypoint, b?: Waypoint) =>
      !b || a.some((value, axis) => Math.abs(value - b[axis]) > TOLERANCE * cellSize);
    return [...this.overGround(way.patch, patch), ...onward]
      .filter((waypoint, i, all) => isApart(waypoint, i > 0 ? all[i - 1] : way.stretch.at(-1)))
      .map((waypoint) => waypoint.map((length) => tidyLength(length, blocks.size)) as Waypoint);
  }

  private toPatch(patch: number, onward: Waypoint[] = []): Stretches {
    const last = this.wayOnto(this.label[patch]);
    const stretches = [this.stretchFrom(last, patch, onward)];
    for (let way: Way | undefined = last; way; way = way.before) stretches.push(way.stretch);
    return stretches.filter((stretch) => stretch.length > 0).reverse();
  }

  private onto(structure: number, point: Point): Stretches {
    const { anchors } = this.footprints[structure];
    const near = this.entries.get(this.label[anchors[0]])?.structure === structure ? 1 : 0;
    const row = this.structures[structure];
    const line = this.alongCentreLine({ structure, near });
    const past = ([x, y]: Waypoint) => (distanceAlong(row, [x, y]) - distanceAlong(row, point)) * (near ? -1 : 1);
    const next = line.findIndex((waypoint) => past(waypoint) >= 0);
    const [before, after] = [line[next - 1], line[next]];
    const share = past(before) / (past(before) - past(after));
    const stop = before.map((value, axis) => value + share * (after[axis] - value)) as Waypoint;
    return this.toPatch(anchors[near], [...line.slice(0, next), stop]);
  }

  /** From the centre of one landing to that of the other. */
  private alongCentreLine({ structure, near }: Entry): Waypoint[] {
    const { start, direction } = this.structures[structure];
    const { size } = this.terrain.map.blocks;
    const { landings, columns } = sideView(this.terrain, this.structures[structure]);
    const at = (along: number, z: number): Waypoint => [
      start[0] + direction[0] * along,
      start[1] + direction[1] * along,
      z,
    ];
    const line = [
      at(0, landings[0].ground),
      at(size / 2, landings[0].ground),
      ...columns.flatMap(({ distance, ground, levels }) =>
        levels.map((level, end) => at(distance + (end - 0.5) * size, ground + level * size)),
      ),
      at(landings[1].distance - size / 2, landings[1].ground),
      at(landings[1].distance, landings[1].ground),
    ];
    return near ? line.reverse() : line;
  }

  /** A waypoint at each corner, and wherever the ground's height changes. */
  private overGround(from: number, to: number): Waypoint[] {
    const { map } = this.terrain;
    const onGround = (x: number, y: number): Waypoint => [x, y, map.heights[nodeAt(map, x, y)]];
    const corners = this.legs.corners(from, to).map((patch) => patchCentre(this.terrain, patch));
    return corners.slice(1).flatMap(([toX, toY], i) => {
      const [x, y] = corners[i];
      const steps = Math.max(1, Math.round(Math.max(Math.abs(toX - x), Math.abs(toY - y)) / map.cellSize));
      const line = Array.from({ length: steps + 1 }, (_, step) =>
        onGround(x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps),
      );
      return line.filter(([, , z], step) => z !== line[step - 1]?.[2] || z !== line[step + 1]?.[2]);
    });
  }
}

type Solved = { terrain: Terrain; plan: Plan };

const routers = new WeakMap<Plan, Router>();

function routerOf({ terrain, plan }: Solved): Router | undefined {
  if (plan.home && !routers.has(plan)) routers.set(plan, new Router(terrain, plan.structures, plan.home.point));
  return routers.get(plan);
}

/**
 * The way that the robot's centre takes from home to a point, with all structures standing; undefined when the point
 * is not reached. It ends as near to the point as the robot can stand, on a structure if one is there.
 */
export const findRoute = (solved: Solved, to: Point): Waypoint[] | undefined => routerOf(solved)?.toPoint(to)?.flat();

/** The same onto a region's own ground, to the free place nearest to a point. Columns may cover that, or shut it off. */
export const findRouteOnto = (
  solved: Solved,
  region: number,
  near = solved.plan.regions[region].point,
): Stretches | undefined => routerOf(solved)?.toRegion(region, near);
