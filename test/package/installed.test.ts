// The command line and the typed library, used from outside the checkout as a user would.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const EXAMPLE = 'node_modules/rampwright/media/examples/chair-pulled-out.heightmap.json';
const PROGRAM = `
import { readFileSync } from 'node:fs';
import { parseMap, synthesize, tradeOff, verifyPlan, type Plan, type TradeOffOptions } from 'rampwright';

const map = parseMap(readFileSync('${EXAMPLE}'));
const plan: Plan = await synthesize(map, { timeLimit: 60 });
tradeOff satisfies (given: typeof map, options: TradeOffOptions) => Promise<Plan[]>;
// @ts-expect-error The types are real ones, not any.
map.unit satisfies number;
console.log(plan.blocks, plan.status, verifyPlan(map, plan).sound);
`;
const COMPILER_OPTIONS = {
  strict: true,
  module: 'nodenext',
  target: 'es2022',
  types: ['node'],
  typeRoots: [resolve('node_modules/@types')],
};

const scratch = mkdtempSync(join(tmpdir(), 'rampwright-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// npm's own variables would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const shell = (command: string, cwd: string) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();

const SOURCES = {
  'a tarball': () => join(scratch, shell(`npm pack --silent --pack-destination "${scratch}"`, '.').split('\n').at(-1)!),
  'a git URL': () => `git+${pathToFileURL(resolve())}#${shell('git rev-parse HEAD', '.')}`,
};

describe.each(Object.entries(SOURCES))('installed from %s', (name, source) => {
  const project = join(scratch, name);
  const inProject = (command: string) => shell(command, project);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
    inProject(`npm install --prefer-offline --no-audit --no-fund "${source()}"`);
  });

  test('holds neither sources nor the extension', () => {
    const installed = join(project, 'node_modules', 'rampwright');
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'media', 'package.json']);
    expect(readdirSync(join(installed, 'dist'))).not.toContain('webview');
  });

  test('the command line solves, sweeps, exports and imports', () => {
    const rampwright = (args: string) => inProject(`npx --no-install rampwright ${args}`);
    expect(JSON.parse(rampwright(`solve ${EXAMPLE} --json`))).toMatchObject({ status: 'optimal', blocks: 17 });
    expect(rampwright(`sweep ${EXAMPLE} --set version=1`)).toContain(',1,exact,optimal,17,');
    rampwright(`export ${EXAMPLE} -o scene.glb`);
    rampwright('import scene.glb -o scene.heightmap.json');
    expect(readdirSync(project)).toContain('scene.heightmap.json');
  });

  test('a strict TypeScript program compiles against the library, and runs', () => {
    writeFileSync(join(project, 'main.ts'), PROGRAM);
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    inProject(`node "${resolve('node_modules/typescript/bin/tsc')}"`);
    expect(inProject('node main.js')).toBe('17 optimal true');
  });

  // Both sources hold the same types.
  if (name !== 'a tarball') return;
  test.each([
    [['es2022'], []],
    [['es2022', 'dom'], []],
    [['es2022'], ['node']],
  ])('its types compile with the libraries %j and the types %j', (lib, types) => {
    writeFileSync(join(project, 'bare.ts'), "export * from 'rampwright';");
    const compilerOptions = { ...COMPILER_OPTIONS, lib, types, skipLibCheck: false };
    writeFileSync(join(project, 'bare.json'), JSON.stringify({ compilerOptions, files: ['bare.ts'] }));
    const tsc = [resolve('node_modules/typescript/bin/tsc'), '-p', 'bare.json', '--noEmit'];
    expect(spawnSync(process.execPath, tsc, { cwd: project, encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    });
  });
});
