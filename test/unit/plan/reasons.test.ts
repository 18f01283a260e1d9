import { describe, expect, test } from 'vitest';
import { regionName } from '../../../src/plan/explain/region-names.js';
import { findRemedies } from '../../../src/plan/explain/remedies.js';
import { headlineOf } from '../../../src/plan/explain/summary.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { box, crampedMap, inUnit, mapOf, solve } from '../../support/maps.js';
import { slabBoard } from '../../support/overhangs.js';

/** Two rooms, and whatever parts them at x = 60. The far one holds a crate, so it is a group of two. */
const rooms = (between, more = {}) => ({
  version: 2,
  cellSize: 2,
  size: [56, 16],
  shapes: [...between, box([100, 16], [16, 16], 8, { name: 'crate' })],
  goal: { start: [10, 16] },
  ...more,
});
const WALL = box([60, 16], [8, 32], null);
const door = (width, more = {}) => box([60, 8 + width / 2], [8, width], 0, more);
const walled = Array.from({ length: 16 }, () => Array.from({ length: 56 }, (_, x) => (x >= 28 && x < 32 ? null : 0)));

const named = (plan, name) => plan.regions.find(({ id }) => regionName(plan, id) === name);

describe('the reason for a group that nothing leads into', () => {
  test.each([
    ['unknown ground', rooms([WALL]), 'unknown or kept-out ground lies between them', []],
    [
      'a wall',
      rooms([], { heights: walled, walls: { height: 150, rows: Array(16).fill('28-31') } }),
      'a wall lies between them',
      [],
    ],
    [
      'ground that was not seen',
      rooms([], { heights: walled, walls: { height: 150, rows: Array(16).fill('') } }),
      'the ground between them was not seen, or is kept out',
      [],
    ],
    [
      'a narrow door',
      rooms([WALL, door(4)]),
      'the way between them is narrower than robot.passage, 8 cm',
      ['Set robot.passage to 4 cm'],
    ],
    [
      'a low hatch',
      rooms([WALL, door(12), door(12, { height: null, bottom: 6.5 })]),
      'the way leads beneath something with 6.5 cm of room, and robot.height is 8 cm',
      ['Set robot.height to 6.5 cm'],
    ],
    [
      'a thin screen',
      rooms([box([60, 16], [4, 32], 50)]),
      'something between them stands 50 cm higher, and no structure fits over it',
      [],
    ],
    [
      'a trench',
      rooms([box([60, 16], [4, 32], -40)], { robot: { maxGap: 0 } }),
      'a gap 40 cm deep lies between them, and no bridge fits',
      ['Set robot.maxGap to 4 cm'],
    ],
  ])('ends at %s, and offers what would change it', async (_, document, cause, actions) => {
    const analysis = await analyse(mapOf(document), { timeLimit: Infinity });
    const { plan } = analysis;
    const crate = named(plan, 'crate');
    expect(crate.why).toMatch(
      /^it can be linked only to "floor \(2\)", and nothing leads into that group; the nearest/,
    );
    expect(crate.why.split(': ').at(-1)).toBe(cause);
    expect(crate.mentions.map((id) => regionName(plan, id)).sort()).toEqual(['floor', 'floor (2)']);
    const { from, to, regions } = crate.nearestMiss;
    expect([from[0] < 60, to[0] > 60, to[0] - from[0] < 12, regions[0]]).toEqual([true, true, true, plan.home.region]);

    const remedies = findRemedies(analysis, crate.id);
    expect(remedies.map(({ action }) => action)).toEqual(actions);
    for (const { path, value } of remedies)
      expect((await solve({ ...document, [path[0]]: { [path[1]]: value } })).status).toBe('optimal');
  });

  test('gives the room that a ramp lacks, where it lies below', async () => {
    const plan = await solve(rooms([box([30, 16], [60, 32], 96)]));
    expect(named(plan, 'crate').why.split('; ').slice(1)).toEqual([
      expect.stringMatching(
        /^the nearest miss is where "floor" lies 96 cm below "top at 96 cm": a ramp from \d+ cm needs/,
      ),
      expect.stringMatching(/^the most here is \d+ cm$/),
    ]);
  });

  test('is a step beneath an overhang, and not the top that hides it', async () => {
    const plan = await solve(rooms([box([86, 16], [52, 32], 16), box([60, 16], [20, 32], null, { bottom: 60 })]));
    expect(named(plan, 'top at 16 cm').why).toMatch(/16 cm below .* beneath an overhang, where no ramp can stand$/);
  });

  test('and its remedy are in the unit of the map', async () => {
    const analysis = await analyse(mapOf(inUnit(rooms([WALL, door(4)]), 'm', 0.01)));
    expect(findRemedies(analysis, named(analysis.plan, 'crate').id)).toEqual([
      {
        path: ['robot', 'passage'],
        value: 0.04,
        action: 'Set robot.passage to 0.04 m',
        effect: 'the robot can then drive from "floor" to "floor (2)"',
      },
    ]);
  });
});

test('where a ramp over something low has no room, the way beneath it is offered', async () => {
  const beam = box([80, 30], [20, 60], 72, { bottom: 6 });
  const analysis = await analyse(
    mapOf({ version: 2, cellSize: 4, size: [40, 15], goal: { start: [10, 30] }, shapes: [beam] }),
  );
  const far = analysis.plan.regions.find(({ point }) => point[0] > 90);
  expect(findRemedies(analysis, far.id).map(({ action }) => action)).toEqual(['Set robot.height to 6 cm']);
});

const DECK = box([20, 16], [40, 32], 24);

test.each([
  ['Set robot.maxDrop to 24 cm', rooms([DECK], { robot: { maxDrop: 4 } })],
  ['Set blocks.maxStack to 3', rooms([DECK], { blocks: { maxStack: 1 } })],
  ['Set goal.stock.wedges to 4', rooms([DECK], { goal: { start: [10, 16], stock: { blocks: 9, wedges: 3 } } })],
])('"%s" is offered, and reaches the region', async (action, document) => {
  const analysis = await analyse(mapOf(document), { timeLimit: Infinity });
  const [remedy] = findRemedies(analysis, named(analysis.plan, 'crate').id);
  const [group, key] = remedy.path;
  const after = await solve({ ...document, [group]: { ...document[group], [key]: remedy.value } });
  expect([remedy.action, named(after, 'crate').reached]).toEqual([action, true]);
});

test('on seeded maps no reason stops at another region, and each that it names is among its mentions', async () => {
  const seen = { groups: 0, onTheWay: 0 };
  for (let seed = 0; seed < 700; seed++) {
    const plan = await solve(seed % 10 ? crampedMap(seed) : slabBoard(seed));
    const names = plan.regions.map(({ id }) => regionName(plan, id));
    expect(new Set(names).size).toBe(names.length);
    for (const { why, mentions = [], required, reached } of plan.regions) {
      if (!required || reached) continue;
      expect(why, `seed ${seed}`).not.toMatch(/(not reached|that group|found near it|more time)$|undefined|NaN/);
      const quoted = new Set(why.match(/"[^"]+"/g));
      expect(new Set(mentions.map((id) => `"${names[id]}"`)), `seed ${seed}`).toEqual(quoted);
      seen.groups += Number(why.includes('that group'));
      seen.onTheWay += Number(why.includes('leads over'));
    }
  }
  expect(Math.min(seen.groups, seen.onTheWay)).toBeGreaterThan(20);
});

describe('a region', () => {
  const tops = [box([20, 20], [24, 24], 73.8), box([60, 20], [32, 24], 74.2), box([100, 20], [24, 24], -20)];
  const namesOf = async (more) => {
    const plan = await solve({ cellSize: 4, size: [30, 20], shapes: tops, ...more });
    return [plan.regions.map(({ id }) => regionName(plan, id)), plan];
  };

  test('is called what a person sees, and namesakes are counted from the largest', async () => {
    expect((await namesOf({}))[0]).toEqual(['floor', 'top at 74 cm (2)', 'top at 74 cm', 'pit at -20 cm']);
  });

  test('takes the name of the last label on it, over that of its shape', async () => {
    const shapes = tops.map((shape) => ({ ...shape, name: 'desk' }));
    const labels = ['mine', 'yours'].map((name) => ({ name, point: [20, 20] }));
    const [names, plan] = await namesOf({ shapes, labels });
    expect(names).toEqual(['floor', 'yours', 'desk (74 cm)', 'desk (-20 cm)']);
    expect([plan.regions[1].label, plan.regions[0].name]).toEqual([1, undefined]);
  });

  test('keeps a name of its own when a label reads like the name of another', async () => {
    const [names] = await namesOf({ labels: [{ name: 'top at 74 cm (2)', point: [100, 20] }] });
    expect(new Set(names).size).toBe(4);
  });

  test('is not named by a label that lies on none, and a warning says so', async () => {
    const shapes = [box([20, 20], [24, 24], null)];
    const [, plan] = await namesOf({ shapes, labels: [{ name: 'hole', point: [20, 20] }] });
    expect(plan.warnings).toEqual([
      {
        path: ['labels', 0],
        message: 'labels[0] names nothing: it is on no region, since the ground there is unknown or kept out',
      },
    ]);
  });
});

test('the headline leads with what is gained', async () => {
  const shapes = [box([20, 20], [24, 24], 8), box([80, 40], [24, 24], 200)];
  const document = { cellSize: 4, size: [30, 20], shapes };
  expect(headlineOf(await solve(document))).toBe('Reaches 2 of 3 surfaces, 576 cm² more');
  expect(headlineOf(await solve({ ...document, goal: { start: [50, 70], reach: [[20, 20]] } }))).toBe(
    'Reaches the point',
  );
});
