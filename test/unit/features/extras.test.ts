import { describe, expect, it } from 'vitest';
import { ignoreProgress } from '../../../src/engine/core/tasks';
import { parseLinks } from '../../../src/engine/corpus/links';
import { packRows } from '../../../src/engine/corpus/rows';
import { bilingualModelTask } from '../../../src/engine/features/bilingual-model';
import { ClassModel, trainClassModel } from '../../../src/engine/features/class-model';
import { Extras } from '../../../src/engine/features/extras';
import { jointModelTask } from '../../../src/engine/neural/joint-model';
import { alignCorpus } from '../../../src/engine/phrases/aligned-corpus';
import { Scores } from '../../../src/engine/search/features';
import { Options } from '../../../src/engine/search/options';
import { randomCorpus } from '../../support/random-corpus';

const { bitext, links } = randomCorpus(1, 200);
const corpus = alignCorpus(bitext, links, 3);
const classes = trainClassModel({ side: bitext.target, mono: packRows([]), classCount: 3, order: 3 });
/** Its ids are beyond both vocabularies. */
const NEW_PAIR = { sourceIds: Int32Array.of(40, 41), targetIds: Int32Array.of(50, 51), links: parseLinks('0-0 1-1')! };

/** Each context feature's value for translating NEW_PAIR as one phrase. */
function valuesOf(extras: Extras) {
  const options = new Options(0, () => false);
  options.reset({ forms: ['x', 'y'], words: NEW_PAIR.sourceIds, copiedIds: new Int32Array(2), protection: new Uint8Array(2) });
  options.begin(0, 2);
  NEW_PAIR.targetIds.forEach((word, at) => {
    options.addWord(word);
    options.addLink(at, at);
  });
  options.finish();
  return extras.context.map((feature) => {
    const scores = new Scores(Float64Array.of(1, 0));
    feature.extend(feature.start(options), 0, scores);
    return scores.total;
  });
}

describe("the phrase system's further models", () => {
  it('come to favour a learned pair of new words, and are as before once it is taken back', async () => {
    const bilingual = await bilingualModelTask.run({ corpus, order: 3 }, ignoreProgress);
    const extras = new Extras({ classes, bilingual, joint: await jointModelTask.run({ corpus }, ignoreProgress) }, corpus);
    const before = valuesOf(extras);
    extras.follow([NEW_PAIR, { ...NEW_PAIR }]);
    const after = valuesOf(extras);
    expect(after[0]).not.toBeCloseTo(before[0]);
    expect(after[1]).toBeGreaterThan(before[1] + 1);
    expect(after[2]).not.toBe(before[2]);
    extras.follow([]);
    expect(valuesOf(extras)).toEqual(before.map((value) => expect.closeTo(value, 4)));
  });

  it('keep the words of each class summing to one as they learn', () => {
    const model = new ClassModel(classes);
    model.count(Int32Array.of(50, 51, 50, bitext.target.vocabularySize - 1), 1);
    const sums = [0, 0, 0, 0];
    for (const word of [...classes.classes.keys(), 50, 51]) sums[model.classOf(word)] += Math.exp(model.emission(word));
    expect(sums).toEqual(sums.map(() => expect.closeTo(1, 6)));
    expect(Math.exp(model.emission(50))).toBeCloseTo(2 / 3);
  });
});
