import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { failureOf } from '../../src/protocol/failure';
import { rateTranslation, type SubjectiveScore } from '../../src/protocol/nbest';
import { request } from '../shared/channel';
import { Icon } from '../shared/states';

const VERDICTS = ['Useless', 'Poor', 'Understandable', 'Nearly right', 'Right'];

export function starsOf(quality: number | null | undefined): number {
  return quality === null || quality === undefined ? 0 : 1 + Math.round(quality * (VERDICTS.length - 1));
}

/** Five stars. Pressing the one that is set takes the rating back. */
export function Rating({ quality, ...sentence }: { pair: string; source: string; target: string; quality?: number | null }): VNode {
  const [failure, setFailure] = useState<string>();
  const stars = starsOf(quality);
  const rate = (index: number): void => {
    request(rateTranslation, { ...sentence, quality: index + 1 === stars ? undefined : index / (VERDICTS.length - 1) })
      .then(() => setFailure(undefined), (error) => setFailure(failureOf(error).message));
  };
  return (
    <span class="rating" role="group" aria-label="Your rating">
      {VERDICTS.map((verdict, index) => (
        <button type="button" class="plain" title={verdict} aria-label={verdict} aria-pressed={index + 1 === stars} onClick={() => rate(index)}>
          <Icon name={index < stars ? 'star-full' : 'star-empty'} />
        </button>
      ))}
      {failure && <span class="error" role="alert">{failure}</span>}
    </span>
  );
}

/** "3 of 4 rated (75%)". */
export function describeCoverage({ rated, outputs }: SubjectiveScore): string {
  return `${rated} of ${outputs} rated (${Math.round((100 * rated) / Math.max(outputs, 1))}%)`;
}
