// Where a plan keeps the rules of its map, but a real robot could not follow it.
import type { JsonPath } from '../../base/json-path.js';
import { billOf, columnNumber, regionsJoinedBy } from '../../model/pieces.js';
import type { PlanStructure, PlanWarning } from '../../model/plan.js';
import type { Structure } from '../../model/structure.js';
import { describeLength, describePoint } from '../../model/units.js';
import { bearingShare } from '../../terrain/bearing.js';
import type { RuledMap } from '../../terrain/terrain.js';

/** What a plan from any program has. */
interface Built {
  regions: { id: number; shape?: number }[];
  structures: (Structure & Partial<PlanStructure>)[];
}

function noRegionWarning({ map, rules }: RuledMap): PlanWarning {
  const { heights, columns, rows, cellSize, robot, unit } = map;
  const length = (value: number) => describeLength(value, unit);
  const warning = (path: JsonPath, cause: string) => ({ message: `the map has no region: ${cause}`, path });
  const side = Math.max(robot.width, robot.passage);
  if (!rules.isRoomForRobot(Math.min(columns, rows))) {
    const extent = `${length(columns * cellSize)} by ${length(rows * cellSize)}`;
    return warning(['cellSize'], `it is ${extent}, and the robot needs ${length(side)}. Check "cellSize" and "unit"`);
  }
  if (heights.every(Number.isNaN)) return warning([], 'all of its ground is unknown or kept out');
  const cause = `every square of ${length(side)} holds a cliff, or steep or unknown ground`;
  return warning(['robot'], `${cause}. Check "unit", robot.maxStep and robot.maxSlope`);
}

function robotWarnings({ map: { robot, unit }, rules }: RuledMap, structures: Structure[]): PlanWarning[] {
  const warnings: PlanWarning[] = [];
  if (structures.length > 0 && !rules.robotFitsRamps) {
    const [width, size] = [robot.width, rules.block.width].map((length) => describeLength(length, unit));
    const message = `the robot is wider than the ramps: robot.width is ${width}, and blocks.size ${size}`;
    warnings.push({ message, path: ['robot', 'width'] });
  }
  if (!rules.robotClimbsWedges && billOf(structures).wedges > 0) {
    const message = `the wedges are steeper than the robot climbs: their slope is ${rules.wedgeSlope}, and robot.maxSlope ${robot.maxSlope}`;
    warnings.push({ message, path: ['robot', 'maxSlope'] });
  }
  return warnings;
}

function columnWarnings({ map, rules }: RuledMap, { regions, structures }: Built): PlanWarning[] {
  return structures.flatMap((structure, index) => {
    const { approach, columns, direction } = structure;
    const [, far] = regionsJoinedBy(structure);
    const { shape } = regions[far];
    const warnings = columns.flatMap((column, i) => {
      const share = bearingShare({ map, rules }, column, direction);
      if (rules.isColumnBorne(share)) return [];
      const name = `column ${columnNumber(structure, i)} of structure ${index + 1}, at ${describePoint(column.center, map.unit)},`;
      const message = `${name} has ground under only ${Math.floor(100 * share)}% of it, and may not bear the robot`;
      return [{ message, path: shape === undefined ? [] : ['shapes', shape], structure: index }];
    });
    return approach === 'end' ? warnings.reverse() : warnings;
  });
}

/** The structures must keep the rules. */
export function warningsOf(ruled: RuledMap, plan: Built): PlanWarning[] {
  if (plan.regions.length === 0) return [noRegionWarning(ruled)];
  return [...robotWarnings(ruled, plan.structures), ...columnWarnings(ruled, plan)];
}
