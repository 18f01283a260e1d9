// What a user does in the 3D view.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import type { Frame, Page } from 'playwright-core';
import { closeAllEditors, openFile, webview, type VSCode } from '../vscode/index.js';

export { ROOM, TALLER } from '../unit/view/maps.js';

type Point = [x: number, y: number];

/** With these, every edit is soon on the disk, where a test can read it. */
export const AUTO_SAVE = { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 50 };

export const textOf = ({ folder }: VSCode, name: string) =>
  readFileSync(join(folder, `${name}.heightmap.json`), 'utf8');

export const mapOf = (vscode: VSCode, name: string) => parse(textOf(vscode, name)) ?? {};

/**
 * The disk has the text before VS Code knows that the save is over. An undo in that gap is marked clean and never
 * saved, in any text editor.
 */
export const saveEnded = ({ page }: VSCode) => page.locator('.tab.dirty').waitFor({ state: 'detached' });

export const solvedView = (page: Page): Promise<Frame> => webview(page, 'body[data-state=done] .surface[data-frames]');

/** Closes whatever is open, so that each test starts alike. */
export async function openView({ page }: VSCode, name: string): Promise<Frame> {
  if ((await page.locator('.tab').count()) > 0) await closeAllEditors(page);
  await page.locator('iframe.webview').first().waitFor({ state: 'detached' });
  // A busy VS Code sets up custom editors only once one is registered, and until then opens maps as text. The Testing
  // icon shows that our extension has been activated.
  await page.locator('.activitybar .codicon-test-view-icon').waitFor();
  await openFile(page, `${name}.heightmap.json`);
  const view = await solvedView(page);
  // The picture and its labels follow the panel by a frame.
  await nextFrames(view);
  return view;
}

export const headline = (view: Frame) =>
  view
    .locator('h1')
    .innerText()
    .then((text) => text.replace(/\s+/g, ' '));

export const drawnPieces = async (view: Frame) => Number(await view.locator('.surface').getAttribute('data-pieces'));

export const press = (view: Frame, name: string) => view.getByRole('button', { name, exact: true }).click();

export const openTab = (view: Frame, name: string) => view.getByRole('tab', { name }).click();

export const row = (view: Frame, list: string, text: string) =>
  view.getByRole('listbox', { name: list, exact: true }).getByRole('option').filter({ hasText: text }).first();

export const field = (view: Frame, label: string) => view.getByRole('textbox', { name: new RegExp(`^${label}`) });

/** The pause in the typing never comes, however slow the machine. The view's other timers are shorter. */
export const withholdPause = (view: Frame) =>
  view.evaluate(() => {
    const start = window.setTimeout;
    Object.assign(window, { setTimeout: (run: () => void, ms = 0) => (ms < 500 ? start(run, ms) : 0) });
  });

export const nextFrames = (view: Frame) =>
  view.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** What the view says of a place, given in pixels from the middle of the map's pane. */
export async function readoutAt(view: Frame, [x, y]: Point): Promise<string> {
  const surface = view.locator('.surface');
  const { width, height } = (await surface.boundingBox())!;
  await surface.hover({ position: { x: Math.round(width / 2 + x), y: Math.round(height / 2 + y) }, force: true });
  await nextFrames(view);
  return (await view.locator('.readout').textContent())!;
}

/** Switches to the top view of the whole map, and gives a mouse that works in the map's coordinates. */
export async function mouseOnMap(view: Frame) {
  await press(view, 'Top');
  await press(view, 'Show the whole map (F)');
  const placeAt = async (pixel: Point) =>
    /x (\S+) cm · y (\S+) cm/
      .exec(await readoutAt(view, pixel))!
      .slice(1)
      .map(Number);
  const reach = 220;
  const [[left, bottom], [, top]] = [await placeAt([-reach, reach]), await placeAt([-reach, -reach])];
  const scale = (2 * reach) / (top - bottom);
  const box = (await view.locator('.surface').boundingBox())!;
  const { mouse } = view.page();
  const pixelOf = ([x, y]: Point): Point => [
    box.x + box.width / 2 - reach + (x - left) * scale,
    box.y + box.height / 2 + reach - (y - bottom) * scale,
  ];
  const moveTo = (point: Point) => mouse.move(...pixelOf(point), { steps: 2 });
  const dragTo = async (to: Point) => {
    await mouse.down();
    await moveTo(to);
    await mouse.up();
  };
  return {
    moveTo,
    dragTo,
    drag: (from: Point, to: Point) => moveTo(from).then(() => dragTo(to)),
  };
}
