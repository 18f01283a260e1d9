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

/** The toolkit would show the value a frame later, and undo a selection that was made before that. */
export function setText(field: TextField, text: string): void {
  field.value = text;
  const input = field.shadowRoot?.querySelector('input');
  if (input && input.value !== text) input.value = text;
}
