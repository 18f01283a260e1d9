import { receive, send } from '../host.js';
import { layoutVersion } from './editing.js';
import { store, type Selection, type TabName } from './state.js';
import { leaveField } from './typing.js';

const TAB_OF: Record<Selection['kind'], TabName> = {
  region: 'plan',
  structure: 'plan',
  branch: 'search',
  shape: 'map',
};

function showSelection(selection?: Selection): void {
  leaveField();
  store.update({ selection, built: undefined, bookmark: undefined });
  if (selection) store.update({ tab: TAB_OF[selection.kind], tool: selection.kind === 'shape' ? 'select' : 'inspect' });
}

export function select(selection?: Selection): void {
  // The numbers of a stale plan mean nothing to the worker.
  if (store.state.isPlanStale && selection && selection.kind !== 'shape') return;
  showSelection(selection);
  if (selection?.kind === 'shape') send({ type: 'shapeSelected', version: layoutVersion(), shape: selection.index });
}

/** Selects what a code lens or the text's cursor points at. */
export function followSelectionsOfText(): void {
  let cursor: { version: number; shape: number } | undefined;
  const follow = () => {
    if (!cursor || cursor.version > layoutVersion()) return;
    if (cursor.version === layoutVersion()) showSelection({ kind: 'shape', index: cursor.shape });
    cursor = undefined;
  };
  receive('reveal', ({ target }) => {
    if (target.kind === 'shape') {
      // Its number is that in the current text, which the scene may not show yet.
      cursor = { version: store.state.report!.version, shape: target.index };
      return follow();
    }
    showSelection(target.kind === 'plan' ? undefined : target);
    store.update({ tab: 'plan' });
  });
  receive('cursor', (message) => {
    cursor = message;
    follow();
  });
  // While typing, the cursor is ahead of the scene.
  store.watch(['terrain'], follow);
}
