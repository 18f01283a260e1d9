import { counted } from '../base/text.js';
import { type Grid, inCells, type Point, type Ray, rayOf } from '../model/grid.js';
import { columnNumber } from '../model/pieces.js';
import type { PlanStructure } from '../model/plan.js';
import { landingPitchOf } from '../model/rules.js';
import { type Column, levelsOf, type Placed } from '../model/structure.js';
import { PLAN_TOLERANCE } from '../model/tolerance.js';
import { describeLength } from '../model/units.js';
import { bareColumnsOf } from './footprint-raster.js';
import { FootprintSampler } from './footprint-sampler.js';
import type { Terrain } from './terrain.js';

/** Its regions are tested only if it names them. */
type ClaimedStructure = Placed & Partial<Pick<PlanStructure, 'from' | 'to' | 'approach'>>;

const cellsAlong = (map: Grid, [dx, dy]: Point, from: Point, to: Point) =>
  inCells(map, (to[0] - from[0]) * dx + (to[1] - from[1]) * dy);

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

/** Whether the map has the pieces that a column asks for. */
function stackFault({ rules }: Terrain, { pieces, top }: Column, name: string): string | undefined {
  if ((top === 'none') !== (pieces === 0)) return `the top of ${name} does not suit its pieces`;
  if (pieces > rules.maxStack)
    return `${name} has ${counted(pieces, 'piece')}, but blocks.maxStack is ${rules.maxStack}`;
  const [near, far] = levelsOf({ pieces, top });
  return Math.abs(near - far) > rules.wedgeRise ? `${name} has a wedge, but blocks.wedges is false` : undefined;
}

/** In version 2, the cells that a footprint pierces count too. */
const orCutsInto = ({ rules }: Terrain) => (rules.testsStanding ? ' or cuts into' : '');

/** Whether the ground bears a column. It leaves the sampler on that column. */
function footingFault(terrain: Terrain, sampler: FootprintSampler, ray: Ray, name: string): string | undefined {
  const { map, rules } = terrain;
  if (!sampler.sampleColumn(ray, 0)) return `${name} leaves the map or stands on${orCutsInto(terrain)} unknown ground`;
  if (!sampler.isBuildable) {
    return rules.testsStanding ? `${name} stands on or cuts into a bump` : `the ground under ${name} is too uneven`;
  }
  if (sampler.isSteep(ray, 0)) return `${name} stands on ground that is steeper than robot.maxSlope`;
  if (sampler.isSupported) return undefined;
  const share = Math.floor(100 * sampler.bearingShare);
  return `${name} has ground under only ${share}% of it, but blocks.support is ${map.blocks.support}`;
}

/** For a structure with no pieces. */
function crossingFault({ map, rules }: Terrain, sampler: FootprintSampler, structure: ClaimedStructure) {
  if (!rules.hasCrossings) return 'it has no piece';
  const { start, end, direction, columns } = structure;
  const [firstColumn, landing] = [columns[0].center, end].map((point) => cellsAlong(map, direction, start, point));
  if (sampler.isCrossable(rayOf(map, start, direction), 0, firstColumn, columns.length, landing)) return undefined;
  return 'it is a crossing, but the ground that it touches is unknown, or differs by more than robot.maxStep';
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
    const unsteady = footingFault(terrain, sampler, rayAt(column.center), name);
    if (unsteady) return unsteady;
    if (Math.abs(sampler.ground - column.ground) > PLAN_TOLERANCE * map.cellSize) {
      return `the ground under ${name} is at ${length(sampler.ground)}, not ${length(column.ground)}`;
    }
    const unstackable = stackFault(terrain, column, name);
    if (unstackable) return unstackable;
    surfaces.push(...levelsOf(column).map((level) => rules.surfaceAt(sampler.ground, level)));
  }

  const bare = bareColumnsOf(rules, columns.length, (column) => columns[column].pieces);
  const regions: number[] = [];
  for (const side of ['start', 'end'] as const) {
    const [centre, region] = side === 'start' ? [start, structure.from] : [end, structure.to];
    const ray = rayAt(centre);
    const along = ({ center }: Column) => cellsAlong(map, direction, centre, center);
    if (!sampler.sampleLanding(ray, 0)) {
      return `its ${side} landing leaves the map or lies on${orCutsInto(terrain)} unknown ground`;
    }
    if (sampler.isObstructed) return `something stands on${orCutsInto(terrain)} its ${side} landing`;
    if (!sampler.isLevel(ray, 0)) return `too little of its ${side} landing is on level ground`;
    const { ground } = sampler;
    const anchor = sampler.anchorOf(ray, 0, along(columns[0]), columns.length, bare);
    if (anchor < 0) return `its ${side} landing opens onto no region`;
    if (region !== undefined && patchRegion[anchor] !== region)
      return `its ${side} landing is on region ${patchRegion[anchor]}, not ${region}`;
    regions.push(patchRegion[anchor]);
    const [column, surface] = side === 'start' ? [0, 0] : [columns.length - 1, surfaces.length - 1];
    if (!sampler.isGapClear(ray, 0, along(columns[column]), Math.max(ground, surfaces[surface]))) {
      return `the gap at its ${side} landing is blocked`;
    }
    if (side === 'start') surfaces.unshift(ground);
    else surfaces.push(ground);
  }
  if (regions[0] === regions[1]) return 'both of its landings are on one region';

  for (let joint = 0; 2 * joint < surfaces.length; joint++) {
    const step = Math.abs(surfaces[2 * joint] - surfaces[2 * joint + 1]);
    if (rules.isCliff(step)) return `there is a step of ${length(step)} ${jointName(structure, joint)}`;
  }
  const pieces = columns.reduce((sum, column) => sum + column.pieces, 0);
  const uncrossable = pieces === 0 && crossingFault(terrain, sampler, structure);
  if (uncrossable) return uncrossable;
  return pieces === structure.blocks ? undefined : `it takes ${pieces} blocks, not ${structure.blocks}`;
}
