import type { ComponentChildren, VNode } from 'preact';
import type { AlignmentView } from '../../src/protocol/alignment';
import { hasLink } from './words';

export function Legend({ view, segments, hasGold }: { view: AlignmentView; segments: boolean; hasGold: boolean }): VNode {
  const { second } = view;
  const own = view.corrected ? 'your links' : view.origin === 'translation' ? "decoder's link" : second ? view.aligner : 'link';
  return (
    <div class="toolbar legend muted">
      <Key mark={<circle class="link" cx={0.5} cy={0.5} r={0.25} />}>{own}</Key>
      {second && (
        <Key mark={<circle class="second" cx={0.5} cy={0.5} r={0.4} />}>
          {second.aligner} ({second.links.filter((link) => hasLink(view.links, link)).length} of {second.links.length} shared)
        </Key>
      )}
      <Key mark={<rect class="shade" width={1} height={1} fill-opacity={0.55} />}>{segments ? 'segment posterior' : 'posterior'}</Key>
      {!segments && <Key mark={<rect class="box" x={0.1} y={0.1} width={0.8} height={0.8} />}>phrase</Key>}
      {hasGold && <Key mark={<path class="gold" d="M0.1 0.1h0.8l-0.8 0.8z" />}>gold</Key>}
    </div>
  );
}

function Key({ mark, children }: { mark: VNode; children: ComponentChildren }): VNode {
  return <span><svg viewBox="0 0 1 1" aria-hidden="true">{mark}</svg>{children}</span>;
}
