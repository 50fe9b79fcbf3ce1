import type { VNode } from 'preact';
import type { Span } from '../../src/protocol/messages';
import type { NbestList } from '../../src/protocol/nbest';
import { putTranslation } from '../../src/protocol/panels';
import { openPlace } from '../../src/protocol/webview';
import { Fold, LinkButton } from '../ranking/controls';
import { Marked } from '../ranking/marked';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { counted } from '../shared/numbers';

/** The translation memory's matches. At first only the best is shown, which leaves the candidates in sight. */
export function Matches({ list: { source, matches } }: { list: NbestList }): VNode {
  const [all, setAll] = useKeptState('allMatches', false);
  const summary = matches.length === 0 ? 'no match' : counted(matches.length, 'match', 'matches');
  return (
    <Fold name="memory" title={<>Translation memory<span class="muted">{summary}</span></>}>
      <ul class={all ? 'matches' : 'matches best-only'}>
        {matches.map(({ percent, target, confirmed, origin: { name, ...place }, differences, ...match }) => (
          <li>
            <span class={percent === 100 ? 'percent exact' : 'percent'}>{percent}%</span>
            <div class="grow">
              <Marked class="muted" text={match.source} spans={differences.map((difference) => difference.match)} />
              <Marked text={target} spans={[]} />
              <p class="small muted origin">
                {differences.length > 0 && <Changes query={source} match={match.source} differences={differences} />}
                {confirmed && <span>Confirmed by you</span>}
                <LinkButton title={`Open ${name}`} onClick={() => void request(openPlace, place)}>{name.split('/').pop()}:{place.line}</LinkButton>
              </p>
            </div>
            <IconButton icon="insert" label="Put This Match in the Editor" onClick={() => void request(putTranslation, { source, text: target })} />
          </li>
        ))}
      </ul>
      {matches.length > 1 && (
        <span class="more-matches"><LinkButton onClick={() => setAll(!all)}>{all ? 'Show only the best' : `Show ${matches.length - 1} more`}</LinkButton></span>
      )}
    </Fold>
  );
}

/** What must change in the match's source to give this sentence. */
function Changes({ query, match, differences }: { query: string; match: string; differences: readonly { query: Span; match: Span }[] }): VNode {
  return (
    <>
      {differences.map((difference) => {
        const [before, after] = [match.slice(difference.match.start, difference.match.end), query.slice(difference.query.start, difference.query.end)];
        return <span class="change">{before && <del dir="auto">{before}</del>}{after && <>{before ? ' → ' : '+ '}<ins dir="auto">{after}</ins></>}</span>;
      })}
    </>
  );
}
