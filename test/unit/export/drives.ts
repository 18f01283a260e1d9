import { metresPerUnit } from '../../../src/export/pose.js';
import { findRoute } from '../../../src/plan/route/route.js';

const stepsOf = (route) => route.slice(1).map((point, i) => point.map((value, axis) => value - route[i][axis]));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The routes from home to the far landing of each structure: metres in all and at most, and degrees turned. */
export function drivesOf(analysis) {
  const { map } = analysis.terrain;
  const drives = analysis.plan.structures.map(({ approach, start, end }) =>
    stepsOf(findRoute(analysis, approach === 'start' ? end : start)),
  );
  const lengths = drives.map((steps) => metresPerUnit(map) * sum(steps.map((step) => Math.hypot(...step))));
  const turns = drives.flatMap((steps) => {
    // The shuffle of under a cell between a landing and its patch is no turn.
    const headings = steps.filter(([x, y]) => Math.hypot(x, y) >= map.cellSize).map(([x, y]) => Math.atan2(y, x));
    return headings.slice(1).map((heading, i) => Math.acos(Math.cos(heading - headings[i])));
  });
  return { total: sum(lengths), longest: Math.max(0, ...lengths), turning: (sum(turns) * 180) / Math.PI };
}
