// @vitest-environment jsdom
import { afterEach, expect, test, vi } from 'vitest';
import { randomBoard } from '../../../src/map/generate.js';
import { writeMap } from '../../../src/map/write.js';
import { choose, screen } from './dom.js';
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
  mouse,
  openEditor,
  openTab,
  press,
  readoutAt,
  rewrite,
  row,
  sentOf,
  settle,
  slide,
  startEditor,
  textOf,
  textsOf,
} from './editor.js';
import { ROOM, versionOneText, WARNED } from './maps.js';

const CHAIR = versionOneText('chair-pulled-out');

const switchLayer = (name: string) => click(screen.getByText(name, { selector: 'vscode-checkbox' }));

afterEach(() => document.body.classList.remove('vscode-reduce-motion'));

test('the summary, the lists and the side view explain a plan', async () => {
  await openEditor(CHAIR);
  expect(headline()).toBe('17 blocks optimal');
  expect(drawn.picture.pieces).toHaveLength(17);
  expect(textsOf('header dt').join()).toMatch(/^regions,candidates,branch(es)?,time$/);

  await click(row('Structures', '10 blocks'));
  expect(textsOf('.side-view :is(.block, .wedge)')).toHaveLength(10);
  expect(textOf('.pin.selected')).toBe('10 blocks');
  expect(find('.side-view').getAttribute('aria-label')).toContain('1, 2, 3, 4');

  await press('Top');
  mouse.send('pointerMove', [200, 210]);
  expect(textOf('.readout')).toMatch(/^table · height 40 cm · x (199|200)/);
  await mouse.click([200, 210]);
  expect(row('Regions', 'table').getAttribute('aria-selected')).toBe('true');
});

test('the layers are switched, and the build points have a key', async () => {
  await openEditor(CHAIR);
  await openTab('Layers');
  await switchLayer('Plan');
  expect(drawn.picture.pieces).toHaveLength(0);
  const before = drawn.picture.hairlines.length;
  await switchLayer('Candidates');
  expect(drawn.picture.hairlines).toHaveLength(before + 1);
  await switchLayer('Build points');
  expect(textOf('.verdicts')).toContain('a structure can start here');
  await switchLayer('Height');
  expect(screen.getByText('Regions', { selector: 'vscode-checkbox' })).toHaveProperty('checked', false);
});

test('the robot drives to a surface, the build plays and scrubs, and both honour reduced motion', async () => {
  await openEditor(CHAIR);
  await click(row('Regions', 'chair back'));
  expect(textOf('.details')).toMatch(/A drive of [\d.]+ cm from home/);

  await slide('Pieces built', 14);
  expect(drawn.picture.pieces).toHaveLength(14);
  await press('Play the build');
  await expect.poll(() => drawn.picture.pieces, { timeout: 60_000 }).toHaveLength(17);

  document.body.classList.add('vscode-reduce-motion');
  await press('Play the build');
  expect(drawn.picture.pieces).toHaveLength(1);
  await click(row('Regions', 'table'));
  expect(textOf('.details')).toContain('Drive again');
  const { frames } = find('.surface').dataset;
  await settle();
  await settle();
  expect(find('.surface').dataset.frames).toBe(frames);
});

test('a region that is not reached says why', async () => {
  await openEditor(versionOneText('wardrobe'));
  expect(headline()).toBe('Reaches 2 of 3 surfaces, 900 cm² more 3 blocks partial plan');
  expect(textOf('.meaning')).toMatch(/^Leaves out [\d,]+ cm²\..* Status: infeasible\. Proved the best over/);
  expect(find('.tag').title).toBe('infeasible: No plan meets the goal, over the candidates.');
  expect(row('Not reached', 'wardrobe').textContent).toMatch(/ramp from 180 cm/);
  expect(textOf('.pin.unreached')).toContain('wardrobe');
});

test('a selection that is in sight leaves the camera alone', async () => {
  await openEditor(versionOneText('wardrobe'));
  const sight = readoutAt([0, 100]);
  expect(sight).not.toBe('');
  await click(row('Not reached', 'wardrobe'));
  expect(find('.details').hidden).toBe(false);
  expect(readoutAt([0, 100])).toBe(sight);
});

test('warnings head the plan, in the order of the text, and lead to their place', async () => {
  await openEditor(WARNED);
  expect(textsOf('#plan-view > :first-child button')).toEqual([
    expect.stringMatching(/^Line 5.*furniture/),
    expect.stringMatching(/^Line 7.*outside/),
  ]);
  const link = find('.warnings li:last-child button');
  await click(link);
  expect(sentOf('showDiagnostic')).toMatchObject([{ place: { line: 7 } }]);
  await rewrite(`${WARNED}\n`);
  expect(link.isConnected).toBe(true);
});

test('names stay text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await openEditor(ROOM.replace('crate', markup).replace('{', `{ "name": "${markup}",`));
  await click(row('Structures', markup));
  expect(find('.side-view')).not.toBeNull();
  await openTab('Edit');
  for (const place of ['.title', '.details h2', '.pins', '#map-view']) expect(textOf(place)).toContain(markup);
  expect(find('img')).toBeNull();
});

test('an empty file offers to start a map', async () => {
  await openEditor('');
  await press('Start a map');
  expect(sentOf('command')).toEqual([{ type: 'command', command: 'newMap' }]);
});

test('the branches can be stepped through, and a split shows its fragments', async () => {
  await openEditor(versionOneText('corridor'), { search: 'published' });
  await openTab('Search');
  await click(row('Conflicts', 'Split of corridor'));
  expect(textOf('.details')).toMatch(/Branch 1 of[^]*cuts? corridor into \d fragments/);
  expect(textsOf('.pin.conflict b')).toEqual(expect.arrayContaining(['fragment 1', 'fragment 2']));
  expect(textOf('.legend')).toMatch(/^in conflict/);
  await press('Next branch');
  expect(textOf('.details')).toMatch(/Branch 2 of[^]*bound[^]*best so far/);
});

test('a long search shows its progress, is cancelled, shows its collisions, and gives way to the other search', async () => {
  // On this board the published search does not end.
  await startEditor(writeMap(randomBoard(2, { squares: 12, side: 24, maxHeight: 40 })), { search: 'published' });
  await expect.poll(() => textOf('.progress'), { timeout: 120_000 }).toMatch(/Searching · [\d,]{3,} branches/);
  await press('Cancel');
  expect(textOf('.progress')).toBe('Synthesize again');
  expect(textOf('.meaning')).toMatch(/Cancelled before the proof/);

  await openTab('Search');
  await click(row('Conflicts', 'Collision'));
  expect(textOf('.details')).toMatch(/need the same ground|too close/);
  await choose('Search', 'Exact search');
  await settle();
  expect(sentOf('setSearch')).toEqual([{ type: 'setSearch', search: 'exact' }]);
  expect(document.body.dataset.state).toBe('done');
});

test('a status is not written again by a report that changes nothing in it', async () => {
  await openEditor(ROOM);
  const onChange = vi.fn();
  new MutationObserver(onChange).observe(find('[role=status]'), {
    subtree: true,
    childList: true,
    characterData: true,
  });
  host.api.postMessage({ type: 'ready' });
  await settle();
  expect(onChange).not.toHaveBeenCalled();
});

test('a long list shows a page of rows at a time, and as many as its selection needs', async () => {
  const shapes = Array.from({ length: 250 }, (_, i) => ({
    type: 'box',
    name: `box ${i}`,
    center: [9, 9],
    size: [4, 4],
    height: 0,
  }));
  await openEditor(writeMap({ cellSize: 2, size: [20, 20], shapes }));
  await openTab('Edit');
  const rows = list('Shapes').children;
  expect(rows).toHaveLength(100);
  await press('Show more');
  expect(rows).toHaveLength(200);
  focus(list('Shapes'));
  await keys('End');
  expect(list('Shapes').getAttribute('aria-activedescendant')).toBe(row('Shapes', 'box 249').id);
  await keys('Home');
  expect(rows).toHaveLength(250);
  expect(screen.queryByText('Show more')).toBeNull();
});

test('a toolbar is one stop for the Tab key, and the arrows go round it', async () => {
  await openEditor(ROOM);
  focus(buttonNamed('3D'));
  await keys('ArrowRight');
  expect([document.activeElement!.textContent, textsOf('.views [tabindex="0"]')]).toEqual(['Top', ['Top']]);
  await keys('ArrowLeft', 'ArrowLeft');
  expect(document.activeElement).toBe(buttonNamed('Show the whole map (F)'));
});
