import { describe, expect, it } from 'vitest';
import { Cepts } from '../../../src/engine/align/classic/cepts';
import { EMPTY_RATE, emptyFertility, MAX_FERTILITY } from '../../../src/engine/align/classic/fertilities';
import { EMPTY_CHANCE } from '../../../src/engine/align/classic/hmm';
import { CONTEXT_SHARE } from '../../../src/engine/align/classic/hmm-context';
import { VacancyDistortion } from '../../../src/engine/align/classic/ibm5';
import { LexiconTrainer } from '../../../src/engine/align/classic/lexicon-trainer';
import { CLASSIC_ALIGNERS, type ClassicName, RECIPES } from '../../../src/engine/align/classic/models';
import { startParameters } from '../../../src/engine/align/classic/parameters';
import { blockStart } from '../../../src/engine/align/classic/positions';
import { CLASSES, type Parameters } from '../../../src/engine/align/classic/word-model';
import { Grid, MAX_LENGTH } from '../../../src/engine/align/grid';
import { JUMPS } from '../../../src/engine/align/jumps';
import { Random } from '../../../src/engine/core/random';
import { bitextOf } from '../../support/bitext';

const random = new Random(11);
const randomLines = () => Array.from({ length: 30 }, () => Array.from({ length: 2 + random.below(4) }, () => `w${random.below(6)}`).join(' '));
const { source, target } = bitextOf(randomLines(), randomLines());

const sum = (values: ArrayLike<number>) => Array.from(values).reduce((total, value) => total + value, 0);
const product = (values: number[]) => values.reduce((total, value) => total * value, 1);
const range = (length: number) => Array.from({ length }, (_, k) => k);
const factorial = (n: number) => product(range(n).map((k) => k + 1));

/** Plain EM through the model's line of descent, with the likelihood before each of its own rounds. */
function trainPlain(name: ClassicName) {
  const parameters = startParameters(source, target, true, false);
  const trainer = new LexiconTrainer(source, target, false);
  const histories = [...RECIPES[name].after, name].map((stage) => {
    const model = RECIPES[stage].create(parameters);
    return range(stage === name ? 5 : 1).map(() => trainer.iterate(model));
  });
  return { parameters, trainer, likelihoods: histories.at(-1)! };
}
const models = Object.fromEntries(CLASSIC_ALIGNERS.map((name) => [name, trainPlain(name)]));

const [I, J] = [3, 4];
const given = Int32Array.of(3, 4, 5);
const emitted = Int32Array.of(6, 3, 5, 4);
const emissions = range(J * (I + 1)).map(() => 0.05 + random.next());
const t = (j: number, i: number) => emissions[j * (I + 1) + i];
/** Every alignment of the pair; column I is the empty word. */
const ALIGNMENTS = range((I + 1) ** J).map((code) => range(J).map((j) => Math.floor(code / (I + 1) ** j) % (I + 1)));
const ceptsOf = (a: number[]) => range(I + 1).map((i) => range(J).filter((j) => a[j] === i));
const centreOf = (cept: number[]) => Math.ceil(sum(cept) / cept.length);

function markov(a: number[], weight: (j: number, last: number, i: number) => number, lexicon = (j: number, _last: number) => t(j, a[j])) {
  return product(a.map((i, j) => {
    if (i === I) return EMPTY_CHANCE * t(j, I);
    const last = a.slice(0, j).findLast((earlier) => earlier < I) ?? -1;
    return ((1 - EMPTY_CHANCE) * weight(j, last, i) * lexicon(j, last)) / sum(range(I).map((other) => weight(j, last, other)));
  }));
}

/** `place` gives the probability of one non-empty cept's positions, after the non-empty cepts `before`. */
function fertile(a: number[], { tables }: Parameters, place: (cept: number[], i: number, before: number[]) => number) {
  const cepts = ceptsOf(a);
  const empty = cepts[I].length;
  if (2 * empty > J) return 0;
  const binomial = factorial(J - empty) / factorial(empty) / factorial(J - 2 * empty);
  const filled = range(I).filter((i) => cepts[i].length > 0);
  return binomial * EMPTY_RATE ** empty * (1 - EMPTY_RATE) ** (J - 2 * empty)
    * product(range(I).map((i) => tables.fertilities![given[i] * (MAX_FERTILITY + 1) + cepts[i].length]))
    * product(a.map((i, j) => t(j, i)))
    * product(filled.map((i, k) => place(cepts[i], i, filled.slice(0, k))));
}

/** p(emitted, alignment | given), written out from each model's definition. */
const JOINT: Record<ClassicName, (a: number[], parameters: Parameters) => number> = {
  ibm1: (a) => product(a.map((i, j) => t(j, i) / (I + 1))),
  ibm2: (a, { tables }) =>
    product(a.map((i, j) => t(j, i) * tables.positions![blockStart(I) + (I + 1) * Math.floor(((j + 0.5) * I) / J) + i])),
  hmm: (a, { tables }) => markov(a, (_, last, i) => tables.jumps![MAX_LENGTH + i - last]),
  'hmm-baseline': (a, { tables }) => markov(a, (_, last, i) => tables.transitions![blockStart(I) + (last + 1) * I + i]),
  'hmm-context': (a, { tables, givenClasses, emittedClasses, classShares }) => {
    const previous = (j: number) => emittedClasses[emitted[j - 1]] ?? CLASSES;
    return markov(a, (j, last, i) => tables['class-jumps']![previous(j) * JUMPS + MAX_LENGTH + i - last], (j, last) => {
      const row = (previous(j) * (CLASSES + 1) + (givenClasses[given[last]] ?? CLASSES)) * CLASSES + givenClasses[given[a[j]]];
      const byContext = tables['class-lexicon']![row * CLASSES + emittedClasses[emitted[j]]] * classShares[emitted[j]];
      return (1 - CONTEXT_SHARE) * t(j, a[j]) + CONTEXT_SHARE * byContext;
    });
  },
  ibm3: (a, parameters) => fertile(a, parameters, (cept, i) => {
    const row = blockStart(J) + J * Math.floor(((i + 0.5) * J) / I);
    return factorial(cept.length) * product(cept.map((j) => parameters.tables.placements![row + j]));
  }),
  ibm4: (a, parameters) => fertile(a, parameters, (cept, _, before) => {
    const { tables, givenClasses, emittedClasses } = parameters;
    const last = before.at(-1);
    const [previousClass, centre] = last === undefined ? [CLASSES, -1] : [givenClasses[given[last]], centreOf(ceptsOf(a)[last])];
    return product(cept.map((j, k) => (k === 0
      ? tables.heads![(previousClass * CLASSES + emittedClasses[emitted[j]]) * JUMPS + MAX_LENGTH + j - centre]
      : tables.tails![emittedClasses[emitted[j]] * MAX_LENGTH + j - cept[k - 1] - 1])));
  }),
  ibm5: (a, parameters) => fertile(a, parameters, (cept, _, before) => product(cept.map((j, k) => {
    const vacant = range(J).filter((position) => !before.includes(a[position]) && !cept.slice(0, k).includes(position));
    const from = k > 0 ? cept[k - 1] : before.length > 0 ? centreOf(ceptsOf(a)[before.at(-1)!]) : -1;
    const allowed = vacant.slice(0, vacant.length - (cept.length - 1 - k)).filter((position) => k === 0 || position > from);
    const upTo = (position: number) => vacant.filter((other) => other <= position).length;
    const table = parameters.tables[k === 0 ? 'head-vacancies' : 'tail-vacancies']!;
    const weight = (position: number) => table[parameters.emittedClasses[emitted[j]] * JUMPS + MAX_LENGTH + upTo(position) - upTo(from)];
    return weight(j) / sum(allowed.map(weight));
  }))),
};

function infer(name: ClassicName) {
  const grid = Object.assign(new Grid(), { given, emitted });
  grid.emissions.set(emissions);
  return { grid, logLikelihood: RECIPES[name].create(models[name].parameters).expect(grid, false) };
}

function matches(name: ClassicName, alignments: number[][]) {
  const { grid, logLikelihood } = infer(name);
  const joints = alignments.map((a) => JOINT[name](a, models[name].parameters));
  const count = (j: number, i: number) => sum(joints.filter((_, k) => alignments[k][j] === i)) / sum(joints);
  const errors = range(J).flatMap((j) => range(I + 1).map((i) => Math.abs(grid.posteriors[j * (I + 1) + i] - count(j, i))));
  return Math.abs(logLikelihood - Math.log(sum(joints))) < 1e-5 && Math.max(...errors) < 1e-5;
}

describe.each(['ibm1', 'ibm2', 'hmm-baseline', 'hmm', 'hmm-context'] as const)('%s', (name) => {
  it('has the likelihood and expected link counts of a sum over every alignment', () => {
    expect(matches(name, ALIGNMENTS)).toBe(true);
  });

  it('raises the likelihood in each round of plain EM', () => {
    const { likelihoods } = models[name];
    likelihoods.slice(1).forEach((value, round) => expect(value).toBeGreaterThan(likelihoods[round]));
  });
});

describe.each(['ibm3', 'ibm4', 'ibm5'] as const)('%s', (name) => {
  it('has the likelihood and expected link counts of a sum over a peak and its moves and swaps', () => {
    const neighbourhood = (centre: number[]) => ALIGNMENTS.filter((a) => {
      const [one, other, third] = range(J).filter((j) => a[j] !== centre[j]);
      return other === undefined || (third === undefined && a[one] === centre[other] && a[other] === centre[one]);
    });
    const joint = (a: number[]) => JOINT[name](a, models[name].parameters);
    const peaks = ALIGNMENTS.filter((a) => joint(a) > 0 && neighbourhood(a).every((other) => joint(other) <= joint(a)));
    expect(peaks.filter((peak) => matches(name, neighbourhood(peak)))).toHaveLength(1);
  });
});

it('re-estimates HMM jumps from the counts that brute force expects', () => {
  const { parameters } = trainPlain('hmm-baseline');
  const joints = ALIGNMENTS.map((a) => JOINT['hmm-baseline'](a, parameters));
  const steps = ALIGNMENTS.map((a) => a.filter((i) => i < I).map((i, k, real) => `${real[k - 1] ?? -1}>${i}`));
  const count = (last: number, i: number) => sum(steps.map((list, k) => joints[k] * list.filter((step) => step === `${last}>${i}`).length));
  const model = RECIPES['hmm-baseline'].create(parameters);
  model.expect(infer('hmm-baseline').grid, true);
  model.maximize();
  for (let last = -1; last < I; last++) {
    const row = parameters.tables.transitions!.subarray(blockStart(I) + (last + 1) * I).subarray(0, I);
    row.forEach((weight, i) => expect(weight / sum(row)).toBeCloseTo(count(last, i) / sum(range(I).map((other) => count(last, other))), 5));
  }
});

describe('distributions sum to one', () => {
  it.each([
    ['ibm3', 'fertilities', MAX_FERTILITY + 1],
    ['ibm4', 'heads', JUMPS],
    ['ibm4', 'tails', MAX_LENGTH],
    ['hmm-context', 'class-lexicon', CLASSES],
  ] as const)('in the rows of %s %s', (name, table, width) => {
    const values = models[name].parameters.tables[table]!;
    const errors = range(values.length / width).map((row) => Math.abs(sum(values.subarray(row * width, (row + 1) * width)) - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  it('over the positions of IBM 2 and IBM 3', () => {
    for (const row of range(J)) {
      expect(sum(models.ibm2.parameters.tables.positions!.subarray(blockStart(J) + row * (J + 1)).subarray(0, J + 1))).toBeCloseTo(1, 5);
      expect(sum(models.ibm3.parameters.tables.placements!.subarray(blockStart(J) + row * J).subarray(0, J))).toBeCloseTo(1, 5);
    }
  });

  it('over the translations of a word', () => {
    const { starts, values } = models.ibm1.trainer.pack().lexicon;
    for (const word of given) expect(sum(values.subarray(starts[word], starts[word + 1]))).toBeCloseTo(1, 2);
  });

  it('over the number of words that the empty word adds to seven others', () => {
    expect(sum(range(8).map((empty) => emptyFertility(empty, 7 + empty)))).toBeCloseTo(1, 10);
  });

  it('over the placings of IBM 5, which loses nothing to impossible ones', () => {
    const distortion = new VacancyDistortion(models.ibm5.parameters);
    const cepts = new Cepts();
    const placings = ALIGNMENTS.filter((a) => ceptsOf(a).map((cept) => cept.length).join() === '1,0,2,1').map((a) => {
      cepts.columns.set(a);
      cepts.index(I, J);
      return Math.exp(distortion.place(given, new Int32Array(J).fill(3), cepts, 0));
    });
    expect(sum(placings)).toBeCloseTo(1, 6);
  });
});
