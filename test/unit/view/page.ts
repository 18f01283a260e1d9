// The view's state without its elements, with the test as its host.
import { vi } from 'vitest';
import type { FromView, Report, ResultParts, ToView } from '../../../src/protocol/view.js';

/** `memory` is what VS Code keeps of a page that it has thrown away. */
export async function openPage(memory = { json: '{}' }) {
  const sent: FromView[] = [];
  const window = Object.assign(new EventTarget(), { setTimeout });
  vi.resetModules();
  vi.stubGlobal('window', window);
  vi.stubGlobal('acquireVsCodeApi', () => ({
    postMessage: (message: FromView) => sent.push(message),
    getState: () => JSON.parse(memory.json),
    setState: (state: unknown) => (memory.json = JSON.stringify(state)),
  }));
  const { state } = await import('../../../webview/state/state.js');
  const editing = await import('../../../webview/state/editing.js');
  const selection = await import('../../../webview/state/selection.js');
  const typing = await import('../../../webview/state/typing.js');
  (await import('../../../webview/state/memory.js')).rememberChoices();
  (await import('../../../webview/state/results.js')).followResults();
  editing.followEdits();
  selection.followSelectionsOfText();
  typing.followSaves();

  const hear = async (data: ToView) => void window.dispatchEvent(new MessageEvent('message', { data }));
  const report = (version: number, runState: Report['state'], parts: ResultParts = {}) =>
    hear({
      type: 'report',
      report: { version, state: runState, diagnostics: [], readOnly: false, search: 'exact' },
      isNewRun: version !== state.report.value?.version,
      ...parts,
    });
  return {
    ...{ state, memory, hear, report, ...editing, ...selection, ...typing },
    sentOf: (type: FromView['type']) => sent.filter((message) => message.type === type),
  };
}
