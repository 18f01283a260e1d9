// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { eachCellOf } from '../../../src/map/paint.js';
import type { Shape } from '../../../src/map/schema.js';
import { writeMap } from '../../../src/map/write.js';
import { legAfter, legsOf } from '../../../webview/tools/legs.js';
import { choose, field, screen, type } from './dom.js';
import { click, find, focus, host, keys, map, mouse, openEditor, press, row, textOf, textsOf } from './editor.js';
import { ROOM } from './maps.js';
import { terrainOfMap } from './support.js';

const FLOOR = '{\n  "version": 2,\n  "cellSize": 2,\n  "size": [50, 40],\n  "goal": { "minArea": 5000 }\n}';

async function openFromTop(text: string): Promise<void> {
  await openEditor(text);
  await press('Top');
  await press('Show the whole map (F)');
}

async function drawTable(): Promise<void> {
  await openFromTop(FLOOR);
  await press('Add a table');
  await mouse.drag([10, 10], [50, 40]);
}

async function enter(label: string, text: string): Promise<void> {
  type(label, text);
  await keys('Enter');
}

const placesOfLegs = (first = 1) =>
  map()
    .shapes.slice(first, first + 4)
    .map(({ center }) => `${center}`)
    .join(' ');
const note = () => textsOf('#map-view .note')[0];

test('a table is drawn in one step, and takes its legs along', async () => {
  await drawTable();
  const leg = { type: 'box', name: 'leg', size: [4, 4], height: 40 };
  expect(map().shapes).toMatchObject([
    { name: 'table', center: [30, 25], size: [40, 30], height: 40, bottom: 36 },
    leg,
    leg,
    leg,
    leg,
  ]);
  expect([host.version, placesOfLegs()]).toEqual([2, '14,14 46,14 46,36 14,36']);

  // It is held by a leg.
  await mouse.drag([14, 14], [24, 20]);
  expect([host.version, placesOfLegs()]).toEqual([3, '24,20 56,20 56,42 24,42']);
  await mouse.drag([60, 46], [70, 56], find('.handle.resize:nth-child(3)'));
  expect(placesOfLegs()).toBe('24,20 66,20 66,52 24,52');
  await mouse.drag([75, 36], [45, 70], find('.handle.turn'));
  expect(placesOfLegs()).toBe('61,15 61,57 29,57 29,15');

  focus(find('.surface'));
  await keys('Shift+PageUp', 'Control+d');
  expect(map().shapes.map(({ name, height }) => `${name} ${height}`)).toEqual(
    ['table', 'table 2'].flatMap((name) => [`${name} 48`, ...Array(4).fill('leg 48')]),
  );
  expect([map().shapes[5].bottom, placesOfLegs(6)]).toEqual([44, '81,-5 81,37 49,37 49,-5']);
  await click(row('Shapes', 'table'));
  await keys('Delete');
  expect([map().shapes.length, map().shapes[0].name, placesOfLegs()]).toEqual([
    5,
    'table 2',
    '81,-5 81,37 49,37 49,-5',
  ]);
});

test('a leg is moved alone once it is chosen in the list, and the rest are still copied with their table', async () => {
  await drawTable();
  await click(row('Shapes', 'leg'));
  await mouse.drag([14, 14], [4, 4]);
  await click(row('Shapes', 'table'));
  await press('Duplicate');
  expect([placesOfLegs(), map().shapes[5].name]).toEqual(['4,4 46,14 46,36 14,36', 'table 2']);
  expect(placesOfLegs(6)).toBe('62,0 62,22 30,22');
});

test("a table's fields move its legs, and say how much room there is beneath", async () => {
  await drawTable();
  expect(note()).toBe('36 cm of room beneath: the robot, 8 cm high, fits.');
  await enter('Height', '20');
  expect(map().shapes).toMatchObject([{ bottom: 16 }, ...Array(4).fill({ height: 20 })]);
  await enter('Robot height', '17');
  expect(note()).toBe('16 cm of room beneath: the robot, 17 cm high, does not fit.');
  await enter('Length', '6');
  expect(textsOf('#map-view [role=alert]').join('')).toBe('Enter 16 or more, to leave room for its legs.');
  await enter('Bottom', '');
  expect([map().shapes[0].bottom, note()]).toEqual([undefined, expect.stringMatching(/^It is solid/)]);
  await enter('Centre x', '40');
  expect(placesOfLegs()).toBe('24,14 56,14 56,36 24,36');
  await enter('Bottom', '30');
  expect(note()).toMatch(/^Its bottom is above its top/);

  await enter('Bottom', '16');
  focus(find('.surface'));
  await keys(...Array(3).fill('Shift+PageDown'));
  expect(map().shapes[0]).toMatchObject({ height: 4, bottom: 0 });
  expect([field('Bottom').value, note()]).toEqual(['0', expect.stringMatching(/^No room beneath/)]);
});

test('the floor beneath a table is picked as floor, and takes no point of the goal', async () => {
  await drawTable();
  await press('3D');
  await press('Show the whole map (F)');
  const { text } = host;
  await mouse.click([30, 14]);
  expect(find('.handle.turn').hidden).toBe(true);
  await press('Set the start');
  await mouse.click([30, 14]);
  expect([host.text, textOf('.notice')]).toEqual([text, expect.stringMatching(/would lie on the top above/)]);
  await press('Inspect');
  await mouse.click([30, 14]);
  expect(find('.details .name').title).toBe('floor');
});

test('a version-1 map is offered the upgrade for a table or a bottom, and nothing is written', async () => {
  await openEditor(ROOM);
  await press('Add a table');
  expect(textOf('.offer')).toMatch(/^A table needs version 2/);
  await press('Select and move shapes');
  await click(row('Shapes', 'crate'));
  expect(screen.queryByText('Bottom')).toBeNull();
  await press('Leave room beneath…');
  expect([textOf('.offer'), host.text]).toEqual([expect.stringMatching(/^Room beneath a shape needs/), ROOM]);
});

test('the brush mends a hole in a top with the space beneath it, and leaves walls alone', async () => {
  const rowsOf = (top: number, hole: number | null, rest: number | null) =>
    Array.from({ length: 20 }, (_, row) =>
      Array.from({ length: 20 }, (_, column) =>
        column === 12 ? null : row === 10 && column === 10 ? hole : column < 12 ? top : rest,
      ),
    );
  const textWith = (isMended: boolean) => {
    const [heights, floor, underside] = [40, 0, 36].map((top, i) => rowsOf(top, isMended ? top : null, i ? null : 0));
    const walls = { height: 99, rows: Array(20).fill('12') };
    return writeMap({ version: 2, cellSize: 2, heights, overhangs: { floor, underside }, walls });
  };
  await openFromTop(textWith(false));
  await press('Brush');
  await choose('Brush mode', 'Mend holes');
  await mouse.drag([15, 19], [23, 19]);
  expect(host.text).toBe(textWith(true));
});

test.each([
  { unit: 'm', cellSize: 0.03, size: [60, 60] },
  { unit: 'mm', cellSize: 80, size: [20, 20], robot: { height: 700 } },
  { unit: 'cm', cellSize: 0.7, size: [200, 200], origin: [-3.3, 1000] },
])('in %o the robot fits under a table, whose legs hold cells however it is turned', async (settings) => {
  await openEditor(FLOOR);
  const { drawnTable } = await import('../../../webview/tools/table-tool.js');
  const terrain = terrainOfMap({ version: 2, ...settings });
  const middle = terrain.origin.map((at) => at + (terrain.columns / 2) * terrain.cellSize) as [number, number];
  for (const to of [undefined, middle]) {
    const shapes = drawnTable(terrain, 'table', 0, middle, to);
    expect(shapes[0].bottom).toBeGreaterThanOrEqual(terrain.editableMap.robot.height!);
    let [table, ...legs] = shapes;
    for (let angle = 5; angle <= 360; angle += 5) {
      const turned = { ...table, angle };
      [table, legs] = [turned, legs.map((leg) => legAfter(terrain, table, turned, leg))];
      const holders = new Set<Shape>();
      for (const leg of legs) eachCellOf(terrain, leg, () => holders.add(leg));
      expect([holders.size, legsOf([table, ...legs], 0)]).toEqual([4, [1, 2, 3, 4]]);
    }
    expect(legs.map(({ center }) => center)).toEqual(shapes.slice(1).map(({ center }) => center));
  }
});

test('legs are the small solid posts that reach a slab, next to it in the list', () => {
  const box = (side: number, height: number, more = {}): Shape => ({
    type: 'box',
    center: [9, 9],
    size: [side, side],
    height,
    ...more,
  });
  const [slab, post] = [box(40, 40, { bottom: 36 }), box(4, 36)];
  expect(legsOf([post, post, slab], 2)).toEqual([0, 1]);
  expect(legsOf([slab, post, slab, post], 2)).toEqual([3]);
  for (const other of [box(4, 16), box(4, 48), box(30, 40), box(4, 40, { center: [40, 9] })])
    expect(legsOf([slab, other, post], 0)).toEqual([]);
  expect(legsOf([slab, box(4, 16, { name: 'leg 2' }), post], 0)).toEqual([2]);
  const terrain = terrainOfMap({ size: [9, 9] });
  const endFor = (bottom?: number) => legAfter(terrain, slab, { ...slab, bottom }, post).height;
  expect([30, 300, undefined].map(endFor)).toEqual([30, 40, 40]);
  expect(legsOf([box(40, 40), box(4, 40)], 0)).toEqual([]);
});
