// `built`, `keepClear`, `goal.stock`, `goal.skip` and `robot.maxDrop`, on fixed plans.
import { describe, expect, test } from 'vitest';
import { verifyPlan } from '../../../src/index.js';
import { box, mapOf, room } from '../../support/maps.js';

/** A ramp that falls along x from a cliff at `edge`, with a column for each count of pieces. */
const ramp = (from, edge, ground, stacks, y = 80) => ({
  ...{ from, to: from + 1, direction: [1, 0], start: [edge - 4, y], end: [edge + 8 * stacks.length + 4, y] },
  blocks: stacks.reduce((sum, pieces) => sum + pieces),
  columns: stacks.map((pieces, i) => ({ center: [edge + 4 + 8 * i, y], ground, pieces, top: 'wedgeDown' })),
});

// Regions 0, 1 and 2 are at heights of 24, 16 and 0. The floor is the largest.
const TERRACES = [box([20, 80], [40, 160], 24), box([60, 80], [40, 160], 16)];
const [UPPER, LOWER] = [ramp(0, 40, 16, [1]), ramp(1, 80, 0, [2, 1])];
const ON_TOP = { start: [10, 80] };
const standing = (structure, more = {}) => ({ ...structure, existing: true, ...more });
const from = (approach, structure) => ({ ...structure, approach });

function faultsOf(more, structures, { reached = [0, 1, 2], status = 'feasible', ...claims } = {}, shapes = TERRACES) {
  const blocks = structures.reduce((sum, { blocks, existing }) => sum + (existing ? 0 : blocks), 0);
  const regions = [0, 1, 2].map((id) => ({ id, reached: reached.includes(id) }));
  const plan = { status, blocks, structures, regions, ...claims };
  return verifyPlan(mapOf(room(shapes, { version: 2, ...more })), plan).faults;
}

describe('built', () => {
  const built = { built: [LOWER] };

  test('what stands costs nothing, and takes no stock', () => {
    const structures = [standing(LOWER, { entry: 0, bill: { blocks: 1, wedges: 2 } }), { ...UPPER, existing: false }];
    const more = { ...built, goal: { stock: { total: 1 } } };
    expect(faultsOf(more, structures, { bill: { blocks: 0, wedges: 1 } })).toEqual([]);
    expect(faultsOf(more, structures, { blocks: 4 })).toEqual(['the new structures take 1 block, not 4']);
    expect(faultsOf(more, structures, { bill: { blocks: 1, wedges: 3 } })).toEqual([
      'the plan takes 1 wedge, but its bill lists 1 cube + 3 wedges',
    ]);
  });

  const moved = ramp(1, 80, 0, [2, 1], 40);
  const shifted = { ...LOWER, end: [102, 80] };
  const slid = { ...shifted, columns: ramp(1, 82, 0, [2, 1]).columns };
  test.each([
    [built, [moved], ['built[0] still stands, but is not in the plan']],
    [built, [LOWER], ['structure 2 is called new, but built[0] stands there already']],
    [{}, [standing(LOWER)], ['structure 2 is called existing, but the map\'s "built" has none there']],
    [{ ...built, version: 1 }, [standing(LOWER)], [expect.stringContaining('has none there')]],
    [built, [standing(moved)], [expect.stringContaining('has none there'), expect.stringContaining('still stands')]],
    [built, [standing(LOWER, { entry: 3 })], ['structure 2 is built[0], but its entry is 3']],
    [{ built: [shifted] }, [standing(slid)], ['structure 2 is called existing, but built[0] has other columns']],
    [built, [standing(LOWER), standing(LOWER)], ['structures 2 and 3 overlap']],
  ])('%#: a plan must copy it faithfully', (more, structures, faults) => {
    expect(faultsOf(more, [UPPER, ...structures])).toEqual(faults);
  });

  test('an entry that no longer fits is left out, and its place is free', () => {
    const stale = { built: [ramp(1, 80, 2, [2, 1])] };
    expect(faultsOf(stale, [UPPER, LOWER])).toEqual([]);
    expect(faultsOf(stale, [UPPER, standing(LOWER)])).toEqual([
      'structure 2 is called existing, but built[0] no longer fits: the ground under column 1 is at 0 cm, not 2 cm',
    ]);
  });

  test('it may be out of reach, though no region beyond it may be called reached', () => {
    const partial = (reached) => faultsOf({ built: [UPPER] }, [standing(UPPER)], { status: 'unknown', reached });
    expect([partial([2]), partial([0, 2])]).toEqual([[], ['region 0 is not linked to region 2']]);
  });

  test('the build order drives over it, wherever it is listed and whatever its approach', () => {
    expect(faultsOf(built, [from('end', UPPER), from('start', standing(LOWER))])).toEqual([]);
    expect(faultsOf({ built: [UPPER] }, [from('end', standing(UPPER)), from('end', LOWER)])).toEqual([]);
    expect(faultsOf(built, [standing(LOWER), from('start', UPPER)])).toEqual([
      'structure 2: its approach is "start", but the robot gets only to its other landing',
    ]);
  });
});

test('keepClear bars new columns, but neither landings nor what stands', () => {
  const zone = (x) => ({ keepClear: [{ type: 'cylinder', center: [x, 81], radius: 1 }] });
  expect(faultsOf(zone(95), [UPPER, LOWER])).toEqual(['structure 2: column 2 stands in a zone of keepClear']);
  expect(faultsOf(zone(97), [UPPER, LOWER])).toEqual([]);
  expect(faultsOf({ ...zone(95), built: [LOWER] }, [UPPER, standing(LOWER)])).toEqual([]);
});

test.each([
  [{ blocks: 1, wedges: 3, total: 4 }, []],
  [{ blocks: 0 }, ['the plan takes 1 cube, but goal.stock.blocks is 0']],
  [{ wedges: 2 }, ['the plan takes 3 wedges, but goal.stock.wedges is 2']],
  [{ total: 3 }, ['the plan takes 4 blocks, but goal.stock.total is 3']],
])('the stock %j is kept to', (stock, faults) => expect(faultsOf({ goal: { stock } }, [UPPER, LOWER])).toEqual(faults));

test('a skipped region need not be linked, unless the plan calls it reached', () => {
  const skipping = (point, reached) => faultsOf({ goal: { skip: [point] } }, [LOWER], { reached });
  const unlinked = ['region 0 is not linked to region 2'];
  expect(skipping([10, 80], [1, 2])).toEqual([]);
  expect(skipping([10, 80], [0, 1, 2])).toEqual(unlinked);
  for (const idle of [150, 900]) expect(skipping([idle, 80], [1, 2])).toEqual(unlinked);
});

describe('robot.maxDrop', () => {
  const downward = (maxDrop, more = {}) => ({ robot: { maxDrop }, goal: ON_TOP, ...more });
  const barred =
    'structure 2: the robot gets only to its start landing, and robot.maxDrop keeps it from building there';

  test('is no bar from below, at the limit, or for what stands', () => {
    expect(faultsOf({ robot: { maxDrop: 0 } }, [from('end', LOWER), from('end', UPPER)])).toEqual([]);
    expect(faultsOf(downward(16), [from('start', UPPER), from('start', LOWER)])).toEqual([]);
    expect(faultsOf(downward(8, { built: [LOWER] }), [UPPER, from('start', standing(LOWER))])).toEqual([]);
  });

  test('bars a plan with no order, and a given approach', () => {
    expect(faultsOf(downward(15), [UPPER, LOWER])).toEqual([barred]);
    expect(faultsOf(downward(15), [from('start', UPPER), from('start', LOWER)])).toEqual([
      'structure 2: its approach is "start", but a column stands 16 cm below that landing, and robot.maxDrop is 15 cm',
      barred,
    ]);
  });

  test('bars an order that gets below only later', () => {
    // The way round: down from the top by a ramp that stands, so the middle is met from above or from the floor.
    const shapes = [TERRACES[0], box([60, 120], [40, 80], 16)];
    const [upper, lower] = [ramp(0, 40, 16, [1], 120), ramp(1, 80, 0, [2, 1], 120)];
    const wayRound = { ...ramp(0, 40, 0, [3, 2, 1], 40), to: 2 };
    const more = { robot: { maxDrop: 0 }, goal: ON_TOP, built: [wayRound] };
    const judged = (...structures) => faultsOf(more, [standing(wayRound), ...structures], {}, shapes);
    expect(judged(from('end', lower), upper)).toEqual([]);
    expect(judged(upper, from('end', lower))).toEqual([
      'structure 2 is out of order: those before it lead to no landing that robot.maxDrop lets it be built from',
    ]);
  });
});
