// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { PATTERN } from '../../../webview/picture/surface.js';
import { DARK } from '../../../webview/picture/palette.js';
import { fireEvent, screen, type } from './dom.js';
import {
  buttonNamed,
  click,
  drawn,
  find,
  focus,
  headline,
  host,
  keys,
  map,
  mouse,
  openEditor,
  openTab,
  press,
  rewrite,
  row,
  sentOf,
  settle,
  slide,
  tell,
  textOf,
  textsOf,
} from './editor.js';
import { ROOM, YARD, yardWith } from './maps.js';

const builtPieces = () =>
  drawn.picture.pieces.filter(({ colour }) => [DARK.builtBlock, DARK.builtWedge].includes(colour));
const places = () => drawn.picture.pieces.map(({ matrix }) => matrix.elements.slice(12, 15).join()).sort();
const nettedCells = () => drawn.picture.surface.filter((value, i) => i % 4 === 3 && value === PATTERN.netted).length;

async function enter(label: string, text: string): Promise<void> {
  type(label, text);
  await keys('Enter');
}

test('a structure is marked as built once, is set apart from the rest, and is unmarked where it stood', async () => {
  await openEditor(YARD);
  const before = places();
  await click(row('Structures', 'crate'));
  fireEvent.click(buttonNamed('Mark as built'));
  await press('Mark as built');
  expect(map().built).toMatchObject([{ blocks: 3 }]);
  expect(host.text.split('\n')).toHaveLength(YARD.split('\n').length + 3);
  expect([headline(), textOf('.bill'), textOf('.pin.selected')]).toEqual([
    '1 more block optimal',
    '0 cubes1 wedge',
    'built',
  ]);
  expect(row('Built', 'crate').textContent).toMatch(/^1\. /);
  expect(row('Structures', 'step').textContent).toMatch(/^2\. /);
  expect(row('Built', 'crate').getAttribute('aria-selected')).toBe('true');
  expect(find('.side-view.built')).not.toBeNull();
  expect(textsOf('.legend li')).toContain('built');

  await slide('Pieces built', 0);
  expect([drawn.picture.pieces.length, builtPieces().length, textOf('.timeline .value')]).toEqual([3, 3, '0 / 1']);
  await click(row('Built', 'crate'));
  await press('Mark as not built');
  expect(host.text).toBe(YARD);
  expect(places()).toEqual(before);
});

test('the pieces of a structure leave the stock when it is marked as built, and come back', async () => {
  const stock = { blocks: 1, wedges: 3, total: 9 };
  await openEditor(JSON.stringify({ ...JSON.parse(YARD), goal: { stock } }));
  await click(row('Structures', 'crate'));
  await press('Mark as built');
  expect(map().goal.stock).toEqual({ blocks: 0, wedges: 1, total: 6 });
  await press('Mark as not built');
  expect(map().goal.stock).toEqual(stock);
});

test('an entry that no longer fits is removed from its warning', async () => {
  await openEditor(YARD);
  await click(row('Structures', 'crate'));
  await press('Mark as built');
  await rewrite(host.text.replace('"height": 16', '"height": 32'));
  expect(textOf('.warnings')).toMatch(/built\[0\] no longer fits/);
  expect(builtPieces()).toEqual([]);
  await press('Remove');
  expect([map().built, find('.warnings')]).toEqual([undefined, null]);
});

test('a region is skipped from its card, and is needed again without any of its points', async () => {
  await openEditor(yardWith('"goal": { "skip": [[100, 10], [104, 12]] }'));
  await click(row('Regions', 'floor'));
  expect(find('.card-action')).toBeNull();
  await click(row('Regions', 'crate'));
  await press('Not needed');
  expect([headline(), textOf('.pin.selected.skipped')]).toEqual(['0 blocks optimal', 'cratenot needed']);
  expect(textsOf('.legend li')).toContain('not needed');
  const [, , onCrate] = map().goal.skip;
  await click(row('Skipped or small', 'step'));
  await press('Needed after all');
  expect([map().goal.skip, headline()]).toEqual([[onCrate], '1 block optimal']);
});

test('the stock and the deepest drop have fields, and a short stock says what a region would take', async () => {
  await openEditor(YARD);
  await openTab('Edit');
  await enter('Wedges at hand', '2');
  await enter('Blocks in all', '9');
  await enter('Deepest drop', '20');
  expect(map()).toMatchObject({ goal: { stock: { wedges: 2, total: 9 } }, robot: { maxDrop: 20 } });
  expect([headline(), textOf('.meaning .stock')]).toEqual([
    'Reaches 2 of 3 surfaces, 900 cm² more 3 blocks partial plan',
    'Stock: takes 2 of 2 wedges, 3 of 9 blocks in all.',
  ]);
  await openTab('Plan');
  await click(row('Not reached', 'step'));
  expect(textOf('.details p')).toMatch(/^The pieces ran out\. .* 1 more piece\b/);
  await press('Set goal.stock.wedges to 3');
  expect([map().goal.stock, headline()]).toEqual([{ wedges: 3, total: 9 }, '4 blocks optimal']);
  await openTab('Edit');
  await enter('Wedges at hand', '');
  expect(map().goal).toEqual({ stock: { total: 9 } });
  await enter('Blocks in all', '');
  expect(map().goal).toEqual({});
});

test('a zone is drawn, picked, moved, named, copied, hidden and deleted, and no shape changes', async () => {
  await openEditor(YARD);
  await press('Top');
  await press('Add a keep-clear zone');
  await mouse.drag([10, 56, 16], [20, 66, 16]);
  expect(map().keepClear).toEqual([{ type: 'box', name: 'zone', center: [15, 61], size: [10, 10] }]);
  expect([nettedCells(), textsOf('.legend li').includes('keep clear')]).toEqual([25, true]);

  await keys('Escape');
  await mouse.drag([15, 61, 16], [55, 41, 16]);
  await enter('Name', 'door');
  expect(screen.queryByText('Height', { selector: 'vscode-text-field' })).toBeNull();
  await press('Duplicate');
  expect(map().keepClear).toMatchObject([{ name: 'door', center: [55, 41] }, { name: 'door 2' }]);
  expect(sentOf('shapeSelected').at(-1)).toMatchObject({ target: { kind: 'zone', index: 1 } });
  tell({ type: 'cursor', version: host.version, target: { kind: 'zone', index: 0 } });
  await settle();
  focus(find('.surface'));
  await keys('Delete');
  expect(map().keepClear).toEqual([{ type: 'box', name: 'door 2', center: [63, 33], size: [10, 10] }]);
  expect(YARD).toContain(host.text.slice(host.text.indexOf('"shapes"'), host.text.indexOf('8 }')));

  await openTab('Layers');
  await click(screen.getByText('Keep-clear zones'));
  expect(nettedCells()).toBe(0);
});

test('a version-1 map is offered the upgrade, and gets no idle key', async () => {
  await openEditor(ROOM);
  await press('Add a keep-clear zone');
  expect(textOf('.offer')).toMatch(/^A keep-clear zone needs version 2/);
  await click(row('Regions', 'crate'));
  await press('Not needed');
  expect(textOf('.offer')).toMatch(/^Skipping a region needs/);
  await click(row('Structures', 'crate'));
  await press('Mark as built');
  expect([textOf('.offer'), host.text]).toEqual([expect.stringMatching(/^Marking a structure/), ROOM]);
  await click(find('.offer vscode-button'));
  expect([map().version, find('.offer')]).toEqual([2, null]);
});

test('nothing is marked as built for a search that would refuse it', async () => {
  await openEditor(YARD, { search: 'published' });
  await click(row('Structures', 'crate'));
  await press('Mark as built');
  expect([textOf('.notice'), host.text]).toEqual([expect.stringMatching(/needs the exact search/), YARD]);
});
