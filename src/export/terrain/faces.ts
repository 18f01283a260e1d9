import type { Colour } from '../colours.js';
import type { Vector } from '../pose.js';
import { coverWithRectangles } from './rectangles.js';
import type { Relief } from './relief.js';

/** Three or four corners, anticlockwise seen from outside. */
export type Face = Vector[];
export type Visitor = (face: Face, colour: Colour) => void;

/**
 * The height of the corner that lies `dx` columns and `dy` rows (each 1 or -1) from a cell's centre: the mean of the
 * cells around it that no cliff parts from this one. So slopes are smooth, and cliffs are sheer.
 */
export function cornerHeight(relief: Relief, column: number, row: number, dx: number, dy: number): number {
  const own = relief.heightAt(column, row);
  const beside = relief.heightAt(column + dx, row);
  const ahead = relief.heightAt(column, row + dy);
  const across = relief.heightAt(column + dx, row + dy);
  const viaBeside = relief.joins(own, beside) && relief.joins(beside, across);
  const viaAhead = relief.joins(own, ahead) && relief.joins(ahead, across);
  const hasAcross = viaBeside || viaAhead;
  const hasBeside = relief.joins(own, beside) || (viaAhead && relief.joins(across, beside));
  const hasAhead = relief.joins(own, ahead) || (viaBeside && relief.joins(across, ahead));
  if ((!hasBeside || beside === own) && (!hasAhead || ahead === own) && (!hasAcross || across === own)) return own;
  // Summed by diagonals, so that all four cells round alike and their faces meet exactly.
  const sum = own + (hasAcross ? across : 0) + ((hasBeside ? beside : 0) + (hasAhead ? ahead : 0));
  return sum / (1 + Number(hasAcross) + Number(hasBeside) + Number(hasAhead));
}

export function visitTops(relief: Relief, visit: Visitor, cornerOf = cornerHeight): void {
  const { columns, rows, heights } = relief;
  const isLevel = new Uint8Array(heights.length);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (!relief.isKnown(cell)) continue;
      const southWest = cornerOf(relief, column, row, -1, 1);
      const southEast = cornerOf(relief, column, row, 1, 1);
      const northEast = cornerOf(relief, column, row, 1, -1);
      const northWest = cornerOf(relief, column, row, -1, -1);
      const own = heights[cell];
      if (southWest === own && southEast === own && northEast === own && northWest === own) isLevel[cell] = 1;
      else {
        const corners = cornersOf(relief, column, row, column + 1, row + 1, southWest);
        [corners[1][2], corners[2][2], corners[3][2]] = [southEast, northEast, northWest];
        visit(corners, relief.toneOf(cell));
      }
    }
  }
  coverWithRectangles(
    relief,
    (cell) => isLevel[cell] === 1,
    (first, other) => heights[first] === heights[other] && relief.toneOf(first) === relief.toneOf(other),
    ({ left, top, right, bottom }, first) =>
      visit(cornersOf(relief, left, top, right, bottom, heights[first]), relief.toneOf(first)),
  );
}

export const cornersOf = (
  relief: Relief,
  left: number,
  top: number,
  right: number,
  bottom: number,
  z: number,
): Face => [
  [relief.x(left), relief.y(bottom), z],
  [relief.x(right), relief.y(bottom), z],
  [relief.x(right), relief.y(top), z],
  [relief.x(left), relief.y(top), z],
];

/**
 * The walls on the grid line left of a column, or above a row. A wall joins the rims of the cells on its two sides, so
 * it faces away from whichever is higher.
 */
function visitWalls(relief: Relief, line: number, isUpright: boolean, visit: Visitor): void {
  const length = isUpright ? relief.rows : relief.columns;
  const heightAt = (side: number, at: number) => (isUpright ? relief.heightAt(side, at) : relief.heightAt(at, side));
  const rim = (side: number, at: number, end: number) => {
    if (Number.isNaN(heightAt(side, at))) return relief.base;
    const toLine = side < line ? 1 : -1;
    return isUpright ? cornerHeight(relief, side, at, toLine, end) : cornerHeight(relief, at, side, end, toLine);
  };
  const point = (at: number, z: number): Vector =>
    isUpright ? [relief.x(line), relief.y(at), z] : [relief.x(at), relief.y(line), z];
  const [front, back] = isUpright ? [line, line - 1] : [line - 1, line];
  const isWall = (at: number) => {
    const [a, b] = [heightAt(front, at), heightAt(back, at)];
    return !relief.joins(a, b) && !(Number.isNaN(a) && Number.isNaN(b));
  };
  for (let at = 0; at < length; at++) {
    if (!isWall(at)) continue;
    const first = at;
    const [frontStart, backStart] = [rim(front, at, -1), rim(back, at, -1)];
    const isLevelAt = (next: number, end: number) =>
      rim(front, next, end) === frontStart && rim(back, next, end) === backStart;
    while (at + 1 < length && isWall(at + 1) && isLevelAt(at, 1) && isLevelAt(at + 1, -1) && isLevelAt(at + 1, 1)) at++;
    const [frontEnd, backEnd] = [rim(front, at, 1), rim(back, at, 1)];
    // Where a cliff dies out, its wall ends in a point.
    const face = [point(first, frontStart), point(first, backStart)].slice(frontStart === backStart ? 1 : 0);
    face.push(...[point(at + 1, backEnd), point(at + 1, frontEnd)].slice(frontEnd === backEnd ? 1 : 0));
    if (face.length > 2) visit(face, 'wall');
  }
}

/** The known ground as a closed solid. x and y are from the map's origin. */
export function visitGroundFaces(relief: Relief, visit: Visitor): void {
  visitTops(relief, visit);
  for (let column = 0; column <= relief.columns; column++) visitWalls(relief, column, true, visit);
  for (let row = 0; row <= relief.rows; row++) visitWalls(relief, row, false, visit);
  coverWithRectangles(
    relief,
    (cell) => relief.isKnown(cell),
    () => true,
    ({ left, top, right, bottom }) => visit(cornersOf(relief, left, top, right, bottom, relief.base).reverse(), 'wall'),
  );
}
