// The public interface is a promise. Add to these lists and files; never change or remove what is in them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { commandLine } from '../support/cli.js';

const { contributes, bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

test('the library', () => {
  const names = ['MapError', 'RampwrightError', 'importMap', 'parseMap', 'synthesize', 'tradeOff', 'verifyPlan'];
  expect(Object.keys(library).sort()).toEqual(names);
  expect([exports['.'].default, bin]).toEqual(['./dist/index.js', { rampwright: 'dist/cli.js' }]);
});

test.each(
  Object.entries({
    solve: '--json --time-limit=1 --search=exact --set=version=2',
    check: '--time-limit=1 --search=published --set=version=2',
    import: '-o a --output=a --cell-size=2cm --unit=m --up=-y --ceiling=1.5m --height-range=0m:1m --no-denoise --force',
    export: '-o a.svg --output=a.svg --time-limit=1 --search=exact --set=version=2',
    verify: '--set=version=2',
    budget: '--json --time-limit=1 --within-stock --set=version=2',
    sweep: '--time-limit=1 --search=exact,published --jobs=1 --set=version=1,2',
  }),
)('the flags of %s', (command, flags) => {
  const { run } = commandLine();
  // With every flag understood, the one complaint left is the missing file.
  expect(run([command, ...flags.split(' ').filter(Boolean)]).stderr).toContain(`${command} needs`);
  expect(run([command, '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Example') });
});

test('the extension', () => {
  const commands =
    'synthesize cancel newMap openExample import exportPlan showText showView showSideBySide recordExpectation openManual upgradeMap';
  expect(contributes.commands.map(({ command }) => command).sort()).toEqual(
    commands
      .split(' ')
      .map((name) => `rampwright.${name}`)
      .sort(),
  );
  expect(contributes.configuration.properties).toMatchObject({
    'rampwright.timeLimit': { type: 'number', default: 10 },
    'rampwright.search': { enum: ['exact', 'published'], default: 'exact' },
  });
  expect([contributes.customEditors[0].viewType, contributes.languages[0].id]).toEqual([
    'rampwright.editor',
    'heightmap',
  ]);
});

/** Each key's path and type, with the items of a list taken together. */
function keysOf(value, path = '') {
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) =>
    keysOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

describe.each(['every-key', 'heights', 'partial'])('the version-1 files of %s', (name) => {
  const map = library.parseMap(readFileSync(`test/unit/version-1/${name}.heightmap.json`));
  const saved = JSON.parse(readFileSync(`test/unit/version-1/${name}.plan.json`, 'utf8'));

  test('open whole, and the plan is still sound', () => {
    expect(map.warnings).toEqual([]);
    expect(library.verifyPlan(map, saved)).toEqual({ sound: true, faults: [] });
  });

  test('give a plan with the same keys and regions, and no more blocks', async () => {
    const plan = await library.synthesize(map, { timeLimit: Infinity });
    expect(keysOf(plan)).toEqual(expect.arrayContaining(keysOf(saved)));
    const facts = ({ regions }) => regions.map(({ id, area, height }) => [id, area, height]);
    expect([plan.status, facts(plan)]).toEqual([saved.status, facts(saved)]);
    expect(plan.blocks).toBeLessThanOrEqual(saved.blocks);
  });
});
