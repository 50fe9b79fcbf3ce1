import type { VNode } from 'preact';

interface ChoiceProps {
  label: string;
  value: string;
  options: readonly { value: string; label: string }[];
  disabled?: boolean;
  onChange(value: string): void;
}

/** A labelled drop-down list. */
export function Choice({ label, value, options, disabled, onChange }: ChoiceProps): VNode {
  // The toolkit loses its selection when options come or go, so then the list is made anew.
  return (
    <div class="choice">
      <span aria-hidden="true">{label}</span>
      <vscode-dropdown
        key={JSON.stringify(options)}
        aria-label={label}
        value={value}
        disabled={disabled}
        onChange={({ currentTarget }) => currentTarget.value !== value && onChange(currentTarget.value)}
      >
        {options.map((option) => <vscode-option value={option.value} selected={option.value === value}>{option.label}</vscode-option>)}
      </vscode-dropdown>
    </div>
  );
}
