// Whether the structures that a plan calls existing are just those of the map's `built` that still stand.
import { PLAN_TOLERANCE } from '../model/tolerance.js';
import type { Point } from '../model/grid.js';
import type { Placed } from '../model/structure.js';
import { existingOf } from '../obstruction/existing.js';
import type { Terrain } from '../terrain/terrain.js';
import type { ClaimedPlan, ClaimedStructure } from './plan-schema.js';

export function existingFaults(terrain: Terrain, { structures }: ClaimedPlan): string[] {
  const { built, cellSize } = terrain.map;
  const { standing, dismantled } = existingOf(terrain);
  const isAt = ([x, y]: Point, [toX, toY]: Point) => Math.hypot(x - toX, y - toY) <= PLAN_TOLERANCE * cellSize;
  const sharesLandings = (a: Placed, b: Placed) => isAt(a.start, b.start) && isAt(a.end, b.end);
  const sharesColumns = (a: Placed, b: Placed) =>
    a.columns.length === b.columns.length &&
    a.columns.every(({ center, pieces, top }, i) => {
      const other = b.columns[i];
      return isAt(center, other.center) && pieces === other.pieces && top === other.top;
    });

  const missing = new Set(standing.map(({ entry }) => entry));
  function faultOf(structure: ClaimedStructure): string | undefined {
    const isItsPlace = ({ entry }: { entry: number }) => sharesLandings(built[entry], structure);
    const entry = standing.find(isItsPlace)?.entry;
    if (entry === undefined) {
      if (!structure.existing) return undefined;
      const gone = dismantled.find(isItsPlace);
      const cause = gone ? `built[${gone.entry}] no longer fits: ${gone.cause}` : `the map's "built" has none there`;
      return `is called existing, but ${cause}`;
    }
    missing.delete(entry);
    if (!structure.existing) return `is called new, but built[${entry}] stands there already`;
    if (!sharesColumns(built[entry], structure)) return `is called existing, but built[${entry}] has other columns`;
    return (structure.entry ?? entry) === entry ? undefined : `is built[${entry}], but its entry is ${structure.entry}`;
  }

  const faults = structures.flatMap((structure, index) => {
    const fault = faultOf(structure);
    return fault ? [`structure ${index + 1} ${fault}`] : [];
  });
  return [...faults, ...[...missing].map((entry) => `built[${entry}] still stands, but is not in the plan`)];
}
