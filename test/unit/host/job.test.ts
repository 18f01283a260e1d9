import { afterEach, expect, test, vi } from 'vitest';
import { Job } from '../../../src/extension/worker/job.js';
import { exampleText } from '../../support/maps.js';

afterEach(() => vi.useRealTimers());

test('the first plan is sent before the lattice is scanned, though no tick has come', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const events = [];
  await new Job(exampleText('chair-pulled-out'), { timeLimit: Infinity, search: 'exact' }, (event) =>
    events.push(event),
  ).ended;
  expect(events).toMatchObject([
    { type: 'read' },
    { type: 'progress', progress: { stage: 'lattice', fraction: 0, plan: { blocks: 17, scope: 'candidates' } } },
    { type: 'done', plan: { blocks: 17, scope: 'lattice' } },
  ]);
});
