// @vitest-environment jsdom
// The cut, and the camera's way to a region, in the whole page.
import { Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { screen } from './dom.js';
import { click, drawn, mouse, openEditor, press, reopenEditor, row, slide, textOf, textsOf } from './editor.js';

const CUT = 'Cut the scene at a height';
const box = (name, center, size, height, bottom?) => ({ type: 'box', name, center, size, height, bottom });
const roomWith = (shapes, goal = {}) => JSON.stringify({ version: 2, cellSize: 4, size: [50, 40], goal, shapes });

function readoutOf(point: number[]): string {
  mouse.send('pointerMove', point);
  return textOf('.readout');
}

test('the cut shows its height, takes a top off for the pointer and the labels, and is remembered', async () => {
  await openEditor(roomWith([box('table', [140, 80], [40, 40], 24, 20)]));
  await press('Top');
  const said = () => screen.getByLabelText(CUT).getAttribute('aria-valuetext');
  expect([said(), drawn.picture.cut]).toEqual(['No cut', Infinity]);
  expect(readoutOf([150, 90])).toMatch(/^table · height 24 cm · underside 20 cm/);
  expect(textsOf('.pin.shown b')).toContain('table');

  await slide(CUT, 50);
  expect([said(), drawn.picture.cut]).toEqual(['10 cm', 10]);
  expect(readoutOf([150, 90])).toMatch(/^floor · height 0 cm · headroom 20 cm/);
  expect(textsOf('.pin.shown b')).not.toContain('table');
  expect(textsOf('.legend li')).toContain('cut');

  const peak = drawn.picture.pieces.map(({ matrix }) => matrix.elements.slice(12, 15)).find(([, , z]) => z > 16);
  await press('3D');
  expect(readoutOf(peak)).not.toContain('blocks');
  await slide(CUT, 110);
  expect(readoutOf(peak)).toContain('blocks');

  await reopenEditor();
  expect(said()).toBe('22 cm');
  await slide(CUT, 999);
  expect([said(), drawn.picture.cut]).toEqual(['No cut', Infinity]);
});

test('the camera turns to a hidden region, which is outlined with its nearest miss', async () => {
  vi.spyOn(window, 'matchMedia').mockReturnValue({ matches: true } as MediaQueryList);
  const moat = box('moat', [100, 110], [56, 56], null);
  const shapes = [moat, box('island', [100, 110], [24, 24], 8), box('screen', [120, 72], [120, 4], 120)];
  await openEditor(roomWith(shapes));
  const northwards = () => drawn.camera.getWorldDirection(new Vector3()).y;
  expect(northwards()).toBeGreaterThan(0);
  expect(readoutOf([100, 110, 8])).not.toContain('island');

  await click(row('Not reached', 'island'));
  expect(readoutOf([100, 110, 8])).toContain('island');
  expect(textOf('.pin.miss.shown')).toMatch(/^\d+ cm across, 8 cm up$/);
  const { marks, palette } = drawn.picture;
  const outline = marks.find(({ colour, lines }) => colour === palette.selection && lines).lines;
  expect([outline.length, ...new Set(outline.flat().map(([, , z]) => z))]).toEqual([24, 8]);
  const [ends] = marks.find(({ colour }) => colour === palette.miss).lines;
  expect(ends.map(([, , z]) => z)).toEqual([0, 8]);
});
