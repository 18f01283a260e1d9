import { messageOf } from '../../base/errors.js';
import type { MapEdit } from '../../map/edit.js';
import type { Draft } from '../../protocol/view.js';

export interface EditTarget {
  version(): number;
  /** Resolves to false, having changed nothing, if `version` is no longer the document's. */
  apply(version: number, edits: MapEdit[]): Promise<boolean>;
}

type Outcome = { version: number } | { refusal: string };

const STALE = { refusal: 'The text has changed since, so that edit was not made.' };

/**
 * Makes one view's edits in order. A gesture may be made on an old version only if nothing but that view's own
 * gestures has changed the text since, as when an arrow key is held down.
 */
export class EditQueue {
  draft?: Draft;
  private own = { from: -1, to: -1 };
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly target: EditTarget) {}

  push(madeOn: number, edits: MapEdit[]): Promise<Outcome> {
    const outcome = this.last.then(() => this.apply(madeOn, edits)).catch((error) => ({ refusal: messageOf(error) }));
    this.last = outcome;
    return outcome;
  }

  /** Resolves when the edits that have been pushed are made or refused. */
  async idle(): Promise<void> {
    await this.last;
  }

  /** Makes the draft's edits after all the others. Resolves to the reason if what was typed is not in the text. */
  async flush(): Promise<string | undefined> {
    const { draft } = this;
    this.draft = undefined;
    if (!draft || 'fault' in draft) return this.idle().then(() => draft?.fault);
    const outcome = await this.push(draft.version, draft.edits);
    return 'refusal' in outcome ? outcome.refusal : undefined;
  }

  private async apply(madeOn: number, edits: MapEdit[]): Promise<Outcome> {
    const version = this.target.version();
    const from = this.own.to === version ? this.own.from : version;
    if (madeOn < from || !(await this.target.apply(version, edits))) return STALE;
    // Somebody else's edit may already have followed this one.
    this.own = { from, to: Math.min(version + 1, this.target.version()) };
    return { version: this.own.to };
  }
}
