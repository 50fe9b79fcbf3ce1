// The smallest page that uses all of webview/shared. It is built only by the tests.
import { getStatus } from '../../../src/protocol/pairs';
import { translateTexts } from '../../../src/protocol/translation';
import { useKeptState } from '../../../webview/shared/kept-state';
import { mount, useHost } from '../../../webview/shared/mount';
import { Loaded, WithModel } from '../../../webview/shared/states';
import { useRequest } from '../../../webview/shared/use-request';

function Translate({ pair }: { pair: string }) {
  const { input, revision } = useHost<string>();
  const [text, setText] = useKeptState('text', '');
  const answer = useRequest(translateTexts, { pair, texts: [text] });
  const unlisted = useRequest(getStatus, {});
  return (
    <>
      <h1 data-revision={revision}>{input}</h1>
      <vscode-text-field value={text} onInput={(event) => setText(event.currentTarget.value)}>Source</vscode-text-field>
      <Loaded answer={answer}>{([translation]) => <output class="text">{translation.text}</output>}</Loaded>
      <Loaded answer={unlisted}>{() => 'An unlisted request was answered.'}</Loaded>
    </>
  );
}

mount(() => <WithModel>{(pair) => <Translate pair={pair.id} />}</WithModel>);
