// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { layOut } from '../../../webview/panel/trade-off-layout.js';
import { fireEvent } from './dom.js';
import {
  click,
  drawn,
  find,
  focus,
  headline,
  host,
  keys,
  map,
  openEditor,
  press,
  rewrite,
  scrollChart,
  sentOf,
  settle,
  tell,
  textOf,
  textsOf,
  wait,
} from './editor.js';
import { ROOM, YARD, yardWith } from './maps.js';

const places = () => drawn.picture.pieces.map(({ matrix }) => matrix.elements.slice(12, 15).join()).sort();
const spoken = () => find('.chart').getAttribute('aria-valuetext');
const atDot = (index: number) => ({ clientX: Number(document.querySelectorAll('.dot')[index].getAttribute('cx')) });

async function openChart(...args: Parameters<typeof openEditor>): Promise<void> {
  await openEditor(...args);
  if (!find('.plot')) await click(find('.trade-off h2 button'));
  await scrollChart(true);
}

test('the keys preview each step, and Enter makes it the stock with the same placements, until that is lifted', async () => {
  await openChart(YARD);
  expect(spoken()).toMatch(/^4 blocks gain 1,300 cm², proved the best over/);
  focus(find('.chart'));
  await keys('Home', 'ArrowRight');
  expect([textOf('.preview-frame'), drawn.picture.pieces.length]).toEqual(['Preview · 1 block: 1 wedge', 1]);
  expect([textOf('.pin.unreached b'), headline()]).toEqual(['crate', '4 blocks optimal']);
  await keys('Escape');
  expect([find('.preview-frame'), drawn.picture.pieces.length]).toEqual([null, 4]);

  await keys('ArrowLeft');
  const previewed = places();
  await keys('Enter');
  expect([map().goal, headline()]).toEqual([
    { stock: { total: 3 } },
    'Reaches 2 of 3 surfaces, 900 cm² more 3 blocks partial plan',
  ]);
  expect([places(), find('.preview-frame')]).toEqual([previewed, null]);
  expect([document.activeElement, textOf('.chart .stock'), textsOf('.dot').length]).toEqual([
    find('.chart'),
    'stock',
    4,
  ]);
  await press('Lift the stock');
  expect([map().goal, headline(), find('.chart .stock')]).toEqual([{}, '4 blocks optimal', null]);
});

test('the pointer previews until it leaves or the text changes, and a click needs no preview before it', async () => {
  await openChart(yardWith('"goal": { "stock": { "wedges": 0 } }'));
  for (const dot of [0, 1, 2]) fireEvent.pointerMove(find('.chart'), atDot(dot));
  await settle();
  expect(textOf('.caption p')).toMatch(/^3 blocks gain 900 cm²Proved the best/);
  expect(sentOf('askStep').map(({ blocks }) => blocks)).toEqual([0, 3]);
  fireEvent.pointerLeave(find('.chart'));
  await settle();
  expect(drawn.picture.pieces).toHaveLength(0);

  fireEvent.click(find('.chart'), atDot(1));
  await settle();
  expect([map().goal, drawn.picture.pieces.length]).toEqual([{ stock: { total: 1 } }, 1]);
  fireEvent.pointerMove(find('.chart'), atDot(3));
  await settle();
  await rewrite(host.text.replace('"height": 16', '"height": 24'));
  expect([find('.preview-frame'), find('.chart').getAttribute('aria-valuemax')]).toEqual([null, '7']);
});

test('it opens by itself only for a partial plan, and is worked out only while it is in sight', async () => {
  await openEditor(YARD.replace('"height": 8', '"height": 800').replace('"version": 2', '"version": 1'));
  expect(find('#plan-view > :first-child .plot')).not.toBeNull();
  expect([sentOf('watchTradeOff'), find('.chart')]).toEqual([[], null]);
  await scrollChart(true);
  await scrollChart(false);
  await wait(2000);
  await rewrite(YARD.replace('"height": 16', '"height": 24'));
  expect([textOf('.trade-off h2 small'), find('.chart').getAttribute('aria-valuemax')]).toEqual(['out of date', '3']);
});

test('a version-1 map has the chart, and is offered the upgrade for a stock', async () => {
  await openChart(ROOM);
  fireEvent.click(find('.chart'), atDot(0));
  await settle();
  expect([textOf('.offer'), host.text]).toEqual([expect.stringMatching(/^A stock needs version 2/), ROOM]);
});

test('hundreds of steps make a path for each run of one proof, and the key says what each holds over', async () => {
  await openEditor(ROOM);
  expect(find('.plot')).toBeNull();
  await click(find('.trade-off h2 button'));
  const steps = Array.from({ length: 300 }, (_, i) => ({
    ...{ blocks: 3 * i, gain: 100 * i, bill: { blocks: 2 * i, wedges: i } },
    ...{ proved: i < 200, scope: i < 100 ? 'lattice' : 'candidates' },
  }));
  tell({ type: 'tradeOff', version: 1, tradeOff: { measure: 'area', state: 'running', steps } });
  await settle();
  expect([...document.querySelectorAll('.chart :is(.line, .dot)')].map((path) => path.getAttribute('class'))).toEqual([
    'line lattice',
    'line candidates',
    'line unproved',
  ]);
  expect(textsOf('.trade-off .key li').join()).toMatch(/every placement,.*placements tried,not proved/);
  expect(textsOf('.axes .end')).toEqual(['0', '1', '2', '3']);
  expect(textOf('.trade-off h2 small')).toBe('improving…');
});

test('the axes hold a plan that lies beyond the curve so far', () => {
  const steps = [0, 10].map((blocks) => ({ blocks, gain: 100 * blocks, proved: false }));
  const { x, y, right, top } = layOut({ measure: 'area', steps }, 'cm', 300, { blocks: 20, gain: 2900 });
  expect(x(20)).toBeLessThan(right);
  expect(y(2900)).toBeGreaterThan(top);
});
