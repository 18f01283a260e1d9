import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseSource, placedIn } from '../../../src/cli/map-file.js';
import { describeOtherSettings } from '../../../src/cli/set/differences.js';
import { readOverrideLists, readOverrides } from '../../../src/cli/set/flag.js';
import { SETTABLE } from '../../../src/cli/set/values.js';
import { MapError } from '../../../src/map/diagnostics.js';
import { mapSchema } from '../../../src/map/schema.js';
import { recordSettings } from '../../../src/model/settings.js';
import { commandLine } from '../../support/cli.js';
import { box, mapOf, room } from '../../support/maps.js';

const SMALL = { size: [30, 20], version: 2 };
const load = (text, flags) => parseSource({ path: 'map', text, overrides: readOverrides(flags) }).map;
const set = (more, flags) => load(JSON.stringify(room([], { ...SMALL, ...more })), flags);
const edited = (more) => mapOf(room([], { ...SMALL, ...more }));

test('every key of the robot, the blocks and the goal can be set', () => {
  const keysOf = (path, { entries }) =>
    Object.entries(entries ?? {}).flatMap(([key, { wrapped }]) => [
      `${path}.${key}`,
      ...keysOf(`${path}.${key}`, wrapped),
    ]);
  const keys = ['robot', 'blocks', 'goal'].flatMap((group) => keysOf(group, mapSchema.entries[group].wrapped));
  expect([...SETTABLE.keys()].sort()).toEqual([...keys, 'version'].sort());
});

const METRES = { unit: 'M', cellSize: 0.02 };
test.each([
  [{}, ['robot.width=6', 'blocks.size=12'], { robot: { width: 6 }, blocks: { size: 12 } }],
  [{ robot: { maxStep: 9, maxGap: 1 } }, [' robot.maxStep = 30 MM'], { robot: { maxStep: 3, maxGap: 1 } }],
  [METRES, ['robot.maxDrop=7cm', 'goal.minArea=400cm²'], { robot: { maxDrop: 0.07 }, goal: { minArea: 0.04 } }],
  [METRES, ['goal.reach=[[20cm, 0.1],[0,5mm]]'], { goal: { reach: JSON.parse('[[0.2, 0.1], [0, 0.005]]') } }],
  [{}, ['blocks.wedges=False', 'goal.start=[20,30]'], { blocks: { wedges: false }, goal: { start: [20, 30] } }],
  [{ goal: { stock: { wedges: 5 } } }, ['goal.stock.total=40'], { goal: { stock: { wedges: 5, total: 40 } } }],
  [{ goal: { stock: { wedges: 5 } } }, ['goal.stock={total:4}'], { goal: { stock: { total: 4 } } }],
  [{ goal: { stock: { wedges: 5 } } }, ['goal.stock=none', 'goal.stock.total=4'], { goal: { stock: { total: 4 } } }],
  [{ blocks: { maxStack: 2, size: 9 } }, ['blocks.maxStack=none', 'blocks.size=default'], { blocks: {} }],
  [{ robot: { maxStep: 'rubbish' } }, ['robot.maxStep=1'], { robot: { maxStep: 1 } }],
  [{ version: undefined }, ['blocks.height=4', 'version=2'], { version: 2, blocks: { height: 4 } }],
])('on %j, %j gives what the edit would', (more, flags, edit) => {
  expect(set(more, flags)).toEqual(edited({ ...more, ...edit }));
});

test.each([
  [['robot.maxstep=3'], '--set robot.maxstep=3: robot.maxstep is not a setting; did you mean robot.maxStep?'],
  [['width=3'], 'did you mean robot.width or blocks.width?'],
  [['blocks.maxDrop=3'], 'did you mean robot.maxDrop?'],
  [['goal.x=3'], 'these are: goal.minArea, goal.start'],
  [['__proto__.x=3'], 'a KEY is version, or begins with robot.'],
  [['robot.maxStep'], 'it must be KEY=VALUE'],
  [['robot.maxStep=none'], 'robot.maxStep takes a length'],
  [['robot.maxStep=1e999'], 'robot.maxStep takes a length'],
  [['robot.maxSlope=3cm'], 'robot.maxSlope takes a number'],
  [['goal.minArea=3cm'], 'goal.minArea takes an area'],
  [['blocks.wedges=0'], 'blocks.wedges takes true or false'],
  [['goal.start=20,30'], 'goal.start takes none, or a point'],
  [['goal.stock=40'], 'goal.stock.total=40 sets one limit'],
  [['robot.maxStep=3,4'], 'only sweep takes several values'],
  [['version=1', 'version=2'], '--set version is given twice'],
  [['goal.stock.total=1', 'goal.stock=none'], '--set goal.stock.total must come after'],
  [['robot.maxStep=-1'], 'map: error: --set robot.maxStep=-1: robot.maxStep must be at least 0'],
  [['blocks.size=6'], 'map: error: --set blocks.size=6: the robot is wider than the ramps'],
  [['goal.reach=[[1,1],[1,2m]]'], 'map: error: --set goal.reach=[[1,1],[1,2m]]: goal.reach[1] [1, 200] is outside'],
  [['version=1', 'goal.stock.total=3'], 'map: error: --set goal.stock.total=3: goal.stock is a version-2 key'],
])('%j is refused', (flags, message) => expect(() => set({}, flags)).toThrow(message));

test('a list is split at the commas outside brackets', () => {
  const lists = readOverrideLists(['goal.start=[1,2], none', 'goal.stock={blocks:1,wedges:2},{}']);
  expect(lists.flat().map(({ value }) => value)).toEqual(['[1,2]', 'none', '{blocks:1,wedges:2}', '{}']);
});

test('what is amiss in the file keeps its place there, and names the flags only if they brought it out', () => {
  const text = (more) => `{\n  "cellSize": 2, "size": [9, 9],\n  "robot": { "maxGap": 1, "width": 8 }, ${more}\n}`;
  const flags = ['version=2', 'robot.maxGap=default', 'robot.maxStep=3'];
  expect(load(text('"colour": 1'), flags).warnings).toEqual(load(text('"colour": 1'), []).warnings);
  expect(() => load(text('"name": 1'), flags)).toThrow(/^map:3:49: error: name must be text/);
  expect(() => load(text(''), ['version=2', 'blocks.size=6'])).toThrow(
    /^map:3:36: error: with --set version=2 --set blocks.size=6: the robot is wider/,
  );
  expect(() => load('[]', flags)).toThrow(/^map:1:1: error: a map must be an object/);
});

test('what the search says of the stock names the flag that gave a part of it', () => {
  const source = { path: 'map', text: '{ "goal": {} }', overrides: readOverrides(['goal.stock.total=3']) };
  const error = new MapError([['goal', 'stock'], ['goal']].map((path) => ({ path, message: 'refused' })));
  expect(placedIn(source, error).message).toBe(
    'map: error: --set goal.stock.total=3: refused\nmap:1:11: error: refused',
  );
});

describe("a plan's recorded settings", () => {
  const planFor = (more) => ({ settings: recordSettings(edited(more)) });

  test.each([
    [{}, { robot: { width: 6, maxDrop: 3 }, goal: { start: [2, 3], stock: { total: 0 } } }],
    [{ blocks: { maxStack: 2 }, goal: { skip: [[1, 1]], stock: { wedges: 1 } } }, { blocks: { size: 9 } }],
    [{ version: 1 }, { blocks: { height: 4 } }],
    [{ robot: { maxDrop: 3 } }, { version: 1 }],
  ])('give the flags that turn %j into %j', (more, made) => {
    const advice = describeOtherSettings(edited(more), planFor(made));
    const flags = [...advice.matchAll(/--set "?([^\s"]+)/g)].map(([, flag]) => flag);
    expect(flags).not.toEqual([]);
    expect(describeOtherSettings(set(more, flags), planFor(made))).toBe('');
  });

  test.each([{}, { settings: 3 }, { settings: { robot: { maxStep: '$(x)' }, blocks: {}, goal: {} } }, planFor({})])(
    'are not spoken of if they are absent, foreign or the same',
    (plan) => expect(describeOtherSettings(edited({}), plan)).toBe(''),
  );
});

test('solve, verify, check and export take it, and leave the file as it is', () => {
  const text = JSON.stringify(room([box([80, 80], [40, 40], 8)], { expect: { blocks: 0 } }));
  const { run, folder } = commandLine({ map: text });
  const flag = ['--set', 'robot.maxStep=80mm'];
  const plan = run(['solve', 'map', '--json', ...flag]).stdout;
  expect(JSON.parse(plan)).toMatchObject({ blocks: 0, settings: { robot: { maxStep: 8 } } });
  expect(run(['verify', 'map', '-', ...flag], plan)).toMatchObject({ status: 0, stderr: '' });
  expect(run(['verify', 'map', '-'], plan)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/robot.maxStep is 8 in the plan, and 4 here\n.*--set robot.maxStep=8\n$/),
  });
  expect(run(['check', 'map', ...flag]).status).toBe(0);
  expect(run(['export', 'map', '-o', 'plan.json', ...flag]).stdout).toContain('0 blocks');
  expect(run(['solve', 'map', '--set', 'goal.start=[80,80]', '--set', 'robot.width=50']).stderr).toMatch(
    /^map: error: --set goal.start=\[80,80\]: goal.start \[80, 80\] is on no region/,
  );
  expect(readFileSync(join(folder, 'map'), 'utf8')).toBe(text);
});
