import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  chooseGold, correctLink, exportAlignment, getAlignment, prepareAligner, scoreGold,
  type AlignmentView, type GoldFile, type GridInput, type WordBox, type WordLink,
} from '../../src/protocol/alignment';
import { failureOf, type Failure } from '../../src/protocol/failure';
import { gridInput } from '../../src/protocol/page-schemas';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { showPanel } from '../shared/links';
import { mount, useHost } from '../shared/mount';
import { PlaceLink } from '../shared/place-link';
import { Empty, Failed, Loaded, WithModel } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { Choices, type Shading } from './choices';
import { GoldScores } from './gold-scores';
import { Legend } from './legend';
import { Matrix } from './matrix';
import { PairList } from './pair-list';
import './grid.css';

function Grid({ pair, input }: { pair: string; input: GridInput }): VNode {
  const [second, setSecond] = useKeptState('second', '');
  const [wantedShading, setShading] = useKeptState<Shading>('shading', 'links');
  const [golds, setGolds] = useKeptState<Record<string, GoldFile | undefined>>('golds', {});
  const [marked, setMarked] = useState<WordBox>();
  const [failure, setFailure] = useState<Failure>();
  const shown = { pair, source: input.source, target: input.target, system: input.system, second: second || undefined };
  const answer = useRequest(getAlignment, shown);
  const texts = answer.value && { pair, source: answer.value.source, target: answer.value.target };
  const goldFile = golds[pair];
  const gold = useRequest(scoreGold, texts && goldFile && { ...texts, gold: goldFile, second: answer.value?.second?.aligner });
  useEffect(() => setFailure(undefined), [input.source, input.target]);

  const correct = (link?: WordLink): void => {
    if (texts) request(correctLink, { ...texts, system: input.system, link }).then(() => setFailure(undefined), (error) => setFailure(failureOf(error)));
  };
  const compareWith = async (aligner: string): Promise<void> => {
    setSecond(aligner);
    if (aligner && (await request(prepareAligner, { pair, aligner }).catch(() => false))) answer.retry();
  };
  const pickGold = async (): Promise<void> => {
    const chosen = await request(chooseGold, { pair }).catch(() => null);
    if (chosen) setGolds({ ...golds, [pair]: chosen });
    gold.retry();
  };

  return (
    <Loaded answer={answer}>{(view) => {
      const shading = (wantedShading === 'segments' && !view.segments) || (wantedShading === 'second' && !view.second) ? 'links' : wantedShading;
      return (
        <>
          <div class="toolbar">
            <Origin view={view} />
            <span class="actions">
              <IconButton icon="discard" label="Revert to the Aligner's Links" disabled={!view.corrected} onClick={() => correct()} />
              <IconButton icon="list-ordered" label="Show N-best List" onClick={() => showPanel('showNbest', { source: view.source })} />
              <IconButton icon="verified" label="Score Against a Gold File…" onClick={() => void pickGold()} />
              <IconButton icon="export" label="Export…" onClick={() => void request(exportAlignment, shown).catch(() => null)} />
            </span>
          </div>
          <Choices pair={pair} view={view} second={second} shading={shading} onSecond={(name) => void compareWith(name)} onShading={setShading} />
          {failure && <Failed failure={failure} />}
          {goldFile && <GoldScores file={goldFile} answer={gold} onClose={() => setGolds({ ...golds, [pair]: undefined })} />}
          {view.words.source.length === 0 || view.words.target.length === 0 ? <Empty>This segment has no words to align.</Empty> : (
            <>
              <Matrix view={view} shading={shading} gold={gold.value?.links} marked={marked} onToggle={correct} />
              <Legend view={view} segments={shading === 'segments'} hasGold={gold.value?.links !== undefined} />
              <PairList view={view} segments={shading === 'segments'} onMark={setMarked} />
            </>
          )}
        </>
      );
    }}</Loaded>
  );
}

function Origin({ view: { origin, place, corrected } }: { view: AlignmentView }): VNode {
  if (place) return <span class="origin"><PlaceLink place={place} />{corrected && <span class="muted"> · corrected</span>}</span>;
  return <span class="origin muted">{origin === 'translation' ? 'A translation' : 'Not in the corpus'}. Correcting a link also learns this pair.</span>;
}

mount(gridInput, () => {
  const { input } = useHost<GridInput>();
  return (
    <WithModel>{(active) => (input
      ? <Grid pair={input.pair ?? active.id} input={input} />
      : <Empty>Put the cursor on a sentence to see how its words align.</Empty>)}
    </WithModel>
  );
});
