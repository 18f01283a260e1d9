// What only a real VS Code shows of the editor. Its logic is tested in test/unit/view.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame, Locator } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { randomBoard } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';
import { DEN, versionOneText, WARNED, WITH_BIN } from '../unit/view/maps.js';
import {
  activate,
  closeAllEditors,
  explorerItem,
  launchVSCode,
  lenses,
  openFile,
  palette,
  pick,
  reloadWindow,
  webview,
  type VSCode,
} from '../vscode/index.js';
import { commitThenChange } from './git.js';
import {
  AUTO_SAVE,
  drawnPieces,
  field,
  headline,
  mapOf,
  mouseOnMap,
  nextFrames,
  openTab,
  openView,
  press,
  readoutAt,
  ROOM,
  row,
  saveEnded,
  solvedView,
  TALLER,
  textOf,
  withholdPause,
} from './view-support.js';

const WINDOW = { width: 1500, height: 900 };
const NINE_OTHERS = Array.from({ length: 9 }, (_, i) => `other-${i}`);
const named = (name: string) => ROOM.replace('{', `{ "name": "${name}",`);
const MAPS = {
  ...Object.fromEntries(['drag', 'undo', 'typed', 'diff', 'locked', ...NINE_OTHERS].map((name) => [name, ROOM])),
  camera: named('Camera'),
  first: named('First'),
  bin: WITH_BIN,
  text: WITH_BIN.replace('16 }, ', '16 },\n    '),
  den: DEN.replace('{', '{ "version": 2,'),
  warned: WARNED,
  empty: '',
  chair: versionOneText('chair-pulled-out'),
  corridor: versionOneText('corridor'),
  board: writeMap(randomBoard(2, { squares: 12, side: 24, maxHeight: 40 })),
};

let vscode: VSCode;
beforeAll(async () => {
  vscode = await launchVSCode({
    files: Object.fromEntries(Object.entries(MAPS).map(([name, text]) => [`${name}.heightmap.json`, text])),
    prepare: (folder) => commitThenChange(folder, 'diff.heightmap.json', TALLER),
    browser: { viewport: WINDOW },
    settings: {
      ...AUTO_SAVE,
      'files.readonlyInclude': { '**/locked.*': true },
      'git.enabled': true,
      'workbench.editor.enablePreview': false,
      // On the board the published search does not end.
      'rampwright.search': 'published',
      'rampwright.timeLimit': 600,
    },
  });
});
afterAll(() => vscode?.close());

const reads = (view: Frame, text: string) => expect.poll(() => headline(view)).toBe(text);

const viewNamed = (name: string) =>
  webview(vscode.page, `body[data-state=done]:has(.title[title=${name}]) .surface[data-frames]`);

/** The texts of the elements that match `selector` and overlap one of the `others`. */
const overlapping = (view: Frame, selector: string, others: string) =>
  view.locator(selector).evaluateAll((elements, others) => {
    const boxes = [...document.querySelectorAll(others)].map((other) => other.getBoundingClientRect());
    const meets = (a: DOMRect) =>
      boxes.some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    return elements.filter((element) => meets(element.getBoundingClientRect())).map(({ textContent }) => textContent);
  }, others);

async function narrowTo500(view: Frame): Promise<void> {
  const { page } = vscode;
  onTestFinished(() => page.setViewportSize(WINDOW));
  await page.setViewportSize({ ...WINDOW, width: WINDOW.width - (await view.evaluate(() => innerWidth)) + 500 });
  await expect.poll(() => view.evaluate(() => innerWidth)).toBeLessThan(600);
}

/** A hand holds the button for a tenth of a second, and the view may be updated in that time. */
async function slowClick(target: Locator, meanwhile: () => Promise<unknown>): Promise<void> {
  await target.hover();
  await vscode.page.mouse.down();
  await meanwhile();
  await target.hover();
  await vscode.page.mouse.up();
}

describe('a map with a plan', () => {
  const fetched = new Set<string>();
  const refusals: string[] = [];
  let view: Frame;
  beforeAll(async () => {
    vscode.page.on('request', (request) => {
      const { hostname, pathname } = new URL(request.url());
      if (hostname.includes('vscode-resource')) fetched.add(pathname.split('/').at(-1)!);
    });
    vscode.page.on(
      'console',
      (message) => /Content Security Policy.*'nonce-/s.test(message.text()) && refusals.push(message.text()),
    );
    view = await openView(vscode, 'chair');
  });

  const counter = async (name: string) => Number(await view.locator('.surface').getAttribute(`data-${name}`));
  const drawCalls = () => counter('draw-calls');

  // The extension host here is at the far end of a socket, as it is over SSH and in WSL.
  test('is drawn, and fetches nothing but its own script and styles', async () => {
    expect(await headline(view)).toBe('17 blocks optimal');
    await expect.poll(() => drawnPieces(view)).toBe(17);
    expect([...fetched].sort()).toEqual(['main.css', 'main.js']);
  });

  test('draws a layer with one more call', async () => {
    const before = await drawCalls();
    await openTab(view, 'Layers');
    await view.getByRole('checkbox', { name: 'Candidates' }).click();
    await expect.poll(drawCalls).toBe(before + 1);
    await view.getByRole('checkbox', { name: 'Candidates' }).click();
    await expect.poll(drawCalls).toBe(before);
  });

  test('has labels that can be clicked while the build goes on, and is still with reduced motion', async () => {
    await vscode.page.emulateMedia({ reducedMotion: 'reduce' });
    onTestFinished(() => vscode.page.emulateMedia({ reducedMotion: null }));
    await slowClick(view.locator('.pin', { hasText: 'table' }), async () => {
      await view.getByRole('slider', { name: 'Pieces built' }).fill('5');
      await expect.poll(() => drawnPieces(view)).toBe(5);
    });
    await expect.poll(() => row(view, 'Regions', 'table').getAttribute('aria-selected')).toBe('true');
    await view.getByRole('button', { name: 'Drive again' }).waitFor();
    await nextFrames(view);
    const still = await counter('frames');
    await nextFrames(view).then(() => nextFrames(view));
    expect(await counter('frames')).toBe(still);
  });

  test('shows a structure from its side, beside the map', async () => {
    await openTab(view, 'Plan');
    await row(view, 'Structures', '10 blocks').click();
    await view.locator('.side-view').waitFor();
    expect(await overlapping(view, '.details', '.surface')).toEqual([]);
  });

  test('has a name for every control, and all of them fit in a pane of 500 pixels', async () => {
    await narrowTo500(view);
    await openTab(view, 'Plan');
    await row(view, 'Structures', '10 blocks').click();
    for (const tab of ['Plan', 'Search', 'Edit', 'Layers']) {
      await openTab(view, tab);
      const controls = (await view.locator('body').ariaSnapshot()).match(
        /- '?(button|textbox|slider|checkbox|combobox|listbox|tab)\b.*/g,
      )!;
      expect(controls.filter((line) => !line.includes('"'))).toEqual([]);
      const overflowing = await view.evaluate(() =>
        [...document.querySelectorAll('.tool, .result *, .details, vscode-panel-view *, footer > *')]
          .filter((element) => element.getBoundingClientRect().right > innerWidth + 1)
          .map((element) => element.outerHTML.slice(0, 80)),
      );
      expect(overflowing).toEqual([]);
    }
    await nextFrames(view);
    await expect.poll(() => view.locator('.pin.shown').count()).toBeGreaterThan(1);
    expect(await overlapping(view, '.pin.shown', '.tools, .views, .legend li, .compass > *')).toEqual([]);
  });

  test("keeps within the page's policy, which refuses inline script", async () => {
    expect(refusals).toEqual([]);
    const hasRun = await view.evaluate(() => {
      document.body.setAttribute('onclick', 'this.dataset.hasRun = true');
      document.body.click();
      return document.body.dataset.hasRun;
    });
    expect(hasRun).toBeUndefined();
    await expect.poll(() => refusals).toHaveLength(1);
  });

  test('is a top view while its context is lost, and comes back in 3D', async () => {
    const context = await view.evaluateHandle(() =>
      document.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
    );
    await context.evaluate((extension) => extension.loseContext());
    await expect.poll(drawCalls).toBe(0);
    expect(await view.locator('.banners').innerText()).toMatch(/top view/);
    await context.evaluate((extension) => extension.restoreContext());
    await expect.poll(drawCalls).toBeGreaterThan(0);
  });
});

test('the mouse drags a shape and its grips, and only its numbers change in the text', async () => {
  const view = await openView(vscode, 'drag');
  const crate = () => mapOf(vscode, 'drag').shapes?.[0];
  await expect.poll(() => drawnPieces(view)).toBe(3);
  expect(await readoutAt(view, [0, 0])).toMatch(/crate/);
  const mouse = await mouseOnMap(view);
  await press(view, 'Select and move shapes');
  await mouse.drag([80, 100], [70, 90]);
  await expect.poll(() => textOf(vscode, 'drag')).toBe(ROOM.replace('[80, 100]', '[70, 90]'));

  await mouse.drag([90, 110], [110, 114]);
  await expect.poll(crate).toMatchObject({ center: [80, 92], size: [60, 44] });
  await view.locator('.handle.turn').hover();
  await mouse.dragTo([80, 140]);
  await expect.poll(crate).toMatchObject({ angle: 90 });

  await press(view, '3D');
  await view.locator('.handle.raise').hover();
  const { x, y } = (await view.locator('.handle.raise').boundingBox())!;
  await vscode.page.mouse.down();
  await vscode.page.mouse.move(x, y - 40, { steps: 2 });
  await vscode.page.mouse.up();
  await expect.poll(() => crate()?.height).toBeGreaterThan(20);
  await expect.poll(() => headline(view)).toMatch(/^([6-9]|\d\d) blocks optimal/);
});

test('a field that is selected before its first frame is typed over, and a slow click on a row takes the typing', async () => {
  const view = await openView(vscode, 'bin');
  await withholdPause(view);
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').evaluate(async (option) => {
    option.click();
    await Promise.resolve();
    const fields = [...document.querySelectorAll('vscode-text-field')];
    const height = fields.find(({ textContent }) => textContent.startsWith('Height')).control;
    height.focus();
    height.select();
  });
  await nextFrames(view);
  await vscode.page.keyboard.type('24');
  expect(await field(view, 'Height').inputValue()).toBe('24');
  await slowClick(row(view, 'Shapes', 'bin'), () => reads(view, '7 blocks optimal'));
  await expect.poll(() => field(view, 'Name').inputValue()).toBe('bin');
});

test('in a pane of 500 pixels, neither a card nor a new row moves the button that brought it', async () => {
  const view = await openView(vscode, 'corridor');
  await narrowTo500(view);
  async function expectToStay(name: string, outcome: Locator) {
    const button = view.getByRole('button', { name });
    await button.hover();
    const before = await button.boundingBox();
    await press(view, name);
    await outcome.waitFor();
    await nextFrames(view);
    expect(await button.boundingBox()).toEqual(before);
    expect(await button.evaluate((element) => element.matches(':hover'))).toBe(true);
  }
  await openTab(view, 'Search');
  await expectToStay('Next branch', view.locator('.details dt', { hasText: 'structures' }));
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'shelf').click();
  await expectToStay('Duplicate', row(view, 'Shapes', 'shelf 2'));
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

  await withholdPause(view);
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

test('a region is named, its remedy is taken, and a table is drawn and undone in one step', async () => {
  const { keyboard } = vscode.page;
  const view = await openView(vscode, 'den');
  const den = () => mapOf(vscode, 'den');
  await view.getByRole('option', { name: /^stool/ }).click();
  await view.locator('.reason .link', { hasText: 'den' }).first().click();
  await press(view, 'Name this region');
  await keyboard.type('snug');
  await keyboard.press('Enter');
  await expect.poll(() => den().labels?.[0].name).toBe('snug');
  await view.locator('.details .name', { hasText: 'snug' }).waitFor();
  await press(view, 'Set robot.passage to 4 cm');
  await expect.poll(() => headline(view)).toMatch(/^1 block/);

  await view.getByRole('application').press('a');
  await view.getByRole('application').press('Enter');
  await expect.poll(() => den().shapes).toHaveLength(7);
  await view.getByText(/of room beneath/).waitFor();
  await saveEnded(vscode);
  await keyboard.press('Control+z');
  await expect.poll(() => [den().shapes?.length, den().robot]).toEqual([2, { passage: 4 }]);
});

test('a text that is broken on disk fades the picture until it is mended', async () => {
  const view = await openView(vscode, 'typed');
  const rewrite = (text: string) => writeFileSync(join(vscode.folder, 'typed.heightmap.json'), text);
  const opacity = () => view.locator('.surface canvas').evaluate((canvas) => getComputedStyle(canvas).opacity);
  rewrite(ROOM.replace('"height": 16', '"height":'));
  await view.locator('.errors').waitFor();
  await expect.poll(opacity).toBe('0.4');
  rewrite(TALLER);
  await reads(view, '6 blocks optimal');
  await expect.poll(opacity).toBe('1');
});

test('a read-only file makes a read-only view', async () => {
  const view = await openView(vscode, 'locked');
  await view.getByText('Read-only').waitFor();
});

test('a warning leads to its place in the text', async () => {
  const view = await openView(vscode, 'warned');
  await view.locator('.warnings').getByRole('button').last().click();
  await expect.poll(() => vscode.page.locator('.statusbar').innerText()).toContain('Ln 7,');
});

test('the cursor in the text selects a shape, also if it came there before the view had loaded', async () => {
  const { page } = vscode;
  const nameInView = async () => field(await solvedView(page), 'Name').inputValue();
  await openView(vscode, 'text');
  await palette(page, 'Show Text and 3D Side by Side');
  // The lenses move the lines down as they come.
  await lenses(page).filter({ hasText: 'reached from' }).nth(1).waitFor();
  await solvedView(page);
  await page.locator('.view-line').getByText('"crate"').click();
  await expect.poll(nameInView).toBe('crate');

  await palette(page, 'View: Close Editors in Other Groups');
  await page.locator('iframe.webview').waitFor({ state: 'detached' });
  await page.locator('.view-line').getByText('"bin"').click();
  await palette(page, 'Show Text and 3D Side by Side');
  await expect.poll(nameInView).toBe('bin');
});

test('an empty file offers to start a map', async () => {
  await closeAllEditors(vscode.page);
  await openFile(vscode.page, 'empty.heightmap.json');
  await press(await webview(vscode.page, '.invitation'), 'Start a map');
  await pick(vscode.page, 'Empty room');
  await reads(await solvedView(vscode.page), '0 blocks optimal');
  await expect.poll(() => textOf(vscode, 'empty')).not.toBe('');
});

test('a long search shows its progress, is cancelled, and gives way to the other search', async () => {
  await closeAllEditors(vscode.page);
  await openFile(vscode.page, 'board.heightmap.json');
  const view = await webview(vscode.page, 'body[data-state=running] .surface[data-frames]');
  await expect.poll(() => view.locator('header > * > .progress').innerText()).toMatch(/Searching · [\d,]{3,} branches/);
  // With no GPU, a smooth animation takes the processor from the search.
  const easings = await view
    .locator('vscode-progress-ring')
    .evaluate((ring) =>
      [...ring.getAnimations(), ...ring.shadowRoot!.getAnimations()].map(
        ({ effect }) => (effect as KeyframeEffect).getKeyframes()[0].easing,
      ),
    );
  expect(easings).toEqual(['steps(4)']);
  expect(await vscode.page.locator('.statusbar .codicon-modifier-spin').count()).toBe(0);
  await press(view, 'Cancel');
  await view.getByRole('button', { name: 'Synthesize again' }).waitFor();

  await openTab(view, 'Search');
  await view.getByRole('combobox', { name: 'Search' }).click();
  await view.getByRole('option', { name: 'Exact search' }).click();
  await view.locator('body[data-state=done]').waitFor();
});

test('with ten maps open the first still follows an edit, and so does a second view of it', async () => {
  const { page } = vscode;
  await openView(vscode, 'first');
  for (const name of [...NINE_OTHERS, 'first']) await openFile(page, `${name}.heightmap.json`);
  expect(await page.locator('.tab').count()).toBe(10);
  const view = await viewNamed('First');
  await palette(page, 'View: Split Editor Right');
  const views = page.locator('iframe.webview.ready:visible');
  await expect.poll(() => views.count()).toBe(2);
  const headings = [0, 1].map((i) => views.nth(i).contentFrame().locator('#active-frame').contentFrame().locator('h1'));
  for (const heading of headings) await expect.poll(() => heading.textContent()).toMatch(/^3 blocks/);
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').click();
  await press(view, 'Delete');
  await reads(view, '0 blocks optimal');
  for (const heading of headings) await expect.poll(() => heading.textContent()).toMatch(/^0 blocks/);
});

test('the camera and the selection stay through an edit, a tab switch and a reload', async () => {
  const { page } = vscode;
  let view = await openView(vscode, 'camera');
  await openTab(view, 'Edit');
  const opening = await readoutAt(view, [0, 250]);
  for (const key of ['ArrowLeft', 'ArrowUp', '-', '-']) await view.getByRole('application').press(key);
  await row(view, 'Shapes', 'crate').click();
  const sight = await readoutAt(view, [0, 250]);
  expect(sight).toMatch(/^floor/);
  expect(sight).not.toBe(opening);

  await expect.poll(() => field(view, 'Height').inputValue()).toBe('16');
  await field(view, 'Height').fill('24');
  await page.keyboard.press('Enter');
  await expect.poll(() => drawnPieces(view)).toBe(6);
  await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);

  await openFile(page, 'other-0.heightmap.json');
  await expect.poll(() => view.isDetached()).toBe(true);
  await openFile(page, 'camera.heightmap.json');
  view = await viewNamed('Camera');
  await reads(view, '6 blocks optimal');
  await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);

  await saveEnded(vscode);
  await reloadWindow(page);
  view = await viewNamed('Camera');
  await expect.poll(() => readoutAt(view, [0, 250])).toBe(sight);
  await expect.poll(() => field(view, 'Name').inputValue()).toBe('crate');
});

// Last, because it takes the Explorer out of the side bar.
test('a git diff is a diff of the text', async () => {
  const { page } = vscode;
  await closeAllEditors(page);
  await explorerItem(page, 'diff.heightmap.json').waitFor();
  await palette(page, 'Source Control: Focus on Changes View');
  await activate(page.locator('.scm-view').getByText('diff.heightmap.json'));
  await expect.poll(() => page.locator('.monaco-diff-editor').textContent()).toMatch(/16[^]*24/);
  expect(await page.locator('iframe.webview:visible').count()).toBe(0);
});
