// Replays a route against the rules, from the map's heights, its steep cells and the plan's columns.
import { levelsOf } from '../../../src/model/structure.js';
import { STEEP } from '../../../src/terrain/flags.js';

const frameOf = ({ start, direction: [dx, dy] }, [x, y]) => ({
  along: (x - start[0]) * dx + (y - start[1]) * dy,
  aside: (y - start[1]) * dx - (x - start[0]) * dy,
});

/** The column over a point, and how far through it the point is. */
function columnOver({ blocks, cellSize }, structures, point, slack = -1e-4) {
  const [halfLength, halfWidth] = [blocks.size, blocks.width ?? blocks.size].map((side) => side / 2 + slack * cellSize);
  for (const { direction, columns } of structures) {
    for (const column of columns) {
      const { along, aside } = frameOf({ start: column.center, direction }, point);
      if (Math.abs(along) < halfLength && Math.abs(aside) < halfWidth)
        return { column, share: along / blocks.size + 0.5 };
    }
  }
}

/** In version 2 a column with no pieces is ground like any other. */
const isOpenGround = (map, { column }) => map.version >= 2 && column.pieces === 0;

/** What is wrong with standing at a point, on every cell that the robot's square overlaps there. */
export function groundFault({ map, flags, rules: { patchSize } }, structures, [x, y]) {
  const { cellSize, origin, columns, rows, heights } = map;
  const [left, top] = [(x - origin[0]) / cellSize - patchSize / 2, rows - (y - origin[1]) / cellSize - patchSize / 2];
  const [first, last] = [Math.floor(left + 1e-6), Math.ceil(left + patchSize - 1e-6) - 1];
  const [upper, lower] = [Math.floor(top + 1e-6), Math.ceil(top + patchSize - 1e-6) - 1];
  if (first < 0 || upper < 0 || last >= columns || lower >= rows) return 'off the map';
  for (let row = upper; row <= lower; row++) {
    for (let column = first; column <= last; column++) {
      const cell = row * columns + column;
      const neighbours = [...(column < last ? [cell + 1] : []), ...(row < lower ? [cell + columns] : [])];
      const centre = [origin[0] + (column + 0.5) * cellSize, origin[1] + (rows - row - 0.5) * cellSize];
      if (Number.isNaN(heights[cell])) return 'unknown ground';
      if (flags[cell] & STEEP) return 'steep ground';
      if (neighbours.some((other) => Math.abs(heights[other] - heights[cell]) > map.robot.maxStep + 1e-4 * cellSize))
        return 'a cliff';
      const over = columnOver(map, structures, centre);
      if (over && !isOpenGround(map, over)) return "a column's side";
    }
  }
}

/** The first place at which a route breaks a rule, or undefined. */
export function routeFault({ terrain, plan: { structures } }, route) {
  const {
    map,
    rules: { patchSize },
  } = terrain;
  const slack = 1e-3 * map.cellSize;
  const isOnCentreLine = (point) => (structure) => {
    const { along, aside } = frameOf(structure, point);
    return Math.abs(aside) < slack && along > -slack && along < frameOf(structure, structure.end).along + slack;
  };
  const isAtLanding = ([x, y]) =>
    structures.some(({ start, end }) =>
      [start, end].some((centre) => Math.hypot(x - centre[0], y - centre[1]) < slack),
    );
  for (const [i, to] of route.entries()) {
    const from = route[i - 1] ?? to;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const isOnStructure = structures.some(
      (structure) => isOnCentreLine(from)(structure) && isOnCentreLine(to)(structure),
    );
    // A landing's anchor is a patch that covers its centre, so the robot may have half a patch to shuffle.
    const isShuffle =
      [from, to].some(isAtLanding) &&
      [0, 1].every((axis) => Math.abs(to[axis] - from[axis]) <= (patchSize * map.cellSize) / 2 + slack);
    if (length < slack && Math.abs(to[2] - from[2]) > map.robot.maxStep + slack) return `a high step at ${to}`;
    const samples = Math.ceil((3 * length) / map.cellSize);
    for (let sample = 0.5; sample < samples; sample++) {
      const point = from.map((value, axis) => value + ((to[axis] - value) * sample) / samples);
      const over = isOnStructure && columnOver(map, structures, point);
      if (over) {
        const [near, far] = levelsOf(over.column);
        const surface =
          over.column.ground + (near + (far - near) * over.share) * (map.blocks.height ?? map.blocks.size);
        const isOverGround = isOpenGround(map, over) && (isShuffle || !groundFault(terrain, structures, point));
        if (Math.abs(point[2] - surface) > 10 * slack && !isOverGround) return `off a column's top at ${point}`;
      }
      const fault = !isOnStructure && !isShuffle && groundFault(terrain, structures, point);
      if (fault) return `${fault} at ${point}`;
    }
  }
}
