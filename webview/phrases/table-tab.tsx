import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { failureOf, type Failure } from '../../src/protocol/failure';
import type { PairStatus } from '../../src/protocol/pairs';
import { searchPhrases, setPhraseRule, type PhraseRow } from '../../src/protocol/phrases';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { counted } from '../shared/numbers';
import { Empty, Failed, Loaded } from '../shared/states';
import { Examples } from './concordance';
import { SearchField } from './search-field';
import { Table, type Sort } from './table';
import { usePages } from './use-pages';

export interface TableQuery {
  source: string;
  target: string;
  whole?: boolean;
  onlyRules?: boolean;
}

interface Props {
  pair: PairStatus;
  query: TableQuery;
  /** With nothing searched for, the table shows the phrases of this. */
  sentence: string | undefined;
  onChange(query: TableQuery): void;
}

export function TableTab({ pair, query, sentence, onChange }: Props): VNode {
  const [sort, setSort] = useKeptState<Sort | undefined>('sort', undefined);
  const [opened, setOpened] = useKeptState<{ pair: string; row: PhraseRow } | undefined>('opened', undefined);
  const [failure, setFailure] = useState<Failure>();
  const follows = !query.source.trim() && !query.target.trim() && !query.onlyRules;
  const pages = usePages(searchPhrases, { pair: pair.id, ...query, sentence: follows ? sentence : undefined, sort });
  const open = opened?.pair === pair.id ? opened.row : undefined;

  const change = (changed: Partial<TableQuery>): void => onChange({ ...query, ...changed });
  const toggleRule = ({ sourceForms: source, targetForms: target, rule: before }: PhraseRow, rule: 'pin' | 'ban'): void => {
    request(setPhraseRule, { pair: pair.id, source, target, rule: before === rule ? undefined : rule })
      .then(() => setFailure(undefined), (error) => setFailure(failureOf(error)));
  };
  // The toolkit also reports the changes that a command's search makes.
  const checkbox = (name: 'whole' | 'onlyRules', label: string): VNode => (
    <vscode-checkbox
      checked={query[name] ?? false}
      onChange={({ currentTarget: { checked } }) => checked !== (query[name] ?? false) && change({ [name]: checked })}
    >{label}</vscode-checkbox>
  );

  return (
    <>
      <div class="toolbar fields" role="search">
        <SearchField label={`Source (${pair.source})`} value={query.source} onInput={(source) => change({ source })} />
        <SearchField label={`Target (${pair.target})`} value={query.target} onInput={(target) => change({ target })} />
      </div>
      <div class="toolbar options">
        {checkbox('whole', 'Whole phrase')}
        {checkbox('onlyRules', 'Pinned and banned')}
        <span class="muted total" role="status">
          {pages.value && counted(pages.value.total, 'pair')}{pages.value && follows && sentence ? ' for the current sentence' : ''}
        </span>
      </div>
      {failure && <Failed failure={failure} />}
      <Loaded answer={pages}>{({ total, partial }) => (
        <>
          {partial && <div class="muted">Only the commonest phrases that begin this way are listed. Type more to find the others.</div>}
          {total === 0 ? <Empty>{adviceFor(query, follows)}</Empty> : (
            <Table pages={pages} sort={sort} open={open} onSort={setSort} onOpen={(row) => setOpened({ pair: pair.id, row })} onRule={toggleRule} />
          )}
        </>
      )}</Loaded>
      {open && (
        <section class="examples-of" aria-label="Examples">
          <div class="toolbar">
            <h2><bdi>{open.source}</bdi> → <bdi>{open.target}</bdi></h2>
            <IconButton icon="close" label="Close the Examples" onClick={() => setOpened(undefined)} />
          </div>
          <Examples pair={pair.id} of={{ source: open.sourceForms, target: open.targetForms }} otherwise="The corpus no longer yields this pair." />
        </section>
      )}
    </>
  );
}

function adviceFor({ source, target, whole, onlyRules }: TableQuery, follows: boolean): string {
  if (follows) return 'Type a phrase, or put the cursor on a sentence to see the pairs that could translate it.';
  if (onlyRules && !source && !target) return 'Nothing is pinned or banned. Pin a pair to have it always used, or ban it to have it never used.';
  return whole ? 'No pair is just this phrase. Clear "Whole phrase" to find longer ones.' : 'No pair matches. Try fewer words, or the concordance.';
}
