import { distanceAlong, placeAlong } from '../../model/bare-ground.js';
import { cellAt, type Point, toCells } from '../../model/grid.js';
import type { Plan, PlanStructure } from '../../model/plan.js';
import type { Landing, Structure } from '../../model/structure.js';
import { fragmentsLeftBy, type Occupancy, occupancyOf } from '../../obstruction/occupancy.js';
import { anchorAt, nearestPatch, nearestPatchAnywhere, patchCentre } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';
import { sideView } from '../side-view.js';
import { entriesFrom, type Entry } from './entries.js';
import { LegFinder } from './legs.js';

export type Waypoint = [x: number, y: number, z: number];

/** A route in parts, none empty. Routes that take the same stretch hold the same array for it. */
type Stretches = Waypoint[][];

/** How the robot gets onto a fragment: the route onto the fragment before, and the stretch from there to `patch`. */
interface RouteSoFar {
  before?: RouteSoFar;
  stretch: Waypoint[];
  patch: number;
}

/** The routes of a plan form a tree, so each stretch is found once and shared by all the routes that take it. */
class RouteFinder {
  private readonly occupancies: Occupancy[];
  private readonly labels: Int32Array;
  private readonly legs: LegFinder;
  /** For each fragment that is linked to home, the structure that leads onto it. */
  private readonly entries: Map<number, Entry | undefined>;
  private readonly routes = new Map<number, RouteSoFar>();

  constructor(
    private readonly terrain: Terrain,
    private readonly structures: PlanStructure[],
    home: Point,
  ) {
    this.occupancies = structures.map((structure) => occupancyOf(terrain, structure));
    const labels = fragmentsLeftBy(terrain, this.occupancies).labels();
    this.labels = labels;
    this.legs = new LegFinder(terrain, labels);
    const patch = anchorAt(terrain, ...home);
    this.entries = entriesFrom({ terrain, structures, occupancies: this.occupancies, labels }, patch);
    this.routes.set(labels[patch], { stretch: [], patch });
  }

  toPoint(point: Point): Stretches | undefined {
    const { terrain, labels, entries } = this;
    const structure = this.structures.findIndex((row) => this.isOnColumns(row, point));
    if (structure >= 0 && terrain.rules.removesPatches(this.piecesAt(structure, point)))
      return this.onto(structure, point);
    const patch = nearestPatch(terrain, ...toCells(terrain.map, point), (other) => !entries.has(labels[other]));
    if (patch >= 0) return this.toPatch(patch);
    // Ground under a bare column may be too rough for a patch, or be reached only along the structure.
    return structure < 0 ? undefined : this.onto(structure, point);
  }

  toRegion(region: number, near: Point): Stretches | undefined {
    const { terrain, labels, entries } = this;
    const isFree = (patch: number) => terrain.patchRegion[patch] === region && entries.has(labels[patch]);
    const place = toCells(terrain.map, near);
    const over = nearestPatch(terrain, ...place, (other) => !isFree(other));
    if (over >= 0) return this.toPatch(over);
    const patch = this.freeLowPatch(region, place) ?? nearestPatchAnywhere(terrain, ...place, isFree);
    return patch < 0 ? undefined : this.toPatch(patch);
  }

  /** Where the robot can stand beneath an overhang, over a place in cells. */
  private freeLowPatch(region: number, place: Point): number | undefined {
    const { terrain, labels, entries } = this;
    if (!terrain.low) return undefined;
    const { patchRegion } = terrain.low;
    const isTaken = (patch: number) =>
      patchRegion[patch] !== region || !entries.has(labels[patchRegion.length + patch]);
    const patch = nearestPatch({ ...terrain, patchRegion }, ...place, isTaken);
    return patch < 0 ? undefined : patchRegion.length + patch;
  }

  nearEndOf(structure: number): Entry['near'] | undefined {
    const fragments = this.occupancies[structure].anchors.map((patch) => this.labels[patch]);
    const far = fragments.findIndex((fragment) => this.entries.get(fragment)?.structure === structure);
    const near = far >= 0 ? 1 - far : Number(this.structures[structure].approach === 'end');
    return this.entries.has(fragments[near]) ? near : undefined;
  }

  private isOnColumns(structure: Structure, point: Point): boolean {
    const { start, direction, columns } = structure;
    const { block, tolerance } = this.terrain.rules;
    const half = block.length / 2 - tolerance;
    const aside = (point[1] - start[1]) * direction[0] - (point[0] - start[0]) * direction[1];
    const [along, first] = [point, columns[0].center].map((place) => distanceAlong(structure, place));
    return (
      Math.abs(aside) < block.width / 2 - tolerance &&
      along > first - half &&
      along < first + (columns.length - 1) * block.length + half
    );
  }

  /** The pieces in the column that a point is on. */
  private piecesAt(structure: number, point: Point): number {
    const row = this.structures[structure];
    const fromFirst = distanceAlong(row, point) - distanceAlong(row, row.columns[0].center);
    return row.columns[Math.round(fromFirst / this.terrain.rules.block.length)].pieces;
  }

  private routeOnto(fragment: number): RouteSoFar {
    const { labels, occupancies, routes } = this;
    const unknown: Entry[] = [];
    // Not by recursion: a route can cross thousands of structures.
    while (!routes.has(fragment)) {
      const entry = this.entries.get(fragment)!;
      unknown.push(entry);
      fragment = labels[occupancies[entry.structure].anchors[entry.near]];
    }
    return unknown.reduceRight((before, entry) => {
      const { anchors } = occupancies[entry.structure];
      const stretch = this.stretchFrom(before, anchors[entry.near], this.alongCentreLine(entry));
      const route = { before, stretch, patch: anchors[1 - entry.near] };
      routes.set(labels[route.patch], route);
      return route;
    }, routes.get(fragment)!);
  }

  /** Over the ground from the end of a route to a patch, and then `onward`. No waypoint repeats the one before. */
  private stretchFrom(route: RouteSoFar, patch: number, onward: Waypoint[]): Waypoint[] {
    const { rules } = this.terrain;
    const isApart = (a: Waypoint, b?: Waypoint) =>
      !b || a.some((value, axis) => Math.abs(value - b[axis]) > rules.tolerance);
    return [...this.overGround(route.patch, patch), ...onward]
      .filter((waypoint, i, all) => isApart(waypoint, i > 0 ? all[i - 1] : route.stretch.at(-1)))
      .map((waypoint) => waypoint.map((length) => rules.withoutNoise(length)) as Waypoint);
  }

  private toPatch(patch: number, onward: Waypoint[] = []): Stretches {
    const last = this.routeOnto(this.labels[patch]);
    const stretches = [this.stretchFrom(last, patch, onward)];
    for (let route: RouteSoFar | undefined = last; route; route = route.before) stretches.push(route.stretch);
    return stretches.filter((stretch) => stretch.length > 0).reverse();
  }

  private onto(structure: number, point: Point): Stretches | undefined {
    const { anchors } = this.occupancies[structure];
    const near = this.nearEndOf(structure);
    if (near === undefined) return undefined;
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
    const row = this.structures[structure];
    const { rules } = this.terrain;
    const { length, width } = rules.block;
    const { landings, columns } = sideView(this.terrain, row);
    const at = (along: number, z: number): Waypoint => [...placeAlong(row, along), z];
    const line = [
      at(0, landings[0].ground),
      at(width / 2, landings[0].ground),
      ...columns.flatMap(({ distance, ground, levels }) =>
        levels.map((level, end) => at(distance + (end - 0.5) * length, rules.surfaceAt(ground, level))),
      ),
      at(landings[1].distance - width / 2, landings[1].ground),
      at(landings[1].distance, landings[1].ground),
    ];
    return near ? line.reverse() : line;
  }

  /** A waypoint at each corner, and wherever the ground's height changes. */
  private overGround(from: number, to: number): Waypoint[] {
    const { map } = this.terrain;
    return this.legs.between(from, to).flatMap((leg) => {
      const onGround = (x: number, y: number): Waypoint => [x, y, leg.heights[cellAt(map, x, y)]];
      const [[x, y], [toX, toY]] = [leg.from, leg.to].map((patch) => patchCentre(this.terrain, patch));
      const steps = Math.max(1, Math.round(Math.max(Math.abs(toX - x), Math.abs(toY - y)) / map.cellSize));
      const line = Array.from({ length: steps + 1 }, (_, step) =>
        onGround(x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps),
      );
      return line.filter(([, , z], step) => z !== line[step - 1]?.[2] || z !== line[step + 1]?.[2]);
    });
  }
}

type Solved = { terrain: Terrain; plan: Plan };

const finders = new WeakMap<Plan, RouteFinder>();

function finderOf({ terrain, plan }: Solved): RouteFinder | undefined {
  if (plan.home && !finders.has(plan)) finders.set(plan, new RouteFinder(terrain, plan.structures, plan.home.point));
  return finders.get(plan);
}

/**
 * The way that the robot's centre takes from home to a point, with all structures standing; undefined when the point
 * is not reached. It ends as near to the point as the robot can stand, on a structure if one is there.
 */
export const findRoute = (solved: Solved, to: Point): Waypoint[] | undefined => finderOf(solved)?.toPoint(to)?.flat();

/** The same onto a region's own ground, to the free place nearest to a point. Columns may cover that, or shut it off. */
export const findRouteOnto = (
  solved: Solved,
  region: number,
  near = solved.plan.regions[region].point,
): Stretches | undefined => finderOf(solved)?.toRegion(region, near);

/** The landing at which routes enter a structure: for a new one, its approach. One that stands may be out of reach. */
export function landingMet(solved: Solved, structure: number): Landing | undefined {
  const near = finderOf(solved)?.nearEndOf(structure);
  return near === undefined ? undefined : near ? 'end' : 'start';
}
