import { messageOf } from '../../base/errors.js';
import type { MapEdit } from '../../map/edit.js';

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
  private own = { from: -1, to: -1 };
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly target: EditTarget) {}

  push(madeOn: number, edits: MapEdit[]): Promise<Outcome> {
    const outcome = this.last.then(() => this.apply(madeOn, edits)).catch((error) => ({ refusal: messageOf(error) }));
    this.last = outcome;
    return outcome;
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
