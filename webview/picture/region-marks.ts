// The selected region and its nearest miss, drawn so that they show through whatever is in front.
import type { NearestMiss } from '../../src/model/plan.js';
import type { Point3 } from '../../src/protocol/view.js';
import { ringAround } from '../geometry/shapes.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Mark } from './picture.js';

/** The edges around a region, and a face for each run of its cells along a row. */
function shapeOfRegion(terrain: DrawnTerrain, region: number): { lines: Point3[][]; faces: Point3[][] } {
  const { regions, levels, columns, rows, origin, base, cellSize, cliffHeight } = terrain;
  const [lines, faces]: Point3[][][] = [[], []];
  const corner = (column: number, row: number, level: number): Point3 => [
    origin[0] + column * cellSize,
    origin[1] + (rows - row) * cellSize,
    base + level,
  ];
  for (let first = regions.indexOf(region), end: number; first >= 0; first = regions.indexOf(region, end)) {
    const [west, row] = [first % columns, Math.floor(first / columns)];
    let [east, top] = [west, levels[first]];
    const goesOn = (cell: number) => regions[cell] === region && Math.abs(levels[cell] - levels[first]) <= cliffHeight;
    for (end = first; east < columns && goesOn(end); end++, east++) {
      const level = levels[end];
      const edge = (x: number, y: number, dx: number) =>
        lines.push([corner(x, y, level), corner(x + dx, y + 1 - dx, level)]);
      top = Math.max(top, level);
      if (regions[end - columns] !== region) edge(east, row, 1);
      if (regions[end + columns] !== region) edge(east, row + 1, 1);
      if (east === 0 || regions[end - 1] !== region) edge(east, row, 0);
      if (east === columns - 1 || regions[end + 1] !== region) edge(east + 1, row, 0);
    }
    faces.push([
      corner(west, row, top),
      corner(west, row + 1, top),
      corner(east, row + 1, top),
      corner(east, row, top),
    ]);
  }
  return { lines, faces };
}

/** The largest region, as a rule the floor, gets none: it is never lost, and its outline would cover the room. */
export function regionMarks(terrain: DrawnTerrain, palette: Palette, region?: number): Mark[] {
  if (region === undefined || !terrain.regionColours[region]) return [];
  const { lines, faces } = shapeOfRegion(terrain, region);
  return [
    { colour: palette.selection, faces, opacity: 0.25, isOnlyWhereHidden: true },
    { colour: palette.selection, lines, width: 1.5, hiddenOpacity: 0.6 },
  ];
}

/** A ring at each end, and a line between them. */
export function missMarks(terrain: DrawnTerrain, palette: Palette, miss?: NearestMiss): Mark[] {
  if (!miss) return [];
  const [low, high] = [miss.from, miss.to].sort((a, b) => a[2] - b[2]);
  const rings = [low, high].map((end) => ringAround(end, terrain.editableMap.robot.width / 2));
  const lines = [[low, high], ...rings];
  return [
    // A border keeps the line apart from the stripes of what is not reached.
    { colour: palette.backdrop, lines, width: 6, hiddenOpacity: 0.8 },
    { colour: palette.miss, lines, width: 3, hiddenOpacity: 1 },
  ];
}
