import * as vscode from 'vscode';
import type { FromView, RevealTarget, ToView } from '../../protocol/view.js';
import { fileNameOf } from '../documents.js';
import { plain, showError } from '../notify.js';
import { isReadOnly } from '../read-only.js';
import type { SynthesisService } from '../synthesis/service.js';
import { settingsFor } from '../synthesis/settings.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { DocumentTarget } from './document-target.js';
import { EditQueue } from './edit-queue.js';
import { reportOf } from './report.js';
import { TextLink } from './text-link.js';

/** The host's end of one 3D view. A hidden view's page is thrown away, and says `ready` again when it comes back. */
export class MapView {
  private readonly edits: EditQueue;
  private readonly text: TextLink;
  private readonly hold: vscode.Disposable;
  private readonly resources: vscode.Disposable;
  private tradeOffWatch?: vscode.Disposable;
  private isReady = false;
  private readOnly = false;
  private lastSent?: Synthesis;
  private awaitedTarget?: RevealTarget;
  private captures: ((png?: Uint8Array) => void)[] = [];

  constructor(
    readonly document: vscode.TextDocument,
    readonly panel: vscode.WebviewPanel,
    private readonly service: SynthesisService,
  ) {
    this.edits = new EditQueue(new DocumentTarget(document, service));
    this.text = new TextLink(document, service, (version, target) => this.post({ type: 'cursor', version, target }));
    this.hold = service.hold(document);
    this.resources = vscode.Disposable.from(
      this.text,
      service.onDidChange((change) => change.document === document && change.synthesis && this.report()),
      panel.webview.onDidReceiveMessage((message: FromView) => this.hear(message).catch(showError)),
      panel.onDidChangeViewState(() => !panel.visible && void this.forgetPage()),
      vscode.workspace.onWillSaveTextDocument((event) => event.document === document && this.prepareSave(event)),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('files') && this.checkAccess()),
    );
  }

  reveal(target: RevealTarget): void {
    this.awaitedTarget = this.isReady ? undefined : target;
    this.post({ type: 'reveal', target });
  }

  /** Resolves to nothing if there is no picture, or the view goes away first. */
  async capture(): Promise<Uint8Array | undefined> {
    if (!this.isReady) return undefined;
    this.post({ type: 'capture' });
    return new Promise((resolve) => this.captures.push(resolve));
  }

  /** Resolves when the last edits are in the text. */
  close(): Promise<void> {
    this.resources.dispose();
    // They need the document's worker.
    return this.forgetPage().finally(() => this.hold.dispose());
  }

  private async hear(message: FromView): Promise<unknown> {
    const { document, service } = this;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.lastSent = undefined;
        this.watchTradeOff(false);
        this.report();
        if (this.awaitedTarget) this.reveal(this.awaitedTarget);
        // The page has missed any move of the cursor while it loaded.
        else void this.text.followCursor();
        return this.checkAccess();
      case 'query': {
        const asking = service.ask(document, message.version, { kind: 'query', ask: message.query });
        // A query fails when the synthesis has, and the report already says so.
        return this.post({ type: 'answer', id: message.id, answer: await asking.catch(() => undefined) });
      }
      case 'watchTradeOff':
        return this.watchTradeOff(message.isWatched && this.isReady);
      case 'askStep': {
        const asking = service.ask(document, message.version, { kind: 'step', ask: message.blocks });
        return this.post({ type: 'step', plan: await asking.catch(() => undefined) });
      }
      case 'keepPlacements':
        return service.keepPlacements(document, message.placements);
      case 'edit':
        return this.post({ type: 'edited', ...(await this.edits.push(message.version, message.edits)) });
      case 'draft':
        this.edits.draft = message.draft;
        return this.isReady || this.flushEdits();
      case 'history':
        await this.edits.idle();
        return this.panel.active && vscode.commands.executeCommand(message.step);
      case 'command':
        return vscode.commands.executeCommand(`rampwright.${message.command}`, document.uri);
      case 'setSearch':
        return this.setSearch(message.search);
      case 'showDiagnostic':
        return this.text.showDiagnostic(message.place);
      case 'shapeSelected':
        return this.text.showShape(message.version, message.target);
      case 'captured':
        return this.captures.shift()?.(message.png);
    }
  }

  private watchTradeOff(isWatched: boolean): void {
    this.tradeOffWatch?.dispose();
    this.tradeOffWatch = isWatched
      ? this.service.watchTradeOff(this.document, (version, tradeOff) =>
          this.post({ type: 'tradeOff', version, tradeOff }),
        )
      : undefined;
  }

  /** Writes the setting where it takes effect: at the narrowest level that already has it. */
  private setSearch(search: string): Thenable<void> {
    const configuration = vscode.workspace.getConfiguration('rampwright', this.document.uri);
    const { workspaceFolderValue, workspaceValue } = configuration.inspect('search') ?? {};
    const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
    return configuration.update(
      'search',
      search,
      workspaceFolderValue ? WorkspaceFolder : workspaceValue ? Workspace : Global,
    );
  }

  private prepareSave(event: vscode.TextDocumentWillSaveEvent): void {
    // A save on a timer falls in the middle of a word, and another follows when the word has been written.
    if (event.reason === vscode.TextDocumentSaveReason.AfterDelay) return;
    if (this.edits.draft) this.post({ type: 'saving' });
    event.waitUntil(this.flushEdits());
  }

  private async flushEdits(): Promise<void> {
    const fault = await this.edits.flush();
    if (fault) void vscode.window.showWarningMessage(plain(`${fileNameOf(this.document.uri)}: ${fault}`));
  }

  private async checkAccess(): Promise<void> {
    const readOnly = await isReadOnly(this.document);
    if (readOnly === this.readOnly) return;
    this.readOnly = readOnly;
    this.report();
  }

  private report(): void {
    if (!this.isReady) return;
    const synthesis = this.service.get(this.document);
    const { search } = settingsFor(this.document.uri);
    this.post(reportOf(synthesis, this.lastSent, { readOnly: this.readOnly, search }));
    this.lastSent = synthesis;
  }

  private forgetPage(): Promise<void> {
    this.isReady = false;
    this.watchTradeOff(false);
    for (const resolve of this.captures.splice(0)) resolve();
    return this.flushEdits();
  }

  private post(message: ToView): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}
