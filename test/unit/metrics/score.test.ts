import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { compareSystems, scoreCorpus } from '../../../src/engine/metrics/score';
import { METRIC_NAMES } from '../../../src/engine/metrics/metrics';
import { subjectiveErrorRate } from '../../../src/engine/metrics/sser';
import { tokenize } from '../../../src/engine/metrics/tokenizers';
import { editDistance } from '../../../src/engine/metrics/wer';
import { dataLines, describeWithData } from '../../support/data';

const score = (output: string, ...references: string[]) => scoreCorpus([output], references.map((line) => [line]));

describe('the scoring tokenisers', () => {
  it.each([
    ['13a', "It's 3.5 km, well-lit (2-way) &amp; costs 1,000.", "It's 3.5 km , well-lit ( 2 - way ) & costs 1,000 ."],
    ['none', ' a,b\u00a0c\td ', 'a,b c d'],
    ['char', 'a😀 b', 'a 😀 b'],
    ['zh', '他说“OK”,共3.5元。', '他 说 “ OK ” , 共 3.5 元 。'],
  ] as const)('%s splits as sacreBLEU does', (tokenizer, text, tokens) => {
    expect(tokenize(text, tokenizer)).toEqual(tokens.split(' '));
  });
});

describe('BLEU', () => {
  it('multiplies the precisions and the brevity penalty', () => {
    expect(score('a b c d x', 'a b c d e f').bleu).toBeCloseTo(100 * Math.exp(1 - 6 / 5) * ((4 / 5) * (3 / 4) * (2 / 3) * (1 / 2)) ** 0.25);
  });

  it('clips to the most in any one reference, and smooths orders with no match', () => {
    expect(score('a a a a', 'a a x y', 'a x y z').bleu).toBeCloseTo(100 * ((2 / 4) * (1 / 3) * (0.5 / 2) * (0.25 / 1)) ** 0.25);
  });

  it('takes the shorter of two equally close references', () => {
    expect(score('a b c d e', 'a b c d e f', 'a b c d').bleu).toBe(100);
  });
});

describe('chrF', () => {
  it('averages over the orders that both sides have', () => {
    // Precision is 1 at orders 1 and 2; recall is 2/3 and 1/2.
    expect(score('a b', 'xyz', 'abc').chrf).toBeCloseTo((100 * 5 * (7 / 12)) / (4 + 7 / 12));
  });
});

describe('TER and WER', () => {
  it('count a moved block as one edit and as many', () => {
    expect(score('d e a b c', 'a b c d e')).toMatchObject({ ter: 20, wer: 80 });
  });

  it('divide by the mean and by the closest reference', () => {
    expect(score('a b c x', 'p q r s t u', 'a b c d')).toMatchObject({ ter: 20, wer: 25 });
  });

  it('find the same edit distance as the full table', () => {
    const row = fc.array(fc.nat(3), { maxLength: 100, size: 'max' });
    const agrees = fc.property(row, row, (output, reference) => {
      let costs = [...reference.keys(), reference.length];
      for (const word of output) {
        const next = [costs[0] + 1];
        reference.forEach((other, j) => next.push(Math.min(costs[j] + Number(word !== other), costs[j + 1] + 1, next[j] + 1)));
        costs = next;
      }
      expect(editDistance(Int32Array.from(output), Int32Array.from(reference))).toBe(costs.at(-1));
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });

  it('cope with a line of 20,000 words', () => {
    const words = Array.from({ length: 20_000 }, (_, i) => `w${i}`);
    const moved = words.toSpliced(9000, 4, 'w9002', 'w9003', 'w9000', 'w9001');
    expect(score(moved.join(' '), words.join(' '))).toMatchObject({ ter: 100 / 20_000, wer: 400 / 20_000 });
  });

  it('cope with lengths that differ a thousandfold', () => {
    expect(score('a b', 'a '.repeat(2000)).wer).toBeCloseTo(99.95);
    expect(score('a b', 'a '.repeat(2000)).ter).toBeCloseTo(99.95);
    expect(score('a '.repeat(2000), 'b').ter).toBe(200_000);
  });
});

describe('scoring a corpus', () => {
  it('scores empty lines and empty input', () => {
    expect(score('', 'a b')).toMatchObject({ bleu: 0, chrf: 0, ter: 100, wer: 100 });
    expect(score('a b', '')).toMatchObject({ bleu: 0, chrf: 0, ter: 100, wer: 100 });
    expect(score('', '')).toMatchObject({ bleu: 0, chrf: 0, ter: 0, wer: 0 });
    expect(scoreCorpus([], [[]], { confidence: true })).toMatchObject({ bleu: 0, intervals: { ter: { low: 0, high: 0 } } });
  });

  it('minds case unless told not to, except in TER', () => {
    expect(score('A B C D', 'a b c d')).toMatchObject({ bleu: 0, chrf: 0, ter: 0, wer: 100 });
    expect(scoreCorpus(['A B C D'], [['a b c d']], { lowercase: true })).toMatchObject({ bleu: 100, chrf: 100, wer: 0 });
  });

  it('refuses unequal line counts and no reference', () => {
    expect(() => scoreCorpus(['a', 'b'], [['a', 'b'], ['a']])).toThrow('has 2 lines but reference 2 has 1');
    expect(() => scoreCorpus(['a'], [])).toThrow('at least one reference');
  });

  it('names the tokenisers when given another', () => {
    expect(() => scoreCorpus(['a'], [['a']], { tokenizer: 'intl' as never })).toThrow('there is no tokenizer "intl"; choose one of 13a, none, char, zh');
  });
});

describe('the paired bootstrap', () => {
  const references = [Array<string>(400).fill('a')];
  const wrongWhere = (isWrong: (line: number) => boolean) => references[0].map((_, line) => (isWrong(line) ? 'b' : 'a'));
  const baseline = wrongWhere((line) => line < 200);

  it('gives the binomial interval', () => {
    // 50% of 400 has a standard error of 2.5, so the interval is 50 ± 4.9.
    const { low, high } = scoreCorpus(baseline, references, { confidence: true }).intervals!.wer;
    expect(Math.abs(low - 45.1)).toBeLessThan(0.7);
    expect(Math.abs(high - 54.9)).toBeLessThan(0.7);
  });

  it('tells a small steady gain from the same gain amid noise', () => {
    const order = new Random(1).permutation(400);
    const systems = [wrongWhere((line) => line < 188), wrongWhere((line) => order[line] < 188)];
    const [steady, noisy] = compareSystems(baseline, systems, references).systems.map(({ differences }) => differences.wer);
    expect(steady.value).toBeCloseTo(-3);
    expect(steady.p).toBeLessThan(0.01);
    expect(steady.high).toBeLessThan(0);
    // About 200 sentences differ, so the standard error is 3.5 and p is near 0.4.
    expect(Math.abs(noisy.p - 0.4)).toBeLessThan(0.08);
    expect(noisy.high).toBeGreaterThan(0);
  });

  it('finds no difference between a system and itself', () => {
    const [{ differences }] = compareSystems(baseline, [baseline], references).systems;
    for (const name of METRIC_NAMES) expect(differences[name]).toEqual({ value: 0, low: 0, high: 0, p: 1 });
  });
});

describe('SSER', () => {
  const outputs = ['uno', 'dos', 'tres', 'cuatro'].map((source) => ({ source, target: 'a café' }));

  it('averages the latest ratings of these very outputs, and gives their coverage', () => {
    const ratings = [
      { source: 'uno', target: 'a café', quality: 1 },
      { source: 'uno', target: 'a café', quality: 0 },
      { source: 'dos', target: ' a  cafe\u0301', quality: 0.5 },
      { source: 'tres', target: 'another', quality: 1 },
    ];
    expect(subjectiveErrorRate(outputs, ratings)).toEqual({ sser: 75, rated: 2, coverage: 50 });
  });

  it('has no value without ratings, and refuses one off the scale', () => {
    expect(subjectiveErrorRate(outputs, [])).toEqual({ sser: undefined, rated: 0, coverage: 0 });
    expect(() => subjectiveErrorRate(outputs, [{ ...outputs[0], quality: 4 }])).toThrow('between 0 and 1');
  });
});

describeWithData("Moses's translations", () => {
  it.each([
    ['eutrans', 'en', 'none', 91.69, 95.44, 5.59],
    ['multi30k', 'de', 'none', 35.04, 64.51, 43.2],
    ['multi30k-raw', 'de', '13a', 34.3, 63.34, 49.9],
    ['tanaka', 'ja', 'none', 32.43, 32.6, 54.2],
    ['bible', 'en', 'none', 41.96, 60.81, 42.66],
    ['software', 'de', '13a', 45.49, 69.85, 70.01],
  ] as const)('of %s score as in sacreBLEU 2.6', (set, language, tokenizer, ...expected) => {
    const outputs = dataLines('reference', 'outputs', `${set}.${language}`);
    const { bleu, chrf, ter } = scoreCorpus(outputs, [dataLines('data', set, `test.${language}`)], { tokenizer });
    expect([bleu, chrf, ter].map((value) => Number(value.toFixed(2)))).toEqual(expected);
  });
});
