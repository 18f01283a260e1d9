// The rules of a plan in the plainest code, node by node. It shares nothing with the search.
import { structureOf } from '../../src/candidates/candidate.js';
import { nodeCentre, TOLERANCE } from '../../src/map/height-map.js';
import { rectanglesOverlap } from '../../src/obstruction/overlap.js';
import { canMove } from '../../src/terrain/patches.js';

const squareAt = (corner, side, columns) =>
  Array.from({ length: side * side }, (_, i) => corner + (i % side) + Math.floor(i / side) * columns);

const patchesOf = ({ patchRegion }) => [...patchRegion.keys()].filter((patch) => patchRegion[patch] >= 0);

export function patchesRemoved(terrain, { columns, direction: [dx, dy] }) {
  const { map, patchSize } = terrain;
  const half = map.blocks.size / 2 - TOLERANCE * map.cellSize;
  const isUnder = Array.from(map.heights, (_, node) =>
    columns.some(({ center }) => {
      const [x, y] = nodeCentre(map, node).map((value, axis) => value - center[axis]);
      return Math.abs(x * dx + y * dy) < half && Math.abs(y * dx - x * dy) < half;
    }),
  );
  return new Set(
    patchesOf(terrain).filter((patch) => squareAt(patch, patchSize, map.columns).some((node) => isUnder[node])),
  );
}

function flood(terrain, patches, isFree) {
  const { columns } = terrain.map;
  const pieceOf = new Map();
  const pieces = [];
  for (const seed of patches) {
    if (pieceOf.has(seed) || !isFree(seed)) continue;
    const piece = { region: terrain.patchRegion[seed], patches: [seed], links: [] };
    pieces.push(piece);
    pieceOf.set(seed, piece);
    for (const patch of piece.patches) {
      for (const next of [patch - 1, patch + 1, patch - columns, patch + columns]) {
        if (pieceOf.has(next) || !canMove(terrain, patch, next) || !isFree(next)) continue;
        pieceOf.set(next, piece);
        piece.patches.push(next);
      }
    }
  }
  return { pieceOf, pieces };
}

function counts({ map, patchSize, fit }, piece, pieceOf) {
  if (piece.links.length > 0) return true;
  const area =
    new Set(piece.patches.flatMap((patch) => squareAt(patch, patchSize, map.columns))).size * map.cellSize ** 2;
  const holdsRobot = (corner) =>
    (corner % map.columns) + fit <= map.columns &&
    squareAt(corner, fit, map.columns).every((patch) => pieceOf.get(patch) === piece);
  return area >= map.goal.minArea && piece.patches.some(holdsRobot);
}

/** Gives the weight that a set of candidates reaches, or -1 when it is no plan. */
export function judgeOf(terrain, { edges, home, targets }) {
  const patches = patchesOf(terrain);
  const removed = edges.map((edge) => patchesRemoved(terrain, structureOf(edge, terrain.map.blocks.size)));
  const covers = (a, b) => edges[b].anchors.some((patch) => removed[a].has(patch));
  const collide = (a, b) => rectanglesOverlap(terrain.map, edges[a], edges[b]) || covers(a, b) || covers(b, a);

  function weightOf(built) {
    if (built.some((a) => built.some((b) => a < b && collide(a, b)))) return -1;
    const { pieceOf, pieces } = flood(terrain, patches, (patch) => !built.some((edge) => removed[edge].has(patch)));
    const ends = built.map((edge) => edges[edge].anchors.map((patch) => pieceOf.get(patch)));
    for (const [a, b] of ends) {
      a.links.push(b);
      b.links.push(a);
    }
    const piecesOf = ({ region, spot }) =>
      spot === undefined
        ? pieces.filter((piece) => piece.region === region && counts(terrain, piece, pieceOf))
        : [pieceOf.get(spot)].filter(Boolean);
    const linked = new Set(piecesOf(home).slice(0, 1));
    for (const piece of linked) for (const other of piece.links) linked.add(other);
    const isReached = (target) => piecesOf(target).length > 0 && piecesOf(target).every((piece) => linked.has(piece));
    const ofHome = [home, ...targets.filter(({ region, spot }) => region === home.region && spot === undefined)];
    if (!ofHome.every(isReached) || ends.some(([piece]) => !linked.has(piece))) return -1;
    return targets.filter(isReached).reduce((sum, { weight }) => sum + weight, 0);
  }
  return { collide, weightOf };
}

/** The most weight, and then the fewest blocks, over every set of candidates. */
export function bruteForce({ edges }, { collide, weightOf }) {
  let best = { weight: -1, blocks: 0 };
  const extend = (built, blocks) => {
    const weight = weightOf(built);
    if (weight > best.weight || (weight === best.weight && blocks < best.blocks)) best = { weight, blocks };
    for (let edge = (built.at(-1) ?? -1) + 1; edge < edges.length; edge++) {
      if (!built.some((other) => collide(edge, other))) extend([...built, edge], blocks + edges[edge].blocks);
    }
  };
  extend([], 0);
  return best;
}
