import * as vscode from 'vscode';
import type { MapEdit } from '../../map/edit.js';
import type { SynthesisService } from '../synthesis/service.js';
import type { EditTarget } from './edit-queue.js';

/**
 * A view's document. Closing the tab may close it before the last edits have arrived. It is then opened again for them.
 */
export class DocumentTarget implements EditTarget {
  /** A document that is opened again counts its versions anew. */
  private earlierVersions = 0;

  constructor(
    private document: vscode.TextDocument,
    private readonly service: SynthesisService,
  ) {}

  version(): number {
    return this.earlierVersions + this.document.version;
  }

  async apply(version: number, edits: MapEdit[]): Promise<boolean> {
    const { document, service } = this;
    if (await service.edit(document, version - this.earlierVersions, edits)) return true;
    if (!document.isClosed || document.isUntitled || version !== this.version()) return false;
    const reopened = await vscode.workspace.openTextDocument(document.uri);
    if (reopened.getText() !== document.getText()) return false;
    this.document = reopened;
    this.earlierVersions = version - reopened.version;
    return service.edit(reopened, reopened.version, edits);
  }
}
