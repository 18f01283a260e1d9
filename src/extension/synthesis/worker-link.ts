import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { messageOf, RampwrightError } from '../../base/errors.js';
import type { TradeOffScene } from '../../protocol/view.js';
import type {
  FromWorker,
  JobEvent,
  Request,
  RequestKind,
  Requests,
  Settings,
  ToWorker,
} from '../../protocol/worker.js';

/** Node gives a full heap 16 MB more to wind down in. If one scavenge promotes more, the whole process ends. */
const YOUNG_MEGABYTES = 24;
const ENDINGS: JobEvent['type'][] = ['done', 'empty', 'invalid', 'aborted', 'failed'];

/** The host's end of one worker thread. Only the latest job is heard, so an old result can never get through. */
export class WorkerLink {
  /** Called when the thread ends without being told to. */
  onDeath?: (cause: string, isOutOfMemory: boolean) => void;
  onTradeOff?: (tradeOff: TradeOffScene) => void;
  isAlive = true;

  private readonly worker: Worker;
  private readonly requests = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private readonly unfinishedJobs = new Set<number>();
  private listener?: { job: number; hear(event: JobEvent): void };
  private lastId = 0;

  constructor(script: string, heapMegabytes: number) {
    const resourceLimits = { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: YOUNG_MEGABYTES };
    this.worker = new Worker(script, { execArgv: [], resourceLimits });
    this.worker.on('message', (message: FromWorker) => this.receive(message));
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      const isOutOfMemory = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.die(isOutOfMemory ? 'it ran out of memory' : messageOf(error), isOutOfMemory);
    });
    this.worker.on('exit', (code) => this.die(`it ended with code ${code}`, false));
  }

  get isIdle(): boolean {
    return this.unfinishedJobs.size === 0 && this.requests.size === 0;
  }

  /** Gives the worker a text. Resolves to false if `isWanted` turned false between two parts. */
  async sendText(parts: Iterable<string>, isWanted = () => true): Promise<boolean> {
    let isFirst = true;
    for (const part of parts) {
      if (!isFirst) await nextTurn();
      if (!isWanted()) return false;
      this.post({ type: 'text', part, isFirst });
      isFirst = false;
    }
    return true;
  }

  sendFile(bytes: Uint8Array): void {
    this.post({ type: 'file', bytes });
  }

  /** Solves the text that was sent last. */
  run(settings: Settings, hear: (event: JobEvent) => void): void {
    const job = ++this.lastId;
    this.listener = { job, hear };
    this.unfinishedJobs.add(job);
    this.post({ type: 'run', job, settings });
  }

  sendScenes(): void {
    this.post({ type: 'sendScenes' });
  }

  watchTradeOff(isWatched: boolean): void {
    this.post({ type: 'watchTradeOff', isWatched });
  }

  /** Lets go of all that is left of its last borrower. */
  reset(): void {
    this.onDeath = undefined;
    this.onTradeOff = undefined;
    this.clear();
    this.post({ type: 'dropTradeOff' });
  }

  /** Ends the job with its best plan so far. Returns a test of whether the worker has yet to obey. */
  cancel(): () => boolean {
    this.post({ type: 'cancel' });
    return this.watchUnfinished();
  }

  /** Ends the job and hears no more of it. Returns a test of whether the worker has yet to obey. */
  clear(): () => boolean {
    this.listener = undefined;
    this.post({ type: 'clear' });
    return this.watchUnfinished();
  }

  ask<K extends RequestKind>(request: Request<K>): Promise<Requests[K]['answer']> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) return reject(new RampwrightError('The worker has stopped.'));
      const id = ++this.lastId;
      this.requests.set(id, { resolve: resolve as (answer: unknown) => void, reject });
      this.post({ type: 'request', id, request: request as Request });
    });
  }

  dispose(): void {
    this.onDeath = undefined;
    this.die('it was stopped', false);
  }

  private watchUnfinished(): () => boolean {
    const jobs = [...this.unfinishedJobs];
    return () => jobs.some((job) => this.unfinishedJobs.has(job));
  }

  private post(message: ToWorker): void {
    if (this.isAlive) this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    if (message.type === 'tradeOff') {
      if (message.job === this.listener?.job) this.onTradeOff?.(message.tradeOff);
      return;
    }
    if ('job' in message) {
      if (ENDINGS.includes(message.type)) this.unfinishedJobs.delete(message.job);
      if (message.job === this.listener?.job) this.listener.hear(message);
      return;
    }
    const request = this.requests.get(message.id);
    this.requests.delete(message.id);
    if (message.type === 'answer') request?.resolve(message.answer);
    else request?.reject(new RampwrightError(message.message));
  }

  private die(cause: string, isOutOfMemory: boolean): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.listener = undefined;
    this.unfinishedJobs.clear();
    void this.worker.terminate();
    for (const { reject } of this.requests.values()) reject(new RampwrightError(`The worker stopped: ${cause}.`));
    this.requests.clear();
    this.onDeath?.(cause, isOutOfMemory);
  }
}
