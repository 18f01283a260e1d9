import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Importer } from '../../../src/extension/import/importer.js';
import { temporaryFolder } from './support.js';

// A stand-in for the worker, which does what the cell size tells it to.
const WORKER = `
import { parentPort } from 'node:worker_threads';
parentPort.on('message', ({ options: { cellSize: order } }) => {
  if (order === 'exit') process.exit(3);
  if (order === 'throw') throw new Error('a bug');
  if (order === 'hoard') for (const hoard = []; ; ) hoard.push(Array(1000).fill(order));
  if (order === 'hang') parentPort.postMessage({ state: { phase: 'working' } });
  while (order === 'hang');
  parentPort.postMessage({ state: { phase: 'ready', notes: [order] }, map: new Uint8Array(1) });
});`;

function start() {
  const script = join(temporaryFolder(), 'worker.mjs');
  writeFileSync(script, WORKER);
  const states = [];
  const importer = new Importer(script, 'scan.pcd', (state) => states.push(state), 32);
  onTestFinished(() => importer.dispose());
  const reaches = (state) => vi.waitFor(() => expect(states.at(-1)).toMatchObject(state), 60_000);
  return { importer, states, reaches };
}

test.each([
  ['exit', /code 3/],
  ['throw', /a bug/],
  ['hoard', /ran out of memory/],
])('a worker that dies (%s) is reported and replaced', async (order, cause) => {
  const { importer, reaches } = start();
  importer.convert({ cellSize: order });
  await reaches({ phase: 'failed', message: expect.stringMatching(cause) });
  importer.convert({ cellSize: 'again' });
  await reaches({ phase: 'ready' });
});

test('cancelling ends a busy worker', async () => {
  const { importer, reaches } = start();
  importer.convert({ cellSize: 'hang' });
  await reaches({ phase: 'working' });
  importer.cancel();
  await reaches({ phase: 'cancelled' });
  importer.convert({ cellSize: 'again' });
  await reaches({ phase: 'ready' });
});

test('only the latest options are heard, and an old map cannot be saved', async () => {
  const { importer, states, reaches } = start();
  for (const cellSize of ['first', 'second', 'third']) importer.convert({ cellSize });
  await reaches({ phase: 'ready' });
  expect(states).toEqual([{ phase: 'ready', notes: ['third'] }]);
  expect(importer.map).toBeDefined();
  importer.convert({ cellSize: 'fourth' });
  expect(importer.map).toBeUndefined();
});
