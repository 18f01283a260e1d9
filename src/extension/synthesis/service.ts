import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import type { MapEdit } from '../../map/edit.js';
import type { Placed } from '../../model/structure.js';
import type { Request, RequestKind, Requests } from '../../protocol/worker.js';
import { fileNameOf, rangeOf, tabsOf, uriOfTab } from '../documents.js';
import { showError } from '../notify.js';
import { isReadOnly } from '../read-only.js';
import { Session, type TradeOffWatcher } from './session.js';
import type { Synthesis } from './synthesis.js';
import type { WorkerPool } from './worker-pool.js';

/** Past this many, the maps that were looked at longest ago give up their workers. */
const MAX_WORKERS = 12;

export interface SynthesisChange {
  document: vscode.TextDocument;
  /** Absent when the document has been closed. */
  synthesis?: Synthesis;
}

/** One result for each version of each open map. The view, lenses, diagnostics and status bar all read it. */
export class SynthesisService implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<SynthesisChange>();
  readonly onDidChange = this.changes.event;

  /** In the order of their last use. */
  private readonly sessions = new Map<vscode.TextDocument, Session>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.sessions.get(document)?.followEdit()),
    vscode.workspace.onDidCloseTextDocument((document) => this.closeIfUnused(document)),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      const uris = new Set(closed.map((tab) => uriOfTab(tab)?.toString()));
      for (const document of [...this.sessions.keys()])
        if (uris.has(document.uri.toString())) this.closeIfUnused(document);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      for (const [{ uri }, session] of [...this.sessions])
        if (change.affectsConfiguration('rampwright', uri)) session.restart();
    }),
  );

  constructor(private readonly pool: WorkerPool) {}

  /** What is known about the document's current text. The first call for a document starts its synthesis. */
  get(document: vscode.TextDocument): Synthesis {
    return this.sessionOf(document).synthesis;
  }

  /** Asks for scenes, for as long as a view shows the document. */
  hold(document: vscode.TextDocument): vscode.Disposable {
    const release = this.sessionOf(document).hold();
    return new vscode.Disposable(() => {
      release();
      this.closeIfUnused(document);
    });
  }

  /** Has the trade-off follow each of the document's plans, until it is disposed. */
  watchTradeOff(document: vscode.TextDocument, watcher: TradeOffWatcher): vscode.Disposable {
    return new vscode.Disposable(this.sessionOf(document).watchTradeOff(watcher));
  }

  /** The document's next plan keeps these where it can, in place of those that were shown last. */
  keepPlacements(document: vscode.TextDocument, placements: Placed[]): void {
    this.sessions.get(document)?.placements.choose(placements);
  }

  synthesize(document: vscode.TextDocument): void {
    if (this.sessions.has(document)) this.sessionOf(document).restart();
    else this.sessionOf(document);
  }

  cancel(document: vscode.TextDocument): void {
    this.sessions.get(document)?.cancel();
  }

  /** Waits, across any edits, until the document's synthesis has ended or passes the test. */
  settled(document: vscode.TextDocument, isEnough?: (synthesis: Synthesis) => boolean): Promise<Synthesis> {
    const passes = (synthesis: Synthesis) => synthesis.state !== 'running' || isEnough?.(synthesis);
    let latest = this.get(document);
    if (passes(latest)) return Promise.resolve(latest);
    return new Promise((resolve) => {
      const listener = this.onDidChange((change) => {
        if (change.document !== document) return;
        latest = change.synthesis ?? { ...latest, state: 'cancelled' };
        if (!passes(latest)) return;
        listener.dispose();
        resolve(latest);
      });
    });
  }

  /** Waits until the document's current text has been read. */
  read(document: vscode.TextDocument): Promise<Synthesis> {
    return this.settled(document, ({ map }) => map !== undefined);
  }

  /** Asks the worker about one version of a document. Resolves to undefined if the text has moved on. */
  async ask<K extends RequestKind>(
    document: vscode.TextDocument,
    version: number,
    request: Request<K>,
  ): Promise<Requests[K]['answer'] | undefined> {
    const isCurrent = () => document.version === version && !document.isClosed;
    if (!isCurrent()) return undefined;
    try {
      const worker = await this.sessionOf(document).worker();
      const answer = isCurrent() ? await worker?.ask(request) : undefined;
      return isCurrent() ? answer : undefined;
    } catch (error) {
      if (isCurrent()) throw error;
    }
  }

  /** Makes one gesture's changes as one step of undo. Resolves to false, and changes nothing, if `version` is stale. */
  async edit(document: vscode.TextDocument, version: number, edits: MapEdit[]): Promise<boolean> {
    if (await isReadOnly(document)) throw new RampwrightError(`${fileNameOf(document.uri)} is read-only.`);
    const textEdits = await this.ask(document, version, { kind: 'edit', ask: edits });
    if (!textEdits || document.version !== version) return false;
    const change = new vscode.WorkspaceEdit();
    for (const edit of textEdits) change.replace(document.uri, rangeOf(document, edit), edit.text);
    return textEdits.length === 0 || vscode.workspace.applyEdit(change);
  }

  dispose(): void {
    this.listeners.dispose();
    for (const session of this.sessions.values()) session.releaseWorker();
    this.sessions.clear();
    this.changes.dispose();
  }

  private sessionOf(document: vscode.TextDocument): Session {
    const session = this.sessions.get(document) ?? this.open(document);
    this.sessions.delete(document);
    this.sessions.set(document, session);
    // Another listener may hear of an edit before this service does.
    session.followEdit();
    return session;
  }

  private open(document: vscode.TextDocument): Session {
    const working = [...this.sessions.values()].filter((session) => session.hasWorker);
    const idle = working.filter(({ isHeld, synthesis }) => !isHeld && synthesis.state !== 'running');
    for (const session of idle.slice(0, Math.max(0, working.length + 1 - MAX_WORKERS))) session.releaseWorker();

    const session: Session = new Session(document, this.pool, {
      changed: () => this.changes.fire({ document, synthesis: session.synthesis }),
      workerDied: (cause, isRetried) => {
        const next = isRetried ? 'It has been restarted.' : 'An edit or Synthesize starts a new one.';
        showError(`Rampwright's worker for ${fileNameOf(document.uri)} stopped: ${cause}. ${next}`);
      },
    });
    return session;
  }

  /** VS Code keeps a document for minutes after its last tab has closed, so tabs are what counts. */
  private closeIfUnused(document: vscode.TextDocument): void {
    const session = this.sessions.get(document);
    if (!session || (!document.isClosed && (session.isHeld || tabsOf(document.uri).length > 0))) return;
    session.releaseWorker();
    this.sessions.delete(document);
    this.changes.fire({ document });
  }
}
