// The rules of a plan in the plainest code, cell by cell. It imports nothing from the product, and takes from it only
// the map, the block's size and the region of each patch. Low patches are numbered after the ordinary ones.
const TOLERANCE = 1e-4;

const cellsAcross = ({ cellSize }, length) => Math.max(1, Math.ceil(length / cellSize - TOLERANCE));
const patchSizeOf = (map) => cellsAcross(map, map.robot.passage);

function squareAt(corner, side, columns) {
  const cells = [];
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++) cells.push(corner + row * columns + column);
  return cells;
}

function patchesOf({ patchRegion, low }) {
  const patches = [];
  patchRegion.forEach((region, patch) => region >= 0 && patches.push(patch));
  low?.patchRegion.forEach((region, patch) => region >= 0 && patches.push(patchRegion.length + patch));
  return patches;
}

const isRoofed = ({ overhangs, robot, cellSize }, cell) =>
  overhangs?.underside[cell] - overhangs?.floor[cell] >= robot.height - TOLERANCE * cellSize;

export function patchesRemoved(terrain, { firstColumn, columnCount, profile, direction: [dx, dy] }) {
  const { map } = terrain;
  const { length, width } = terrain.rules.block;
  const { origin, cellSize, columns, rows } = map;
  const isWithin = (offset, side) => Math.abs(offset) < side / 2 - TOLERANCE * cellSize;
  const isBare = (column) => map.version >= 2 && profile[3 * column + 1] + profile[3 * column + 2] === 0;
  const standing = [...Array(columnCount).keys()].filter((column) => !isBare(column));
  const isUnder = Array.from(map.heights, (_, cell) => {
    const x = origin[0] + ((cell % columns) + 0.5) * cellSize - firstColumn[0];
    const y = origin[1] + (rows - Math.floor(cell / columns) - 0.5) * cellSize - firstColumn[1];
    if (!isWithin(y * dx - x * dy, width)) return false;
    return standing.some((column) => isWithin(x * dx + y * dy - column * length, length));
  });
  const isRemoved = (patch) =>
    squareAt(patch % isUnder.length, patchSizeOf(map), columns).some(
      (cell) => isUnder[cell] && (patch < isUnder.length || !isRoofed(map, cell)),
    );
  return new Set(patchesOf(terrain).filter(isRemoved));
}

function cornersOf({ start, end, direction: [dx, dy] }, width) {
  return [-0.5, 0.5].flatMap((along) => {
    const [x, y] = along < 0 ? start : end;
    return [-0.5, 0.5].map((aside) => [x + (along * dx - aside * dy) * width, y + (along * dy + aside * dx) * width]);
  });
}

/** Two rectangles are apart when, along a side of one of them, the corners of one all come before the other's. */
function overlap({ map, rules }, a, b) {
  const axes = [a, b].flatMap(({ direction: [dx, dy] }) => [
    [dx, dy],
    [-dy, dx],
  ]);
  return axes.every(([dx, dy]) => {
    const [first, second] = [a, b].map((one) => cornersOf(one, rules.block.width).map(([x, y]) => x * dx + y * dy));
    const shared = Math.min(Math.max(...first) - Math.min(...second), Math.max(...second) - Math.min(...first));
    return shared > TOLERANCE * map.cellSize;
  });
}

function neighboursOf({ map, patchRegion, low }, patch) {
  const { columns, heights, robot, cellSize } = map;
  const count = heights.length;
  const [cell, isLow] = [patch % count, patch >= count];
  const lowAt = (at) => (isRoofed(map, at) ? map.overhangs.floor[at] : heights[at]);
  const isOpenAir = (at) => !squareAt(at, patchSizeOf(map), columns).some((under) => isRoofed(map, under));
  const isStep = (rise) => Math.abs(rise) <= robot.maxStep + TOLERANCE * cellSize;
  const beside = [cell % columns > 0 && cell - 1, cell % columns < columns - 1 && cell + 1];
  return [...beside, cell - columns, cell + columns].flatMap((next) => {
    const isOnTops = !isLow && isStep(heights[next] - heights[cell]);
    const isOnLow = low && (isLow || isOpenAir(cell)) && isStep(lowAt(next) - lowAt(cell));
    return [
      ...(patchRegion[next] >= 0 && (isOnTops || (isLow && isOnLow && isOpenAir(next))) ? [next] : []),
      ...(isOnLow && low.patchRegion[next] >= 0 ? [count + next] : []),
    ];
  });
}

export const neighboursIn = (terrain) =>
  new Map(patchesOf(terrain).map((patch) => [patch, neighboursOf(terrain, patch)]));

/** A fragment's `patches` are its ordinary ones. */
export function flood(terrain, neighbours, isFree) {
  const count = terrain.patchRegion.length;
  const fragmentOf = new Map();
  const fragments = [];
  for (const seed of neighbours.keys()) {
    if (seed >= count || fragmentOf.has(seed) || !isFree(seed)) continue;
    const fragment = { region: terrain.patchRegion[seed], patches: [seed], holdsAnchor: false, leadsTo: [] };
    fragments.push(fragment);
    fragmentOf.set(seed, fragment);
    for (const patch of fragment.patches) {
      for (const next of neighbours.get(patch)) {
        if (fragmentOf.has(next) || !isFree(next)) continue;
        fragmentOf.set(next, fragment);
        fragment.patches.push(next);
      }
    }
    fragment.patches = fragment.patches.filter((patch) => patch < count);
  }
  return { fragmentOf, fragments };
}

function counts(map, fragment, fragmentOf) {
  if (fragment.holdsAnchor) return true;
  const patchSize = patchSizeOf(map);
  const side = Math.max(1, cellsAcross(map, map.robot.width) - patchSize + 1);
  const cells = new Set();
  const isLarge = (patch) => {
    for (const cell of squareAt(patch, patchSize, map.columns)) cells.add(cell);
    return cells.size * map.cellSize ** 2 >= map.goal.minArea;
  };
  const holdsRobot = (corner) =>
    (corner % map.columns) + side <= map.columns &&
    squareAt(corner, side, map.columns).every((patch) => fragmentOf.get(patch) === fragment);
  return fragment.patches.some(isLarge) && fragment.patches.some(holdsRobot);
}

/** `weightOf` gives the weight that a set of candidates reaches, or -1 when it is no plan. */
export function judgeOf(terrain, { candidates, home, targets, isHomeCut }) {
  const existing = [...candidates.keys()].filter((candidate) => candidates[candidate].entry !== undefined);
  const neighbours = neighboursIn(terrain);
  const removed = candidates.map((candidate) => patchesRemoved(terrain, candidate));
  const covers = (a, b) => candidates[b].anchors.some((patch) => removed[a].has(patch));
  const collisions = candidates.map(() => []);
  const collide = (a, b) =>
    (collisions[a][b] ??= overlap(terrain, candidates[a], candidates[b]) || covers(a, b) || covers(b, a));

  function weightOf(chosen) {
    const built = [...new Set([...existing, ...chosen])];
    if (built.some((a) => built.some((b) => a < b && collide(a, b)))) return -1;
    const isTaken = new Uint8Array(2 * terrain.patchRegion.length);
    for (const candidate of built) for (const patch of removed[candidate]) isTaken[patch] = 1;
    const { fragmentOf, fragments } = flood(terrain, neighbours, (patch) => !isTaken[patch]);
    for (const { anchors, onlyApproach, entry } of built.map((candidate) => candidates[candidate])) {
      const [start, end] = anchors.map((patch) => fragmentOf.get(patch));
      start.holdsAnchor = end.holdsAnchor = true;
      if (entry === undefined) start.isLanded = end.isLanded = true;
      if (onlyApproach !== 'end') start.leadsTo.push(end);
      if (onlyApproach !== 'start') end.leadsTo.push(start);
    }
    const fragmentsOf = ({ region, patch }) =>
      patch === undefined
        ? fragments.filter((fragment) => fragment.region === region && counts(terrain.map, fragment, fragmentOf))
        : [fragmentOf.get(patch)].filter(Boolean);
    const ofHome = isHomeCut
      ? []
      : [home, ...targets.filter(({ region, patch }) => region === home.region && patch === undefined)];
    const weightFrom = (first) => {
      const linked = new Set([first]);
      for (const fragment of linked) for (const other of fragment.leadsTo) linked.add(other);
      const isReached = (place) => fragmentsOf(place).length > 0 && fragmentsOf(place).every((one) => linked.has(one));
      if (!ofHome.every(isReached) || fragments.some((one) => one.isLanded && !linked.has(one))) return -1;
      return targets.filter(isReached).reduce((sum, { weight }) => sum + weight, 0);
    };
    return Math.max(isHomeCut && chosen.length === 0 ? 0 : -1, ...fragmentsOf(home).map(weightFrom));
  }
  return { collide, weightOf };
}

function keepsTo({ blocks = Infinity, wedges = Infinity, total = Infinity } = {}, built) {
  const sumOf = (key) => built.reduce((sum, candidate) => sum + (candidate[key] ?? 0), 0);
  return sumOf('blocks') <= total && sumOf('wedges') <= wedges && sumOf('blocks') - sumOf('wedges') <= blocks;
}

/** Each worth at which more blocks reach more, over every set of candidates. Undefined if there are over `mostSets`. */
export function bruteCurve({ candidates, stock }, { collide, weightOf }, mostSets = Infinity) {
  const sets = [];
  const extend = (built) => {
    if (
      !keepsTo(
        stock,
        built.map((candidate) => candidates[candidate]),
      )
    )
      return;
    sets.push(built);
    for (let next = (built.at(-1) ?? -1) + 1; next < candidates.length && sets.length <= mostSets; next++) {
      if (candidates[next].entry === undefined && !built.some((other) => collide(next, other)))
        extend([...built, next]);
    }
  };
  extend([]);
  if (sets.length > mostSets) return undefined;
  const worths = sets.map((built) => ({
    weight: weightOf(built),
    blocks: built.reduce((sum, candidate) => sum + candidates[candidate].blocks, 0),
  }));
  const curve = [];
  for (const worth of worths.sort((a, b) => a.blocks - b.blocks || b.weight - a.weight))
    if (worth.weight > (curve.at(-1)?.weight ?? -1)) curve.push(worth);
  return curve;
}

/** The most weight, and then the fewest blocks. */
export const bruteForce = (problem, judge, mostSets?) => bruteCurve(problem, judge, mostSets)?.at(-1);
