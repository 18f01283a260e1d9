import type { Vector } from '../pose.js';
import { cornerHeight, cornersOf, type Visitor, visitTops } from './faces.js';
import { coverWithRectangles } from './rectangles.js';
import type { Relief } from './relief.js';

/** Solids with an underside of their own. Both reliefs are known in the same cells. */
export interface Slabs {
  top: Relief;
  /** Level in each cell, so that the headroom is the map's. */
  bottom: Relief;
  thinnest: number;
}

/** A height at each end of a cell's side. */
type Rim = [start: number, end: number];
/** A cell's side: its underside's rim and its top's. */
type Side = [bottom: Rim, top: Rim];

/** A top is smoothed as the ground is, but never down through its underside. */
const topCorner = ({ top, bottom, thinnest }: Slabs, column: number, row: number, dx: number, dy: number) =>
  Math.max(
    cornerHeight(top, column, row, dx, dy),
    Math.min(top.heightAt(column, row), bottom.heightAt(column, row) + thinnest),
  );

const overlap = ([bottom, top]: Side, [otherBottom, otherTop]: Side) =>
  [0, 1].every((end) => Math.min(top[end], otherTop[end]) > Math.max(bottom[end], otherBottom[end]));

/** The pairs of rims to join where two cells meet. A face looks to the front if its second rim is the higher. */
function rimsToJoin(front?: Side, back?: Side): [Rim, Rim][] {
  if (front && back && overlap(front, back)) {
    return [
      [front[1], back[1]],
      [back[0], front[0]],
    ];
  }
  const pairs: [Rim, Rim][] = [];
  if (front) pairs.push([front[1], front[0]]);
  if (back) pairs.push(back);
  return pairs;
}

/** The sides on the grid line left of a column, or above a row. */
function visitSides(slabs: Slabs, line: number, isUpright: boolean, visit: Visitor): void {
  const { top, bottom } = slabs;
  const length = isUpright ? top.rows : top.columns;
  const sideOf = (across: number, at: number): Side | undefined => {
    const column = isUpright ? across : at;
    const row = isUpright ? at : across;
    const underside = bottom.heightAt(column, row);
    if (Number.isNaN(underside)) return undefined;
    const toLine = across < line ? 1 : -1;
    const rim = (end: number) =>
      isUpright ? topCorner(slabs, column, row, toLine, end) : topCorner(slabs, column, row, end, toLine);
    return [
      [underside, underside],
      [rim(-1), rim(1)],
    ];
  };
  const point = (at: number, z: number): Vector =>
    isUpright ? [top.x(line), top.y(at), z] : [top.x(at), top.y(line), z];
  const [front, back] = isUpright ? [line, line - 1] : [line - 1, line];
  const pairsAt = (at: number) => rimsToJoin(sideOf(front, at), sideOf(back, at));
  const runsOn = (pairs: [Rim, Rim][], next: [Rim, Rim][]) =>
    pairs.length === next.length &&
    pairs.every((pair, i) => pair.every(([start, end], j) => start === end && next[i][j].every((z) => z === end)));
  for (let at = 0; at < length; at++) {
    const first = at;
    const pairs = pairsAt(at);
    if (pairs.length === 0) continue;
    while (at + 1 < length && runsOn(pairs, pairsAt(at + 1))) at++;
    for (const [[fromStart, fromEnd], [toStart, toEnd]] of pairs) {
      const face = [point(first, fromStart), point(first, toStart)].slice(fromStart === toStart ? 1 : 0);
      face.push(...[point(at + 1, toEnd), point(at + 1, fromEnd)].slice(fromEnd === toEnd ? 1 : 0));
      if (face.length > 2) visit(face, 'wall');
    }
  }
}

export function visitSlabFaces(slabs: Slabs, visit: Visitor): void {
  const { top, bottom } = slabs;
  visitTops(top, visit, (_, column, row, dx, dy) => topCorner(slabs, column, row, dx, dy));
  for (let column = 0; column <= top.columns; column++) visitSides(slabs, column, true, visit);
  for (let row = 0; row <= top.rows; row++) visitSides(slabs, row, false, visit);
  coverWithRectangles(
    bottom,
    (cell) => bottom.isKnown(cell),
    (first, other) => bottom.heights[first] === bottom.heights[other],
    (cells, first) =>
      visit(
        cornersOf(bottom, cells.left, cells.top, cells.right, cells.bottom, bottom.heights[first]).reverse(),
        'wall',
      ),
  );
}
