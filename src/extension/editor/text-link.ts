import * as vscode from 'vscode';
import type { ShapeTarget } from '../../protocol/view.js';
import type { TextSpan } from '../../protocol/worker.js';
import { rangeOf } from '../documents.js';
import type { SynthesisService } from '../synthesis/service.js';

const SPANS = { shape: 'shapes', zone: 'zones' } as const;

/** Keeps the cursor in a map's text and the selection in its 3D view in step. */
export class TextLink implements vscode.Disposable {
  private readonly listener = vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
    this.followCursor(textEditor),
  );

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly service: SynthesisService,
    private readonly onCursorInShape: (version: number, target: ShapeTarget) => void,
  ) {}

  /** Puts the cursor of a text editor that is already in sight on a shape, and leaves the focus where it is. */
  showShape(version: number, { kind, index }: ShapeTarget): void {
    const synthesis = this.service.get(this.document);
    const span = synthesis.version === version && synthesis.outline?.[SPANS[kind]][index];
    if (!span) return;
    const range = rangeOf(this.document, span);
    for (const editor of this.editors()) {
      if (!range.contains(editor.selection.active)) editor.selection = new vscode.Selection(range.start, range.start);
      editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  async showDiagnostic(place?: TextSpan): Promise<void> {
    const viewColumn = this.editors()[0]?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(this.document, {
      viewColumn,
      selection: place && rangeOf(this.document, place),
    });
  }

  async followCursor(textEditor = vscode.window.activeTextEditor): Promise<void> {
    // An edit made in the view also moves the cursor of the text beside it.
    if (textEditor?.document !== this.document || textEditor !== vscode.window.activeTextEditor) return;
    const { version, outline } = await this.service.settled(this.document, ({ isRead }) => isRead);
    const cursor = this.document.offsetAt(textEditor.selection.active);
    const holdsCursor = ({ offset, length }: TextSpan) => offset <= cursor && cursor <= offset + length;
    for (const kind of ['shape', 'zone'] as const) {
      const index = outline?.[SPANS[kind]].findIndex(holdsCursor) ?? -1;
      if (index >= 0) this.onCursorInShape(version, { kind, index });
    }
  }

  dispose(): void {
    this.listener.dispose();
  }

  private editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(({ document }) => document === this.document);
  }
}
