import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { LinkButton } from '../ranking/controls';
import { differences } from '../ranking/differences';
import { Marked } from '../ranking/marked';
import { Rating } from '../ranking/rating';
import { Shares, sharesOf, type Share } from '../ranking/shares';
import { featureLabel, fixed } from '../ranking/text';
import { showPanel } from '../shared/links';
import type { ListProps } from './candidates';
import { isExact, type Ranked } from './rank';

interface DetailsProps extends ListProps {
  own: Ranked;
  rival: Ranked | undefined;
  /** The text of the rival, if the user picked it. */
  chosenRival: string | undefined;
}

/** An open candidate: its phrases, its rating, and where its score comes from. */
export function Details({ pair, list, weights, point, own, rival, chosenRival }: DetailsProps): VNode {
  const { source, features } = list;
  const { text, phrases, values, quality, match } = own.candidate;
  const why = useRef<HTMLElement>(null);
  // The rival may have been picked far down the list.
  useEffect(() => void (chosenRival !== undefined && why.current?.scrollIntoView({ block: 'nearest' })), [chosenRival]);
  return (
    <div class="details stack">
      <div class="phrases" dir="auto" role="group" aria-label="Phrases">
        {phrases.map((phrase) => {
          const [from, to] = [source.slice(phrase.source.start, phrase.source.end), text.slice(phrase.target.start, phrase.target.end)];
          const [enter, leave] = [(): void => point(phrase.source), (): void => point(undefined)];
          return (
            <button
              type="button" class="plain phrase" title="Show in the Phrase Table"
              onClick={() => showPanel('showPhrases', from ? { source: from } : { target: to })}
              onMouseEnter={enter} onFocus={enter} onMouseLeave={leave} onBlur={leave}
            >
              <span class="text">{to || '∅'}</span>
              <span class="text small muted">{from || '∅'}</span>
            </button>
          );
        })}
      </div>
      <div class="toolbar">
        <Rating pair={pair} source={source} target={text} quality={quality} />
        <span class="grow" />
        <span><LinkButton onClick={() => showPanel('showAlignment', { source, target: text })}>Show alignment grid</LinkButton></span>
      </div>
      {match !== undefined && match < 100 && <p class="small muted">The search could reuse parts of the {match}% match.</p>}
      {rival && <section class="why stack" ref={why}><Why list={list} weights={weights} own={own} rival={rival} /></section>}
      <section class="own-score stack">
        <h3>Score {fixed(own.score)}, by feature</h3>
        <Shares label="Each feature's share of the score" shares={sharesOf(features, weights, values)} />
      </section>
    </div>
  );
}

function Why({ list, weights, own, rival }: Pick<ListProps, 'list' | 'weights'> & { own: Ranked; rival: Ranked }): VNode {
  const [winner, loser] = own.rank < rival.rank ? [own, rival] : [rival, own];
  const shares = sharesOf(list.features, weights, winner.candidate.values.map((value, index) => value - loser.candidate.values[index]));
  const exact = isExact(winner.candidate);
  return (
    <>
      <h3>Why {winner.rank} over {loser.rank}</h3>
      <div class="rival small">
        <span class="muted">{rival.rank}</span>
        <Marked class="changed grow" text={rival.candidate.text} spans={differences(rival.candidate.text, own.candidate.text)} />
      </div>
      <p class="small">{exact ? 'An exact match in the translation memory leads whatever its score.' : explain(winner, loser, shares)}</p>
      {!exact && <Shares label={`What each feature gives candidate ${winner.rank} over candidate ${loser.rank}`} shares={shares} />}
    </>
  );
}

function explain(winner: Ranked, loser: Ranked, shares: Share[]): string {
  const [gain, loss] = [1, -1].map((sign) => shares.find(({ share }) => Math.sign(share) === sign)?.feature.name);
  if (!gain) return 'They score the same.';
  const lead = `Candidate ${winner.rank} leads by ${fixed(winner.score - loser.score)}, most of all on “${featureLabel(gain)}”.`;
  return loss ? `${lead} Candidate ${loser.rank} gains most on “${featureLabel(loss)}”.` : lead;
}
