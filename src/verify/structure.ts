import { describeLength, type Point, TOLERANCE } from '../map/height-map.js';
import { columnNumber } from '../model/pieces.js';
import { levelsOf, type Structure } from '../model/structure.js';
import { rayOf } from '../obstruction/occupancy.js';
import { inCells } from '../terrain/footprint-raster.js';
import { Surveyor } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { ClaimedStructure } from './plan-schema.js';

/** Numbers in a plan may have been rounded, so they get more slack than the map's own lengths. In cells. */
const SLACK = 10 * TOLERANCE;

/** Joint 0 is at the start landing. */
function jointName(structure: ClaimedStructure, joint: number): string {
  if (joint === 0) return 'at its start landing';
  if (joint === structure.columns.length) return 'at its end landing';
  const lower = Math.min(columnNumber(structure, joint - 1), columnNumber(structure, joint));
  return `between columns ${lower} and ${lower + 1}`;
}

function layoutFault({ map }: Terrain, structure: ClaimedStructure): string | undefined {
  const { start, end, direction, columns } = structure;
  const [dx, dy] = direction;
  if (Math.abs(Math.hypot(dx, dy) - 1) >= 1e-6) return 'its direction is not a unit vector';
  const centres = [start, ...columns.map(({ center }) => center), end];
  const slack = SLACK * map.cellSize;
  let standOff = 0;
  for (let i = 1; i < centres.length; i++) {
    const [x, y] = [centres[i][0] - centres[i - 1][0], centres[i][1] - centres[i - 1][1]];
    const gap = x * dx + y * dy - map.blocks.size;
    const isAtLanding = i === 1 || i === centres.length - 1;
    if (Math.abs(y * dx - x * dy) > slack) return 'its landings and columns are not in one line';
    if (gap < -slack) return 'two of its cells overlap';
    if (isAtLanding) standOff += gap;
    else if (gap > slack) return `there is a gap ${jointName(structure, i - 1)}`;
  }
  const tooFar = `its landings stand off by ${describeLength(standOff, map.unit)} in all, more than maxGap`;
  return standOff > map.robot.maxGap + slack ? tooFar : undefined;
}

/** The first rule that a structure breaks by itself, if any. */
export function structureFault(terrain: Terrain, structure: ClaimedStructure): string | undefined {
  const misplaced = layoutFault(terrain, structure);
  if (misplaced) return misplaced;
  const { map, patchRegion } = terrain;
  const { start, end, direction, columns } = structure;
  const surveyor = new Surveyor(terrain);
  const rayAt = (centre: Point) => rayOf(terrain, centre, direction);
  const length = (value: number) => describeLength(value, map.unit);

  const surfaces: number[] = [];
  for (const [i, column] of columns.entries()) {
    const name = `column ${columnNumber(structure, i)}`;
    if (!surveyor.survey(rayAt(column.center), 0)) return `${name} leaves the map or stands on unknown ground`;
    if (!surveyor.isBuildable) return `the ground under ${name} is too uneven`;
    if (Math.abs(surveyor.ground - column.ground) > SLACK * map.cellSize) {
      return `the ground under ${name} is at ${length(surveyor.ground)}, not ${length(column.ground)}`;
    }
    if ((column.top === 'none') !== (column.pieces === 0)) return `the top of ${name} does not suit its pieces`;
    surfaces.push(...levelsOf(column).map((level) => surveyor.ground + level * map.blocks.size));
  }

  for (const side of ['start', 'end'] as const) {
    const [centre, region] = side === 'start' ? [start, structure.from] : [end, structure.to];
    const ray = rayAt(centre);
    const along = ({ center }: Structure['columns'][0]) =>
      inCells(map, (center[0] - centre[0]) * direction[0] + (center[1] - centre[1]) * direction[1]);
    if (!surveyor.survey(ray, 0)) return `its ${side} landing leaves the map or lies on unknown ground`;
    if (surveyor.isObstructed) return `something stands on its ${side} landing`;
    if (!surveyor.isSupported(ray, 0)) return `too little of its ${side} landing is on level ground`;
    const { ground } = surveyor;
    const anchor = surveyor.anchorOf(ray, 0, along(columns[0]), columns.length);
    if (anchor < 0) return `its ${side} landing opens onto no region`;
    if (patchRegion[anchor] !== region) return `its ${side} landing is on region ${patchRegion[anchor]}, not ${region}`;
    const [column, surface] = side === 'start' ? [0, 0] : [columns.length - 1, surfaces.length - 1];
    if (!surveyor.isGapClear(ray, 0, along(columns[column]), Math.max(ground, surfaces[surface]))) {
      return `the gap at its ${side} landing is blocked`;
    }
    if (side === 'start') surfaces.unshift(ground);
    else surfaces.push(ground);
  }
  if (structure.from === structure.to) return 'both of its landings are on one region';

  for (let joint = 0; 2 * joint < surfaces.length; joint++) {
    const step = Math.abs(surfaces[2 * joint] - surfaces[2 * joint + 1]);
    if (step > map.robot.maxStep + TOLERANCE * map.cellSize)
      return `there is a step of ${length(step)} ${jointName(structure, joint)}`;
  }
  const pieces = columns.reduce((sum, column) => sum + column.pieces, 0);
  if (pieces === 0) return 'it has no piece';
  return pieces === structure.blocks ? undefined : `it takes ${pieces} blocks, not ${structure.blocks}`;
}
