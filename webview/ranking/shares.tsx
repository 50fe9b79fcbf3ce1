import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Feature, Weights } from '../../src/protocol/weights';
import { LinkButton } from './controls';
import { featureLabel, fixed, signed } from './text';

const SHOWN_AT_FIRST = 5;
const NEGLIGIBLE = 1e-9;

export interface Share {
  feature: Feature;
  value: number;
  weight: number;
  /** Their product. */
  share: number;
}

/** The features that count for anything, the largest share first. */
export function sharesOf(features: readonly Feature[], weights: Weights, values: readonly number[]): Share[] {
  return features
    .map((feature, index) => ({ feature, value: values[index], weight: weights[feature.name] ?? 0 }))
    .map((part) => ({ ...part, share: part.value * part.weight }))
    .filter(({ share }) => Math.abs(share) > NEGLIGIBLE)
    .sort((a, b) => Math.abs(b.share) - Math.abs(a.share));
}

/** A bar for each share, to either side of zero. */
export function Shares({ label, shares }: { label: string; shares: Share[] }): VNode {
  const [all, setAll] = useState(false);
  const largest = Math.abs(shares[0]?.share ?? 1);
  return (
    <>
      <table class="shares" aria-label={label}>
        <tbody>
          {(all ? shares : shares.slice(0, SHOWN_AT_FIRST)).map(({ feature, value, weight, share }) => (
            <tr key={feature.name} title={`${feature.description}\n${fixed(value)} × weight ${fixed(weight, 3)}`}>
              <th scope="row">{featureLabel(feature.name)}</th>
              <td class="axis"><div class={share < 0 ? 'bar against' : 'bar for'} style={{ width: `${(50 * Math.abs(share)) / largest}%` }} /></td>
              <td class="number">{signed(share)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {shares.length > SHOWN_AT_FIRST && (
        <LinkButton onClick={() => setAll(!all)}>{all ? 'Show only the largest' : `Show all ${shares.length} features`}</LinkButton>
      )}
    </>
  );
}
