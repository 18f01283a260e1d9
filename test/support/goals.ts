// Seeded stocks, zones, skips, drops and standing structures, for maps and for made-up problems.
import { finish } from '../../src/base/work.js';
import { structureOf } from '../../src/candidates/candidate.js';
import { MapError } from '../../src/map/diagnostics.js';
import { goalOf } from '../../src/plan/goal.js';
import { problemOf } from '../../src/plan/problem.js';
import { candidatesOf, dice, terrainOf } from './maps.js';

export const GOALS = ['stock', 'built', 'keepClear', 'skip', 'maxDrop'];

function stockOf({ between, oneOf }, most) {
  const [blocks, wedges, total] = [between(0, most >> 1), between(0, most >> 1), between(0, most)];
  return oneOf({ total }, { total }, { blocks }, { wedges }, { blocks, wedges }, { blocks, wedges, total });
}

/** One of the goals for each of the first seeds in turn, and then some of them together. */
export function goalsFor(seed) {
  const { random } = dice(7 * seed);
  return GOALS[seed % 8] ? [GOALS[seed % 8]] : GOALS.filter(() => random() < 0.7);
}

/** Undefined if a structure would stand where the robot begins. */
export function withGoals(plain, seed, goals = goalsFor(seed)) {
  const die = dice(seed + 5000);
  const { random, between, oneOf } = die;
  const document = { ...plain, version: 2, robot: { ...plain.robot }, goal: { ...plain.goal } };
  const terrain = terrainOf(document);
  const { columns, rows, cellSize } = terrain.map;
  const point = () => [random() * columns * cellSize, random() * rows * cellSize];
  const some = (make) => Array.from({ length: between(1, 2) }, make);
  const zone = () =>
    oneOf(
      { type: 'box', center: point(), size: [between(4, 24), between(4, 40)], angle: oneOf(0, 30) },
      { type: 'cylinder', center: point(), radius: between(3, 12) },
    );
  if (goals.includes('stock')) document.goal.stock = stockOf(die, 5);
  if (goals.includes('skip')) document.goal.skip = some(point);
  if (goals.includes('keepClear')) document.keepClear = some(zone);
  if (goals.includes('maxDrop')) document.robot.maxDrop = oneOf(0, 4, 8, 12);
  const candidates = goals.includes('built') ? candidatesOf(terrain) : [];
  if (candidates.length === 0) return document;
  document.built = some(() => structureOf(candidates[between(0, candidates.length - 1)], terrain.rules));
  if (random() < 0.1) document.built[0].columns[0].ground += 1;
  return orUndefined(() => goalOf(terrainOf(document)) && document);
}

function orUndefined(make) {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
    return undefined;
  }
}

/** Gives a made-up problem a stock, one-way candidates and some that stand already, as `goals` asks. */
export function problemWithGoals({ terrain, problem }, seed, goals = goalsFor(seed)) {
  const die = dice(seed + 5000);
  const { between, oneOf } = die;
  const { index } = problem.obstruction;
  const standing = [0, 1]
    .slice(0, goals.includes('built') ? between(1, 2) : 0)
    .filter((i) => i === 0 || (problem.candidates[1] && !index.collide(0, 1)));
  const candidates = problem.candidates.map((candidate, entry) =>
    standing.includes(entry)
      ? { ...candidate, blocks: 0, wedges: 0, entry, isFavoured: true }
      : {
          ...candidate,
          wedges: between(0, candidate.blocks),
          onlyApproach: goals.includes('maxDrop') ? oneOf(undefined, 'start', 'end') : undefined,
        },
  );
  const existing = standing.map((entry) => ({
    entry,
    occupancy: { anchors: candidates[entry].anchors, removed: index.removedBy(entry) },
  }));
  const goal = orUndefined(() => goalOf(terrain, { standing: existing, dismantled: [] }));
  if (!goal) return undefined;
  const stock = goals.includes('stock') ? stockOf(die, 10) : undefined;
  const withAll = problemOf(terrain, { ...goal, stock }, candidates);
  finish(withAll.obstruction.update());
  return { terrain, problem: withAll };
}
