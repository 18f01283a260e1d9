import { addIfNew } from '../../base/collections.js';
import type { Point } from '../../model/grid.js';
import { findRoute, landingMet, type Waypoint } from '../../plan/route/route.js';
import type { Subject } from '../formats.js';

/** More routes than this only hide the map. */
const MAX_ROUTES = 40;

/** The drive to each structure and goal point, without the stretches on columns. Shared ones are given once. */
export function drivesOf(subject: Subject): Waypoint[][] {
  const { structures, points = [] } = subject.plan;
  if (structures.length > MAX_ROUTES) return [];
  const passages = structures.flatMap(({ start, end }, index) => {
    const met = landingMet(subject, index);
    return !met ? [] : met === 'start' ? { entrance: start, exit: end } : { entrance: end, exit: start };
  });
  const targets = [
    ...passages.map(({ entrance }) => entrance),
    ...points.filter(({ reached }) => reached).map(({ point }) => point),
  ];
  const isOn = ([x, y]: number[], [atX, atY]: Point) =>
    Math.hypot(x - atX, y - atY) < 0.01 * subject.terrain.map.cellSize;
  const given = new Set<string>();
  return targets
    .map((target) => {
      const route = findRoute(subject, target) ?? [];
      const lastExit = route.findLastIndex((point) => passages.some(({ exit }) => isOn(point, exit)));
      return route.slice(Math.max(0, lastExit));
    })
    .filter((leg) => leg.length > 1 && addIfNew(given, leg.join()));
}
