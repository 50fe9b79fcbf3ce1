import type { VNode } from 'preact';
import { listAligners, type AlignmentView } from '../../src/protocol/alignment';
import { useRequest } from '../shared/use-request';

/** Whose posteriors shade the cells. */
export type Shading = 'links' | 'second' | 'segments';

/** The toolkit would select an option with an empty value, whichever was asked for. */
const NONE = 'none';

interface Props {
  pair: string;
  view: AlignmentView;
  /** The aligner to compare with, or empty. */
  second: string;
  shading: Shading;
  onSecond(aligner: string): void;
  onShading(shading: Shading): void;
}

export function Choices({ pair, view, second, shading, onSecond, onShading }: Props): VNode {
  const aligners = useRequest(listAligners, { pair }).value?.all.map(({ name }) => name).filter((name) => name !== view.aligner || name === second);
  const shadings: [Shading, string][] = [['links', view.aligner]];
  if (view.second) shadings.push(['second', view.second.aligner]);
  if (view.segments) shadings.push(['segments', 'phmm segments']);
  return (
    <div class="toolbar choices">
      {aligners && (
        <Choice
          label="Compare with" value={second || NONE} options={[NONE, ...aligners].map((name) => [name, name])}
          onChange={(name) => onSecond(name === NONE ? '' : name)}
        />
      )}
      {second && !view.second && <vscode-button appearance="secondary" onClick={() => onSecond(second)}>Train {second}</vscode-button>}
      {shadings.length > 1 && <Choice label="Shade by" value={shading} options={shadings} onChange={onShading} />}
    </div>
  );
}

function Choice<Value extends string>(
  { label, value, options, onChange }: { label: string; value: Value; options: [Value, string][]; onChange(value: Value): void },
): VNode {
  // The toolkit loses its selection when its options change, so other options get another control.
  return (
    <span class="choice">
      <span class="muted" aria-hidden="true">{label}</span>
      <vscode-dropdown key={options.join()} aria-label={label} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {options.map(([option, text]) => <vscode-option key={option} value={option} selected={option === value}>{text}</vscode-option>)}
      </vscode-dropdown>
    </span>
  );
}
