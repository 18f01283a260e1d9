// The thread that reads and solves a map, so that the extension host's own thread stays free.
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import { decodeText } from '../../base/text.js';
import type { FromWorker, Request, ToWorker } from '../../protocol/worker.js';
import { Job } from './job.js';
import { post } from './post.js';
import { answer } from './requests.js';
import { Tracer } from './tracer.js';

let source: string | Uint8Array = '';
let job: Job | undefined;
const tracer = new Tracer();

async function reply(id: number, request: Request): Promise<void> {
  const outcome = async (): Promise<FromWorker> => {
    const text = typeof source === 'string' ? source : decodeText(source);
    return { type: 'answer', id, answer: await answer(request, text, job, tracer) };
  };
  post(await outcome().catch((error): FromWorker => ({ type: 'refusal', id, message: messageOf(error) })));
}

function endJob(): void {
  job?.discard();
  job = undefined;
  tracer.follow();
}

parentPort!.on('message', (message: ToWorker) => {
  switch (message.type) {
    case 'text':
      source = message.isFirst ? message.part : source + message.part;
      return;
    case 'file':
      source = message.bytes;
      return;
    case 'run':
      endJob();
      job = new Job(source, message.settings, (event) => post({ ...event, job: message.job }));
      return tracer.follow(job, (tradeOff) => post({ type: 'tradeOff', job: message.job, tradeOff }));
    case 'sendScenes':
      return job?.sendScenes();
    case 'watchTradeOff':
      return void tracer.watch(message.isWatched);
    case 'dropTradeOff':
      return tracer.drop();
    case 'cancel':
      return job?.cancel();
    case 'clear':
      source = '';
      return endJob();
    case 'request':
      return void reply(message.id, message.request);
  }
});
