import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison } from '../../src/protocol/systems';
import { LinkButton } from '../ranking/controls';
import { differences } from '../ranking/differences';
import { Marked } from '../ranking/marked';
import { Rating } from '../ranking/rating';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { showPanel } from '../shared/links';

const PAGE = 25;

/** The test sentences, each output marked where it departs from the first reference. `qualities` is by system, then by sentence. */
export function Sentences({ comparison, qualities }: { comparison: Comparison; qualities: (number | null)[][] | undefined }): VNode {
  const { pair, sources, references, systems } = comparison;
  const [all, setAll] = useKeptState('allSentences', false);
  const [shown, setShown] = useState(PAGE);
  const differing = [...sources.keys()].filter((line) => systems.some(({ outputs }) => outputs[line] !== systems[0].outputs[line]));
  const lines = all || systems.length === 1 ? [...sources.keys()] : differing;
  return (
    <>
      <div class="toolbar">
        <h2 class="grow">Sentences {systems.length > 1 && <span class="muted settings">the systems differ on {differing.length} of {sources.length}</span>}</h2>
        {systems.length > 1 && <vscode-checkbox checked={all} onChange={(event) => setAll(event.currentTarget.checked)}>Show all</vscode-checkbox>}
      </div>
      <ol class="sentences">
        {lines.slice(0, shown).map((line) => (
          <li key={line}>
            <div class="line">
              <span class="who muted">Source</span>
              <Marked class="source" text={sources[line]} spans={[]} />
              <IconButton icon="list-ordered" label="Show N-best List" onClick={() => showPanel('showNbest', { source: sources[line] })} />
            </div>
            {references.map((each) => <div class="line"><span class="who muted">Reference</span><Marked text={each[line]} spans={[]} /></div>)}
            {systems.map(({ label, outputs }, system) => (
              <div class="line output">
                <bdi class="who muted" title={label}>{label}</bdi>
                <Marked text={outputs[line]} spans={differences(outputs[line], references[0][line])} />
                <Rating pair={pair} source={sources[line]} target={outputs[line]} quality={qualities?.[system]?.[line]} />
              </div>
            ))}
          </li>
        ))}
      </ol>
      {lines.length > shown && <LinkButton onClick={() => setShown(shown + 4 * PAGE)}>Show more of the other {lines.length - shown}</LinkButton>}
    </>
  );
}
