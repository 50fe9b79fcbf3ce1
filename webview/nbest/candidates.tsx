import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Span } from '../../src/protocol/messages';
import type { NbestList } from '../../src/protocol/nbest';
import { putTranslation } from '../../src/protocol/panels';
import type { Weights } from '../../src/protocol/weights';
import { LinkButton } from '../ranking/controls';
import { differences } from '../ranking/differences';
import { Marked } from '../ranking/marked';
import { starsOf } from '../ranking/rating';
import { fixed, signed } from '../ranking/text';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { rowAfterKey } from '../shared/list-keys';
import { Icon } from '../shared/states';
import { Details } from './details';
import { isExact, rank, type Ranked } from './rank';

const PAGE = 20;

export interface ListProps {
  pair: string;
  list: NbestList;
  weights: Weights;
  /** Lights up a span of the source. */
  point(span: Span | undefined): void;
}

/** Candidates are known by their text, which stays the same when the weights move them. */
interface Selection {
  open?: string;
  rival?: string;
}

export function Candidates(props: ListProps): VNode {
  const { list, weights } = props;
  const [shown, setShown] = useState(PAGE);
  const [selection, select] = useKeptState<Selection>('selection', {});
  const ranked = rank(list, weights);
  const usualRanks = useMemo(() => new Map(rank(list, list.inUse).map((each) => [each.candidate, each.rank])), [list]);
  const find = (text: string | undefined): Ranked | undefined => ranked.find(({ candidate }) => candidate.text === text);
  const [best] = ranked;
  const open = find(selection.open);
  const rival = find(selection.rival) ?? (open === best ? ranked[1] : best);
  const topScore = (ranked.find(({ candidate }) => !isExact(candidate)) ?? best)?.score;

  return (
    <>
      <ol class="candidates" onKeyDown={moveBetweenRows}>
        {ranked.filter((each) => each.rank <= shown || each === open).map((each) => {
          const { candidate: { text, quality, match }, score } = each;
          const rise = (usualRanks.get(each.candidate) ?? each.rank) - each.rank;
          return (
            <li key={text} class={each === open ? 'open' : undefined}>
              <div class="row">
                <button type="button" class="plain summary" aria-expanded={each === open} onClick={() => select(each === open ? {} : { open: text })}>
                  <span class="rank number muted">{each.rank}</span>
                  <Marked class="changed grow" text={text} spans={each === best ? [] : differences(text, best.candidate.text)} />
                  <span class="figures small muted">
                    {quality !== undefined && <span title="Your rating"><Icon name="star-full" />{starsOf(quality)}</span>}
                    {rise !== 0 && <span class="rise" title="Places moved by the trial weights"><Icon name={rise > 0 ? 'arrow-up' : 'arrow-down'} />{Math.abs(rise)}</span>}
                    <span class="number" title={`Score ${fixed(score)}`}>{match === 100 ? 'memory' : score === topScore ? 'best' : signed(score - topScore)}</span>
                  </span>
                </button>
                {open && each !== open && (
                  <IconButton icon="diff" label={`Compare with Candidate ${open.rank}`} onClick={() => select({ ...selection, rival: text })} />
                )}
                <IconButton icon="insert" label="Put in the Editor" onClick={() => void request(putTranslation, { source: list.source, text })} />
              </div>
              {each === open && <Details {...props} own={each} rival={rival} chosenRival={selection.rival} />}
            </li>
          );
        })}
      </ol>
      {ranked.length > shown && <LinkButton onClick={() => setShown(ranked.length)}>Show all {ranked.length} candidates</LinkButton>}
    </>
  );
}

function moveBetweenRows(event: KeyboardEvent): void {
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('.summary')];
  const at = rows.indexOf(event.target as HTMLElement);
  const next = at < 0 ? undefined : rowAfterKey(event, at, rows.length);
  if (next !== undefined) rows[next].focus();
}
