// @vitest-environment jsdom
import { act, button, choose, controlOf, field, fireEvent, nextFrame, render, screen, type } from '../view/dom.js';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { previewer } from '../../../src/extension/import/preview.js';
import type { FromImportView, ImportState } from '../../../src/protocol/import.js';
import { ImportPage } from '../../../webview/import/page.js';
import { ImportStore, TYPING_MS } from '../../../webview/import/store.js';
import { ROOM, scan, solid, STEPS, table, tiltedAboutX } from './scenes.js';
import { temporaryFolder } from './support.js';
import * as write from './writers.js';

const POINTS = scan(ROOM).map(tiltedAboutX(12));
const SCAN = write.pcd(POINTS, 'binary');
const GRID = write.rowsText(STEPS, ',');

// jsdom has no canvas.
const putImageData = vi.fn();
HTMLCanvasElement.prototype.getContext = () => ({ putImageData });
globalThis.ImageData = function (width, height) {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
};

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

/** The page of a file. The worker's own code answers it, but only when the test says so. */
function open(name: string, content: Uint8Array | string, shownName = name) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  const sent: FromImportView[] = [];
  const store = new ImportStore((message) => sent.push(message));
  render(<ImportPage store={store} />);
  act(() => store.convert());

  const requests = () => sent.filter((message) => message.type === 'convert');
  const tell = (state: ImportState, request = requests().at(-1)!.request) =>
    act(() => store.receive({ type: 'state', request, file: shownName, state }));
  const preview = previewer(({ state }) =>
    tell(state.phase === 'failed' ? { ...state, message: state.message.replace(name, shownName) } : state),
  );
  async function answer(): Promise<void> {
    vi.advanceTimersByTime(TYPING_MS);
    await preview({ path, options: requests().at(-1)!.options });
  }
  return { path, store, sent, requests, tell, answer };
}

const phase = () => document.body.dataset.phase;
const notes = () => screen.getByRole('list', { name: 'What was done' }).textContent;
const status = () => document.querySelector('.status')!.textContent;
const textsOf = (selector: string) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
const labels = () => textsOf('label, vscode-text-field');
const denoise = () => document.querySelector('vscode-checkbox')!;
const saveIsDisabled = () => [button('Save Map…').hasAttribute('disabled'), controlOf(button('Save Map…')).disabled];

function typeScale(low: string, high: string): void {
  type('Cell size', '2cm');
  type(low, '0m');
  type(high, '0.24m');
}

test('a scan is previewed with its guesses, and follows the settings', async () => {
  const { answer } = open('room.pcd', SCAN);
  expect([status(), labels()]).toEqual(['Starting…Cancel', []]);
  await answer();
  expect(screen.getByRole('heading').textContent).toBe('Import room.pcd');
  expect(notes()).toMatch(/The unit is m, guessed[^]*tilted by 12\.0°/);
  expect(labels()).toEqual(['Unit of the file: m', 'Up axis: z', 'Cell size', 'Ceiling']);
  await nextFrame();
  expect(field('Ceiling').placeholder).toBe('automatic: 1.5m');

  type('Ceiling', 'much');
  await answer();
  expect(status()).toContain('The ceiling needs a number and a unit');
  expect([notes(), screen.queryByText('Try Again')]).toEqual(['', null]);

  type('Ceiling', '1m');
  await choose('Up axis', 'z');
  await answer();
  expect(notes()).toMatch(/Up is z, as given[^]*Cut off at 1 m/);
  expect([phase(), status(), labels()[1]]).toEqual(['ready', '', 'Up axis']);

  // What was given is not passed off as a guess.
  await choose('Up axis', 'Automatic');
  expect([phase(), labels()[1]]).toEqual(['working', 'Up axis']);
  expect(notes()).toContain('Up is z, as given');
});

test('the picture shows walls, the space beneath and what is skipped', async () => {
  const { answer } = open(
    'room.stl',
    write.binaryStl([...ROOM, ...table(3, 3.6, 4, 4.4), ...solid(2.6, 2, 4, 2.12, 0.9, 0.94)]),
  );
  await answer();
  expect(textsOf('.legend > span')).toEqual(expect.arrayContaining(['wall', 'space beneath', 'skipped']));
  expect(notes()).toMatch(/of ground beneath[^]*need not reach 1 ledge/);
  const [{ width, height, data }] = putImageData.mock.lastCall;
  const coloursAlong = (y: number) => {
    const row = Math.round(((5 - y) / 3) * height);
    return new Set(new Uint32Array(data.buffer).subarray((row + 0.55) * width, (row + 0.7) * width));
  };
  const [floor, tableTop, ledge] = [3.4, 4, 2.06].map(coloursAlong);
  expect([floor.size, tableTop.size, ledge.size, new Set([...floor, ...tableTop, ...ledge]).size]).toEqual([
    1, 2, 2, 5,
  ]);
});

test('Save takes a click as soon as the preview is ready, without a frame, and at no other time', async () => {
  const { sent, answer } = open('survey.csv', GRID);
  await answer();
  await nextFrame();
  fireEvent.click(button('Save Map…'));
  const heldFrames = vi.spyOn(globalThis, 'requestAnimationFrame').mockReturnValue(0);
  onTestFinished(() => {
    const callbacks = heldFrames.mock.calls.map(([callback]) => callback);
    heldFrames.mockRestore();
    // The toolkit asks for no further frame until it has had this one.
    for (const callback of callbacks) callback(0);
  });
  type('Cell size', '2cm');
  await answer();
  expect(saveIsDisabled()).toEqual([false, false]);
  fireEvent.click(button('Save Map…'));
  type('Cell size', '3cm');
  expect(saveIsDisabled()).toEqual([true, true]);
  fireEvent.click(button('Save Map…'));
  fireEvent.click(button('Close'));
  expect(sent.map(({ type }) => type)).toEqual(['convert', 'convert', 'save', 'close']);
});

test('an image asks for its scale', async () => {
  const { requests, answer } = open('steps.png', write.png(STEPS));
  await answer();
  expect(phase()).toBe('unscaled');
  expect(status()).toBe('This image has no scale. Enter the size of a cell and the heights of black and white.');
  expect(saveIsDisabled()).toEqual([true, true]);
  expect(labels()).toEqual(['Height of black', 'Height of white', 'Cell size', 'Ceiling']);
  expect(textsOf('.legend')).toEqual(['0255']);

  type('Height of black', '0m');
  await answer();
  expect(textsOf('.missing')).toEqual(['Height of white', 'Cell size']);

  typeScale('Height of black', 'Height of white');
  await answer();
  expect(requests().at(-1)!.options).toEqual({ cellSize: '2cm', heightRange: '0m:0.24m' });
  expect([phase(), textsOf('.missing'), textsOf('.legend')]).toEqual(['ready', [], ['0 cm24 cm']]);
});

test('a setting falls away when the file turns into a kind that lacks it', async () => {
  const { path, store, answer } = open('survey.csv', GRID);
  await answer();
  expect(phase()).toBe('unscaled');
  typeScale('Lowest height', 'Highest height');
  await answer();
  expect(phase()).toBe('ready');

  writeFileSync(path, write.rowsText(STEPS.flatMap((row, y) => row.map((_, x) => [x / 50, y / 50, 0]))));
  act(() => store.receive({ type: 'refresh' }));
  await answer();
  // Points have no range of heights, so that request was refused, and the page has asked again.
  expect([phase(), status()]).toEqual(['working', 'Starting…Cancel']);
  await answer();
  expect(notes()).toContain('2,400 points');
});

test('typing asks once it pauses, a choice asks at once, and an answer to an earlier request is ignored', async () => {
  const { requests, tell, answer } = open('survey.csv', GRID);
  await answer();
  for (const text of ['2', '2c', ' 2cm ']) {
    type('Cell size', text);
    vi.advanceTimersByTime(TYPING_MS - 1);
  }
  tell({ phase: 'failed', message: 'late' }, requests()[0].request);
  expect([phase(), requests().length]).toEqual(['working', 1]);
  vi.advanceTimersByTime(1);
  await choose('Unit of the file', 'mm');
  vi.advanceTimersByTime(0);
  expect(requests().map(({ options }) => options)).toEqual([{}, { cellSize: '2cm' }, { cellSize: '2cm', unit: 'mm' }]);
});

test('Denoise shows the guess, and is a setting only once it has been clicked', async () => {
  const { requests, answer } = open('room.pcd', SCAN);
  await answer();
  expect([denoise().checked, phase()]).toEqual([true, 'ready']);
  type('Ceiling', '1m');
  await answer();
  fireEvent.click(denoise());
  expect(denoise().checked).toBe(false);
  await answer();
  expect(requests().map(({ options }) => options.denoise)).toEqual([undefined, undefined, false]);
  expect(notes()).not.toContain('Denoised');
});

test('an import can be cancelled, and started again', async () => {
  const { sent, tell, answer } = open('room.pcd', SCAN);
  await answer();
  type('Ceiling', '1m');
  vi.advanceTimersByTime(TYPING_MS);
  tell({ phase: 'working', stage: 'Denoising' });
  expect(status()).toBe('Denoising…Cancel');
  fireEvent.click(button('Cancel'));
  tell({ phase: 'working', stage: 'Writing the map' });
  expect([phase(), status(), sent.at(-1)]).toEqual(['cancelled', 'Cancelled.Try Again', { type: 'cancel' }]);

  fireEvent.click(button('Try Again'));
  await answer();
  expect(phase()).toBe('ready');
  expect(notes()).toContain(`${POINTS.length.toLocaleString('en-US')} points`);
});

test('a cancel during a pause in typing sends no request', async () => {
  const { requests, answer } = open('survey.csv', GRID);
  await answer();
  type('Cell size', '2cm');
  fireEvent.click(button('Cancel'));
  vi.advanceTimersByTime(TYPING_MS);
  expect(requests()).toHaveLength(1);
});

test('a damaged file is refused with the cause, and its name stays text', async () => {
  // Windows allows no such name on a disk.
  const markup = '<img onerror=x> $(zap).ply';
  await open('cut.ply', write.ply(POINTS, [], 'binary_little_endian').subarray(0, 5000), markup).answer();
  expect(phase()).toBe('failed');
  expect(screen.getByRole('alert').textContent).toContain(`${markup}: the file is truncated`);
  expect(document.querySelectorAll('img')).toHaveLength(0);
  expect([labels(), textsOf('.notice vscode-button')]).toEqual([[], ['Try Again']]);
  await nextFrame();
  expect(button('Try Again').getAttribute('appearance')).toBe('secondary');
});

test('the picture is drawn, and tells the height under the pointer once it has a scale', async () => {
  const { answer } = open('steps.png', write.png(STEPS));
  await answer();
  const canvas = screen.getByRole('img', { name: 'The heights, seen from above' });
  Object.defineProperties(canvas, { clientWidth: { value: 600 }, clientHeight: { value: 400 } });
  const point = () => fireEvent(canvas, new MouseEvent('pointermove', { clientX: 550, clientY: 50 }));
  expect(putImageData).toHaveBeenLastCalledWith(expect.objectContaining({ width: 60, height: 40 }), 0, 0);
  point();
  expect(textsOf('.readout')).toEqual(['']);

  typeScale('Height of black', 'Height of white');
  await answer();
  point();
  expect(textsOf('.readout')).toEqual(['x 110, y 70 cm: 24 cm high']);
  fireEvent(canvas, new MouseEvent('pointerleave'));
  expect(textsOf('.readout')).toEqual(['']);
});
