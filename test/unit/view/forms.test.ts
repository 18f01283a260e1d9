// @vitest-environment jsdom
import { describe, expect, test } from 'vitest';
import { field, screen, type } from './dom.js';
import {
  buttonNamed,
  click,
  drawn,
  find,
  focus,
  headline,
  host,
  keys,
  list,
  map,
  mouse,
  openEditor,
  openTab,
  press,
  readoutAt,
  reopenEditor,
  rewrite,
  row,
  sentOf,
  settle,
  slide,
  textOf,
  wait,
} from './editor.js';
import { ROOM, TALLER, versionOneText, WITH_BIN } from './maps.js';

async function openCrate(...args: Parameters<typeof openEditor>): Promise<void> {
  await openEditor(...args);
  await openTab('Edit');
  await click(row('Shapes', 'crate'));
}

async function enter(label: string, text: string): Promise<void> {
  type(label, text);
  await keys('Enter');
}

const faultOf = (label: string) =>
  screen.getByText(label).closest('.field')!.querySelector('[role=alert]')!.textContent;

/** The crate as the second shape. */
const RENUMBERED = ROOM.replace(
  '"shapes": [',
  '"shapes": [{ "type": "cylinder", "center": [20, 20], "radius": 9, "height": 0 },',
);

test('the forms name a shape and set the robot and the blocks, and turn down what is no number', async () => {
  await openCrate(ROOM);
  expect(field('Name').value).toBe('crate');
  await enter('Name', 'Kiste "ä"');
  await enter('Block size', 'big');
  expect(faultOf('Block size')).toBe('Enter a number above 0.');
  // A value that breaks the map can be mended from the same form.
  await enter('Block size', '1');
  expect(textOf('.errors')).toContain('The map has an error');
  await enter('Block size', '16');
  await enter('Angle', '1e11');
  expect(faultOf('Angle')).toContain('Angle must be at most');
  await enter('Angle', '');
  await enter('Map name', 'Lab');
  await enter('Highest step', '2,5');
  expect(map()).toMatchObject({
    name: 'Lab',
    shapes: [{ name: 'Kiste "ä"' }],
    blocks: { size: 16 },
    robot: { maxStep: 2.5 },
  });
  expect(headline()).toBe('1 block optimal');
});

test('Delete takes the selected shape out', async () => {
  await openCrate(ROOM);
  await press('Delete');
  expect([map().shapes, headline()]).toEqual([[], '0 blocks optimal']);
});

describe('typing', () => {
  test('keeps its text and its focus through a new report, and follows its shape to another number', async () => {
    await openCrate(ROOM);
    type('Height', '24.');
    const focused = document.activeElement;
    await rewrite(RENUMBERED);
    expect(document.activeElement).toBe(focused);
    expect(field('Height').value).toBe('24.');
    const edits = [{ kind: 'set', path: ['shapes', 1, 'height'], value: 24 }];
    expect(sentOf('draft').at(-1)).toEqual({ type: 'draft', draft: { version: 2, edits } });
    await wait(1000);
    expect(map().shapes).toMatchObject([{ height: 0 }, { height: 24 }]);
    expect(field('Height').value).toBe('24.');
  });

  test.each([
    ['Height', 'Its shape has changed in the text.', ROOM.replace(/\{ "type".*/, '')],
    ['Robot width', 'The unit has changed.', ROOM.replace('{', '{ "unit": "mm",')],
  ])('in %s is given up with a notice: %s', async (label, reason, text) => {
    await openCrate(ROOM);
    type(label, '24');
    await rewrite(text);
    expect(textOf('.notice')).toBe(`${label} was not set to "24". ${reason}`);
    await wait(1000);
    expect([host.text, sentOf('draft').at(-1)]).toEqual([text, { type: 'draft', draft: undefined }]);
  });

  test('is taken back by Escape, which leaves a default to itself again', async () => {
    await openCrate(ROOM);
    const { value } = field('Passage');
    type('Passage', '3');
    await wait(1000);
    expect(map().robot).toEqual({ passage: 3 });
    await keys('Escape');
    expect([map().robot?.passage, field('Passage').value]).toEqual([undefined, value]);
  });
});

// A hand holds the button for a tenth of a second. A click is lost if its element is replaced in that time.
describe('between a press and its release', () => {
  async function slowClick(target: HTMLElement, meanwhile: () => Promise<void>): Promise<void> {
    const removed: Node[] = [];
    const observer = new MutationObserver((changes) =>
      removed.push(...changes.flatMap((one) => [...one.removedNodes])),
    );
    observer.observe(document.body, { subtree: true, childList: true });
    focus(target.closest('button, [tabindex]') ?? find('.surface'));
    await settle();
    await meanwhile();
    observer.disconnect();
    expect(removed.filter((node) => node.contains(target))).toEqual([]);
    await click(target);
  }

  test('a row takes what was typed, and is then selected', async () => {
    await openCrate(WITH_BIN);
    type('Height', '24');
    await slowClick(row('Shapes', 'bin'), async () => expect(headline()).toBe('7 blocks optimal'));
    expect(field('Name').value).toBe('bin');
  });

  test('Remove takes what was typed, and then removes the point', async () => {
    await openCrate(ROOM.replace('"shapes"', '"goal": { "start": [21, 21] }, "shapes"'));
    type('Height', '24');
    await slowClick(buttonNamed('Remove start'), async () => expect(headline()).toBe('6 blocks optimal'));
    expect(map().goal).toEqual({});
  });

  test('a label stays while the build goes on', async () => {
    await openEditor(versionOneText('chair-pulled-out'));
    await slowClick(screen.getByText('table', { selector: '.pin b' }), async () => {
      await slide('Pieces built', 5);
      expect(drawn.picture.pieces).toHaveLength(5);
    });
    expect(row('Regions', 'table').getAttribute('aria-selected')).toBe('true');
  });

  test('the button that closes the card stays while the card changes', async () => {
    await openEditor(versionOneText('chair-pulled-out'));
    focus(list('Structures'));
    await keys('Home');
    await slowClick(buttonNamed('Clear the selection'), () => {
      focus(list('Structures'));
      return keys('End');
    });
    expect(find('.details').hidden).toBe(true);
  });
});

test('the camera, the tab and the selection stay through an edit and a new page', async () => {
  await openCrate(ROOM);
  focus(find('.surface'));
  await keys('Escape', 'ArrowLeft', 'ArrowUp', '-', '-');
  await click(row('Shapes', 'crate'));
  const sight = readoutAt([0, 250]);
  expect(sight).toMatch(/^floor/);
  await enter('Height', '24');
  expect(readoutAt([0, 250])).toBe(sight);
  await reopenEditor();
  expect([readoutAt([0, 250]), field('Name').value]).toEqual([sight, 'crate']);
});

test('a gesture that began on an older text does not overwrite the newer', async () => {
  await openEditor(ROOM);
  await press('Top');
  await press('Select and move shapes');
  mouse.send('pointerDown', [80, 100]);
  mouse.send('pointerMove', [60, 80]);
  expect(field('Centre x').value).toBe('60');
  await rewrite(TALLER);
  expect(headline()).toBe('6 blocks optimal');
  mouse.send('pointerUp', [60, 80]);
  await settle();
  expect(textOf('.notice')).toMatch(/text has changed/);
  expect(field('Centre x').value).toBe('80');
  expect(host.text).toBe(TALLER);
});

test('half-typed JSON keeps the last scene, marked as stale, and says what is wrong', async () => {
  await openEditor(ROOM);
  const theme = document.body.className;
  const isFaded = () => document.documentElement.classList.contains('faded');
  await rewrite(ROOM.replace('"height": 16', '"height":'));
  expect(textOf('.errors')).toMatch(/Line 7, column \d+[^]*Stale/);
  expect(isFaded()).toBe(false);
  await wait(1000);
  expect(isFaded()).toBe(true);
  expect(document.body.className).toBe(theme);
  expect(headline()).toBe('3 blocks out of date');
  expect(drawn.picture.pieces).toHaveLength(3);
  expect(buttonNamed('Add a box').getAttribute('aria-disabled')).toBe('true');
  await rewrite(TALLER);
  expect([headline(), find('.errors'), isFaded()]).toEqual(['6 blocks optimal', null, false]);
});

test('a read-only map can be looked at but not edited', async () => {
  await openCrate(ROOM, { readOnly: true });
  expect(textOf('.banners')).toBe('Read-only');
  expect(field('Height').readOnly).toBe(true);
  focus(find('.surface'));
  await keys('Delete');
  expect(textOf('.notice')).toBe('This map is read-only.');
  expect([list('Shapes').children.length, sentOf('edit')]).toEqual([1, []]);
});
