import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { box, example, exampleText, room } from '../../support/maps.js';

const [chair, wardrobe] = [exampleText('chair-pulled-out'), exampleText('wardrobe')];

test('solve prints the plan, and exits with 1 when the goal is not met', () => {
  const { run } = commandLine({ '椅子 é.json': Buffer.from(`\uFEFF${chair}`, 'utf16le'), wardrobe });
  expect(run(['solve', '椅子 é.json'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('椅子 é.json: 17 blocks · optimal'),
  });
  expect(run(['solve', 'wardrobe'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('not reached: wardrobe: a ramp'),
  });
});

test('--json prints one plan a line and nothing else, even beside a bad map', () => {
  const { run } = commandLine({ chair, bad: '{\n  "cellSise": 2, "size": [9, 9] }', wardrobe });
  const { status, stdout, stderr } = run(['solve', 'chair', 'bad', 'wardrobe', '--json', '--search', 'published']);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).status),
  ).toEqual(['optimal', 'infeasible']);
  expect([status, stderr]).toEqual([2, 'bad:2:3: error: "cellSise" is not a key; did you mean "cellSize"?\n']);
});

test('a goal point on no region is reported at its place', () => {
  const text = JSON.stringify(room([box([80, 80], [20, 20], null)], { goal: { start: [80, 80] } }));
  expect(commandLine().run(['solve', '-'], text).stderr).toMatch(
    `-:1:${text.lastIndexOf('[80,80]') + 1}: error: goal.start`,
  );
});

test('names cannot steer the terminal', () => {
  const text = JSON.stringify(room([box([80, 80], [20, 20], 8, { name: '\x1b[2Jbox' })]));
  expect(commandLine().run(['solve', '-'], text).stdout).toContain('\uFFFD[2Jbox');
});

test('check runs the maps under a folder, and shows what differs', () => {
  const wrong = JSON.stringify({ ...example('stairs'), expect: { blocks: 14 } });
  const { run } = commandLine({
    'maps/a.heightmap.json': wardrobe,
    'maps/more/b.heightmap.json': wrong,
    'maps/notes.json': '',
  });
  expect(run(['check', 'maps/a.heightmap.json']).status).toBe(0);
  const { status, stdout } = run(['check', 'maps']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/blocks: expected 14, found 15\n1 passed, 1 failed/);
});

test('verify tells a sound plan, an unsound one and a file that is no plan apart', () => {
  const { run } = commandLine({ chair });
  const plan = JSON.parse(run(['solve', 'chair', '--json']).stdout);
  const verify = (text) => run(['verify', 'chair', '-'], text);
  expect(verify(JSON.stringify(plan))).toMatchObject({ status: 0, stdout: 'sound: optimal, 17 blocks\n' });
  expect(verify(JSON.stringify({ ...plan, blocks: 16 })).status).toBe(1);
  expect(verify('{"status":')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('-:1:11: not one JSON plan'),
  });
  expect(verify('['.repeat(1e6)).status).toBe(2);
  expect(verify(chair)).toMatchObject({ status: 2, stderr: expect.stringContaining('status is missing') });
});

test.each([
  [[], 'Usage:'],
  [['slove'], 'did you mean solve?'],
  [['solve'], 'solve needs a map'],
  [['solve', 'missing.json'], 'cannot read missing.json: no such file or folder'],
  [['solve', '.'], 'it is a folder'],
  [['solve', 'a', '--timelimit', '2'], 'did you mean --time-limit?'],
  [['solve', 'a', '--time-limit'], '--time-limit needs a value'],
  [['solve', 'a', '--time-limit', '-1'], '--time-limit must be a number of seconds'],
  [['solve', 'a', '--search', 'best'], '--search must be exact or published'],
  [['check', '.'], 'holds no *.heightmap.json'],
])('%j is bad usage', (args, message) => {
  expect(commandLine().run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
