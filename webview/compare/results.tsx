import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { getRatings, type SubjectiveScore } from '../../src/protocol/nbest';
import { exportText, METRICS, type Comparison, type ComparedSystem, type Metric } from '../../src/protocol/systems';
import { Note } from '../ranking/controls';
import { describeCoverage } from '../ranking/rating';
import { fixed, signed } from '../ranking/text';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useRequest } from '../shared/use-request';
import { describeP, describeSettings, directionOf, markdownReport, metricLabel, SIGNIFICANCE, tableReport } from './report';
import { Sentences } from './sentences';

export function Results({ comparison }: { comparison: Comparison }): VNode {
  const { pair, sources, systems, notes } = comparison;
  const outputs = useMemo(() => systems.map((system) => system.outputs), [comparison]);
  const ratings = useRequest(getRatings, { pair, sources, outputs }).value;
  const rated = ratings?.some((each) => each.rated > 0) ? ratings : undefined;
  const subjective = rated?.map((each) => `${describeSser(each)}, ${describeCoverage(each)}`);
  const send = (to: 'clipboard' | 'file', report: typeof tableReport) => (): void => void request(exportText, { to, text: report(comparison, subjective) });
  return (
    <>
      <div class="source-line">
        <h2 class="grow">Scores <span class="muted settings">{describeSettings(comparison)}</span></h2>
        <IconButton icon="copy" label="Copy Scores as Markdown" onClick={send('clipboard', markdownReport)} />
        <IconButton icon="export" label="Export Scores and Translations…" onClick={send('file', tableReport)} />
      </div>
      <div class="scores" tabIndex={0} role="region" aria-label="Scores">
        <table>
          <thead>
            <tr>
              <th scope="col">System</th>
              {METRICS.map((metric) => <Heading name={metricLabel(metric, comparison)} direction={directionOf(metric)} />)}
              {rated && <Heading name="SSER" direction={-1} />}
            </tr>
          </thead>
          <tbody>
            {systems.map((system, index) => (
              <tr>
                <th scope="row"><bdi>{system.label}</bdi>{index === 0 && systems.length > 1 && <div class="small muted">baseline</div>}</th>
                {METRICS.map((metric) => <Score system={system} metric={metric} all={systems} />)}
                {rated?.[index] && <td>{describeSser(rated[index])}<div class="small muted">{describeCoverage(rated[index])}</div></td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="small muted">
        Ranges are 95% intervals.{systems.length > 1 && ` A difference from the baseline has * when a paired bootstrap gives p < ${SIGNIFICANCE}.`}
        {!rated && ' Rate some outputs to see SSER.'}
      </p>
      {notes.map((note) => <Note icon="warning">{note}</Note>)}
      <Sentences comparison={comparison} qualities={ratings?.map(({ qualities }) => qualities)} />
    </>
  );
}

function describeSser({ sser }: SubjectiveScore): string {
  return sser === undefined ? '–' : fixed(sser, 1);
}

function Heading({ name, direction }: { name: string; direction: number }): VNode {
  return <th scope="col" title={direction > 0 ? 'Higher is better' : 'Lower is better'}>{name} <span class="muted">{direction > 0 ? '↑' : '↓'}</span></th>;
}

function Score({ system, metric, all }: { system: ComparedSystem; metric: Metric; all: ComparedSystem[] }): VNode {
  const { value, low, high, difference } = system.scores[metric];
  const isBest = all.length > 1 && all.every(({ scores }) => directionOf(metric) * (value - scores[metric].value) >= 0);
  const isSignificant = difference !== undefined && difference.p < SIGNIFICANCE;
  return (
    <td>
      <span class={isBest ? 'best' : undefined}>{fixed(value, 1)}</span> <span class="small muted">{fixed(low, 1)}–{fixed(high, 1)}</span>
      {difference && (
        <div class="small difference" title={`95% interval of the difference: ${signed(difference.low)} to ${signed(difference.high)}`}>
          <span class={isSignificant ? undefined : 'muted'}>{signed(difference.value, 1)}{isSignificant && '*'}</span>{' '}
          <span class="muted">{describeP(difference.p)}</span>
        </div>
      )}
    </td>
  );
}
