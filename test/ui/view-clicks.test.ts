// A hand holds the button for a tenth of a second, and the view may be updated in that time.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { exampleText, launchVSCode } from '../vscode/index.js';
import {
  AUTO_SAVE,
  drawnPieces,
  field,
  headline,
  mapOf,
  nextFrames,
  openTab,
  openView,
  ROOM,
  press,
  row,
} from './view-support.js';

const BIN = '{ "type": "box", "name": "bin", "center": [30, 30], "size": [30, 30], "height": 8 }';

let vscode;
beforeAll(async () => {
  const files = {
    'chair.heightmap.json': exampleText('chair-pulled-out'),
    'shapes.heightmap.json': ROOM.replace('16 }', `16 }, ${BIN}`),
    'fresh.heightmap.json': ROOM,
    'corridor.heightmap.json': exampleText('corridor'),
    'goal.heightmap.json': ROOM.replace('"shapes"', '"goal": { "start": [21, 21] }, "shapes"'),
  };
  vscode = await launchVSCode({ files, settings: AUTO_SAVE });
});
afterAll(() => vscode?.close());

async function slowClick(target, meanwhile) {
  await target.hover();
  await vscode.page.mouse.down();
  await meanwhile();
  await target.hover();
  await vscode.page.mouse.up();
}

/** The height is taken when its field is left. */
async function typeHeightOfCrate(name) {
  const view = await openView(vscode, name);
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'crate').click();
  await field(view, 'Height').fill('24');
  return view;
}

const reads = (view, text) => expect.poll(() => headline(view)).toBe(text);

test('a click on a row takes what was typed, and selects the row', async () => {
  const view = await typeHeightOfCrate('shapes');
  await slowClick(row(view, 'Shapes', 'bin'), () => reads(view, '7 blocks optimal'));
  await expect.poll(() => field(view, 'Name').inputValue()).toBe('bin');
});

test('a field that is selected before its first frame is typed over', async () => {
  const view = await openView(vscode, 'fresh');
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
  await vscode.page.keyboard.press('Enter');
  await reads(view, '6 blocks optimal');
});

test('a click on Remove takes what was typed, and removes the point', async () => {
  const view = await typeHeightOfCrate('goal');
  await slowClick(view.getByRole('button', { name: 'Remove start' }), () => reads(view, '6 blocks optimal'));
  await expect.poll(() => mapOf(vscode, 'goal').goal).toEqual({});
});

test('a label can be clicked while the build goes on', async () => {
  const view = await openView(vscode, 'chair');
  await slowClick(view.locator('.pin', { hasText: 'table' }), async () => {
    await view.getByRole('slider', { name: 'Pieces built' }).fill('5');
    await expect.poll(() => drawnPieces(view)).toBe(5);
  });
  await expect.poll(() => row(view, 'Regions', 'table').getAttribute('aria-selected')).toBe('true');
});

test('the card of the selection can be closed while it changes', async () => {
  const view = await openView(vscode, 'chair');
  const structures = view.getByRole('listbox', { name: 'Structures' });
  await structures.press('Home');
  await slowClick(view.getByRole('button', { name: 'Clear the selection' }), () => structures.press('End'));
  await expect.poll(() => view.locator('.details').isHidden()).toBe(true);
});

test('in a pane of 500 pixels, neither a card nor a new row moves the button that brought it', async () => {
  const { page } = vscode;
  const view = await openView(vscode, 'corridor');
  await page.setViewportSize({ width: 1500 - (await view.evaluate(() => innerWidth)) + 500, height: 900 });
  await expect.poll(() => view.evaluate(() => innerWidth)).toBeLessThan(600);
  async function expectToStay(name, outcome) {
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
  await page.setViewportSize({ width: 1500, height: 900 });
});
