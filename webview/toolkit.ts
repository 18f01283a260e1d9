// Upstream has retired the toolkit, so this is the only module that knows it.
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
