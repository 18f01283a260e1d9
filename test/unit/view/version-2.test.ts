// @vitest-environment jsdom
import { afterEach, describe, expect, test } from 'vitest';
import { sceneOfAnalysis, sceneOfTerrain } from '../../../src/extension/scene/scene.js';
import { writeMap } from '../../../src/map/write.js';
import { box, room } from '../../support/maps.js';
import { analysisOf, bricksMap, CLIFFS_ONLY, crackMap, trenchMap } from '../export/plans.js';
import { field, screen, type } from './dom.js';
import {
  click,
  drawn,
  find,
  headline,
  host,
  keys,
  map,
  mouse,
  openEditor,
  openTab,
  press,
  row,
  sentOf,
  settle,
  slide,
  tell,
  textOf,
  textsOf,
} from './editor.js';
import { ROOM } from './maps.js';

const CRATE = room([box([40, 40], [24, 24], 16)], { version: 2, size: [40, 40] });

const checkbox = (name: string) => screen.getByText(name, { selector: 'vscode-checkbox' });
const stripes = () => drawn.picture.groundMarks.at(-1)?.faces ?? [];
const faultOf = (label: string) =>
  screen.getByText(label).closest('.field')!.querySelector('[role=alert]')!.textContent;

async function enter(label: string, text: string): Promise<void> {
  type(label, text);
  await keys('Enter');
}

afterEach(() => document.body.classList.remove('vscode-reduce-motion'));

describe('a plan of one crossing', () => {
  test('is drawn, labelled, listed and picked', async () => {
    await openEditor(writeMap(crackMap()));
    expect([headline(), textOf('.pin.cost'), textsOf('.legend li')[0]]).toEqual([
      '0 blocks optimal',
      'crossing',
      'crossing',
    ]);
    expect(row('Structures', 'left → right').textContent).toMatch(/crossing$/);
    const corners = stripes().flat();
    expect([...new Set(corners.map(([, , z]) => z))]).toEqual([40]);
    expect([corners.some(([x]) => x < 58), corners.some(([x]) => x > 60)]).toEqual([true, true]);

    const [one, , opposite] = stripes()[0];
    await mouse.click(one.map((value, axis) => (value + opposite[axis]) / 2));
    expect([textOf('.pin.selected'), textOf('.details .value')]).toEqual([
      'crossing',
      expect.stringMatching(/^crossing/),
    ]);
    expect(find('.side-view').getAttribute('aria-label')).toBe('Side view of a crossing.');
    await mouse.click([22, 14, 40]);
    expect(textOf('.details .name')).toBe('left region 1');
  });

  test("shows in a branch, in its conflict's colour", async () => {
    await openEditor(writeMap(crackMap()), CLIFFS_ONLY);
    const { plan } = await analysisOf(crackMap());
    await openTab('Search');
    await press('Next branch');
    const [{ id }] = sentOf('query').slice(-1);
    const [crossing] = plan.structures;
    tell({ type: 'answer', id, answer: { kind: 'branch', tree: [], culprits: [crossing, crossing], fragments: [] } });
    await settle();
    const { conflict, rival, stripe } = drawn.picture.palette;
    expect(drawn.picture.groundMarks.map(({ colour }) => colour)).toEqual([conflict, stripe, rival, stripe]);
    expect(textOf('.details')).toMatch(/left → right \(a crossing\) need the same ground/);
  });

  test('plays', async () => {
    await openEditor(writeMap(crackMap()));
    await slide('Pieces built', 0);
    expect([stripes(), textOf('.timeline .value')]).toEqual([[], '0 / 1 crossing']);
    document.body.classList.add('vscode-reduce-motion');
    await press('Play the build');
    expect([stripes().length > 0, textOf('.timeline .value')]).toEqual([true, '1 / 1 crossing']);
  });
});

test('bricks are drawn to their size and are not called cubes, and no wedge is mentioned', async () => {
  await openEditor(writeMap(bricksMap()), CLIFFS_ONLY);
  const sides = [0, 4, 8].map((at) => Math.hypot(...drawn.picture.pieces[0].matrix.elements.slice(at, at + 3)));
  expect(sides).toEqual([20, 14, 4.5].map((side) => expect.closeTo(side, 6)));
  await click(row('Structures', 'dock'));
  expect(['.tallest', '.bill', '.details .value'].map(textOf)).toEqual([
    'Tallest column: 2 blocks, 9 cm.',
    '3 bricks',
    '3 blocks: 3 bricks',
  ]);
  expect(textOf('.legend')).toMatch(/^brickregions/);
});

test('bare columns are marked on their own ground, and pick their structure', async () => {
  await openEditor(writeMap(trenchMap()));
  expect(textsOf('.legend li')).toContain('bare column');
  const [one, , opposite] = stripes().find(([[, , z]]) => z === 0);
  await press('Top');
  await mouse.click(one.map((value, axis) => (value + opposite[axis]) / 2));
  expect(textOf('.details .name')).toBe('west → east');
  expect(find('.side-view .bare')).not.toBeNull();
});

test('the Candidates layer says that it is a sample', async () => {
  await openEditor(writeMap(CRATE));
  await openTab('Layers');
  await click(checkbox('Candidates'));
  expect(textOf('.sample')).toMatch(/^This is a sample: \d+ of [\d,]+, the cheapest first/);
  expect(textsOf('.legend li')).toContain('candidate (a sample)');
});

test('while the lattice is scanned the plan stays, and neither the camera nor the panel jumps for a better one', async () => {
  const [first, better] = await Promise.all(
    [24, 8].map((height) => analysisOf(room([box([40, 40], [24, 24], height)], { size: [60, 60] }))),
  );
  await openEditor('');
  const report = async (state, progress, parts = {}) => {
    const about = { version: 2, state, progress, diagnostics: [], readOnly: false, search: 'exact' };
    tell({ type: 'report', report: about, isNewRun: 'terrain' in parts, ...parts });
    await settle();
  };
  const scanning = (fraction) => ({ stage: 'lattice', fraction, branches: 1, lowerBound: 0 });
  const summary = find('header > div');
  summary.getBoundingClientRect = () => ({ height: 150 });
  await report('running', scanning(0), { terrain: sceneOfTerrain(first.terrain), plan: first.plan });
  const [{ pieces }, camera] = [drawn.picture, drawn.camera.matrixWorld.toArray()];

  await report('running', scanning(0.43));
  expect([headline(), textOf('.progress .name')]).toEqual(['6 blocks best so far', 'Trying every placement 43%']);
  expect(drawn.picture.pieces).toBe(pieces);
  await report('running', scanning(0.9), { plan: better.plan });
  expect([drawn.picture.pieces.length, summary.style.minHeight]).toEqual([1, '150px']);
  await click(row('Structures', '1 block'));
  expect(textOf('.details')).toContain('The side view comes when the search has ended.');

  const proved = { ...better.plan, scope: 'lattice', latticeBound: 1 };
  await report('done', undefined, { plan: proved, search: sceneOfAnalysis(better) });
  expect([headline(), summary.style.minHeight, textOf('.pin.selected')]).toEqual(['1 block optimal', '', '1 block']);
  expect(drawn.camera.matrixWorld.toArray()).toEqual(camera.map((value) => expect.closeTo(value, 6)));
});

describe('the Edit tab', () => {
  async function openForm(text: string): Promise<void> {
    await openEditor(text);
    await openTab('Edit');
  }

  test('sets and checks the keys of version 2', async () => {
    await openForm(writeMap(CRATE));
    expect([field('Tallest column').value, field('Tallest column').placeholder]).toEqual(['', 'no limit']);
    await enter('Support', '1.5');
    expect(faultOf('Support')).toBe('Enter a number from 0 to 1.');
    await enter('Support', '0,8');
    await enter('Tallest column', '2.5');
    expect(faultOf('Tallest column')).toBe('Enter a whole number, 0 or more.');
    await enter('Tallest column', '0');
    await enter('Block width', '10');
    await enter('Block height', '4');
    await click(checkbox('Wedges'));
    expect(map().blocks).toEqual({ support: 0.8, maxStack: 0, width: 10, height: 4, wedges: false });
    await enter('Tallest column', '');
    expect([map().blocks.maxStack, field('Tallest column').value]).toEqual([undefined, '']);
    expect(checkbox('Wedges')).toHaveProperty('checked', false);
  });

  test('offers a version-1 map none of them, but an upgrade in one edit', async () => {
    await openForm(ROOM);
    for (const label of ['Block width', 'Support', 'Wedges']) expect(screen.queryByText(label)).toBeNull();
    await press('Upgrade to version 2');
    expect([map().version, sentOf('edit').length, field('Block width').value]).toEqual([2, 1, '8']);
    expect(host.text).toContain('// Keep this comment.');
    expect(find('.upgrade')).toBeNull();
  });

  test('mends a map that its own edit broke, even with the value that a field had by default', async () => {
    await openForm(writeMap(CRATE));
    await enter('Block length', '1');
    expect([textOf('.errors h2'), field('Block width').value]).toEqual([expect.stringMatching(/error/), '1']);
    await enter('Block width', '8');
    await enter('Block length', '8');
    expect([map().blocks, find('.errors')]).toEqual([{ size: 8, width: 8 }, null]);
  });

  test('shows a fault between two settings at both', async () => {
    await openForm(writeMap(CRATE));
    const diagnostics = [{ path: ['robot', 'width'], message: 'too wide: robot.width exceeds blocks.width' }];
    const report = { version: host.version, state: 'invalid', diagnostics, readOnly: false, search: 'exact' };
    tell({ type: 'report', report, isNewRun: false });
    await settle();
    expect(['Robot width', 'Block width', 'Block height'].map(faultOf)).toEqual([
      'Too wide: Robot width exceeds blocks.width.',
      'Too wide: robot.width exceeds Block width.',
      '',
    ]);
  });
});
