import { html } from '../dom.js';
import { layoutVersion } from '../state/editing.js';
import { setAtOnce } from '../toolkit.js';

export interface Field {
  element: HTMLElement;
  /** Leaves what is being typed alone. */
  show(value: string | number | null | undefined, isLocked: boolean): void;
}

/** Returns what is wrong with the text, or takes it. `version` is that of the map when the typing began. */
type Take = (text: string, version: number) => string | void;

function historyStepOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || !/^[zy]$/i.test(key)) return undefined;
  return shiftKey || key === 'y' ? 'redo' : 'undo';
}

/** A text field that is taken on Enter or when it is left. */
export function textField(label: string, take: Take, { suffix = '', placeholder = '', title = '' } = {}): Field {
  const input = html(
    'vscode-text-field',
    { placeholder, title },
    `${label} `,
    suffix && html('span', { slot: 'end' }, suffix),
  );
  const fault = html('small', { role: 'alert' });
  let shown = '';
  let typedOn: number | undefined;
  const stopTyping = () => {
    typedOn = undefined;
    fault.textContent = '';
    setAtOnce(input, { value: shown });
  };
  const finish = () => {
    if (typedOn === undefined) return;
    const text = input.value;
    fault.textContent = (text !== shown && take(text, typedOn)) || '';
    if (fault.textContent) return;
    shown = text;
    stopTyping();
  };

  input.addEventListener('input', () => (typedOn ??= layoutVersion()));
  input.addEventListener('focusout', finish);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') finish();
    if (event.key === 'Escape') stopTyping();
    // VS Code takes undo and redo for the document. It gets them only once there is no typing to undo.
    const step = historyStepOf(event);
    if (step === 'undo' && input.value === shown) stopTyping();
    if (step && typedOn !== undefined) event.stopPropagation();
  });
  return {
    element: html('div', { class: 'field' }, input, fault),
    show(value, isLocked) {
      shown = String(value ?? '');
      setAtOnce(input, { readOnly: isLocked });
      if (typedOn === undefined) setAtOnce(input, { value: shown });
    },
  };
}

const RULES = {
  any: { holds: () => true, words: 'a number' },
  positive: { holds: (value: number) => value > 0, words: 'a number above 0' },
  nonNegative: { holds: (value: number) => value >= 0, words: 'a number, 0 or more' },
  count: { holds: (value: number) => Number.isInteger(value) && value >= 1, words: 'a whole number, 1 or more' },
};
export type Rule = keyof typeof RULES;

/** With a `placeholder`, the field may be left empty. A decimal comma is taken for a point. */
export function numberField(
  label: string,
  rule: Rule,
  take: (value: number | undefined, version: number) => void,
  options: Parameters<typeof textField>[2] = {},
): Field {
  const { holds, words } = RULES[rule];
  return textField(
    label,
    (text, version) => {
      if (text.trim() === '' && options.placeholder) return take(undefined, version);
      // "1,000" could be one or a thousand.
      const value = text.trim() === '' || /,\d{3}\s*$/.test(text) ? NaN : Number(text.replace(',', '.'));
      return Number.isFinite(value) && holds(value) ? take(value, version) : `Enter ${words}.`;
    },
    options,
  );
}
