import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Span } from '../../src/protocol/messages';
import { viewSystem } from '../../src/protocol/nbest';
import type { Comparison } from '../../src/protocol/systems';
import { LinkButton } from '../ranking/controls';
import { Choice } from '../shared/choice';
import { differences } from '../ranking/differences';
import { Marked } from '../ranking/marked';
import { Rating } from '../ranking/rating';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { showPanel } from '../shared/links';
import { counted } from '../shared/numbers';
import { selectionsOf } from './selection';

const PAGE = 25;

interface SentencesProps {
  comparison: Comparison;
  /** By system, then by sentence. */
  qualities: (number | null)[][] | undefined;
}

/** The test sentences where the systems differ, or where one of them wins. */
export function Sentences({ comparison, qualities }: SentencesProps): VNode {
  const selections = useMemo(() => selectionsOf(comparison), [comparison]);
  const [chosen, choose] = useKeptState<string | undefined>('sentences', undefined);
  const [shown, setShown] = useState(PAGE);
  const { label, lines } = selections.find((selection) => selection.label === chosen) ?? selections[0];
  const options = selections.map((each) => ({ value: each.label, label: `${each.label} (${each.lines.length.toLocaleString('en')})` }));
  const select = (value: string): void => {
    choose(value);
    setShown(PAGE);
  };
  return (
    <>
      <h2>Sentences</h2>
      {options.length > 1 && <Choice label="Show" value={label} options={options} onChange={select} />}
      <p class="small muted">
        {lines.length === 0 ? 'There is no such sentence.' : 'Marks show where an output departs from its closest reference.'}
        {options.length > 1 && ' One system beats another where it needs fewer word edits.'}
      </p>
      <ol class="sentences">
        {lines.slice(0, shown).map((line) => <Sentence key={line} comparison={comparison} qualities={qualities} line={line} />)}
      </ol>
      {lines.length > shown && <LinkButton onClick={() => setShown(shown + 4 * PAGE)}>Show more ({(lines.length - shown).toLocaleString('en')} left)</LinkButton>}
    </>
  );
}

function Sentence({ comparison: { pair, sources, references, systems }, qualities, line }: SentencesProps & { line: number }): VNode {
  const source = sources[line];
  const wordings = [...new Set(references.map((each) => each[line]))];
  const showNbest = (system: string): void => void request(viewSystem, { pair, system }).then(() => showPanel('showNbest', { source }));
  return (
    <li>
      <div class="line"><span class="who muted">Source</span><Marked class="source" text={source} spans={[]} /></div>
      {wordings.map((wording) => <div class="line"><span class="who muted">Reference</span><Marked text={wording} spans={[]} /></div>)}
      {systems.map(({ label, system, outputs, edits }, index) => (
        <div class="line output">
          <bdi class="who muted" title={label}>{label}</bdi>
          <Marked text={outputs[line]} spans={fewestDifferences(outputs[line], wordings)} />
          <span class="verdict">
            <span class="small muted">{counted(edits[line], 'edit')}</span>
            <Rating pair={pair} source={source} target={outputs[line]} quality={qualities?.[index]?.[line]} />
            <IconButton icon="list-ordered" label={`Show N-best List of ${system}`} onClick={() => showNbest(system)} />
          </span>
        </div>
      ))}
    </li>
  );
}

function fewestDifferences(output: string, references: string[]): Span[] {
  const size = (spans: Span[]): number => spans.reduce((sum, { start, end }) => sum + 1 + end - start, 0);
  return references.map((reference) => differences(output, reference)).sort((a, b) => size(a) - size(b))[0];
}
