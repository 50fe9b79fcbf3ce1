import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Span } from '../../src/protocol/messages';
import { getNbest, scoreRatedSources, type NbestList } from '../../src/protocol/nbest';
import { sentenceInput } from '../../src/protocol/page-schemas';
import type { Weights } from '../../src/protocol/weights';
import { Fold, Note } from '../ranking/controls';
import { Marked } from '../ranking/marked';
import { describeCoverage } from '../ranking/rating';
import { SentencePage, type Sentence } from '../ranking/sentence-page';
import { SystemChoice } from '../ranking/system-choice';
import { IconButton } from '../shared/icon-button';
import { showPanel } from '../shared/links';
import { mount } from '../shared/mount';
import { Loaded } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { Candidates } from './candidates';
import { Matches } from './matches';
import '../ranking/ranking.css';
import './nbest.css';

function Nbest({ pair, source, system, trial, dragged }: Sentence): VNode {
  const answer = useRequest(getNbest, { pair, source, system, weights: trial });
  const [pointed, point] = useState<Span>();
  // The last list stays while the next loads, and it may be another system's.
  const tried = (list: NbestList): Weights | undefined => (list.system === list.systems[0] ? (dragged ?? trial) : undefined);
  return (
    <Loaded answer={answer}>
      {(list) => (
        <>
          <div class="source-line">
            <h1><Marked text={list.source} spans={pointed && pointed.end > pointed.start ? [pointed] : []} /></h1>
            <IconButton icon="type-hierarchy" label="Show Lattice" onClick={() => showPanel('showLattice', { source: list.source })} />
          </div>
          <div class="columns" aria-busy={answer.loading}>
            <Matches list={list} />
            <Fold name="candidates" title={<>Candidates<span class="muted">{list.candidates.length} from {list.system}</span></>}>
              <SystemChoice pair={pair} scoring={list} />
              {tried(list) && <Note icon="beaker">Ranked by trial weights, which are not applied yet.</Note>}
              <Candidates key={list.source} pair={pair} list={list} weights={tried(list) ?? list.weights} point={point} />
            </Fold>
          </div>
          <SubjectiveRate pair={pair} system={system} trial={trial} />
        </>
      )}
    </Loaded>
  );
}

function SubjectiveRate({ pair, system, trial }: Omit<Sentence, 'source'>): VNode | null {
  const { value } = useRequest(scoreRatedSources, { pair, system, weights: trial });
  if (!value?.outputs) return null;
  const explanation = 'Subjective sentence error rate: how far the first candidates fall short of five stars, over the sentences that you have rated.';
  return (
    <p class="sser small" role="status" title={explanation}>
      SSER {value.sser === undefined ? 'unknown' : `${value.sser.toFixed(1)}%`} <span class="muted">· first candidates: {describeCoverage(value)}</span>
    </p>
  );
}

mount(sentenceInput, () => <SentencePage page={Nbest} purpose="its translations" />);
