import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { phrasesInput } from '../../src/protocol/page-schemas';
import type { PairStatus } from '../../src/protocol/pairs';
import type { PhrasesInput } from '../../src/protocol/phrases';
import { useKeptState } from '../shared/kept-state';
import { mount, useHost } from '../shared/mount';
import { WithModel } from '../shared/states';
import { ConcordanceTab, type TextQuery } from './concordance';
import { TableTab, type TableQuery } from './table-tab';
import './phrases.css';

function Phrases({ pair }: { pair: PairStatus }): VNode {
  const { search, sentence } = useHost<PhrasesInput>().input ?? {};
  const [tab, setTab] = useKeptState('tab', 'table');
  const [table, setTable] = useKeptState<TableQuery>('table', { source: '', target: '' });
  const [text, setText] = useKeptState<TextQuery>('text', { text: '' });
  const [handled, setHandled] = useKeptState('handled', '');

  useLayoutEffect(() => {
    if (!search || search.id === handled) return;
    setHandled(search.id);
    setTab('text' in search ? 'concordance' : 'table');
    if ('text' in search) setText({ text: search.text, side: search.side });
    else {
      const { source = '', target = '' } = search;
      setTable({ source, target, whole: source !== '' && target !== '' });
    }
  }, [search?.id]);

  // The changes of the controls inside bubble up to the tabs.
  return (
    <vscode-panels activeid={tab} onChange={(event) => event.target === event.currentTarget && setTab(event.currentTarget.activeid)}>
      <vscode-panel-tab id="table">Phrase Table</vscode-panel-tab>
      <vscode-panel-tab id="concordance">Concordance</vscode-panel-tab>
      <vscode-panel-view>{tab === 'table' && <TableTab pair={pair} query={table} sentence={sentence} onChange={setTable} />}</vscode-panel-view>
      <vscode-panel-view>{tab === 'concordance' && <ConcordanceTab pair={pair} query={text} onChange={setText} />}</vscode-panel-view>
    </vscode-panels>
  );
}

mount(phrasesInput, () => <WithModel>{(pair) => <Phrases pair={pair} />}</WithModel>);
