import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { SynthesisService } from '../../src/extension/synthesis/service.js';
import { WorkerPool } from '../../src/extension/synthesis/worker-pool.js';
import { ENCODINGS, roomWith } from '../vscode/saved-files.js';
import { extension, openText, tidyUp } from './support.js';

describe('a map as people save it', () => {
  let pool: WorkerPool;
  let service: SynthesisService;

  beforeEach(() => {
    pool = new WorkerPool(join(extension.extensionPath, 'dist', 'worker.js'));
    service = new SynthesisService(pool);
  });
  afterEach(async () => {
    vscode.Disposable.from(service, pool).dispose();
    await tidyUp();
  });

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`"${name}" is solved, and an edit changes no other byte`, async () => {
      const document = await openText(encode(roomWith(16)), name);
      const { plan } = await service.settled(document);
      assert.deepEqual([plan!.blocks, plan!.status], [3, 'optimal']);
      const raise = { kind: 'set', path: ['shapes', 0, 'height'], value: 18 } as const;
      assert.ok(await service.edit(document, document.version, [raise]));
      assert.ok(await document.save());
      assert.equal(readFileSync(document.uri.fsPath, 'hex'), encode(roomWith(18)).toString('hex'));
    });
  }
});
