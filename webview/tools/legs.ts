// A table is no kind of shape: it is a slab, and the posts that stand next to it in the list are known as its legs.
import { shapeHolds } from '../../src/map/paint.js';
import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { angleOf, fromShape, halfSizeOf, intoShape } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { memo } from '../memo.js';
import { isFlat, spreadOf, turnedTo } from './reshape.js';
import { cellOf, snap, tidyPoint } from './snap.js';

export const LEG_NAME = 'leg';
/** A post that covers more of a slab than this is furniture of its own. */
const LARGEST_SHARE = 1 / 4;

const isCalledLeg = ({ name }: Shape) => name?.split(' ')[0] === LEG_NAME;

function isLegOf(table: Shape, leg: Shape): boolean {
  if (!isFlat(table) || !isFlat(leg) || leg.bottom !== undefined) return false;
  if (spreadOf(leg) > LARGEST_SHARE * spreadOf(table) || !shapeHolds(table, ...leg.center, 0)) return false;
  // While a field is emptied the table is solid, or keeps the robot out, and only the name tells.
  if (table.bottom === undefined || table.height === null) return isCalledLeg(leg) && leg.height === table.height;
  return (
    leg.height === table.height || (leg.height !== null && table.bottom <= leg.height && leg.height < table.height)
  );
}

/** For each shape that is a leg, the number of its table. Legs come right after it, or else right before. */
export const tablesOfLegs = memo((shapes: Shape[]): Map<number, number> => {
  const tables = new Map<number, number>();
  const withLegs = new Set<number>();
  for (const step of [1, -1]) {
    for (const [table, shape] of shapes.entries()) {
      if (tables.has(table) || withLegs.has(table) || isCalledLeg(shape)) continue;
      const isFree = (index: number) => shapes[index] && !tables.has(index) && !withLegs.has(index);
      for (let leg = table + step; isFree(leg); leg += step) {
        if (isLegOf(shape, shapes[leg])) {
          tables.set(leg, table);
          withLegs.add(table);
        }
        // One that has been moved away, or cut short, does not cost the table the rest.
        else if (!isCalledLeg(shapes[leg])) break;
      }
    }
  }
  return tables;
});

export const legsOf = (shapes: Shape[], table: number): number[] =>
  [...tablesOfLegs(shapes)].flatMap(([leg, owner]) => (owner === table ? [leg] : [])).sort((a, b) => a - b);

/** Along each of a table's axes: half the least size at which its legs still stand apart, beneath it. */
export function leastHalfSizeOf(table: Shape, legs: Shape[]): Point {
  const needs = legs.map((leg) => {
    const [place, half] = [intoShape(table, leg.center), halfSizeOf(table)];
    const thickness = 2 * Math.max(...halfSizeOf(leg));
    if (table.type === 'cylinder') return half.map(() => table.radius - Math.hypot(...place) + thickness);
    return half.map((side, axis) => (isAtEdge(place[axis], side) ? side - Math.abs(place[axis]) : 0) + thickness);
  });
  // One that is written smaller is not made to grow.
  return halfSizeOf(table).map((side, axis) =>
    Math.min(side, Math.max(0, ...needs.map((need) => need[axis]))),
  ) as Point;
}

const isAtEdge = (place: number, halfSide: number) => Math.abs(place) > halfSide / 8;

/** A leg keeps its distance from the edge. One in the middle stays there. */
function resizedPlace(before: Shape, after: Shape, place: Point): Point {
  const [from, to] = [halfSizeOf(before), halfSizeOf(after)];
  const along = (distance: number, axis: number) =>
    isAtEdge(distance, from[axis])
      ? distance + Math.sign(distance) * (to[axis] - from[axis])
      : (distance * to[axis]) / from[axis];
  if (before.type !== 'cylinder') return place.map(along) as Point;
  const radius = Math.hypot(...place) || 1;
  return place.map((length) => (length * along(radius, 0)) / radius) as Point;
}

function placeAfter(terrain: DrawnTerrain, before: Shape, after: Shape, { center }: Shape): Point {
  if (angleOf(before) === angleOf(after) && `${halfSizeOf(before)}` === `${halfSizeOf(after)}`) {
    if (`${before.center}` === `${after.center}`) return center;
    return tidyPoint(terrain, center.map((at, axis) => at + after.center[axis] - before.center[axis]) as Point);
  }
  // Coarser than what is written, so that rounding does not add up over many turns.
  const place = intoShape(before, center).map((length) => snap(terrain, length, cellOf(terrain) / 40)) as Point;
  return tidyPoint(terrain, fromShape(after, resizedPlace(before, after, place)));
}

/** What a change of its table makes of a leg. One that ended under the top still does. */
export function legAfter(terrain: DrawnTerrain, before: Shape, after: Shape, leg: Shape): Shape {
  const isUnchanged = before.height === after.height && before.bottom === after.bottom;
  const { height: top, bottom = top } = after;
  const end = leg.height === before.height || top === null ? top : Math.min(top, bottom!);
  const height = isUnchanged ? leg.height : end;
  const placed = { ...leg, center: placeAfter(terrain, before, after, leg), height } as Shape;
  const turn = angleOf(after) - angleOf(before);
  return turn === 0 ? placed : turnedTo(placed, angleOf(leg) + turn);
}
