import { html } from '../dom.js';
import { historyStepOf } from '../history-keys.js';
import { Typing, type Destination, type Reading } from '../state/typing.js';
import { setAtOnce } from '../toolkit.js';

export interface Field {
  element: HTMLElement;
  /** Leaves what is being typed alone. `problem` is what the map's checks have against the value. */
  show(value: string | number | null | undefined, isLocked: boolean, problem?: string, isDefault?: boolean): void;
  /** Gives up typing that has not been written. */
  drop(reason: string): void;
}

type Options = Partial<Record<'suffix' | 'placeholder' | 'title', string>>;

function field<T>(
  label: string,
  read: (text: string) => Reading<T>,
  destination: Destination<T>,
  options: Options,
): Field {
  const { suffix = '', placeholder = '', title = '' } = options;
  const input = html(
    'vscode-text-field',
    { placeholder, title },
    `${label} `,
    suffix && html('span', { slot: 'end' }, suffix),
  );
  const alert = html('small', { role: 'alert' });
  let mapProblem: string | undefined;
  let typingFault: string | undefined;
  const setFault = (fault?: string) => {
    typingFault = fault;
    const words = fault ?? mapProblem ?? '';
    // An alert is read out whenever it is written.
    if (words === alert.textContent) return;
    alert.textContent = words;
    if (words && input.matches(':focus-within')) alert.scrollIntoView({ block: 'nearest' });
  };
  const typing = new Typing({ label, setFault, setText: (value) => setAtOnce(input, { value }) }, read, destination);

  input.addEventListener('input', () => typing.type(input.value));
  input.addEventListener('focusout', () => typing.leave());
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') typing.finish();
    if (event.key === 'Escape') typing.takeBack();
    // VS Code takes undo and redo for the document. It gets them only once there is no typing to undo.
    const step = historyStepOf(event);
    if (step && typing.claims(step)) event.stopPropagation();
  });
  return {
    element: html('div', { class: 'field' }, input, alert),
    show(value, isLocked, problem, isDefault) {
      mapProblem = problem;
      setFault(typingFault);
      setAtOnce(input, { readOnly: isLocked });
      typing.show(String(value ?? ''), isDefault);
    },
    drop: (reason) => typing.drop(reason),
  };
}

export const textField = (label: string, destination: Destination<string | undefined>, options: Options = {}): Field =>
  field(label, (text) => ({ value: text || undefined }), destination, options);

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
  destination: Destination<number | undefined>,
  options: Options = {},
): Field {
  const { holds, words } = RULES[rule];
  const read = (text: string): Reading<number | undefined> => {
    if (text.trim() === '' && options.placeholder) return { value: undefined };
    // "1,000" could be one or a thousand.
    const value = text.trim() === '' || /,\d{3}\s*$/.test(text) ? NaN : Number(text.replace(',', '.'));
    return Number.isFinite(value) && holds(value) ? { value } : { fault: `Enter ${words}.` };
  };
  return field(label, read, destination, options);
}
