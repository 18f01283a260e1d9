import type { Frame } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { randomBoard } from '../../src/map/generate.js';
import { writeMap } from '../../src/map/write.js';
import {
  closeAllEditors,
  exampleText,
  launchVSCode,
  openFile,
  palette,
  pick,
  webview,
  type VSCode,
} from '../vscode/index.js';
import {
  drawnPieces,
  headline,
  mouseOnMap,
  nextFrames,
  openTab,
  openView,
  press,
  readoutAt,
  ROOM,
  row,
  solvedView,
} from './view-support.js';

const MARKUP = '<img src=x onerror=alert(1)>';

/** The texts of the elements that match `selector` and overlap one of the `others`. */
const overlapping = (view: Frame, selector: string, others: string) =>
  view.locator(selector).evaluateAll((elements, others) => {
    const boxes = [...document.querySelectorAll(others)].map((other) => other.getBoundingClientRect());
    const meets = (a: DOMRect) =>
      boxes.some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    return elements.filter((element) => meets(element.getBoundingClientRect())).map(({ textContent }) => textContent);
  }, others);

let vscode: VSCode;
beforeAll(async () => {
  vscode = await launchVSCode({
    files: {
      'chair.heightmap.json': exampleText('chair-pulled-out'),
      'corridor.heightmap.json': exampleText('corridor'),
      'wardrobe.heightmap.json': exampleText('wardrobe'),
      'board.heightmap.json': writeMap(randomBoard(2, { squares: 12, side: 24, maxHeight: 40 })),
      'markup.heightmap.json': ROOM.replace('crate', MARKUP).replace('{', `{ "name": "${MARKUP}",`),
      'empty.heightmap.json': '',
      'warned.heightmap.json': ROOM.replace('"source"', '"furniture"').replace('[80, 100]', '[900, 100]'),
    },
    // On that board the published search does not end.
    settings: { 'rampwright.search': 'published', 'rampwright.timeLimit': 600 },
  });
});
afterAll(() => vscode?.close());

test('a map opens with its plan drawn, and the lists, the side view and the layers explain it', async () => {
  const view = await openView(vscode, 'chair');
  expect(await headline(view)).toBe('17 blocks optimal');
  await expect.poll(() => drawnPieces(view)).toBe(17);
  expect((await view.locator('header dt').allTextContents()).join()).toMatch(/^regions,candidates,branch(es)?,time$/);

  await row(view, 'Structures', '10 blocks').click();
  await expect.poll(() => view.locator('.side-view :is(.block, .wedge)').count()).toBe(10);
  await expect.poll(() => view.locator('.pin.selected').innerText()).toBe('10 blocks');
  expect(await view.locator('.side-view').getAttribute('aria-label')).toContain('1, 2, 3, 4');
  expect(await overlapping(view, '.details', '.surface')).toEqual([]);

  const mouse = await mouseOnMap(view);
  await mouse.moveTo([200, 210]);
  await expect.poll(() => view.locator('.readout').textContent()).toMatch(/^table · height 40 cm · x (199|200)/);
  await mouse.click([200, 210]);
  await expect.poll(() => row(view, 'Regions', 'table').getAttribute('aria-selected')).toBe('true');

  const drawCalls = async () => Number(await view.locator('.surface').getAttribute('data-draw-calls'));
  await openTab(view, 'Layers');
  await view.getByRole('checkbox', { name: 'Plan' }).click();
  await expect.poll(() => drawnPieces(view)).toBe(0);
  await press(view, 'Clear the selection');
  await nextFrames(view);
  const before = await drawCalls();
  await view.getByRole('checkbox', { name: 'Candidates' }).click();
  await expect.poll(drawCalls).toBe(before + 1);
  await view.getByRole('checkbox', { name: 'Build points' }).click();
  await expect.poll(() => view.locator('.verdicts').innerText()).toContain('a structure can start here');
});

test('the robot drives to a surface, the build plays and scrubs, and both honour reduced motion', async () => {
  const view = await openView(vscode, 'chair');
  const frames = async () => Number(await view.locator('.surface').getAttribute('data-frames'));
  await row(view, 'Regions', 'chair back').click();
  await expect.poll(() => view.locator('.details').innerText()).toMatch(/A drive of [\d.]+ cm from home/);

  const timeline = view.getByRole('slider', { name: 'Pieces built' });
  await timeline.fill('14');
  await expect.poll(() => drawnPieces(view)).toBe(14);
  await press(view, 'Play the build');
  await expect.poll(() => drawnPieces(view)).toBe(17);

  await vscode.page.emulateMedia({ reducedMotion: 'reduce' });
  await press(view, 'Play the build');
  await expect.poll(() => drawnPieces(view)).toBe(1);
  await row(view, 'Regions', 'table').click();
  await view.getByRole('button', { name: 'Drive again' }).waitFor();
  await nextFrames(view);
  const still = await frames();
  await nextFrames(view).then(() => nextFrames(view));
  expect(await frames()).toBe(still);
  await vscode.page.emulateMedia({ reducedMotion: null });
});

test('a region that is not reached says why', async () => {
  const view = await openView(vscode, 'wardrobe');
  expect(await headline(view)).toBe('3 blocks infeasible');
  expect(await row(view, 'Not reached', 'wardrobe').innerText()).toMatch(/ramp from 180 cm/);
  expect(await view.locator('.pin.unreached').textContent()).toContain('wardrobe');
});

test('a selection that is in sight leaves the camera alone', async () => {
  const view = await openView(vscode, 'wardrobe');
  const sight = await readoutAt(view, [0, 100]);
  expect(sight).not.toBe('');
  await row(view, 'Not reached', 'wardrobe').click();
  await view.locator('.details').waitFor();
  expect(await readoutAt(view, [0, 100])).toBe(sight);
});

test('warnings head the plan, in the order of the text, and lead to their place', async () => {
  const view = await openView(vscode, 'warned');
  const links = view.locator('.warnings').getByRole('button');
  expect(await links.allTextContents()).toEqual([
    expect.stringMatching(/^Line 5.*furniture/),
    expect.stringMatching(/^Line 7.*outside/),
  ]);
  await links.last().click();
  await expect.poll(() => vscode.page.locator('.statusbar').innerText()).toContain('Ln 7,');
});

test('names stay text, and the page refuses inline script', async () => {
  const view = await openView(vscode, 'markup');
  await row(view, 'Structures', MARKUP).click();
  await view.locator('.side-view').waitFor();
  await openTab(view, 'Edit');
  await nextFrames(view);
  for (const place of ['.title', '.details h2', '.pins', '#map-view']) {
    expect(await view.locator(place).textContent()).toContain(MARKUP);
  }
  expect(await view.locator('img').count()).toBe(0);
  const hasRun = await view.evaluate(() => {
    document.body.setAttribute('onclick', 'this.dataset.hasRun = true');
    document.body.click();
    return document.body.dataset.hasRun;
  });
  expect(hasRun).toBeUndefined();
});

test('an empty file offers to start a map', async () => {
  await closeAllEditors(vscode.page);
  await openFile(vscode.page, 'empty.heightmap.json');
  await press(await webview(vscode.page, '.invitation'), 'Start a map');
  await pick(vscode.page, 'Empty room');
  expect(await headline(await solvedView(vscode.page))).toBe('0 blocks optimal');
  await palette(vscode.page, 'File: Save All');
});

test('every control has a name, and all of them fit in a pane of 500 pixels', async () => {
  const { page } = vscode;
  const view = await openView(vscode, 'chair');
  await page.setViewportSize({ width: 1500 - (await view.evaluate(() => innerWidth)) + 500, height: 900 });
  await expect.poll(() => view.evaluate(() => innerWidth)).toBeLessThan(600);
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
  expect(await view.locator('.pin.shown').count()).toBeGreaterThan(1);
  expect(await overlapping(view, '.pin.shown', '.tools, .views, .legend li, .compass > *')).toEqual([]);
  await page.setViewportSize({ width: 1500, height: 900 });
});

test('the branches can be stepped through, and a split shows its pieces', async () => {
  const view = await openView(vscode, 'corridor');
  await openTab(view, 'Search');
  await row(view, 'Conflicts', 'Split of corridor').click();
  await expect.poll(() => view.locator('.details').innerText()).toMatch(/Branch 1 of[^]*cuts? corridor into \d pieces/);
  await nextFrames(view);
  expect(await view.locator('.pin.conflict b').allTextContents()).toEqual(
    expect.arrayContaining(['piece 1', 'piece 2']),
  );
  expect(await view.locator('.legend').innerText()).toMatch(/^in conflict/);
  await press(view, 'Next branch');
  await expect.poll(() => view.locator('.details').innerText()).toMatch(/Branch 2 of[^]*bound[^]*best so far/);
});

test('a long search shows its progress, is cancelled, shows its collisions, and gives way to the other search', async () => {
  await closeAllEditors(vscode.page);
  await openFile(vscode.page, 'board.heightmap.json');
  const view = await webview(vscode.page, 'body[data-state=running] .surface[data-frames]');
  await expect.poll(() => view.locator('header > .progress').innerText()).toMatch(/Searching · [\d,]{3,} branches/);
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
  await expect.poll(() => view.locator('.meaning').innerText()).toMatch(/Cancelled before the proof/);

  await openTab(view, 'Search');
  await row(view, 'Conflicts', 'Collision').click();
  await expect.poll(() => view.locator('.details').innerText()).toMatch(/need the same ground|too close/);
  await view.getByRole('combobox', { name: 'Search' }).click();
  await view.getByRole('option', { name: 'Exact search' }).click();
  await view.locator('body[data-state=done]').waitFor();
});
