import path from 'node:path';
import { InputError } from '../../../engine/core/errors';
import { stringCount } from '../../../engine/corpus/strings';
import type { ComparedScores, Scores } from '../../../engine/metrics/score';
import { SYSTEM_NAMES, systemNamed } from '../../../engine/systems/registry';
import { planTraining } from '../../../project/options';
import { compare, type ComparisonRequest } from '../../../project/ranking/comparison';
import { findTestSets as findTestFiles } from '../../../project/ranking/test-set';
import type { Translator } from '../../../project/translation/translator';
import { compareSystems, type ComparedSystem, type Contender, findTestSets, listSystems, METRICS } from '../../../protocol/systems';
import { relativePath } from '../../../project/workspace/pair';
import type { ServerContext } from '../../context';
import { fileOf, uriOf } from '../../uris';
import { overTuned } from './weights';

/** Which systems there are, and how they score against one another. */
export function systems(context: ServerContext): void {
  const { pairs } = context;

  context.handle(listSystems, async ({ pair: id }) => {
    const pair = pairs.get(id);
    const translator = await pair.translator().catch(() => undefined);
    const tuningSet = translator?.data.tuningSet;
    return {
      systems: SYSTEM_NAMES.map((name) => {
        const trained = translator?.data.systems.find((system) => system.name === name);
        const presets = (trained && translator?.savedWeights.presets(name).sort()) ?? [];
        return { name, description: systemNamed(name).description, trained: trained !== undefined, heldOutBleu: trained?.bleu, presets };
      }),
      configured: [...planTraining(pair.resolved.request.options).systems],
      tuningPairs: tuningSet ? stringCount(tuningSet.sources) : 0,
      tokenizer: translator?.data.settings.tokenized ? 'none' as const : '13a' as const,
    };
  });

  context.handle(findTestSets, async ({ pair }) => {
    const { root, request } = pairs.get(pair).resolved;
    return (await findTestFiles(root, request)).map((file) => ({ uri: uriOf(file), name: relativePath(root, file) }));
  });

  context.handle(compareSystems, async ({ pair: id, tokenizer, lowercase, threads, ...params }, { signal, report }) => {
    const pair = pairs.get(id);
    const translator = await pair.translator();
    const contenders = params.contenders.map((contender) => resolveContender(translator, contender));
    const testSet = params.testSet && fileOf(params.testSet);
    const files = params.references.map(fileOf);
    const { reading } = planTraining(pair.resolved.request.options);
    const notes: string[] = [];
    const { sources, references, outputs, edits, scores } = await compare(
      translator,
      { contenders, testSet, references: files, reading, tokenizer, lowercase, threads },
      { signal, onProgress: report, onWarning: (note) => notes.push(note) },
    );
    return {
      pair: id,
      testSet: testSet ? path.basename(testSet) : 'Tuning set',
      tokenizer, lowercase, sources, references, notes,
      systems: contenders.map(({ label, system }, index) =>
        ({ label, system, outputs: outputs[index], edits: edits[index], scores: estimatesOf(scores[index]) })),
    };
  });
}

function resolveContender(translator: Translator, { system, preset, weights }: Contender): ComparisonRequest['contenders'][number] {
  // This refuses a system that the model lacks, and weights that are not its own, before any work is done.
  translator.scoring({ system, weights });
  if (preset === undefined) return { label: weights ? `${system} (trial weights)` : system, system, weights };
  const saved = translator.savedWeights.get(system, preset);
  if (!saved) throw new InputError(`${system} has no preset "${preset}" any more. Choose the systems again.`);
  return { label: `${system} (${preset})`, system, weights: overTuned(translator, system, saved) };
}

function estimatesOf(scores: Scores & Partial<ComparedScores>): ComparedSystem['scores'] {
  const entries = METRICS.map((name) => [name, { value: scores[name], ...scores.intervals?.[name], difference: scores.differences?.[name] }]);
  return Object.fromEntries(entries) as ComparedSystem['scores'];
}
