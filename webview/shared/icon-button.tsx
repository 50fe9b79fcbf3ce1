import type { VNode } from 'preact';
import { Icon } from './states';

/** A toolbar button: a codicon, named by its tooltip. */
export function IconButton({ icon, label, disabled, onClick }: { icon: string; label: string; disabled?: boolean; onClick(): void }): VNode {
  // The toolkit passes `aria-label` on to its inner button, but the attribute is not allowed on the outer element.
  return (
    <vscode-button appearance="icon" title={label} disabled={disabled} onClick={onClick}>
      <Icon name={icon} /><span class="visually-hidden">{label}</span>
    </vscode-button>
  );
}
