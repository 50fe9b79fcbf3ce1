import type { VNode } from 'preact';

export function SearchField({ label, value, onInput }: { label: string; value: string; onInput(value: string): void }): VNode {
  return (
    <vscode-text-field class="search" value={value} placeholder={label} dir="auto" onInput={(event) => onInput(event.currentTarget.value)}>
      <span class="visually-hidden">{label}</span>
      <span slot="start" class="codicon codicon-search" aria-hidden="true" />
    </vscode-text-field>
  );
}
