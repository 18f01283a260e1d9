// For tests of components, with the real toolkit. Such a test begins with the comment `@vitest-environment jsdom`.
import { act, cleanup, fireEvent, screen } from '@testing-library/preact';
import { afterEach } from 'vitest';

export { act, fireEvent, render, screen, within } from '@testing-library/preact';

// jsdom lays nothing out, and so lacks these.
window.matchMedia = (media) => Object.assign(new EventTarget(), { media, matches: false }) as MediaQueryList;
Element.prototype.scrollIntoView = () => {};

afterEach(cleanup);

/** The toolkit fills its slots and sets its attributes on the next frame. */
export const nextFrame = (): Promise<void> => act(() => new Promise((done) => requestAnimationFrame(() => done())));

/** The native control inside a button or a text field, where Testing Library's queries do not look. */
export const controlOf = (element: Element) => element.shadowRoot!.querySelector<HTMLInputElement>('[part=control]')!;

export const button = (text: string): HTMLElement => screen.getByText(text, { selector: 'vscode-button' });

export const field = (label: string): HTMLInputElement =>
  controlOf(screen.getByText(label, { selector: 'vscode-text-field' }));

/** Replaces the text of a field, and leaves the focus in it. */
export function type(label: string, text: string): void {
  const input = field(label);
  act(() => input.focus());
  fireEvent.input(input, { target: { value: text } });
}

export async function choose(label: string, option: string): Promise<void> {
  await nextFrame();
  const dropdown = screen.getByRole('combobox', { name: label });
  fireEvent.click(dropdown);
  fireEvent.click([...dropdown.children].find(({ textContent }) => textContent === option)!);
}
