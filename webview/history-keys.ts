import { stepThroughHistory } from './state/editing.js';

export function historyStepOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || !/^[zy]$/i.test(key)) return undefined;
  return shiftKey || key === 'y' ? 'redo' : 'undo';
}

/** Undo and redo are VS Code's, which hears them on the window. They are only kept from overtaking an edit. */
export function followHistoryKeys(): void {
  document.addEventListener('keydown', (event) => {
    const step = historyStepOf(event);
    if (!step || !stepThroughHistory(step)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}
