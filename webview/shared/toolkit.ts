// The toolkit is archived upstream, so this is the only module that imports it. Its badge breaks the content security
// policy and its data grid is not virtualised: neither is registered.
import {
  provideVSCodeDesignSystem, vsCodeButton, vsCodeCheckbox, vsCodeDivider, vsCodeDropdown, vsCodeLink, vsCodeOption,
  vsCodePanels, vsCodePanelTab, vsCodePanelView, vsCodeRadio, vsCodeRadioGroup, vsCodeTag, vsCodeTextArea, vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import type { HTMLAttributes } from 'preact';

provideVSCodeDesignSystem().register(
  vsCodeButton(), vsCodeCheckbox(), vsCodeDivider(), vsCodeDropdown(), vsCodeLink(), vsCodeOption(), vsCodePanels(),
  vsCodePanelTab(), vsCodePanelView(), vsCodeRadio(), vsCodeRadioGroup(), vsCodeTag(), vsCodeTextArea(), vsCodeTextField(),
);

/** The properties are typed as attributes, and on `event.currentTarget`. */
type Control<Properties = object> = HTMLAttributes<HTMLElement & Properties> & Partial<Properties> & { disabled?: boolean };

interface Text {
  value: string;
  placeholder: string;
  readOnly: boolean;
}

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX elements can only be declared in this namespace
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': Control<{ appearance: 'primary' | 'secondary' | 'icon' }>;
      'vscode-checkbox': Control<{ checked: boolean }>;
      'vscode-divider': Control;
      'vscode-dropdown': Control<{ value: string }>;
      'vscode-link': Control<{ href: string }>;
      'vscode-option': Control<{ value: string; selected: boolean }>;
      'vscode-panels': Control<{ activeid: string }>;
      'vscode-panel-tab': Control;
      'vscode-panel-view': Control;
      'vscode-radio': Control<{ value: string; checked: boolean }>;
      'vscode-radio-group': Control<{ value: string; orientation: 'horizontal' | 'vertical' }>;
      'vscode-tag': Control;
      'vscode-text-area': Control<Text & { rows: number; resize: 'none' | 'vertical' }>;
      'vscode-text-field': Control<Text & { size: number }>;
    }
  }
}
