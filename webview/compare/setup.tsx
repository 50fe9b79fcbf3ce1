import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  browseFiles, findTestSets, SCORE_TOKENIZERS, startComparison,
  type CompareInput, type Contender, type NamedFile, type ScoreTokenizer, type SystemList,
} from '../../src/protocol/systems';
import { LinkButton } from '../ranking/controls';
import { Choice } from '../shared/choice';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { useKeptState } from '../shared/kept-state';
import { counted } from '../shared/numbers';

const TUNING_SET = 'tuning';

/** What is absent takes its default from the model and the workspace. */
interface Form {
  ticked?: string[];
  testSet?: string;
  browsed?: NamedFile;
  references?: NamedFile[];
  tokenizer?: ScoreTokenizer;
  lowercase?: boolean;
  trialComparedAt?: number;
}

interface Entry {
  label: string;
  description: string;
  trained: boolean;
  contender: Contender;
}

interface SetupProps extends Pick<CompareInput, 'trial' | 'trialComparedAt'> {
  pair: string;
  list: SystemList;
  busy: boolean;
}

const trialLabel = (system: string): string => `${system} (trial weights)`;

export function Setup({ pair, list, trial, trialComparedAt, busy }: SetupProps): VNode {
  const [form, setForm] = useKeptState<Form>(`form.${pair}`, {});
  const [found, setFound] = useState<NamedFile[]>([]);
  // It walks the whole workspace, so it is not asked again whenever the model changes.
  useEffect(() => void request(findTestSets, { pair }).then(setFound, () => undefined), [pair]);
  useEffect(() => {
    if (!trial || !trialComparedAt || trialComparedAt === form.trialComparedAt) return;
    setForm({ browsed: form.browsed, ticked: [trial.system, trialLabel(trial.system)], testSet: TUNING_SET, trialComparedAt });
  }, [trialComparedAt]);

  const entries = entriesOf(list, trial);
  const { ticked = list.systems.filter(({ trained }) => trained).map(({ name }) => name), references = [], tokenizer = list.tokenizer, lowercase = false } = form;
  const chosen = entries.filter(({ label }) => ticked.includes(label));
  const files = [...found, ...(form.browsed && !found.some(({ uri }) => uri === form.browsed?.uri) ? [form.browsed] : [])];
  const sets = [
    ...files.map(({ uri, name }) => ({ value: uri, label: name })),
    ...(list.tuningPairs > 0 ? [{ value: TUNING_SET, label: `Tuning set (${counted(list.tuningPairs, 'pair')})` }] : []),
  ];
  const testSet = (sets.find(({ value }) => value === form.testSet) ?? sets.at(0))?.value;

  const change = (changes: Form): void => setForm({ ...form, ...changes });
  const tick = (label: string, on: boolean): void => {
    if (on !== ticked.includes(label)) change({ ticked: on ? [...ticked, label] : ticked.filter((other) => other !== label) });
  };
  const browseTestSet = async (): Promise<void> => {
    const [browsed] = await request(browseFiles, { purpose: 'testSet' });
    if (browsed) change({ browsed, testSet: browsed.uri, references: [] });
  };
  const addReferences = async (): Promise<void> => {
    const added = await request(browseFiles, { purpose: 'references' });
    change({ references: [...references, ...added.filter(({ uri }) => !references.some((known) => known.uri === uri))] });
  };
  const start = (): void => void request(startComparison, {
    pair,
    contenders: chosen.map(({ contender }) => contender),
    testSet: testSet === TUNING_SET ? undefined : testSet,
    references: references.map(({ uri }) => uri),
    tokenizer,
    lowercase,
  });

  return (
    <div class="setup stack">
      <div class="contenders" role="group" aria-label="Systems">
        {entries.map(({ label, description, trained }) => (
          <vscode-checkbox key={label} title={description} checked={ticked.includes(label)} onChange={(event) => tick(label, event.currentTarget.checked)}>
            {label}{!trained && <span class="muted"> (not trained)</span>}
          </vscode-checkbox>
        ))}
      </div>
      <div class="toolbar">
        {testSet
          ? <Choice label="Test set" value={testSet} options={sets} onChange={(value) => change({ testSet: value, references: [] })} />
          : <span>Choose parallel text that the model has not learned.</span>}
        <span><LinkButton onClick={browseTestSet}>Browse…</LinkButton></span>
        {testSet && <span><LinkButton title="With several references, WER becomes mWER" onClick={addReferences}>Add references…</LinkButton></span>}
      </div>
      {references.length > 0 && (
        <ul class="toolbar" aria-label="More references">
          {references.map(({ uri, name }) => (
            <li class="toolbar">
              <span class="text"><span class="muted">Reference </span>{name}</span>
              <IconButton icon="close" label={`Remove ${name}`} onClick={() => change({ references: references.filter((other) => other.uri !== uri) })} />
            </li>
          ))}
        </ul>
      )}
      <div class="toolbar">
        <Choice
          label="Tokeniser" value={tokenizer} options={SCORE_TOKENIZERS.map((value) => ({ value, label: value }))}
          onChange={(value) => change({ tokenizer: value as ScoreTokenizer })}
        />
        <vscode-checkbox checked={lowercase} onChange={({ currentTarget: { checked } }) => checked !== lowercase && change({ lowercase: checked })}>
          Ignore case
        </vscode-checkbox>
        <vscode-button disabled={busy || chosen.length === 0 || !testSet} onClick={start}>
          {chosen.every(({ trained }) => trained) ? 'Compare' : 'Train and Compare'}
        </vscode-button>
      </div>
    </div>
  );
}

/** The system that translates comes first, which makes it the baseline. Each is followed by its other weights. */
function entriesOf({ systems, configured }: SystemList, trial: Contender | undefined): Entry[] {
  const inOrder = systems.toSorted((a, b) => Number(b.name === configured[0]) - Number(a.name === configured[0]));
  return inOrder.flatMap(({ name: system, description, trained, presets }) => [
    { label: system, description, trained, contender: { system } },
    ...(trial?.system === system ? [{ label: trialLabel(system), description, trained, contender: trial }] : []),
    ...presets.map((preset) => ({ label: `${system} (${preset})`, description, trained, contender: { system, preset } })),
  ]);
}
