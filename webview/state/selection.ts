import { action } from '@preact/signals';
import type { ShapeTarget } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { knownVersion } from './editing.js';
import { isShapeTarget } from './shape-lists.js';
import { state, type Selection, type TabName } from './state.js';
import { leaveField } from './typing.js';

const TAB_OF: Record<Selection['kind'], TabName> = {
  region: 'plan',
  structure: 'plan',
  branch: 'search',
  shape: 'map',
  zone: 'map',
};

function showSelection(selection?: Selection): void {
  leaveField();
  state.selection.value = selection;
  state.built.value = undefined;
  state.bookmark.value = undefined;
  if (!selection) return;
  state.tab.value = TAB_OF[selection.kind];
  state.tool.value = isShapeTarget(selection) ? 'select' : 'inspect';
}

export const select = action((selection?: Selection): void => {
  // The numbers of a stale plan mean nothing to the worker.
  if (state.isPlanStale.value && selection && !isShapeTarget(selection)) return;
  showSelection(selection);
  if (isShapeTarget(selection)) send({ type: 'shapeSelected', version: knownVersion.value, target: selection });
});

/** Selects what a code lens or the text's cursor points at. */
export function followSelectionsOfText(): void {
  let cursor: { version: number; target: ShapeTarget } | undefined;
  const follow = () => {
    if (!cursor || cursor.version > knownVersion.value) return;
    if (cursor.version === knownVersion.value) showSelection(cursor.target);
    cursor = undefined;
  };
  receive('reveal', ({ target }) => {
    if (target.kind === 'shape') {
      // Its number is that in the current text, which the scene may not show yet.
      cursor = { version: state.report.value!.version, target: { kind: 'shape', index: target.index } };
      return follow();
    }
    showSelection(target.kind === 'plan' ? undefined : target);
    state.tab.value = 'plan';
  });
  receive('cursor', (message) => {
    cursor = message;
    follow();
  });
  // While typing, the cursor is ahead of the scene.
  knownVersion.subscribe(follow);
}
