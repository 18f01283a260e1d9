// Where a plan keeps the rules of its map, but a real robot could not follow it.
import type { JsonPath } from '../../map/diagnostics.js';
import { describeLength, describePoint, type HeightMap, TOLERANCE } from '../../map/height-map.js';
import { billOf, columnNumber, regionsJoinedBy } from '../../model/pieces.js';
import type { PlanStructure, PlanWarning } from '../../model/plan.js';
import type { Structure } from '../../model/structure.js';
import { bearingShare } from '../../terrain/bearing.js';

const LEAST_BEARING_SHARE = 0.9;
/** A wedge is as high as it is long. */
const WEDGE_SLOPE = 1;

/** What a plan from any program has. */
interface Built {
  regions: { id: number; shape?: number }[];
  structures: (Structure & Partial<PlanStructure>)[];
}

function noRegionWarning({ heights, columns, rows, cellSize, robot, unit }: HeightMap): PlanWarning {
  const length = (value: number) => describeLength(value, unit);
  const warning = (path: JsonPath, cause: string) => ({ message: `the map has no region: ${cause}`, path });
  const side = Math.max(robot.width, robot.passage);
  if (side > (Math.min(columns, rows) + TOLERANCE) * cellSize) {
    const extent = `${length(columns * cellSize)} by ${length(rows * cellSize)}`;
    return warning(['cellSize'], `it is ${extent}, and the robot needs ${length(side)}. Check "cellSize" and "unit"`);
  }
  if (heights.every(Number.isNaN)) return warning([], 'all of its ground is unknown or kept out');
  const cause = `every square of ${length(side)} holds a cliff, or steep or unknown ground`;
  return warning(['robot'], `${cause}. Check "unit", robot.maxStep and robot.maxSlope`);
}

function robotWarnings({ robot, blocks, cellSize, unit }: HeightMap, structures: Structure[]): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  if (structures.length > 0 && robot.width > blocks.size + TOLERANCE * cellSize) {
    const [width, size] = [robot.width, blocks.size].map((length) => describeLength(length, unit));
    const message = `the robot is wider than the ramps: robot.width is ${width}, and blocks.size ${size}`;
    warnings.push({ message, path: ['robot', 'width'] });
  }
  if (robot.maxSlope < WEDGE_SLOPE - TOLERANCE && billOf(structures).wedges > 0) {
    const message = `the wedges are steeper than the robot climbs: their slope is ${WEDGE_SLOPE}, and robot.maxSlope ${robot.maxSlope}`;
    warnings.push({ message, path: ['robot', 'maxSlope'] });
  }
  return warnings;
}

function columnWarnings(map: HeightMap, { regions, structures }: Built): PlanWarning[] {
  return structures.flatMap((structure, index) => {
    const { approach, columns, direction } = structure;
    const [, far] = regionsJoinedBy(structure);
    const { shape } = regions[far];
    const warnings = columns.flatMap((column, i) => {
      const share = bearingShare(map, column, direction);
      if (share >= LEAST_BEARING_SHARE) return [];
      const name = `column ${columnNumber(structure, i)} of structure ${index + 1}, at ${describePoint(column.center, map.unit)},`;
      const message = `${name} has ground under only ${Math.floor(100 * share)}% of it, and may not bear the robot`;
      return [{ message, path: shape === undefined ? [] : ['shapes', shape], structure: index }];
    });
    return approach === 'end' ? warnings.reverse() : warnings;
  });
}

/** The structures must keep the rules. */
export function warningsOf(map: HeightMap, plan: Built): PlanWarning[] {
  if (plan.regions.length === 0) return [noRegionWarning(map)];
  return [...robotWarnings(map, plan.structures), ...columnWarnings(map, plan)];
}
