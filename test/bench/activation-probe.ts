// Runs inside the extension host, for activation.ts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { SynthesisService } from '../../src/extension/synthesis/service.js';
import { WorkerPool } from '../../src/extension/synthesis/worker-pool.js';
import { configure, ENDLESS, example, extension, lens, openText, replace, tidyUp, writeFile } from '../host/support.js';

const SETTLE_MS = 3000;

async function timed(action: () => PromiseLike<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function repeated(times: number, measure: (round: number) => Promise<number>): Promise<number[]> {
  const samples = [];
  for (let round = 0; round < times; round++) samples.push(await measure(round));
  return samples;
}

async function editToPlan(service: SynthesisService): Promise<number[]> {
  // As version 1 the first plan is the last, so that no scan of the lattice is timed.
  const text = example('chair-pulled-out').replace('"version": 2', '"version": 1');
  const document = await vscode.workspace.openTextDocument(await writeFile(text));
  await service.settled(document);
  const samples = await repeated(10, (round) =>
    timed(() =>
      replace(document, `"height": ${56 + round}`, `"height": ${57 + round}`).then(() => service.settled(document)),
    ),
  );
  await document.save();
  return samples;
}

async function cancelToPlan(service: SynthesisService): Promise<number[]> {
  await configure({ search: 'published', timeLimit: 600 });
  const document = await vscode.workspace.openTextDocument(await writeFile(ENDLESS));
  return repeated(5, async () => {
    service.synthesize(document);
    await service.settled(document, ({ progress }) => progress?.stage === 'search');
    return timed(async () => {
      service.cancel(document);
      while (service.get(document).progress) await sleep(1);
    });
  });
}

/** From the moment that VS Code has handed over the text: solving it, lenses, diagnostics, an edit, solving again. */
async function longestHold(side: number): Promise<number[]> {
  const rowOf = (height: number) => JSON.stringify(Array.from({ length: side }, (_, x) => (x % 250 < 60 ? height : 0)));
  const [floor, boxes] = [rowOf(0), rowOf(16)];
  const rows = Array.from({ length: side }, (_, y) => (y % 250 < 60 ? boxes : floor));
  const document = await openText(`{\n  "name": "grid", "cellSize": 2, "heights": [\n${rows.join(',\n')}] }`);
  await lens(document, /blocks · /);
  const name = new vscode.Range(1, 11, 1, 11);
  return repeated(2, async () => {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    await vscode.window.activeTextEditor!.edit((edit) => edit.replace(name, 'a'));
    await lens(document, /^(?!.*…).* blocks · /);
    delays.disable();
    return delays.max / 1e6;
  });
}

export async function run(): Promise<void> {
  await sleep(SETTLE_MS);
  if (extension.isActive) throw new Error('The extension was activated with no map in sight.');
  const activation = await timed(() => extension.activate());
  const pool = new WorkerPool(join(extension.extensionPath, 'dist', 'worker.js'));
  const service = new SynthesisService(pool);
  const samples = {
    'Activation, loading the code included': [activation],
    'From an edit of chair-pulled-out to its plan': await editToPlan(service),
    'From Cancel to the best plan so far': await cancelToPlan(service),
    'Longest hold of the main thread, editing 1000 × 1000 heights': await tidyUp().then(() => longestHold(1000)),
    'The same, 2000 × 2000': await tidyUp().then(() => longestHold(2000)),
  };
  service.dispose();
  pool.dispose();
  await tidyUp();
  writeFileSync(`${__filename}.json`, JSON.stringify(samples));
}
