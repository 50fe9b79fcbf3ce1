import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { getLattice, MOST_ARCS, type LatticeView } from '../../src/protocol/lattice';
import { sentenceInput } from '../../src/protocol/page-schemas';
import { putTranslation } from '../../src/protocol/panels';
import { LinkButton, Note } from '../ranking/controls';
import { Choice } from '../shared/choice';
import { differences } from '../ranking/differences';
import { Marked } from '../ranking/marked';
import { SentencePage, type Sentence } from '../ranking/sentence-page';
import { Shares, sharesOf } from '../ranking/shares';
import { SystemChoice } from '../ranking/system-choice';
import { fixed } from '../ranking/text';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { showPanel } from '../shared/links';
import { mount } from '../shared/mount';
import { counted } from '../shared/numbers';
import { Empty, Loaded } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { Graph, posteriorLabel } from './graph';
import '../ranking/ranking.css';
import './lattice.css';

const WIDEST_BEAM = 10;

function Lattice({ pair, source, system, trial }: Sentence): VNode {
  const [limits, setLimits] = useKeptState('limits', { beam: 3, mostArcs: 30 });
  const [chosen, choose] = useKeptState('part', { source, part: 0 });
  const answer = useRequest(getLattice, { pair, source, system, weights: trial, part: chosen.source === source ? chosen.part : 0, ...limits });
  const [selection, select] = useState<{ lattice: LatticeView; arc: number }>();
  return (
    <Loaded answer={answer}>
      {(lattice) => {
        const { arcs, parts, paths } = lattice;
        if (arcs.length === 0) return <Empty>This text has no words to translate. Put the cursor on a sentence.</Empty>;
        const selected = selection?.lattice === lattice ? selection.arc : paths[0].arcs[0];
        const span = arcs[selected].source;
        const partOptions = parts.map(({ start, end }, index) => ({ value: String(index), label: lattice.source.slice(start, end) }));
        return (
          <>
            <div class="source-line">
              <h1><Marked text={lattice.source} spans={span.end > span.start ? [span] : []} /></h1>
              <IconButton icon="list-ordered" label="Show N-best List" onClick={() => showPanel('showNbest', { source: lattice.source })} />
            </div>
            {parts.length > 1 && (
              <Choice label="Sentence" value={String(lattice.part)} options={partOptions} onChange={(part) => choose({ source, part: Number(part) })} />
            )}
            <div class="limits">
              <SystemChoice pair={pair} scoring={lattice} />
              <label title="How far below the best a path may score">
                Beam
                <input type="range" min={0} max={WIDEST_BEAM} step={0.1} value={limits.beam}
                  onInput={(event) => setLimits({ ...limits, beam: event.currentTarget.valueAsNumber })} />
                <span class="number" aria-hidden="true">{limits.beam.toFixed(1)}</span>
              </label>
              <label title="Narrows the beam until about so many arcs are left">
                Most arcs
                <input type="range" min={5} max={MOST_ARCS} step={5} value={limits.mostArcs}
                  onInput={(event) => setLimits({ ...limits, mostArcs: event.currentTarget.valueAsNumber })} />
                <span class="number" aria-hidden="true">{limits.mostArcs}</span>
              </label>
            </div>
            <p class="small muted size" role="status">
              {arcs.length} of {counted(lattice.unprunedArcs, 'arc')} from {lattice.system}. Percentages are posteriors before pruning.
              {arcs.length >= limits.mostArcs && limits.mostArcs < MOST_ARCS && ' Raise “Most arcs” to see more of the beam.'}
            </p>
            {trial && <Note icon="beaker">Decoded with trial weights, which are not applied yet.</Note>}
            <Graph lattice={lattice} selected={selected} select={(arc) => select({ lattice, arc })} />
            <ArcDetails lattice={lattice} arc={selected} />
          </>
        );
      }}
    </Loaded>
  );
}

function ArcDetails({ lattice: { source, arcs, paths, features, weights }, arc }: { lattice: LatticeView; arc: number }): VNode {
  const { source: span, target, posterior, values, path } = arcs[arc];
  const { text, loss } = paths[path];
  const phrase = source.slice(span.start, span.end);
  return (
    <section class="arc-details stack">
      <div class="toolbar">
        <h2><bdi>{phrase || 'ε'}</bdi> → <bdi>{target || 'ε'}</bdi></h2>
        <span class="grow muted">{posteriorLabel(posterior)}</span>
        {phrase && <span><LinkButton onClick={() => showPanel('showPhrases', { source: phrase })}>Show in phrase table</LinkButton></span>}
      </div>
      <div class="source-line">
        <div class="grow">
          <p class="small muted">{path === 0 ? 'It is on the best path:' : `The best path through it scores ${fixed(loss)} less than the best:`}</p>
          <Marked class="changed path" text={text} spans={differences(text, paths[0].text)} />
        </div>
        <IconButton icon="insert" label="Put in the Editor" onClick={() => void request(putTranslation, { source, text })} />
      </div>
      <Shares label="Each feature's share of the arc's score" shares={sharesOf(features, weights, values)} />
    </section>
  );
}

mount(sentenceInput, () => <SentencePage page={Lattice} purpose="its lattice" />);
