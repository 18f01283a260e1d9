import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import type { ImportOptions } from '../../import/options.js';
import type { FromImportWorker, ImportState, SourceFile, ToImportWorker } from '../../protocol/import.js';

/** Past this the worker is ended on its own. Without a limit it could take the whole extension host with it. */
const HEAP_MEGABYTES = 2048;

/** Imports one file in a worker thread, again whenever the options change. Only the latest request is heard. */
export class Importer {
  /** The map for the latest options, once it is ready. */
  map?: Uint8Array;
  /** The files that the latest answer was made from. None while one is awaited, or after a cancel. */
  sources: SourceFile[] = [];

  private worker?: Worker;
  private isBusy = false;
  private waiting?: ImportOptions;

  constructor(
    private readonly script: string,
    private readonly path: string,
    private readonly hear: (state: ImportState) => void,
    private readonly heapMegabytes = HEAP_MEGABYTES,
  ) {}

  convert(options: ImportOptions): void {
    this.map = undefined;
    this.sources = [];
    this.waiting = this.isBusy ? options : undefined;
    if (this.isBusy) return;
    this.isBusy = true;
    this.worker ??= this.start();
    this.worker.postMessage({ path: this.path, options } satisfies ToImportWorker);
  }

  /** The stages do not pause to listen, so the thread is ended. The next request starts another. */
  cancel(): void {
    if (this.isBusy) this.stop({ phase: 'cancelled' });
  }

  dispose(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.waiting = undefined;
    this.isBusy = false;
  }

  private stop(state: ImportState): void {
    this.dispose();
    this.hear(state);
  }

  private start(): Worker {
    const worker = new Worker(this.script, {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.heapMegabytes },
    });
    const die = (cause: string) => {
      if (worker === this.worker) this.stop({ phase: 'failed', message: `The import stopped: ${cause}.` });
    };
    worker.on('message', (message: FromImportWorker) => worker === this.worker && this.receive(message));
    worker.on('error', (error: NodeJS.ErrnoException) =>
      die(error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : messageOf(error)),
    );
    worker.on('exit', (code) => die(`its worker ended with code ${code}`));
    return worker;
  }

  private receive({ state, map, sources = [] }: FromImportWorker): void {
    this.isBusy = state.phase === 'working';
    if (!this.isBusy && this.waiting) return this.convert(this.waiting);
    this.map = map;
    this.sources = sources;
    this.hear(state);
  }
}
