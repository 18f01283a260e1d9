import { inCells, type Point, rayOf } from '../model/grid.js';
import { columnNumber } from '../model/pieces.js';
import { landingPitchOf } from '../model/rules.js';
import { levelsOf, type Structure } from '../model/structure.js';
import { PLAN_TOLERANCE } from '../model/tolerance.js';
import { describeLength } from '../model/units.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { ClaimedStructure } from './plan-schema.js';

/** Joint 0 is at the start landing. */
function jointName(structure: ClaimedStructure, joint: number): string {
  if (joint === 0) return 'at its start landing';
  if (joint === structure.columns.length) return 'at its end landing';
  const lower = Math.min(columnNumber(structure, joint - 1), columnNumber(structure, joint));
  return `between columns ${lower} and ${lower + 1}`;
}

function alignmentFault({ map, rules }: Terrain, structure: ClaimedStructure): string | undefined {
  const { start, end, direction, columns } = structure;
  const [dx, dy] = direction;
  if (Math.abs(Math.hypot(dx, dy) - 1) >= 1e-6) return 'its direction is not a unit vector';
  const centres = [start, ...columns.map(({ center }) => center), end];
  const slack = PLAN_TOLERANCE * map.cellSize;
  let standOff = 0;
  for (let i = 1; i < centres.length; i++) {
    const [x, y] = [centres[i][0] - centres[i - 1][0], centres[i][1] - centres[i - 1][1]];
    const isAtLanding = i === 1 || i === centres.length - 1;
    const gap = x * dx + y * dy - (isAtLanding ? landingPitchOf(rules.block) : rules.block.length);
    if (Math.abs(y * dx - x * dy) > slack) return 'its landings and columns are not in one line';
    if (gap < -slack) return 'two of its cells overlap';
    if (isAtLanding) standOff += gap;
    else if (gap > slack) return `there is a gap ${jointName(structure, i - 1)}`;
  }
  const tooFar = `its landings stand off by ${describeLength(standOff, map.unit)} in all, more than maxGap`;
  return rules.allowsStandOff(standOff) ? undefined : tooFar;
}

/** The first rule that a structure breaks by itself, if any. */
export function structureFault(terrain: Terrain, structure: ClaimedStructure): string | undefined {
  const misplaced = alignmentFault(terrain, structure);
  if (misplaced) return misplaced;
  const { map, rules, patchRegion } = terrain;
  const { start, end, direction, columns } = structure;
  const sampler = new FootprintSampler(terrain);
  const rayAt = (centre: Point) => rayOf(map, centre, direction);
  const length = (value: number) => describeLength(value, map.unit);

  const surfaces: number[] = [];
  for (const [i, column] of columns.entries()) {
    const name = `column ${columnNumber(structure, i)}`;
    if (!sampler.sampleColumn(rayAt(column.center), 0)) return `${name} leaves the map or stands on unknown ground`;
    if (!sampler.isBuildable) return `the ground under ${name} is too uneven`;
    if (Math.abs(sampler.ground - column.ground) > PLAN_TOLERANCE * map.cellSize) {
      return `the ground under ${name} is at ${length(sampler.ground)}, not ${length(column.ground)}`;
    }
    if ((column.top === 'none') !== (column.pieces === 0)) return `the top of ${name} does not suit its pieces`;
    surfaces.push(...levelsOf(column).map((level) => rules.surfaceAt(sampler.ground, level)));
  }

  for (const side of ['start', 'end'] as const) {
    const [centre, region] = side === 'start' ? [start, structure.from] : [end, structure.to];
    const ray = rayAt(centre);
    const along = ({ center }: Structure['columns'][0]) =>
      inCells(map, (center[0] - centre[0]) * direction[0] + (center[1] - centre[1]) * direction[1]);
    if (!sampler.sampleLanding(ray, 0)) return `its ${side} landing leaves the map or lies on unknown ground`;
    if (sampler.isObstructed) return `something stands on its ${side} landing`;
    if (!sampler.isLevel(ray, 0)) return `too little of its ${side} landing is on level ground`;
    const { ground } = sampler;
    const anchor = sampler.anchorOf(ray, 0, along(columns[0]), columns.length);
    if (anchor < 0) return `its ${side} landing opens onto no region`;
    if (patchRegion[anchor] !== region) return `its ${side} landing is on region ${patchRegion[anchor]}, not ${region}`;
    const [column, surface] = side === 'start' ? [0, 0] : [columns.length - 1, surfaces.length - 1];
    if (!sampler.isGapClear(ray, 0, along(columns[column]), Math.max(ground, surfaces[surface]))) {
      return `the gap at its ${side} landing is blocked`;
    }
    if (side === 'start') surfaces.unshift(ground);
    else surfaces.push(ground);
  }
  if (structure.from === structure.to) return 'both of its landings are on one region';

  for (let joint = 0; 2 * joint < surfaces.length; joint++) {
    const step = Math.abs(surfaces[2 * joint] - surfaces[2 * joint + 1]);
    if (rules.isCliff(step)) return `there is a step of ${length(step)} ${jointName(structure, joint)}`;
  }
  const pieces = columns.reduce((sum, column) => sum + column.pieces, 0);
  if (pieces === 0) return 'it has no piece';
  return pieces === structure.blocks ? undefined : `it takes ${pieces} blocks, not ${structure.blocks}`;
}
