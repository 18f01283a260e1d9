// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { writeMap } from '../../../src/map/write.js';
import { field, fireEvent, type } from './dom.js';
import {
  click,
  find,
  host,
  keys,
  list,
  map,
  openEditor,
  press,
  row,
  settle,
  tell,
  textOf,
  textsOf,
  wait,
} from './editor.js';
import { DEN, ROOM } from './maps.js';

const title = () => find('.details .name').title;
const namesIn = (name: string) => [...list(name).querySelectorAll('.name')].map((one) => one.textContent);

async function rename(name: string, key = 'Enter'): Promise<void> {
  await press('Name this region');
  type('Region name', name);
  await keys(key);
}

test('a region is named by a label, renamed and cleared, and its card stays', async () => {
  await openEditor(ROOM);
  await click(row('Regions', 'floor'));
  expect(textOf('.details h2')).toMatch(/^floor region 0[\d.]+ m² at 0 cm$/);
  await rename('hall', 'Escape');
  expect([host.version, find('.details vscode-text-field')]).toEqual([1, null]);

  await press('Name this region');
  type('Region name', 'ha');
  await wait(5000);
  expect([host.version, field('Region name').value]).toEqual([1, 'ha']);
  type('Region name', ' <b>hall</b> ');
  await keys('Enter');
  expect(map().labels).toEqual([{ name: '<b>hall</b>', point: [expect.any(Number), expect.any(Number)] }]);
  expect([host.version, title(), find('.details h2 b')]).toEqual([2, '<b>hall</b>', null]);
  await press('Name this region');
  expect(field('Region name')).toMatchObject({ selectionStart: 0, selectionEnd: 11 });
  await rename('lab');
  expect([map().labels.length, namesIn('Regions')]).toEqual([1, ['lab', 'crate']]);
  await rename('');
  expect([host.text, title()]).toEqual([ROOM, 'floor']);
});

test("the only top of a shape takes the shape's name, and one of several takes a label", async () => {
  const stairs =
    '{ "type": "stairs", "name": "stairs", "center": [40, 20], "size": [64, 30], "steps": 2, "height": 16 }';
  await openEditor(ROOM.replace('16 }', `16 }, ${stairs}`));
  await click(row('Regions', 'crate'));
  await rename('chest');
  await click(row('Regions', 'stairs (16 cm)'));
  await rename('landing');
  expect(map()).toMatchObject({ shapes: [{ name: 'chest' }, { name: 'stairs' }], labels: [{ name: 'landing' }] });
  await click(row('Regions', 'chest'));
  await rename('');
  expect([map().shapes[0].name, title()]).toEqual([undefined, 'top at 16 cm']);
});

test('the regions are listed by size, with the small ones folded away until one is chosen', async () => {
  const shapes = [10, 10, 30, 10, 24, 10].map((side, i) => ({
    type: 'box' as const,
    center: [20 + 40 * i, 20] as [number, number],
    size: [side, side] as [number, number],
    height: 8 + i / 2,
  }));
  await openEditor(writeMap({ cellSize: 2, size: [120, 40], goal: { minArea: 400 }, shapes }));
  expect([namesIn('Regions'), namesIn('Skipped or small')]).toEqual([['floor', 'top at 9 cm', 'top at 10 cm'], []]);
  await click(find('.fold'));
  expect(namesIn('Skipped or small')).toHaveLength(4);
  await click(find('.fold'));
  tell({ type: 'reveal', target: { kind: 'region', index: 6 } });
  await wait(0);
  expect(list('Skipped or small').querySelector('[aria-selected=true]')).not.toBeNull();
});

test('a reason links to the regions that it names, and its remedy is written in one step', async () => {
  await openEditor(DEN);
  fireEvent.click(row('Not reached', 'stool').parentElement!.querySelector('[title=stool]')!);
  expect(textOf('.details .note')).toBe('Looking for a setting that would help…');
  await settle();
  expect(textsOf('.reason .link')).toContain('the "den" <b>');
  expect(textOf('.nearest-miss')).toMatch(/^The map marks the nearest miss, at x 44 cm, y 3\d cm\.$/);
  await click(find('.reason .link'));
  expect(title()).toBe('the "den" <b>');
  await press('Set robot.passage to 4 cm');
  expect([host.version, map().robot, textOf('h1')]).toEqual([2, { passage: 4 }, '1 blockoptimal']);
});

test('where no setting helps, the card says so, and offers to leave the region out', async () => {
  await openEditor(DEN.replace('[44, 18], "size": [8, 36]', '[44, 20], "size": [8, 40]'));
  await click(row('Not reached', 'den'));
  expect(textOf('.details .note')).toMatch(/^No single setting was found that helps\..* Not needed\.$/);
});
