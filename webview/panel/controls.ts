// Small parts that the panel and the stage share.
import { html, type Child } from '../dom.js';
import { icon, type IconName } from '../icons.js';

export const iconButton = (name: IconName, label: string, onclick: () => void): HTMLButtonElement =>
  html('button', { class: 'tool', type: 'button', title: label, 'aria-label': label, onclick }, icon(name));

export const button = (text: string, onclick: () => void, appearance = 'secondary') =>
  html('vscode-button', { appearance, onclick }, text);

/** `pattern` is a class that draws over the colour. */
export function swatch(colour: string, pattern = ''): HTMLElement {
  const element = html('span', { class: `swatch ${pattern}` });
  element.style.backgroundColor = colour;
  return element;
}

export const section = (title: Child, ...children: Child[]): HTMLElement =>
  html('section', {}, html('h2', {}, title), ...children);

export const note = (...children: Child[]): HTMLElement => html('p', { class: 'note' }, ...children);

export const figures = (entries: Record<string, string | false | undefined>): HTMLElement =>
  html(
    'dl',
    { class: 'figures' },
    ...Object.entries(entries).map(
      ([name, value]) => value && html('div', {}, html('dt', {}, name), html('dd', {}, value)),
    ),
  );

export function dropdown<T extends string>(label: string, options: Record<T, string>, choose: (value: T) => void) {
  const choices = Object.entries<string>(options).map(([value, text]) => html('vscode-option', { value }, text));
  const element = html('vscode-dropdown', { 'aria-label': label, position: 'below' }, ...choices);
  element.addEventListener('change', () => choose(element.value as T));
  return element;
}

/** A slider that keeps VS Code's colours; the toolkit has none. */
export function slider(label: string, slide: (value: number) => void): HTMLInputElement {
  const element = html('input', { type: 'range', min: 0, 'aria-label': label });
  element.addEventListener('input', () => slide(element.valueAsNumber));
  return element;
}

/** One stop for the Tab key, with arrows between its buttons. */
export function toolbar(label: string, buttons: HTMLButtonElement[]): HTMLElement {
  const makeStop = (stop: EventTarget | null) => buttons.forEach((one) => (one.tabIndex = one === stop ? 0 : -1));
  makeStop(buttons[0]);
  const onkeydown = ({ key, target }: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[key];
    if (step) buttons.at((buttons.indexOf(target as HTMLButtonElement) + step) % buttons.length)!.focus();
  };
  return html(
    'div',
    { role: 'toolbar', 'aria-label': label, onkeydown, onfocusin: ({ target }: FocusEvent) => makeStop(target) },
    ...buttons,
  );
}
