import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Span } from '../../src/protocol/messages';
import { getNbest, scoreRatedSources } from '../../src/protocol/nbest';
import { Fold, Note } from '../ranking/controls';
import { Marked } from '../ranking/marked';
import { describeCoverage } from '../ranking/rating';
import { SentencePage, type Sentence } from '../ranking/sentence-page';
import { IconButton } from '../shared/icon-button';
import { showPanel } from '../shared/links';
import { mount } from '../shared/mount';
import { Loaded } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { Candidates } from './candidates';
import { Matches } from './matches';
import '../ranking/ranking.css';
import './nbest.css';

function Nbest({ pair, source, trial, dragged }: Sentence): VNode {
  const answer = useRequest(getNbest, { pair, source, weights: trial });
  const [pointed, point] = useState<Span>();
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
              {(trial ?? dragged) && <Note icon="beaker">Ranked by trial weights, which are not applied yet.</Note>}
              <Candidates key={list.source} pair={pair} list={list} weights={dragged ?? trial ?? list.weights} point={point} />
            </Fold>
          </div>
          <SubjectiveRate pair={pair} source={source} trial={trial} />
        </>
      )}
    </Loaded>
  );
}

function SubjectiveRate({ pair, trial }: Sentence): VNode | null {
  const { value } = useRequest(scoreRatedSources, { pair, weights: trial });
  if (!value?.outputs) return null;
  const explanation = 'Subjective sentence error rate: how far the first candidates fall short of five stars, over the sentences that you have rated.';
  return (
    <p class="sser small" role="status" title={explanation}>
      SSER {value.sser === undefined ? 'unknown' : `${value.sser.toFixed(1)}%`} <span class="muted">· first candidates: {describeCoverage(value)}</span>
    </p>
  );
}

mount(() => <SentencePage page={Nbest} purpose="its translations" />);
