import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { ShownPlacements } from '../../../src/extension/synthesis/shown-placements.js';
import { Job } from '../../../src/extension/worker/job.js';
import { Tracer } from '../../../src/extension/worker/tracer.js';
import { traceTradeOff } from '../../../src/plan/trade-off.js';
import { box } from '../../support/maps.js';
import { ROOM, YARD, yardWith } from '../view/maps.js';

// It needs a worker's limits, and the job runs in this thread.
vi.mock('../../../src/extension/worker/heap-guard.js', () => ({ leaveIfHeapIsFull() {} }));
vi.mock('../../../src/plan/trade-off.js', { spy: true });

const tracing = vi.mocked(traceTradeOff);
beforeEach(() => void tracing.mockClear());

function follow(tracer: Tracer, text: string) {
  const heard = [];
  const job = new Job(
    text,
    { search: 'exact', timeLimit: Infinity },
    ({ type }) => type === 'done' && heard.push('plan'),
  );
  tracer.follow(
    job,
    ({ state, steps }) => state !== 'running' && heard.push(`${state} ${steps.map(({ gain }) => gain)}`),
  );
  return { job, heard };
}

async function heardOf(tracer: Tracer, text: string): Promise<string[]> {
  const { heard } = follow(tracer, text);
  await tracer.watch(true);
  return heard;
}

test('the trade-off follows the plan, and is kept through a change of the stock or the name but no other', async () => {
  const tracer = new Tracer();
  expect(await heardOf(tracer, YARD)).toEqual(['plan', 'done 0,400,900,1300']);
  const stocked = yardWith('"name": "Yard", "goal": { "stock": { "total": 1 } }');
  expect(await heardOf(tracer, stocked)).toEqual(['done 0,400,900,1300', 'plan']);
  expect([tracing.mock.calls.length, tracer.planAt(2)!.blocks]).toEqual([1, 1]);
  const points = yardWith('"goal": { "start": [60, 40], "reach": [[14, 66], [102, 10]] }');
  expect(await heardOf(tracer, points)).toEqual(['plan', 'done 0,1,2']);
});

test('a large map has a first curve before its plan is proved', async () => {
  const tracer = new Tracer();
  const heard = [];
  const large = { version: 2, cellSize: 4, size: [400, 250], shapes: [box([100, 100], [40, 40], 16)] };
  const job = new Job(JSON.stringify(large), { search: 'exact', timeLimit: Infinity }, () => {});
  tracing.mockImplementationOnce((...given) => {
    heard.push(job.hasEnded ? 'late' : 'early');
    return tracing(...given);
  });
  tracer.follow(job, ({ state, steps }) => heard.push(`${state} ${steps.map(({ blocks }) => blocks)}`));
  await tracer.watch(true);
  expect([...new Set(heard)]).toEqual(['early', 'running 0,3', 'done 0,3']);
});

test('the next edit ends it without a word, and a cancelled run does not begin it', async () => {
  const tracer = new Tracer();
  const { job, heard } = follow(tracer, YARD);
  const watching = tracer.watch(true);
  await job.ended;
  // The tracer waits for the same promise, and asked later.
  await Promise.resolve();
  tracer.follow();
  await watching;
  expect([heard, tracing.mock.calls[0][1]!.signal!.aborted]).toEqual([['plan'], true]);

  const next = follow(tracer, YARD);
  await next.job.map;
  next.job.cancel();
  await tracer.watch(true);
  expect([next.heard.at(-1), tracing.mock.calls.length]).toEqual([expect.stringMatching(/^cancelled/), 1]);
});

test('work that was interrupted is begun anew, behind the steps so far until it has caught up', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const tracer = new Tracer();
  const counts = [];
  const curveOf = (count: number) => ({
    ...{ measure: 'points', goal: 9 },
    steps: Array.from({ length: count }, (_, i) => ({ blocks: i, reach: i })),
  });
  async function improveTo(sizes: number[], isInterrupted: boolean) {
    tracing.mockImplementationOnce(async (_, { onTradeOff }) => {
      for (const size of sizes) {
        onTradeOff(curveOf(size));
        vi.advanceTimersToNextTimer();
      }
      if (isInterrupted) tracer.follow();
      return curveOf(9);
    });
    tracer.follow(new Job(ROOM, { search: 'exact', timeLimit: Infinity }, () => {}), ({ steps }) =>
      counts.push(steps.length),
    );
    await tracer.watch(true);
  }
  await improveTo([2, 4], true);
  await improveTo([2, 3, 5], false);
  expect(counts).toEqual([2, 4, 4, 5, 9]);
});

test('the placements that were shown outlast runs that are cut short or find nothing, and give way to a choice', () => {
  const [a, b, c] = [1, 2, 3].map((x) => ({ blocks: 1, direction: [1, 0], start: [x, 0], end: [9, 0], columns: [] }));
  const shown = new ShownPlacements();
  const after = (state: string, structures?: object[]) => {
    shown.note({ state, plan: structures && { structures } });
    return shown.forNextRun();
  };
  expect(after('done', [{ ...a, from: 0, to: 1 }])).toEqual([a]);
  expect([after('invalid'), after('done', [])]).toEqual([[a], [a]]);
  expect(after('cancelled', [b, a])).toEqual([a, b]);
  shown.choose([c]);
  expect([after('done', [b]), after('done', [b])]).toEqual([[c], [b]]);
});
