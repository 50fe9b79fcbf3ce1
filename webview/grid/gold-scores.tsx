import type { VNode } from 'preact';
import type { GoldFile, GoldView } from '../../src/protocol/alignment';
import { IconButton } from '../shared/icon-button';
import { counted, percent } from '../shared/numbers';
import { PlaceLink } from '../shared/place-link';
import { Loaded } from '../shared/states';
import type { Answer } from '../shared/use-request';

/** The aligners' error rates over a gold file, and on the pair shown. */
export function GoldScores({ file: { uri, firstLine }, answer, onClose }: { file: GoldFile; answer: Answer<GoldView>; onClose(): void }): VNode {
  const label = decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
  const count = answer.failure ? undefined : answer.value?.pairs;
  return (
    <section class="gold-scores" aria-label="Scores against the gold file">
      <div class="toolbar">
        <span class="origin">
          <PlaceLink place={{ uri, line: 1, label }} />
          {count !== undefined && <span class="muted"> · {counted(count, 'pair')} from line {firstLine}</span>}
        </span>
        <IconButton icon="close" label="Close the Gold File" onClick={onClose} />
      </div>
      <Loaded answer={answer}>{({ scores }) => (
        <table>
          <thead><tr class="muted"><th>Aligner</th><th title="Alignment error rate">AER</th><th>Precision</th><th>Recall</th><th>AER here</th></tr></thead>
          <tbody>
            {scores.map(({ aligner, errorRate, precision, recall, here }) => (
              <tr>
                <th scope="row">{aligner}</th>
                {[errorRate, precision, recall, here].map((share) => <td class="number">{share === undefined ? '–' : percent(share, 1)}</td>)}
              </tr>
            ))}
          </tbody>
        </table>
      )}</Loaded>
    </section>
  );
}
