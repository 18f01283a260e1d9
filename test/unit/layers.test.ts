// The linter holds the layers only as long as its patterns match.
import { ESLint } from 'eslint';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

const linter = new ESLint();

async function isRefused(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.includes('no-restricted'));
}

test.each([
  ['src/model/a.ts', "import { x } from '../map/parse.js';", true],
  ['src/sat/a.ts', "import type { X } from '../search/problem.js';", true],
  ['src/search/exact/a.ts', "import { x } from '../../obstruction/fragments.js';", true],
  ['src/search/exact/a.ts', "import type { X } from '../../obstruction/fragments.js';", false],
  ['src/search/a.ts', "import type { X } from '../terrain/terrain.js';", true],
  ['src/verify/a.ts', "import { x } from '../search/state.js';", true],
  ['src/verify/a.ts', "import { x } from '../candidates/finder.js';", true],
  ['src/plan/tidy/a.ts', "import { x } from '../../search/state.js';", false],
  ['src/plan/a.ts', "import * as vscode from 'vscode';", true],
  ['webview/panel/a.tsx', "import { x } from '@vscode/webview-ui-toolkit';", true],
  ['src/candidates/a.ts', 'export const f = (map, rise) => rise > map.robot.maxStep;', true],
  ['src/sat/a.ts', "export const f = () => import('../search/state.js');", true],
  ['src/plan/a.ts', "export const f = () => import('../search/state.js');", false],
  ['src/terrain/a.ts', 'export const f = ({ maxStep }, rise) => rise > maxStep;', true],
  ['src/terrain/a.ts', 'export const f = (rules, rise) => rise > rules.stepLimit;', true],
  ['src/export/a.ts', 'export const f = ({ blocks: { size } }) => size;', true],
  ['src/export/a.ts', 'export function f(map) { const { size } = map.blocks; return size; }', true],
  ['src/export/a.ts', 'export const f = (map) => map.blocks.size;', true],
])('in %s, %s is refused: %s', async (path, code, expected) => expect(await isRefused(path, code)).toBe(expected));

test('every folder of src is a layer', async () => {
  for (const folder of readdirSync('src').filter((name) => name !== 'index.ts')) {
    expect([folder, await isRefused(`src/${folder}/a.ts`, "import { x } from '../index.js';")]).toEqual([folder, true]);
  }
});
