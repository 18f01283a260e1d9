// The thread that reads and solves a map, so that the extension host's own thread stays free.
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import { decodeText } from '../../base/text.js';
import type { FromWorker, Request, ToWorker } from '../../protocol/worker.js';
import { Job } from './job.js';
import { post } from './post.js';
import { answer } from './requests.js';

let source: string | Uint8Array = '';
let job: Job | undefined;

async function reply(id: number, request: Request): Promise<void> {
  const outcome = async (): Promise<FromWorker> => {
    const text = typeof source === 'string' ? source : decodeText(source);
    return { type: 'answer', id, answer: await answer(request, text, job) };
  };
  post(await outcome().catch((error): FromWorker => ({ type: 'refusal', id, message: messageOf(error) })));
}

function endJob(): void {
  job?.discard();
  job = undefined;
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
      return;
    case 'sendScenes':
      return job?.sendScenes();
    case 'cancel':
      return job?.cancel();
    case 'clear':
      source = '';
      return endJob();
    case 'request':
      return void reply(message.id, message.request);
  }
});
