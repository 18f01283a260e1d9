// Upstream has retired the toolkit, so only this module imports it, and only controls/ makes its elements.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeLink,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeProgressRing,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type Link,
  type Option,
  type Panels,
  type PanelTab,
  type PanelView,
  type ProgressRing,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import type { HTMLAttributes } from 'preact';
import './styles/ring.css';

declare global {
  interface HTMLElementTagNameMap {
    'vscode-button': Button;
    'vscode-checkbox': Checkbox;
    'vscode-dropdown': Dropdown;
    'vscode-link': Link;
    'vscode-option': Option;
    'vscode-panels': Panels;
    'vscode-panel-tab': PanelTab;
    'vscode-panel-view': PanelView;
    'vscode-progress-ring': ProgressRing;
    'vscode-text-field': TextField;
  }
}

/** The attributes of any element, and some properties of this one. */
type Tag<E extends HTMLElement, K extends keyof E = never> = HTMLAttributes<E> & Partial<Pick<E, K>>;

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX takes its tags from a namespace.
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': Tag<Button>;
      'vscode-checkbox': Tag<Checkbox>;
      'vscode-dropdown': Tag<Dropdown, 'positionAttribute'>;
      'vscode-link': Tag<Link, 'href'>;
      'vscode-option': Tag<Option, 'value'>;
      'vscode-panels': Tag<Panels, 'activeid'>;
      'vscode-panel-tab': Tag<PanelTab>;
      'vscode-panel-view': Tag<PanelView>;
      'vscode-progress-ring': Tag<ProgressRing>;
      'vscode-text-field': Tag<TextField, 'placeholder'>;
    }
  }
}

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeLink(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

/** The toolkit passes these to its native control a frame late, and a click, key or selection in that frame is lost. */
export function setAtOnce(
  element: Button | TextField,
  state: Partial<Pick<TextField, 'value' | 'readOnly' | 'disabled'>>,
): void {
  Object.assign(element, state);
  // The browser goes by the attribute when it keeps the mouse from a disabled element.
  element.toggleAttribute('disabled', element.disabled === true);
  const control = element.shadowRoot?.querySelector('[part=control]');
  if (control) Object.assign(control, state);
}

/** A dropdown reports no change back to the option that it had when it was last opened, however long ago that was. */
export function settleChoice(dropdown: Dropdown): void {
  if (!dropdown.open) Object.assign(dropdown, { indexWhenOpened: dropdown.selectedIndex });
}
