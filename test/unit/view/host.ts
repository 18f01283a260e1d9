// The extension's end of a view without VS Code: a document in memory, and the real job, edits and reports.
import { vi } from 'vitest';
import { applyTextEdits } from '../../../src/base/text-edits.js';
import { EditQueue } from '../../../src/extension/editor/edit-queue.js';
import { reportOf } from '../../../src/extension/editor/report.js';
import { answerQuery } from '../../../src/extension/scene/query.js';
import { ShownPlacements } from '../../../src/extension/synthesis/shown-placements.js';
import { advance, startOf, type Synthesis } from '../../../src/extension/synthesis/synthesis.js';
import { Job } from '../../../src/extension/worker/job.js';
import { Tracer } from '../../../src/extension/worker/tracer.js';
import { editMap } from '../../../src/map/edit.js';
import type { FromView, Report, ToView } from '../../../src/protocol/view.js';

// It needs a worker's limits, and the job runs in this thread.
vi.mock('../../../src/extension/worker/heap-guard.js', () => ({ leaveIfHeapIsFull() {} }));

export type Circumstances = Pick<Report, 'readOnly' | 'search'>;

export class Host {
  /** All that the view has sent. */
  readonly heard: FromView[] = [];
  /** What VS Code keeps of a page that it has thrown away. */
  memory = '{}';
  version = 1;
  private synthesis = startOf(1);
  private lastSent?: Synthesis;
  private job?: Job;
  private readonly tracer = new Tracer();
  private readonly placements = new ShownPlacements();
  private isWatched = false;
  private work: Promise<unknown>[] = [];
  private readonly edits = new EditQueue({
    version: () => this.version,
    apply: async (_, edits) => {
      this.rewrite(applyTextEdits(this.text, editMap(this.text, edits)));
      return true;
    },
  });

  constructor(
    public text: string,
    private readonly circumstances: Circumstances,
    private readonly post: (message: ToView) => void,
  ) {
    this.synthesize();
  }

  get isBusy(): boolean {
    return this.work.length > 0;
  }

  /** As VS Code's `acquireVsCodeApi` gives it. */
  readonly api = {
    postMessage: (message: FromView) => {
      this.heard.push(message);
      this.work.push(Promise.resolve(message).then((later) => this.hear(later)));
    },
    getState: () => JSON.parse(this.memory),
    setState: (state: unknown) => (this.memory = JSON.stringify(state)),
  };

  rewrite(text: string): void {
    this.text = text;
    this.version++;
    this.synthesize();
  }

  async finishWork(): Promise<void> {
    await Promise.all(this.work.splice(0));
  }

  close(): void {
    this.job?.discard();
    this.job = undefined;
    this.tracer.follow();
  }

  private synthesize(): void {
    this.close();
    this.synthesis = startOf(this.version);
    const settings = { search: this.circumstances.search, timeLimit: Infinity, previous: this.placements.forNextRun() };
    const job = new Job(this.text, settings, (event) => {
      if (job !== this.job) return;
      this.synthesis = advance(this.synthesis, event);
      this.placements.note(this.synthesis);
      this.report();
    });
    this.job = job;
    job.sendScenes();
    this.tracer.follow(job, (tradeOff) => this.post({ type: 'tradeOff', version: this.version, tradeOff }));
    this.work.push(job.ended, this.tracer.watch(this.isWatched));
    if (this.lastSent) this.report();
  }

  private report(): void {
    this.post(reportOf(this.synthesis, this.lastSent, this.circumstances));
    this.lastSent = this.synthesis;
  }

  private async hear(message: FromView): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.lastSent = undefined;
        return this.report();
      case 'edit':
        return this.post({ type: 'edited', ...(await this.edits.push(message.version, message.edits)) });
      case 'query': {
        const analysis = this.job?.analysis;
        return this.post({ type: 'answer', id: message.id, answer: analysis && answerQuery(analysis, message.query) });
      }
      case 'watchTradeOff':
        return this.tracer.watch((this.isWatched = message.isWatched));
      case 'askStep':
        return this.post({ type: 'step', plan: this.tracer.planAt(message.blocks) });
      case 'keepPlacements':
        return this.placements.choose(message.placements);
      case 'command':
        if (message.command !== 'cancel') return;
        this.synthesis = { ...this.synthesis, state: 'cancelled' };
        this.job?.cancel();
        return this.report();
      case 'setSearch':
        this.circumstances.search = message.search;
        return this.synthesize();
    }
  }
}
