import { finish } from '../../src/base/work.js';
import { SearchState } from '../../src/search/state.js';
import { anchorAt } from '../../src/terrain/patches.js';
import { patchesRemoved } from './brute-force.js';
import { box, candidatesOf, crampedMap, dice, searchProblem, terrainOf } from './maps.js';

export const freshState = (problem, trace?) => finish(SearchState.begin(problem, trace));

export function runSearch(search, problem) {
  const state = freshState(problem);
  finish(search(state));
  return state;
}

/** A cramped map with few enough of its candidates for brute force. Undefined when it has none. */
export function smallProblem(seed, mostCandidates = 14, mapFor = crampedMap) {
  const terrain = terrainOf(mapFor(seed));
  const { random } = dice(-seed);
  const candidates = candidatesOf(terrain);
  while (candidates.length > mostCandidates) candidates.splice(Math.floor(random() * candidates.length), 1);
  return candidates.length > 0 ? { terrain, problem: searchProblem(terrain, candidates) } : undefined;
}

/**
 * Thin strips of ground with made-up candidates, whose columns lie anywhere. No real map has so many splits to keep and
 * fragments to bury.
 */
export function tangledProblem(seed, candidateCount = 13, hasTunnels = false) {
  const { random, between, oneOf } = dice(seed);
  const [cellSize, length] = [oneOf(8, 8, 4), 8 * between(5, 9)];
  const depths = Array.from({ length: between(2, 4) }, () => oneOf(8, 8, 16));
  let depth = 0;
  const shapes = depths.map((own, i) => box([length / 2, (depth += own) - own / 2], [length, own], 8 * i));
  const goal = oneOf({}, {}, { minArea: oneOf(100, 130, 200, 500) });
  const document = {
    cellSize,
    size: [length / cellSize, depth / cellSize],
    shapes,
    goal,
    robot: oneOf({}, { passage: 0 }),
  };
  const point = () => [4 + 8 * between(0, length / 8 - 1), 4 + 8 * between(0, depth / 8 - 1)];
  if (random() < 0.25) goal.start = point();
  if (random() < 0.2) goal.reach = [point(), point(), point()];
  if (hasTunnels) {
    document.version = 2;
    const slab = () => box(point(), oneOf([8, 8], [8, 24], [24, 8], [8, 200]), 60, { bottom: oneOf(50, 50, 20) });
    shapes.push(...Array.from({ length: between(1, 3) }, slab));
  }
  const terrain = terrainOf(document);

  const candidates = [];
  while (candidates.length < candidateCount) {
    const [direction, columnCount, start] = [oneOf([1, 0], [0, 1]), between(1, 2), point()];
    const end = start.map((value, axis) => value + 8 * direction[axis] * (columnCount - 1));
    const anchors = [anchorAt(terrain, ...point()), anchorAt(terrain, ...point())];
    const [from, to] = anchors.map((patch) => terrain.patchRegion[patch]);
    const profile = Array(3 * columnCount).fill(Number(hasTunnels));
    const candidate = {
      from,
      to,
      blocks: between(1, 6),
      direction,
      start,
      end,
      firstColumn: start,
      columnCount,
      anchors,
      profile,
    };
    const removed = patchesRemoved(terrain, candidate);
    if (from !== to && end[1] < depth && end[0] < length && !anchors.some((patch) => removed.has(patch)))
      candidates.push(candidate);
  }
  return { terrain, problem: searchProblem(terrain, candidates) };
}

export const worthsOf = (steps) => steps.map(({ weight, blocks }) => ({ weight, blocks }));

/** What the verdicts on a curve's steps claim that the true curve denies. */
export function curveFaults({ staircase: { steps }, state }, outcomes, truth) {
  return steps.flatMap(({ weight, blocks }, index) => {
    const { status, lowerBound, proved } = outcomes[index].verdict ?? {};
    const fewest = truth.find((best) => best.weight >= weight).blocks;
    const most = (within) => truth.findLast((best) => best.blocks <= within).weight;
    return [
      lowerBound > fewest && 'bound',
      proved && (fewest < blocks || most((steps[index + 1]?.blocks ?? Infinity) - 1) > weight) && 'proof',
      status === 'infeasible' && most(blocks) === state.totalWeight && 'status',
    ].filter(Boolean);
  });
}
