// The place in the room from which the sheet counts, and the directions in which it counts.
import { fromCells, type Point, toCells } from '../../model/grid.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Subject } from '../formats.js';
import { type Body, crossingOf, isWalled, type Side } from './landmarks.js';
import { cellHolding } from './outlines.js';
import { cross, distance, dot, leftOf, minus, moved } from './vectors.js';

export interface Datum {
  /** In the map's frame. */
  point: Point;
  /** The directions on the map that are to the right and up on the sheet. They turn it by at most 45°. */
  right: Point;
  up: Point;
  /** -1 for an axis that counts leftward or downward, as it does to count into the room. */
  signs: Point;
  /** The two sides that meet there, or the one that ends there. Without any, it is the map's lower-left corner. */
  sides: Side[];
  isInner: boolean;
  /** The map does not hold the corner itself, only the sides that lead to it. */
  isHidden: boolean;
}

/** How surely a person finds such a side in the room, and finds it unmoved. */
const TRUST: Record<Body, number> = { wall: 1, keptOut: 0.7, mapEdge: 0.7, likelyWall: 0.6, furniture: 0.4 };
/** In block widths: a longer side is no better. */
const AMPLE = 20;
/** In block widths: a shorter side is not worth looking for. */
const SHORTEST = 3;
const MOST_SIDES = 200;
/** The cosine of the angle between two sides that are square enough. */
const SKEW = 0.14;
/** Sides within this many radians of square to the datum's help to fix its direction. */
const ALIGNED = 0.06;
/** In cells: a corner is seen if its sides come this near. */
const SEEN_WITHIN = 6;

const QUARTER = Math.PI / 2;
/** From -45° to 45°. */
const offSquare = (angle: number) => angle - QUARTER * Math.round(angle / QUARTER);
const angleOf = ({ direction: [dx, dy] }: Side) => Math.atan2(dy, dx);
const frontOf = ({ direction }: Side) => moved([0, 0], leftOf(direction), -1);

function worthOf({ map, rules }: Terrain, { body, length, roughness, underside }: Side): number {
  // Nobody drew an import's edge along a wall.
  const trust = body === 'mapEdge' && (map.walls || map.sourceName) ? TRUST.furniture : TRUST[body];
  const share = Math.min(1, length / (AMPLE * rules.blockInCells.width));
  return (trust * Math.sqrt(share) * (Number.isNaN(underside) ? 1 : 0.7)) / (1 + roughness / 2);
}

/** The corner at which `before` ends and `after` begins, if there is one, and how good a datum it is. */
function cornerBetween({ plan, terrain }: Subject, before: Side, after: Side) {
  const { map, rules } = terrain;
  if (Math.abs(dot(before.direction, after.direction)) > SKEW) return undefined;
  const ample = AMPLE * rules.blockInCells.width;
  const point = crossingOf(before, after);
  const gap = Math.max(distance(before.to, point), distance(after.from, point));
  const overshoot = Math.max(
    dot(minus(before.to, point), before.direction),
    dot(minus(point, after.from), after.direction),
  );
  const isInner = cross(before.direction, after.direction) < 0;
  // The map's edge cuts through furniture, which has no corner there.
  if ((before.body === 'mapEdge') !== (after.body === 'mapEdge') && ![before, after].some(isWalled)) return undefined;
  const mayBeHidden = isInner && isWalled(before) && isWalled(after);
  if (overshoot > SEEN_WITHIN || gap > (mayBeHidden ? ample : SEEN_WITHIN)) return undefined;
  const outward = moved(frontOf(before), frontOf(after), 1);
  const floor = plan.home ? plan.regions[plan.home.region].height : NaN;
  const inFront = cellHolding(map, ...moved(point, outward, 3));
  // Whoever drew a map knows its corner, whatever low thing stands there.
  const isDrawnCorner = before.body === 'mapEdge' && plan.regions[terrain.cellRegion[inFront]]?.reached;
  const isClear = isDrawnCorner || rules.joins(map.heights[inFront], floor);
  const fromHome = plan.home ? distance(point, toCells(map, plan.home.point)) / Math.hypot(map.columns, map.rows) : 0;
  const factors = [
    Math.sqrt(worthOf(terrain, before) * worthOf(terrain, after)),
    isInner ? 1 : 0.5,
    isClear ? 1 : 0.55,
    1 / (1 + (2 * gap) / ample),
    1 - 0.1 * fromHome,
    // People count to the right and up.
    outward[0] > 0 ? 1.1 : 1,
    outward[1] > 0 ? 1.1 : 1,
  ];
  const score = factors.reduce((product, factor) => product * factor);
  return { score, point, outward, sides: [before, after], isInner, isHidden: gap > SEEN_WITHIN };
}

/** One short side of a scan may be degrees out, so all that run with it have a say, and the long ones most. */
function turnOf(own: Side[], all: Side[]): number {
  let turn = offSquare(angleOf(own.reduce((a, b) => (b.length > a.length ? b : a))));
  if (own.every(({ roughness }) => roughness < 1e-6)) return turn;
  const walls = all.filter(({ body }) => own.some((side) => side.body === body));
  for (const spread of [2 * ALIGNED, ALIGNED]) {
    const aligned = walls.filter((side) => Math.abs(offSquare(angleOf(side) - turn)) < spread);
    const weight = aligned.reduce((sum, { length }) => sum + length ** 2, 0);
    turn += aligned.reduce((sum, side) => sum + side.length ** 2 * offSquare(angleOf(side) - turn), 0) / (weight || 1);
  }
  // To a tenth of a degree, which the sheet can state exactly.
  return (Math.round((offSquare(turn) * 1800) / Math.PI) * Math.PI) / 1800;
}

export function datumOf(subject: Subject, allSides: Side[]): Datum {
  const { terrain } = subject;
  const { map } = terrain;
  const sides = allSides
    .filter(({ length }) => length >= SHORTEST * terrain.rules.blockInCells.width)
    .toSorted((a, b) => worthOf(terrain, b) - worthOf(terrain, a))
    .slice(0, MOST_SIDES);
  const [best] = sides
    .flatMap((before) => sides.flatMap((after) => cornerBetween(subject, before, after) ?? []))
    .sort((a, b) => b.score - a.score);
  const own = best?.sides ?? sides.slice(0, 1);
  const turn = own.length > 0 ? turnOf(own, allSides) : 0;
  const right: Point = [Math.cos(turn), Math.sin(turn)];
  const up = leftOf(right);
  if (!best) {
    const [end] = own.flatMap(({ from, to }) => (dot(minus(to, from), moved(right, up, 1)) > 0 ? [from] : [to]));
    const point = end ? fromCells(map, ...end) : map.origin;
    return { point, right, up, signs: [1, 1], sides: own, isInner: false, isHidden: false };
  }
  const { outward, isInner, isHidden } = best;
  const signs = [right, up].map((axis) => (isInner && dot(outward, axis) < 0 ? -1 : 1)) as Point;
  return { point: fromCells(map, ...best.point), right, up, signs, sides: own, isInner, isHidden };
}

/** A place on the map, as so far to the right of the datum on the sheet, and so far above it. */
export function squared({ point, right, up }: Datum, place: Point): Point {
  const offset = minus(place, point);
  return [dot(offset, right), dot(offset, up)];
}

export const unsquared = ({ point, right, up }: Datum, [x, y]: Point): Point => moved(moved(point, right, x), up, y);

/** A place on the map, by the sheet's grid. */
export const fromDatum = (datum: Datum, place: Point): Point =>
  squared(datum, place).map((length, axis) => length * datum.signs[axis]) as Point;
