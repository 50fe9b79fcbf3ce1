// The toolkit is archived upstream, so this is the only module that imports it. Its badge breaks the content security
// policy and its data grid is not virtualised: neither is registered.
import {
  provideVSCodeDesignSystem, vsCodeButton, vsCodeCheckbox, vsCodeDropdown, vsCodeOption, vsCodePanels, vsCodePanelTab, vsCodePanelView,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import type { HTMLAttributes } from 'preact';

provideVSCodeDesignSystem().register(
  vsCodeButton(), vsCodeCheckbox(), vsCodeDropdown(), vsCodeOption(), vsCodePanels(), vsCodePanelTab(), vsCodePanelView(), vsCodeTextField(),
);

/** The properties are typed as attributes, and on `event.currentTarget`. */
type Control<Properties = object> = HTMLAttributes<HTMLElement & Properties> & Partial<Properties> & { disabled?: boolean };

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX elements can only be declared in this namespace
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': Control<{ appearance: 'primary' | 'secondary' | 'icon' }>;
      'vscode-checkbox': Control<{ checked: boolean }>;
      'vscode-dropdown': Control<{ value: string }>;
      'vscode-option': Control<{ value: string; selected: boolean }>;
      'vscode-panels': Control<{ activeid: string }>;
      'vscode-panel-tab': Control;
      'vscode-panel-view': Control;
      'vscode-text-field': Control<{ value: string; placeholder: string; readOnly: boolean; size: number }>;
    }
  }
}
