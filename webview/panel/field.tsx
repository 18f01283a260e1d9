import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { TextField } from '../controls/toolkit-controls.js';
import { historyStepOf } from '../history-keys.js';
import { knownVersion, lock } from '../state/editing.js';
import { state } from '../state/state.js';
import { Typing, type Destination, type FieldRules, type Reading } from '../state/typing.js';

export interface FieldProps<T> {
  label: string;
  /** What the field shows while nothing is being typed. */
  value: string | number | null | undefined;
  destination: Destination<T | undefined>;
  /** The text has no key for the value. */
  isDefault?: boolean;
  /** What the map's checks have against the value. */
  diagnostic?: string;
  /** Why typing that has not been written is given up, if the field is taken away. */
  whyGone?: string;
  suffix?: string;
  /** What an empty field means. Without it, a number is needed. */
  placeholder?: string;
  title?: string;
}

function useTyping<T>(rules: FieldRules<T>, { value, isDefault, whyGone }: Omit<FieldProps<T>, 'destination'>) {
  const shown = String(value ?? '');
  const [typing] = useState(() => new Typing(rules, shown));
  typing.rules = rules;
  // A draft, or typing that a lock has held up, is brought up to date whenever the map moves on.
  const mapState = [state.report.value, state.editableMap.value, knownVersion.value, lock.value];
  useLayoutEffect(() => typing.show(shown, isDefault), [shown, isDefault, ...mapState]);
  useLayoutEffect(() => () => typing.drop(whyGone), []);
  return typing;
}

function Field<T>(props: FieldProps<T> & { read(text: string): Reading<T | undefined> }) {
  const { label, read, destination, diagnostic, suffix, placeholder, title } = props;
  const typing = useTyping({ label, read, destination }, props);
  const fault = typing.fault.value ?? diagnostic;
  const alert = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = alert.current!;
    if (fault && element.parentElement!.matches(':focus-within')) element.scrollIntoView({ block: 'nearest' });
  }, [fault]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') typing.finish();
    if (event.key === 'Escape') typing.takeBack();
    // VS Code takes undo and redo for the document. It gets them only once there is no typing to undo.
    const step = historyStepOf(event);
    if (step && typing.claims(step)) event.stopPropagation();
  }

  return (
    <div class="field">
      <TextField
        {...{ suffix, placeholder, title, onKeyDown }}
        value={typing.text.value}
        readOnly={'editsFor' in destination && lock.value !== undefined}
        onInput={(text) => typing.type(text)}
        onFocusOut={() => typing.leave()}
      >
        {`${label} `}
      </TextField>
      <small role="alert" ref={alert}>
        {fault}
      </small>
    </div>
  );
}

export const StringField = (props: FieldProps<string>) => (
  <Field {...props} read={(text) => ({ value: text || undefined })} />
);

const RULES = {
  any: { holds: () => true, words: 'a number' },
  positive: { holds: (value: number) => value > 0, words: 'a number above 0' },
  nonNegative: { holds: (value: number) => value >= 0, words: 'a number, 0 or more' },
  share: { holds: (value: number) => value >= 0 && value <= 1, words: 'a number from 0 to 1' },
  whole: { holds: (value: number) => Number.isInteger(value) && value >= 0, words: 'a whole number, 0 or more' },
  count: { holds: (value: number) => Number.isInteger(value) && value >= 1, words: 'a whole number, 1 or more' },
};
export type Rule = keyof typeof RULES;

/** A decimal comma is taken for a point. `objection` says what is wrong with a number that keeps the rule. */
export function NumberField({
  rule,
  objection,
  ...props
}: FieldProps<number> & { rule: Rule; objection?(value: number): string | undefined }) {
  const { holds, words } = RULES[rule];
  const read = (text: string): Reading<number | undefined> => {
    if (text.trim() === '' && props.placeholder) return { value: undefined };
    // "1,000" could be one or a thousand.
    const value = text.trim() === '' || /,\d{3}\s*$/.test(text) ? NaN : Number(text.replace(',', '.'));
    const fault = Number.isFinite(value) && holds(value) ? objection?.(value) : `Enter ${words}.`;
    return fault ? { fault } : { value };
  };
  return <Field {...props} read={read} />;
}
