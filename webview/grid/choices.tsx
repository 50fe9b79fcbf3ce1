import type { VNode } from 'preact';
import { listAligners, type AlignmentView } from '../../src/protocol/alignment';
import { useRequest } from '../shared/use-request';
import { Choice } from '../shared/choice';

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
          label="Compare with" value={second || NONE} options={[NONE, ...aligners].map((name) => ({ value: name, label: name }))}
          onChange={(name) => onSecond(name === NONE ? '' : name)}
        />
      )}
      {second && !view.second && <vscode-button appearance="secondary" onClick={() => onSecond(second)}>Train {second}</vscode-button>}
      {shadings.length > 1 && (
        <Choice
          label="Shade by" value={shading} options={shadings.map(([value, label]) => ({ value, label }))}
          onChange={(value) => onShading(value as typeof shading)}
        />
      )}
    </div>
  );
}
