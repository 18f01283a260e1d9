import type * as vscode from 'vscode';
import type { TradeOffScene } from '../../protocol/view.js';
import type { JobEvent } from '../../protocol/worker.js';
import { lengthOf, partsOf } from '../documents.js';
import { settingsFor } from './settings.js';
import { ShownPlacements } from './shown-placements.js';
import { advance, startOf, type Synthesis } from './synthesis.js';
import type { WorkerLink } from './worker-link.js';
import type { WorkerPool } from './worker-pool.js';

/** A worker that has not left an unwanted job by then is in a stage that cannot be interrupted, and is replaced. */
const PATIENCE_MS = 1500;

export interface SessionEvents {
  changed(): void;
  workerDied(cause: string, isRetried: boolean): void;
}

export type TradeOffWatcher = (version: number, tradeOff: TradeOffScene) => void;

/** The synthesis of one open document, kept in step with its text. */
export class Session {
  synthesis: Synthesis;
  readonly placements = new ShownPlacements();
  private holders = 0;
  private readonly watchers = new Set<TradeOffWatcher>();
  private link?: WorkerLink;
  /** The current text on its way to the worker; resolves when it is there, or no longer wanted. */
  private delivery?: Promise<unknown>;
  private generation = 0;
  private delayedStart?: NodeJS.Timeout;
  private retriedVersion?: number;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly pool: WorkerPool,
    private readonly events: SessionEvents,
  ) {
    this.synthesis = startOf(document.version);
    this.start();
  }

  get isHeld(): boolean {
    return this.holders > 0;
  }

  get hasWorker(): boolean {
    return this.link !== undefined;
  }

  /** Forgets the result at once, and solves the text again. */
  restart(delayMs = 0): void {
    this.forgetJob();
    this.delayedStart = setTimeout(() => this.start(), delayMs);
    this.publish(startOf(this.document.version));
  }

  /** The longer the text, the longer a pause in the typing that it waits for. */
  followEdit(): void {
    if (this.synthesis.version !== this.document.version)
      this.restart(Math.min(400, 5 + lengthOf(this.document) / 50_000));
  }

  cancel(): void {
    if (this.synthesis.state !== 'running') return;
    if (this.synthesis.isRead && this.link) this.replaceIfStuck(this.link.cancel());
    else this.forgetJob();
    this.publish({ ...this.synthesis, state: 'cancelled' });
  }

  hold(): () => void {
    if (this.holders++ === 0 && !this.synthesis.analysisScene) {
      if (this.link && this.delivery) this.link.sendScenes();
      else if (this.synthesis.state === 'done') this.restart();
    }
    return () => this.holders--;
  }

  /** The trade-off follows each plan, for as long as it has a watcher. */
  watchTradeOff(watcher: TradeOffWatcher): () => void {
    this.watchers.add(watcher);
    if (this.link) this.link.watchTradeOff(true);
    else if (this.synthesis.state !== 'running') this.endTradeOff('The worker has stopped.');
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size === 0) this.link?.watchTradeOff(false);
    };
  }

  /** A worker that has the current text. If there is none, the text is solved anew. */
  async worker(): Promise<WorkerLink | undefined> {
    if (!this.delivery) {
      if (this.synthesis.state !== 'running') this.restart();
      this.start();
    }
    await this.delivery;
    return this.link;
  }

  /** Gives up the worker, and with it the means to draw or export; the result stays. */
  releaseWorker(): void {
    this.forgetJob();
    if (this.link) this.pool.giveBack(this.link);
    this.link = undefined;
  }

  private start(): void {
    clearTimeout(this.delayedStart);
    const generation = ++this.generation;
    const isWanted = () => generation === this.generation;
    const link = (this.link ??= this.pool.take());
    link.onDeath = (cause, isOutOfMemory) => this.recover(cause, isOutOfMemory);
    link.onTradeOff = (tradeOff) => this.tellWatchers(tradeOff);
    this.delivery = link.sendText(partsOf(this.document), isWanted).then((isSent) => {
      if (!isSent || !isWanted()) return;
      link.run({ ...settingsFor(this.document.uri), previous: this.placements.forNextRun() }, (event) =>
        this.hear(event),
      );
      if (this.isHeld) link.sendScenes();
      if (this.watchers.size > 0) link.watchTradeOff(true);
    });
  }

  private forgetJob(): void {
    clearTimeout(this.delayedStart);
    this.generation++;
    if (this.link && this.delivery) this.replaceIfStuck(this.link.clear());
    this.delivery = undefined;
  }

  private replaceIfStuck(isStuck: () => boolean): void {
    if (!isStuck()) return;
    const { link } = this;
    setTimeout(() => {
      if (link !== this.link || !isStuck()) return;
      this.releaseWorker();
      if (this.synthesis.state === 'running') this.restart();
    }, PATIENCE_MS).unref();
  }

  /** One more try on a fresh worker, unless it would only run out of memory again. */
  private recover(cause: string, isOutOfMemory: boolean): void {
    this.releaseWorker();
    if (this.synthesis.state !== 'running') return this.endTradeOff(`The worker stopped: ${cause}.`);
    const isRetried = !isOutOfMemory && this.retriedVersion !== this.synthesis.version;
    this.retriedVersion = this.synthesis.version;
    const advice = isOutOfMemory ? ' Try a larger cellSize or a smaller map.' : '';
    if (isRetried) this.restart();
    else this.hear({ type: 'failed', message: `The worker stopped: ${cause}.${advice}` });
    this.events.workerDied(cause, isRetried);
  }

  private endTradeOff(failure: string): void {
    this.tellWatchers({ measure: 'area', steps: [], state: 'failed', failure });
  }

  private tellWatchers(tradeOff: TradeOffScene): void {
    for (const watcher of this.watchers) watcher(this.synthesis.version, tradeOff);
  }

  private hear(event: JobEvent): void {
    const synthesis = advance(this.synthesis, event);
    this.placements.note(synthesis);
    this.publish(synthesis);
  }

  private publish(synthesis: Synthesis): void {
    this.synthesis = synthesis;
    this.events.changed();
  }
}
