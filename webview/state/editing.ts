// Sends gestures to the text. Until they come back as a new scene, the next gesture builds on a local copy.
import { action, computed, effect, signal } from '@preact/signals';
import type { MapEdit } from '../../src/map/edit.js';
import type { EditableMap } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { applyEdit, editEmptied, withFollowers } from './apply-edit.js';
import { followShape } from './follow-shape.js';
import { shapesOf } from './shape-lists.js';
import { selectedTarget, showNotice, state } from './state.js';

/** The map as it last came from the text. */
const known = signal<{ editableMap: EditableMap; version: number }>();
/** The version that the view's own last edit made. */
const ownVersion = signal(-1);
/** The last version that came from elsewhere. */
let foreignVersion = -1;
const unanswered = signal(0);

/** A gesture notes this when it begins, so that it is refused if somebody else changes the text meanwhile. */
export const knownVersion = computed(() => known.value?.version ?? -1);

/** Why the map cannot be edited just now. */
export const lock = computed(() => {
  const report = state.report.value;
  if (report?.readOnly) return 'This map is read-only.';
  // What the view itself has broken, it may mend.
  const isInStep =
    unanswered.value > 0 || report?.version === knownVersion.value || report?.version === ownVersion.value;
  const isBehind = !known.value || (!isInStep && report?.state !== 'running');
  return isBehind ? 'The view is behind the text, so it cannot edit.' : undefined;
});

/** Whether the plan's numbers, of its regions and of the entries of `built`, are those of the text as it is now. */
export const canEditFromPlan = computed(
  () => !lock.value && !state.isPlanStale.value && state.editableMap.value === state.terrain.value?.editableMap,
);

export const commit = action((edits: MapEdit[], version: number = knownVersion.value): void => {
  const { editableMap, emptied } = state;
  if (lock.value) return showNotice(lock.value);
  if (!editableMap.value || edits.length === 0) return;
  unanswered.value++;
  send({ type: 'edit', version, edits });
  // An edit from before that is about to be refused, and may name a shape that has gone.
  if (version < foreignVersion) return;
  const changes = edits.flatMap((edit) => withFollowers(edit, state.givenSettings.value));
  editableMap.value = changes.reduce(applyEdit, editableMap.value);
  emptied.value = changes.reduce(editEmptied, emptied.value);
  state.notice.value = undefined;
});

/** For an edit that is worded in the plan's numbers. The next plan brings back the card that it was made on. */
export const commitFromCard = action((edits: MapEdit[]): void => {
  if (!canEditFromPlan.value || edits.length === 0) return;
  state.keepsSelection.value = true;
  commit(edits);
});

/** VS Code would take the key at once, and undo the step before an edit that is still on its way. */
export function stepThroughHistory(step: 'undo' | 'redo'): boolean {
  if (unanswered.value > 0) send({ type: 'history', step });
  return unanswered.value > 0;
}

export const adoptEditableMap = action((editableMap: EditableMap, version: number): void => {
  known.value = { editableMap, version };
  if (unanswered.value === 0 && version > ownVersion.value) foreignVersion = version;
  showKnownMap();
});

/** It takes the place of the local copy once it has all the view's own edits. */
function showKnownMap(): void {
  if (unanswered.value > 0 || !known.value || known.value.version < ownVersion.value) return;
  const { editableMap } = known.value;
  const before = state.editableMap.value ?? editableMap;
  state.editableMap.value = editableMap;
  state.emptied.value = [];
  if (!selectedTarget.value) return;
  const { kind, index: oldIndex } = selectedTarget.value;
  const index = followShape(shapesOf(before, kind), oldIndex, shapesOf(editableMap, kind));
  if (index === undefined) state.selection.value = undefined;
  else if (index !== oldIndex) state.selection.value = { kind, index, isCarriedOver: true };
}

export function followEdits(): void {
  // A notice of the lock goes with the lock.
  effect(() => {
    const reason = lock.value;
    return () => {
      if (state.notice.value === reason) state.notice.value = undefined;
    };
  });
  receive('edited', ({ version, refusal }) => {
    unanswered.value--;
    ownVersion.value = version ?? -1;
    if (refusal) showNotice(refusal);
    showKnownMap();
  });
}
