import type { VNode } from 'preact';
import type { CorpusPlace } from '../../src/protocol/phrases';
import { openPlace } from '../../src/protocol/webview';
import { request } from './channel';

/** Opens a file at a line. */
export function PlaceLink({ place: { uri, line, label } }: { place: CorpusPlace }): VNode {
  return <button type="button" class="link" title={`Open ${label}`} onClick={() => void request(openPlace, { uri, line })}>{label}</button>;
}
