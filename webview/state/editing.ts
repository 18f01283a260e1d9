// Sends gestures to the text. Until they come back as a new scene, the next gesture builds on a local copy.
import type { MapEdit } from '../../src/map/edit.js';
import type { Layout } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { editEmptied, editLayout } from './edit-layout.js';
import { followShape } from './follow-shape.js';
import { store } from './state.js';

/** The last layout that came from the text. */
let known: { layout: Layout; version: number } | undefined;
/** The version that the view's own last edit made. */
let ownVersion = -1;
/** The last version that came from elsewhere. */
let foreignVersion = -1;
let unanswered = 0;

/** A gesture notes this when it begins, so that it is refused if somebody else changes the text meanwhile. */
export const layoutVersion = (): number => known?.version ?? -1;

export function commit(edits: MapEdit[], version = layoutVersion()): void {
  const { layout, emptied, lock } = store.state;
  if (lock) return store.update({ notice: lock });
  if (!layout || edits.length === 0) return;
  unanswered++;
  send({ type: 'edit', version, edits });
  // An edit from before that is about to be refused, and may name a shape that has gone.
  if (version < foreignVersion) return;
  store.update({
    layout: edits.reduce(editLayout, layout),
    emptied: edits.reduce(editEmptied, emptied),
    notice: undefined,
  });
}

/** VS Code would take the key at once, and undo the step before an edit that is still on its way. */
export function stepThroughHistory(step: 'undo' | 'redo'): boolean {
  if (unanswered > 0) send({ type: 'history', step });
  return unanswered > 0;
}

export function adoptLayout(layout: Layout, version: number): void {
  known = { layout, version };
  if (unanswered === 0 && version > ownVersion) foreignVersion = version;
  settle();
}

function settle(): void {
  if (unanswered === 0 && known && known.version >= ownVersion) showLayout(known.layout);
  updateLock();
}

function showLayout(layout: Layout): void {
  const { selection, layout: before = layout } = store.state;
  store.update({ layout, emptied: [] });
  if (selection?.kind !== 'shape') return;
  const index = followShape(before.shapes, selection.index, layout.shapes);
  if (index === undefined) store.update({ selection: undefined });
  else if (index !== selection.index) store.update({ selection: { kind: 'shape', index, isCarriedOver: true } });
}

function updateLock(): void {
  const { report, notice, lock: oldLock } = store.state;
  // What the view itself has broken, it may mend.
  const isInStep = unanswered > 0 || report?.version === known?.version || report?.version === ownVersion;
  let lock: string | undefined;
  if (report?.readOnly) lock = 'This map is read-only.';
  else if (!known || (!isInStep && report?.state !== 'running'))
    lock = 'The view is behind the text, so it cannot edit.';
  store.update({ lock, notice: notice === oldLock && lock !== oldLock ? undefined : notice });
}

export function followEdits(): void {
  store.watch(['report'], updateLock);
  receive('edited', ({ version, refusal }) => {
    unanswered--;
    ownVersion = version ?? -1;
    if (refusal) store.update({ notice: refusal });
    settle();
  });
}
