// The lattice as the model words it, point by point and with nothing reused. Only the tests of one footprint are the
// product's, and the independent checker holds those.
import { shapeHolds, shapeOfZone } from '../../src/map/paint.js';
import { cellCentre } from '../../src/model/grid.js';
import { FootprintSampler } from '../../src/terrain/footprint-sampler.js';

const TOLERANCE = 1e-4;

/** The least levels, by raising any that breaks a rule until none does. Undefined if a landing would have to rise. */
function leastLevels({ block, tolerance }, { robot, blocks }, grounds) {
  // The landings count as columns that stay at level 0.
  const levels = grounds.flatMap(() => [0, 0]);
  const surface = (end) => grounds[end >> 1] + levels[end] * block.height;
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (let end = 1; end < levels.length - 2; end++) {
      const rise = end % 2 ? surface(end + 1) - surface(end) : levels[end + 1] - levels[end];
      if (Math.abs(rise) <= (end % 2 ? robot.maxStep + tolerance : Number(blocks.wedges))) continue;
      const lower = rise > 0 ? end : end + 1;
      if (lower === 1 || lower === levels.length - 2) return undefined;
      levels[lower]++;
      isSettled = false;
    }
  }
  return levels.slice(2, -2);
}

/** Whether a column covers the centre of a cell that lies in a zone. */
function isInZone({ map, rules }, { x, y, dx, dy }, place) {
  const { length, width } = rules.blockInCells;
  return map.keepClear.some((zone) =>
    map.heights.some((_, cell) => {
      const [right, up] = [(cell % map.columns) + 0.5 - x, map.rows - Math.floor(cell / map.columns) - 0.5 - y];
      const isUnder =
        Math.abs(right * dx + up * dy - place) < length / 2 - TOLERANCE &&
        Math.abs(up * dx - right * dy) < width / 2 - TOLERANCE;
      return isUnder && shapeHolds(shapeOfZone(zone), ...cellCentre(map, cell), map.cellSize);
    }),
  );
}

function* structuresFrom(terrain, sampler, ray, startGround, startGap) {
  const { map, rules, patchRegion, cellRegion, sharedCells } = terrain;
  const { length, width } = rules.blockInCells;
  const first = (length + width) / 2 + startGap / 2;
  const grounds = [];
  // Its one shortcut, which spares most of the time.
  const isOnOneRegion = (...places) => {
    const [a, b] = places.map((place) => sampler.cellAt(ray, place));
    return cellRegion[a] === cellRegion[b] && !sharedCells.includes(a) && !sharedCells.includes(b);
  };
  for (let last = first; sampler.isColumn(ray, last); last = first + grounds.length * length) {
    const count = grounds.push(sampler.ground);
    let hasEnded = false;
    for (let endGap = 0; (startGap + endGap) / 2 <= rules.maxGapInCells + TOLERANCE; endGap++) {
      const end = last + (length + width) / 2 + endGap / 2;
      if (isOnOneRegion(0, end) || !sampler.isLanding(ray, end) || sampler.ground > startGround + rules.tolerance)
        continue;
      const endGround = sampler.ground;
      const levels = leastLevels(rules, map, [startGround, ...grounds, endGround]);
      if (!levels) continue;
      const pieces = grounds.map((_, i) => Math.max(levels[2 * i], levels[2 * i + 1]));
      const bare = pieces.map((number) => number === 0);
      const regionAt = (place, before = count) => patchRegion[sampler.anchorOf(ray, place, first, before, bare)];
      const [from, to] = [regionAt(0), regionAt(end)];
      if (from === undefined || to === undefined || from === to) continue;
      const blocks = pieces.reduce((sum, number) => sum + number);
      const isBackHome = (i) =>
        bare[i] && sampler.isLanding(ray, first + i * length) && regionAt(first + i * length, i) === from;
      const buildsFrom = (landing) =>
        grounds.every((ground, i) => bare[i] || landing - ground <= map.robot.maxDrop + 10 * rules.tolerance);
      const isValid =
        buildsFrom(endGround) &&
        Math.max(...pieces) <= map.blocks.maxStack &&
        sampler.isGapClear(ray, 0, first, Math.max(startGround, grounds[0] + levels[0] * rules.block.height)) &&
        sampler.isGapClear(ray, end, last, Math.max(endGround, grounds.at(-1) + levels.at(-1) * rules.block.height)) &&
        (blocks > 0 || sampler.isCrossable(ray, 0, first, count, end)) &&
        !grounds.slice(0, -1).some((_, i) => isBackHome(i)) &&
        !grounds.some((_, i) => !bare[i] && isInZone(terrain, ray, first + i * length));
      if (!isValid) continue;
      hasEnded = true;
      const at = (place) =>
        [ray.x + place * ray.dx, ray.y + place * ray.dy].map((cells, i) => map.origin[i] + cells * map.cellSize);
      yield {
        ...{ from, to, blocks, startGap, columnCount: count, endGap },
        ...{ direction: [ray.dx, ray.dy], start: at(0), firstColumn: at(first), end: at(end) },
        wedges: grounds.filter((_, i) => levels[2 * i] !== levels[2 * i + 1]).length,
        ...(!buildsFrom(startGround) && { onlyApproach: 'end' }),
        anchors: [0, end].map((place) => sampler.anchorOf(ray, place, first, count, bare)),
        profile: grounds.flatMap((ground, i) => [ground, levels[2 * i], levels[2 * i + 1]]),
      };
    }
    if (hasEnded) return;
  }
}

/** Every lattice structure in the given directions, in degrees, as a candidate. */
export function plainLattice(terrain, directions = Array.from({ length: 72 }, (_, i) => 5 * i)) {
  const { columns, rows } = terrain.map;
  const sampler = new FootprintSampler(terrain);
  const reach = Math.ceil(Math.hypot(columns, rows));
  const structures = [];
  for (const degrees of directions) {
    const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    for (let across = -reach; across <= reach; across++) {
      for (let along = -reach; along <= reach; along++) {
        const ray = { x: (columns + along * dx - across * dy) / 2, y: (rows + along * dy + across * dx) / 2, dx, dy };
        if (ray.x < 0 || ray.y < 0 || ray.x > columns || ray.y > rows || !sampler.isLanding(ray, 0)) continue;
        const { ground } = sampler;
        for (let gap = 0; gap / 2 <= terrain.rules.maxGapInCells + TOLERANCE; gap++) {
          for (const structure of structuresFrom(terrain, sampler, ray, ground, gap))
            structures.push({ ...structure, degrees, across, along });
        }
      }
    }
  }
  return structures;
}
