// The toolkit's controls as components. Each shows what it is given, and reports only what the user does.
import type { ComponentChildren, HTMLAttributes } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { setAtOnce, settleChoice } from '../toolkit.js';

type Tags = HTMLElementTagNameMap;
/** A control's own properties. Any other, such as `id` or `aria-label`, goes to its element. */
type Props<T extends keyof Tags, Own = object> = Own & Omit<HTMLAttributes<Tags[T]>, keyof Own | 'ref'>;

/** A ref for an element that the user changes too, so that `update` must run at every render. */
function useControl<T extends keyof Tags>(update: (element: Tags[T]) => void) {
  const ref = useRef<Tags[T]>(null);
  useLayoutEffect(() => update(ref.current!));
  return ref;
}

type ButtonProps = Props<
  'vscode-button',
  { appearance?: 'primary' | 'secondary'; disabled?: boolean; onClick(): void }
>;

export function Button({ appearance = 'secondary', disabled = false, onClick, ...rest }: ButtonProps) {
  const ref = useControl<'vscode-button'>((button) => {
    button.appearance = appearance;
    // The styles go by the attribute, which would follow the property a frame late.
    button.setAttribute('appearance', appearance);
    setAtOnce(button, { disabled });
  });
  return <vscode-button {...rest} ref={ref} onClick={disabled ? undefined : () => onClick()} />;
}

type CheckboxProps = Props<
  'vscode-checkbox',
  { checked: boolean; disabled?: boolean; onChange(checked: boolean): void }
>;

export function Checkbox({ checked, disabled = false, onChange, ...rest }: CheckboxProps) {
  // The toolkit also reports a change that was made from here.
  const isUpdating = useRef(false);
  const ref = useControl<'vscode-checkbox'>((box) => {
    isUpdating.current = true;
    box.checked = checked;
    box.disabled = disabled;
    isUpdating.current = false;
  });
  return <vscode-checkbox {...rest} ref={ref} onChange={() => isUpdating.current || onChange(ref.current!.checked)} />;
}

type DropdownProps<T extends string> = Props<
  'vscode-dropdown',
  {
    /** For a screen reader. */
    label: string;
    /** The text of each value. */
    options: Record<T, string>;
    value: T;
    /** By default, the list opens where there is more room. */
    position?: 'above' | 'below';
    onChange(value: T): void;
  }
>;

export function Dropdown<T extends string>({ label, options, value, position, onChange, ...rest }: DropdownProps<T>) {
  const ref = useControl<'vscode-dropdown'>((dropdown) => {
    // While the list is open, its value is the option that the arrow keys have come to.
    if (!dropdown.open) dropdown.value = value;
    settleChoice(dropdown);
  });
  function report(): void {
    settleChoice(ref.current!);
    onChange(ref.current!.value as T);
  }
  return (
    <vscode-dropdown {...rest} ref={ref} aria-label={label} positionAttribute={position} onChange={report}>
      {Object.entries<string>(options).map(([option, text]) => (
        <vscode-option key={option} value={option}>
          {text}
        </vscode-option>
      ))}
    </vscode-dropdown>
  );
}

export const Link = (props: Props<'vscode-link', { href: string }>) => <vscode-link {...props} />;

export const ProgressRing = (props: Props<'vscode-progress-ring'>) => <vscode-progress-ring {...props} />;

export interface Tab<T extends string> {
  id: T;
  title: string;
  content: ComponentChildren;
}

interface PanelsProps<T extends string> {
  label: string;
  tabs: Tab<T>[];
  active: T;
  onChange(id: T): void;
}

/** A tab's content is made when it is first opened, and then kept. Its element has the id `${id}-view`. */
export function Panels<T extends string>({ label, tabs, active, onChange }: PanelsProps<T>) {
  const opened = useRef(new Set<T>()).current;
  opened.add(active);
  return (
    <vscode-panels
      aria-label={label}
      activeid={active}
      // The controls inside the tabs send `change` too.
      onChange={({ target, currentTarget }) => target === currentTarget && onChange(currentTarget.activeid as T)}
    >
      {tabs.map(({ id, title }) => (
        <vscode-panel-tab key={id} id={id}>
          {title}
        </vscode-panel-tab>
      ))}
      {tabs.map(({ id, content }) => (
        <vscode-panel-view key={id} id={`${id}-view`}>
          {opened.has(id) && content}
        </vscode-panel-view>
      ))}
    </vscode-panels>
  );
}

type TextFieldProps = Props<
  'vscode-text-field',
  { value: string; placeholder?: string; suffix?: string; readOnly?: boolean; onInput(text: string): void }
>;

/** Its children are its label. */
export function TextField({ value, suffix, readOnly = false, onInput, children, ...rest }: TextFieldProps) {
  const ref = useControl<'vscode-text-field'>((field) => {
    setAtOnce(field, { readOnly });
    // Text that the user has just typed is left alone, with its cursor and its steps of undo.
    if (field.value !== value) setAtOnce(field, { value });
  });
  return (
    <vscode-text-field {...rest} ref={ref} onInput={() => onInput(ref.current!.value)}>
      {children}
      {suffix && <span slot="end">{suffix}</span>}
    </vscode-text-field>
  );
}
