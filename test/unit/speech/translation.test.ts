import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { alignCorpus } from '../../../src/engine/phrases/aligned-corpus';
import { BigramLexicon } from '../../../src/engine/speech/bigram-lexicon';
import { shortestPaths } from '../../../src/engine/transducers/paths';
import { parseLattices } from '../../../src/formats/lattices/parse';
import { planTraining, type TrainOptions } from '../../../src/project/options';
import { type SpeechOptions, SpeechTranslator } from '../../../src/project/speech/speech-translator';
import { tuneOnLattices } from '../../../src/project/speech/tune';
import { saveModel } from '../../../src/project/store/model-file';
import { trainingJob } from '../../../src/project/training/pipeline';
import { Translator } from '../../../src/project/translation/translator';
import { folderWith } from '../../support/folder';
import { linkedText } from '../systems/linked-text';

const NOUNS = { puerta: 'door', mesa: 'table', caja: 'box', casa: 'house' };
const VERBS = { abre: 'open', pinta: 'paint', limpia: 'clean' };
const COLOURS = { roja: 'red', azul: 'blue', verde: 'green' };
const PAIRS = Object.entries(VERBS).flatMap(([verb, english]) => Object.entries(NOUNS).flatMap(([noun, thing]) => [
  `${verb} la ${noun} ||| ${english} the ${thing}`,
  ...Object.entries(COLOURS).map(([adjective, colour]) => `${verb} la ${noun} ${adjective} ||| ${english} the ${colour} ${thing}`),
]));

async function trained(options: TrainOptions = {}) {
  const folder = folderWith({ 'pairs.txt': PAIRS.join('\n') });
  const request = { source: 'es', target: 'en', corpora: [path.join(folder, 'pairs.txt')], model: path.join(folder, 'model'), threads: 1 };
  await saveModel(request.model, await trainingJob.run({ request, plan: planTraining({ tune: false, ...options }) }, () => undefined));
  return Translator.open(request.model);
}

/** Each slot lists its words, with their scores after colons. */
const sausage = (...slots: string[]) =>
  `(${slots.map((slot) => `(${slot.split(' ').map((arc) => `('${arc.split(':')[0]}', ${arc.split(':')[1] ?? 0}, 1)`).join()})`).join()})`;
const latticeOf = (plf: string) => parseLattices([plf], 'in')[0];
const bestOf = (translator: Translator, plf: string, options?: SpeechOptions) => new SpeechTranslator(translator, options).nbest(latticeOf(plf), 1)[0];

describe('translating lattices', () => {
  it.each<TrainOptions>([{}, { rescorers: ['5gram', 'segmentation'] }])("corrects the recogniser's best guess, unless told to trust it (%j)", async (options) => {
    const translator = await trained(options);
    const text = sausage('abre', 'la', 'huerta:-0.5 puerta:-1', 'roja');
    const found = bestOf(translator, text);
    expect(found).toMatchObject({ text: 'open the red door', transcript: 'abre la puerta roja', features: { acoustic: -1, sourceWords: 4 } });
    const linked = found.words.map(({ source, target }) => `${found.transcript.slice(source.start, source.end)}-${found.text.slice(target.start, target.end)}`);
    expect(linked).toEqual(['abre-open', 'la-the', 'puerta-door', 'roja-red']);
    expect(bestOf(translator, text, { weights: { acoustic: 100 } }).transcript).toBe('abre la huerta roja');
  });

  it.each([0, 30])('unpruned, finds the best of translating every transcript alone, with distortion limit %i', async (distortionLimit) => {
    const translator = await trained({ distortionLimit, popLimit: 100_000, beamSize: 100_000, optionLimit: 1000, extras: ['classes', 'bilingual'] });
    const shared = { distortion: 0 };
    const speech = new SpeechTranslator(translator, { weights: { ...shared, acoustic: 1, sourceWords: 0, bigramLexicon: 0 } });
    const random = new Random(1);
    const words = [...Object.keys({ ...NOUNS, ...VERBS }), 'la', 'roja', 'nueva'];
    for (let round = 0; round < 10; round++) {
      const arc = (distance: number) => `('${words[random.below(words.length)]}', ${-random.below(200) / 64}, ${distance})`;
      const lattice = latticeOf(`(${[4, 3, 2, 1].map((left) => `(${arc(1)}, ${arc(1 + random.below(left))})`).join()})`);
      const alone = shortestPaths(lattice.fst, 99).map(({ inputs, weight }) =>
        translator.translate(inputs.map((label) => lattice.words[label]).join(' '), { weights: shared, memory: false }).score - weight);
      expect(speech.nbest(lattice, 1)[0].score).toBeCloseTo(Math.max(...alone), 3);
    }
  });

  it('lists different translations, each with its own transcript', async () => {
    const list = new SpeechTranslator(await trained()).nbest(latticeOf(sausage('pinta', 'la', 'casa:-0.2 caja:-0.9')), 2);
    expect(list.map(({ text, transcript }) => [transcript, text])).toEqual([['pinta la casa', 'paint the house'], ['pinta la caja', 'paint the box']]);
  });

  it('carries numbers and unknown words, splits words as text is split, and skips empty arcs', async () => {
    const found = bestOf(await trained({ distortionLimit: 0 }), sausage('<s>', 'Abre', '*EPS* eh:-9', 'la', 'caja,', '42', 'zeta.', 'Pinta', '</s>'));
    expect(found).toMatchObject({ transcript: 'Abre la caja, 42 zeta. Pinta', text: 'Open the box, 42 zeta. Paint' });
  });

  it('gives nothing for silence', async () => {
    const translator = await trained();
    expect(['()', sausage('*EPS*:-1 la:-2')].map((plf) => bestOf(translator, plf).text)).toEqual(['', '']);
  });

  it('translates a long and dense lattice in pieces', async () => {
    const noise = Array.from({ length: 40 }, (_, index) => `x${'yz'[index % 2].repeat(index)}:-3`).join(' ');
    const slots = Array.from({ length: 110 }, () => [`abre ${noise}`, 'la *EPS*:-8', 'mesa:-1 misa:-0.9']).flat();
    const found = bestOf(await trained({ distortionLimit: 0, popLimit: 20 }), sausage(...slots));
    expect(found.transcript).toBe('abre la mesa '.repeat(110).trim());
    expect(found.text).toBe('open the table '.repeat(110).trim());
  });

  it('uses the first system that can read lattices, and says when there is none or a weight is wrong', async () => {
    const translator = await trained({ systems: ['giati', 'phrase'] });
    expect(new SpeechTranslator(translator).system).toBe('phrase');
    expect(() => new SpeechTranslator(translator, { system: 'giati' })).toThrow('the system giati cannot read lattices');
    expect(() => new SpeechTranslator(translator, { weights: { loudness: 1 } })).toThrow(/loudness=1 is not a weight.*acoustic/);
  });

  it('tunes weights of their own for lattices, and leaves those for text', async () => {
    const before = await trained();
    // This recogniser is always sure of the wrong noun.
    const nouns = Object.entries(NOUNS);
    const lattices = nouns.map(([noun], at) => latticeOf(sausage('abre', 'la', `${noun}:-2 ${nouns[(at + 1) % 4][0]}:-0.1`, 'roja')));
    const reference = path.join(before.folder, '../dev.en');
    writeFileSync(reference, nouns.map(([, thing]) => `open the red ${thing}\n`).join(''));
    const request = { model: before.folder, lattices, references: [reference], method: 'mert', threads: 1 } as const;
    await expect(tuneOnLattices({ ...request, lattices: lattices.slice(1) })).rejects.toThrow('dev.en: it has 4 lines, but there are 3 lattices');
    const legacy = path.join(before.folder, '../legacy.en');
    writeFileSync(legacy, 'open the café\n', 'latin1');
    const warnings: string[] = [];
    await expect(tuneOnLattices({ ...request, references: [legacy] }, { onWarning: (message) => warnings.push(message) })).rejects.toThrow('4 lattices');
    expect(warnings).toEqual([expect.stringContaining('legacy.en: it is not UTF-8')]);
    const { bleu, startBleu } = await tuneOnLattices(request);
    expect([startBleu < 50, bleu]).toEqual([true, expect.closeTo(100)]);
    const after = await Translator.open(before.folder);
    expect(new SpeechTranslator(after).nbest(lattices[0], 1)[0].text).toBe('open the red door');
    expect(after.scoring().weights).toEqual(before.scoring().weights);
  });
});

describe('the bigram lexicon', () => {
  const { bitext, links, vocabularies } = linkedText(['el coche | the car', 'un auto | a car', 'el coche | the car']);
  const lexicon = new BigramLexicon(alignCorpus(bitext, links, 2));
  const [el, un, coche] = ['el', 'un', 'coche'].map((word) => vocabularies.source.id(word));
  const car = vocabularies.target.id('car');

  it('prefers the word that followed the previous one', () => {
    // After "un", one word was seen once, so half of the mass goes to the lower order.
    expect(lexicon.gain(coche, un, car)).toBeCloseTo(Math.log(1 / 2));
    expect(lexicon.gain(coche, el, car)).toBeGreaterThan(0);
  });

  it('sums to one over the source vocabulary', () => {
    const words = Array.from({ length: vocabularies.source.size }, (_, word) => word);
    for (const previous of words) {
      expect(words.reduce((sum, word) => sum + lexicon.plain(word, car) * Math.exp(lexicon.gain(word, previous, car)), 0)).toBeCloseTo(1);
    }
  });
});
