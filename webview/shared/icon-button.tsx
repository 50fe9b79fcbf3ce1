import type { VNode } from 'preact';
import { Icon } from './states';

/** A toolbar button: a codicon, named by its tooltip. */
export function IconButton({ icon, label, disabled, onClick }: { icon: string; label: string; disabled?: boolean; onClick(): void }): VNode {
  // Without `aria-label` the toolkit names its inner button "Icon Button". The outer element has no role, so it needs text too.
  return (
    <vscode-button aria-label={label} appearance="icon" title={label} disabled={disabled} onClick={onClick}>
      <Icon name={icon} /><span class="visually-hidden">{label}</span>
    </vscode-button>
  );
}
