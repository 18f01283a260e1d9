// Files as people save them, in a workspace that is not trusted.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchVSCode, type VSCode } from '../vscode/index.js';
import { AUTO_SAVE, headline, openTab, openView, press, ROOM, row, textOf } from './view-support.js';

const NAME = '箱 ящик صندوق';
const ENCODINGS: Record<string, (text: string) => Buffer> = {
  windows: (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'little-endian': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  '地图 #1 100% é': (text) => Buffer.from(text.replace('"cellSize": 2', '"unit": "CM", "cellSize": "2"')),
};
const roomWith = (height: number) => ROOM.replace('crate', NAME).replace('16 }', `${height}, },`);

const rowOf = (first: string) => `[${first}${', 0.0'.repeat(19)}${', 8.0'.repeat(10)}]`;
const FROM_PYTHON = `{"cellSize": 2, "heights": [${[rowOf('NaN'), ...Array(29).fill(rowOf('0.0'))].join(', ')}]}`;

let vscode: VSCode;
beforeAll(async () => {
  const rooms = Object.entries(ENCODINGS).map(([name, encode]) => [`${name}.heightmap.json`, encode(roomWith(16))]);
  const files = { ...Object.fromEntries(rooms), 'python.heightmap.json': FROM_PYTHON };
  vscode = await launchVSCode({ files, settings: AUTO_SAVE, restricted: true });
});
afterAll(() => vscode?.close());

test.each(Object.keys(ENCODINGS))('"%s" is solved, and an edit changes no other byte', async (name) => {
  const view = await openView(vscode, name);
  expect(await headline(view)).toBe('3 blocks optimal');
  await openTab(view, 'Edit');
  await row(view, 'Shapes', NAME).click();
  await view.getByRole('application').press('PageUp');
  const saved = () => readFileSync(join(vscode.folder, `${name}.heightmap.json`), 'hex');
  await expect.poll(saved).toBe(ENCODINGS[name](roomWith(18)).toString('hex'));
});

test('a grid as Python writes it is solved, and the brush leaves its NaN alone', async () => {
  const view = await openView(vscode, 'python');
  expect(await headline(view)).toBe('1 block optimal');
  await press(view, 'Brush');
  await view.getByRole('application').press('Enter');
  await expect.poll(() => textOf(vscode, 'python')).toMatch(/^{"cellSize": 2, "heights": \[\[NaN, 0\.0.*, (8|16), /);
});
