import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as vscode from 'vscode';
import { SynthesisService } from '../../src/extension/synthesis/service.js';
import type { Synthesis } from '../../src/extension/synthesis/synthesis.js';
import { WorkerPool } from '../../src/extension/synthesis/worker-pool.js';
import { YARD } from '../unit/view/maps.js';
import { configure, ENDLESS, eventually, example, extension, replace, tidyUp, writeFile } from './support.js';

const CHAIR = example('chair-pulled-out');
const WORKER = join(extension.extensionPath, 'dist', 'worker.js');

describe('the synthesis service', () => {
  let scratch: string;
  let pool: WorkerPool;
  let service: SynthesisService;

  const open = async (text: string) => vscode.workspace.openTextDocument(await writeFile(text));
  const start = (script = WORKER) => (service = new SynthesisService((pool = new WorkerPool(script, 128))));

  /** The real worker, except that a text with "fault" in it sets off `code`. */
  function startFaulty(code: string) {
    const script = join(scratch, 'worker.mjs');
    writeFileSync(
      script,
      `import fs from 'node:fs';
       import { parentPort } from 'node:worker_threads';
       import ${JSON.stringify(pathToFileURL(WORKER))};
       const mark = new URL('mark', import.meta.url);
       parentPort.on('message', ({ part }) => { if (part?.includes('fault')) { ${code} } });`,
    );
    start(script);
  }
  const FAULTY = CHAIR.replace('seat', 'fault');

  beforeEach(() => (scratch = mkdtempSync(join(tmpdir(), 'rampwright-'))));
  afterEach(async () => {
    service.dispose();
    pool.dispose();
    rmSync(scratch, { recursive: true });
    await vscode.workspace.saveAll();
    await tidyUp();
  });

  it('reports each result under the version that it was made from', async () => {
    start();
    const document = await open(CHAIR);
    const heights = new Map([[document.version, 56]]);
    const seen: Synthesis[] = [];
    service.onDidChange(({ synthesis }) => synthesis && seen.push({ ...synthesis, version: document.version }));
    service.get(document);
    for (let height = 57; height < 77; height++) {
      await replace(document, `"height": ${height - 1}`, `"height": ${height}`);
      heights.set(document.version, height);
      if (height % 5 === 0) await service.settled(document);
    }
    await service.settled(document);
    const planned = seen.filter(({ plan }) => plan);
    assert.ok(planned.length >= 5);
    for (const { plan, version } of planned) {
      assert.equal(plan!.regions.find(({ name }) => name === 'chair back')!.height, heights.get(version));
    }
  });

  it('streams progress, and keeps the best plan on cancel', async () => {
    await configure({ search: 'published', timeLimit: 600 });
    start();
    const document = await open(ENDLESS);
    const first = await service.settled(document, ({ progress }) => (progress?.branches ?? 0) > 0);
    await service.settled(document, ({ progress }) => progress!.branches > first.progress!.branches);
    service.cancel(document);
    assert.equal(service.get(document).state, 'cancelled');
    await eventually(() => assert.ok(service.get(document).plan && !service.get(document).progress));
    assert.deepEqual([service.get(document).state, service.get(document).plan!.proved], ['cancelled', false]);
  });

  it('solves many maps beside one that never ends, and can still draw the first', async () => {
    await configure({ search: 'published', timeLimit: 600 });
    start();
    const endless = await open(ENDLESS);
    service.get(endless);
    const documents = await Promise.all(Array.from({ length: 14 }, () => open(example('stairs'))));
    for (const document of documents) assert.equal((await service.settled(document)).plan!.blocks, 15);
    assert.equal(service.get(endless).state, 'running');
    service.hold(documents[0]);
    await eventually(() => assert.ok(service.get(documents[0]).analysisScene));
  });

  it('makes scenes only for a view, and without solving again', async () => {
    start();
    const document = await open(CHAIR);
    const { plan, terrainScene } = await service.settled(document);
    assert.equal(terrainScene, undefined);
    service.hold(document);
    await eventually(() => assert.equal(service.get(document).terrainScene?.heights.length, 151 * 151));
    assert.equal(service.get(document).plan, plan);
  });

  it('keeps the placements that it showed last, across a text that is no map', async () => {
    start();
    const document = await open(YARD);
    const placesOf = ({ plan }: Synthesis) => plan!.structures.map(({ start, end }) => `${start} ${end}`).sort();
    const usual = await service.settled(document);
    const {
      start: [x, y],
    } = usual.plan!.structures.find(({ blocks }) => blocks === 3)!;
    const zone = `"keepClear": [{ "type": "cylinder", "center": [${x}, ${y}], "radius": 14 }],`;
    await replace(document, '"shapes"', `${zone}"shapes"`);
    const moved = placesOf(await service.settled(document));
    assert.notDeepEqual(moved, placesOf(usual));
    await replace(document, zone, '?');
    assert.equal((await service.settled(document)).state, 'invalid');
    await replace(document, '?', '');
    assert.deepEqual(placesOf(await service.settled(document)), moved);
  });

  it('reads a text of many parts whole, wherever a line break falls', async () => {
    start();
    const row = JSON.stringify(Array(400).fill(10.125));
    const document = await open(`{ "cellSize": 2, "heights": [${Array(800).fill(row).join(',\r\n')}], "name": "end" }`);
    const { map, outline } = await service.settled(document);
    assert.deepEqual([map!.columns, map!.rows, map!.name], [400, 800, 'end']);
    assert.equal(outline!.keys.at(-1)!.offset, document.getText().indexOf('"name"'));
  });

  it('never applies an edit that was made for older text', async () => {
    start();
    const document = await open(CHAIR);
    const { version } = document;
    const rename = (value: string) => service.edit(document, version, [{ kind: 'set', path: ['name'], value }]);
    const rivals = ['first', 'second'];
    const applied = await Promise.all(rivals.map(rename));
    assert.equal(await rename('third'), false);
    // Either may get there first, but only one.
    const winners = rivals.filter((_, i) => applied[i]);
    assert.deepEqual(winners, [JSON.parse(document.getText()).name]);
    assert.equal(document.version, version + 1);
  });

  it('restarts a worker that dies', async () => {
    startFaulty(`if (!fs.existsSync(mark)) { fs.writeFileSync(mark, ''); process.exit(3); }`);
    assert.equal((await service.settled(await open(FAULTY))).plan!.blocks, 17);
  });

  for (const [what, code, report] of [
    ['dies again', `throw new Error('broken');`, /The worker stopped: broken/],
    ['runs out of memory', 'for (const kept = []; ; ) kept.push(Array(1e4).fill({}));', /ran out of memory/],
    [
      'fills its heap in large steps',
      'const kept = []; setInterval(() => kept.length < 7 && kept.push(Array(2e6).fill(0.5)), 1);',
      /ran out of memory/,
    ],
  ] as const) {
    it(`reports a worker that ${what}, and solves the next text`, async () => {
      await configure({ search: 'published', timeLimit: 600 });
      startFaulty(code);
      const document = await open(ENDLESS.replace('Random', 'fault'));
      assert.match((await service.settled(document)).failure!, report);
      await replace(document, document.getText(), CHAIR);
      assert.equal((await service.settled(document)).plan!.blocks, 17);
    });
  }

  it('replaces a worker that no longer listens', async () => {
    startFaulty(`fs.writeFileSync(mark, ''); for (;;);`);
    const document = await open(FAULTY);
    service.get(document);
    await eventually(() => vscode.workspace.fs.stat(vscode.Uri.file(join(scratch, 'mark'))));
    await replace(document, 'fault', 'seat');
    assert.equal((await service.settled(document)).plan!.blocks, 17);
  });
});
