// What users of other 3D editors complain of.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  activate,
  closeAllEditors,
  explorerItem,
  launchVSCode,
  openFile,
  palette,
  reloadWindow,
  webview,
  type VSCode,
} from '../vscode/index.js';
import {
  AUTO_SAVE,
  drawnPieces,
  field,
  headline,
  mapOf,
  mouseOnMap,
  openTab,
  openView,
  press,
  readoutAt,
  ROOM,
  row,
  saveEnded,
  solvedView,
  textOf,
} from './view-support.js';

const TALLER = ROOM.replace('"height": 16', '"height": 24');

let vscode: VSCode;
const rewrite = (name: string, text: string) => writeFileSync(join(vscode.folder, `${name}.heightmap.json`), text);

function commitAll(folder: string): void {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'Maps',
  );
  writeFileSync(join(folder, 'diff.heightmap.json'), TALLER);
}

describe('with WebGL', () => {
  beforeAll(async () => {
    const names = ['camera', 'other', 'undo', 'race', 'typed', 'diff', 'locked'];
    vscode = await launchVSCode({
      files: Object.fromEntries(names.map((name) => [`${name}.heightmap.json`, ROOM])),
      prepare: commitAll,
      settings: {
        ...AUTO_SAVE,
        'files.readonlyInclude': { '**/locked.*': true },
        'git.enabled': true,
        'workbench.editor.enablePreview': false,
      },
    });
  });
  afterAll(() => vscode?.close());

  // The extension host here is at the far end of a socket, as it is over SSH and in WSL.
  test('a remote view draws, and fetches nothing but its own script and styles', async () => {
    const fetched = new Set<string>();
    vscode.page.on(
      'request',
      (request) =>
        new URL(request.url()).hostname.includes('vscode-resource') && fetched.add(request.url().split('/').at(-1)!),
    );
    const view = await openView(vscode, 'other');
    await expect.poll(() => drawnPieces(view)).toBe(3);
    expect(await readoutAt(view, [0, 0])).toMatch(/crate/);
    expect([...fetched].sort()).toEqual(['main.css', 'main.js']);
  });

  test('the camera and the selection stay through an edit, a tab switch and a reload', async () => {
    const { page } = vscode;
    let view = await openView(vscode, 'camera');
    await openTab(view, 'Edit');
    const opening = await readoutAt(view, [0, 250]);
    for (const key of ['ArrowLeft', 'ArrowUp', '-', '-']) await view.getByRole('application').press(key);
    await row(view, 'Shapes', 'crate').click();
    const sight = await readoutAt(view, [0, 250]);
    expect(sight).toMatch(/region 0/);
    expect(sight).not.toBe(opening);

    await expect.poll(() => field(view, 'Height').inputValue()).toBe('16');
    await field(view, 'Height').fill('24');
    await page.keyboard.press('Enter');
    await expect.poll(() => drawnPieces(view)).toBe(6);
    await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);

    await openFile(page, 'other.heightmap.json');
    await expect.poll(() => view.isDetached()).toBe(true);
    await openFile(page, 'camera.heightmap.json');
    await expect.poll(async () => headline((view = await solvedView(page)))).toBe('6 blocks optimal');
    await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);

    await reloadWindow(page);
    view = await solvedView(page);
    await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);
    await expect.poll(() => field(view, 'Name').inputValue()).toBe('crate');
  });

  test('undo takes back one gesture, and in a field the typing first', async () => {
    const { keyboard } = vscode.page;
    const view = await openView(vscode, 'undo');
    const x = () => mapOf(vscode, 'undo').shapes?.[0].center[0];
    await openTab(view, 'Edit');
    await row(view, 'Shapes', 'crate').click();
    for (const key of ['t', 'ArrowRight', 'ArrowRight', 'ArrowRight']) await view.getByRole('application').press(key);
    await expect.poll(x).toBe(86);
    await saveEnded(vscode);
    await keyboard.press('Control+z');
    await expect.poll(x).toBe(84);
    await saveEnded(vscode);

    await field(view, 'Name').click();
    await keyboard.press('End');
    await keyboard.type('s');
    await keyboard.press('Control+z');
    await expect.poll(() => field(view, 'Name').inputValue()).toBe('crate');
    await keyboard.press('Control+z');
    await expect.poll(x).toBe(82);
    await saveEnded(vscode);
    // Had any of those keys undone twice, one redo would not lead back here.
    await keyboard.press('Control+Shift+z');
    await expect.poll(() => field(view, 'Centre x').inputValue()).toBe('84');
  });

  test('a gesture that began on an older text does not overwrite the newer', async () => {
    const view = await openView(vscode, 'race');
    const mouse = await mouseOnMap(view);
    await press(view, 'Select and move shapes');
    await mouse.moveTo([80, 100]);
    await vscode.page.mouse.down();
    await mouse.moveTo([60, 80]);
    rewrite('race', TALLER);
    await expect.poll(() => headline(view)).toBe('6 blocks optimal');
    await vscode.page.mouse.up();
    await expect.poll(() => view.locator('.notice').innerText()).toMatch(/text has changed/);
    await expect.poll(() => field(view, 'Centre x').inputValue()).toBe('80');
    expect(textOf(vscode, 'race')).toBe(TALLER);
  });

  test('half-typed JSON keeps the last scene, marked as stale, and says what is wrong', async () => {
    const view = await openView(vscode, 'typed');
    const theme = await view.locator('body').getAttribute('class');
    rewrite('typed', ROOM.replace('"height": 16', '"height":'));
    await expect.poll(() => view.locator('.problems').innerText()).toMatch(/Line 7, column \d+[^]*Stale/);
    const opacity = () => view.locator('.surface canvas').evaluate((canvas) => getComputedStyle(canvas).opacity);
    await expect.poll(opacity).toBe('0.4');
    expect(await view.locator('body').getAttribute('class')).toBe(theme);
    expect(await headline(view)).toBe('3 blocks out of date');
    expect(await drawnPieces(view)).toBe(3);
    expect(await view.getByRole('button', { name: 'Add a box' }).isDisabled()).toBe(true);
    rewrite('typed', TALLER);
    await expect.poll(() => headline(view)).toBe('6 blocks optimal');
    expect(await view.locator('.problems').count()).toBe(0);
    await expect.poll(opacity).toBe('1');
  });

  test('a lost context leaves a top view, and 3D comes back with it', async () => {
    const view = await openView(vscode, 'other');
    const drawCalls = async () => Number(await view.locator('.surface').getAttribute('data-draw-calls'));
    const context = await view.evaluateHandle(() =>
      document.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
    );
    await context.evaluate((extension) => extension.loseContext());
    await expect.poll(drawCalls).toBe(0);
    expect(await view.locator('.banners').innerText()).toMatch(/top view/);
    await context.evaluate((extension) => extension.restoreContext());
    await expect.poll(drawCalls).toBeGreaterThan(0);
  });

  test('a read-only map can be looked at but not edited', async () => {
    const view = await openView(vscode, 'locked');
    await view.getByText('Read-only').waitFor();
    await openTab(view, 'Edit');
    await row(view, 'Shapes', 'crate').click();
    await expect.poll(() => field(view, 'Height').isEditable()).toBe(false);
    await view.getByRole('application').press('Delete');
    await view.getByText('This map is read-only.').waitFor();
    expect(await row(view, 'Shapes', 'crate').count()).toBe(1);
  });

  test('a git diff is a diff of the text', async () => {
    const { page } = vscode;
    await closeAllEditors(page);
    await explorerItem(page, 'diff.heightmap.json').waitFor();
    await palette(page, 'Source Control: Focus on Changes View');
    await activate(page.locator('.scm-view').getByText('diff.heightmap.json'));
    await expect.poll(() => page.locator('.monaco-diff-editor').textContent()).toMatch(/16[^]*24/);
    expect(await page.locator('iframe.webview:visible').count()).toBe(0);
  });
});

describe('without WebGL', () => {
  beforeAll(async () => {
    vscode = await launchVSCode({
      files: {
        'flat.heightmap.json': ROOM,
        'draft.heightmap.json': ROOM,
        'closed.heightmap.json': ROOM.replace('{', '{ "name": "Closed",'),
      },
      graphicsFlags: ['--disable-3d-apis'],
    });
  });
  afterAll(() => vscode?.close());

  test('the panel and a top view work, editing included', async () => {
    const view = await openView(vscode, 'flat');
    const colours = await view.locator('.surface canvas').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return [...new Set(new Uint32Array(data.buffer))].map((abgr) => abgr.toString(16));
    });
    // The floor, the crate and a wedge.
    expect(colours).toEqual(expect.arrayContaining(['ff7f7166', 'ffdca86f', 'ff5ed2ff']));
    // The banner that says so lies over the map, and must not take its clicks.
    expect(await view.locator('.banner').evaluate((banner) => getComputedStyle(banner).pointerEvents)).toBe('none');
    const mouse = await mouseOnMap(view);
    await press(view, 'Add a box');
    await mouse.drag([10, 10], [40, 30]);
    await expect.poll(() => headline(view)).toBe('6 blocks optimal');
  });

  // This window does not save by itself.
  test('what is typed in a field is saved without Enter, and outlasts the view', async () => {
    const { page } = vscode;
    const view = await openView(vscode, 'draft');
    await openTab(view, 'Edit');
    await row(view, 'Shapes', 'crate').click();
    await field(view, 'Height').fill('24');
    await page.keyboard.press('Control+s');
    await expect.poll(() => textOf(vscode, 'draft')).toBe(TALLER);
    await saveEnded(vscode);

    await field(view, 'Name').fill('chest');
    await page
      .locator('.editor-actions')
      .getByRole('button', { name: /^Show Text(?! and)/ })
      .click();
    await page.locator('.view-line').getByText('"chest"').waitFor();
  });

  test('what is typed just before the tab closes comes back as unsaved', async () => {
    const { page } = vscode;
    await openView(vscode, 'flat');
    await palette(page, 'View: Keep Editor');
    await openFile(page, 'closed.heightmap.json');
    const view = await webview(page, 'body[data-state=done] .title[title=Closed]');
    await openTab(view, 'Edit');
    await field(view, 'Map name').focus();
    // The pause in the typing never comes, however slow the machine.
    await view.evaluate(() => void Object.assign(window, { setTimeout: () => 0 }));
    await field(view, 'Map name').fill('Lab');
    await page.keyboard.press('Control+w');
    await page.locator('.tab.dirty', { hasText: 'closed.heightmap.json' }).waitFor();
    await palette(page, 'File: Save All');
    await expect.poll(() => textOf(vscode, 'closed')).toContain('"Lab"');
  });
});
