import { clusterWords } from '../classes/cluster';
import { grown, sharedCopy } from '../core/memory';
import type { Task } from '../core/tasks';
import type { Side } from '../corpus/bitext';
import type { Rows } from '../corpus/rows';
import { FIRST_WORD, UNKNOWN } from '../corpus/vocabulary';
import { AdaptiveModel } from '../lm/adaptive-model';
import { estimateKneserNey, type KneserNeyData } from '../lm/kneser-ney';
import type { LanguageModel } from '../lm/language-model';
import { openNgramModel } from '../lm/ngram-model';

/** p(word | history) = p(class | classes of the history) p(word | class), after Brown et al. (1992). */
export interface ClassModelData {
  /** By word id, from 0. */
  readonly classes: Int32Array;
  /** By word id and by class. Each word starts from a half. */
  readonly wordCounts: Float64Array;
  readonly classCounts: Float64Array;
  /** Over class numbers + FIRST_WORD. */
  readonly ngrams: KneserNeyData;
}

export interface ClassModelInput {
  readonly side: Side;
  readonly mono: Rows;
  readonly classCount: number;
  readonly order: number;
  /** Clustering is the slow part; give its result if it is at hand. */
  readonly classes?: Int32Array;
}

export const classModelTask: Task<ClassModelInput, ClassModelData> = { name: 'class-model', run: trainClassModel };

export function trainClassModel({ side, mono, classCount, order, classes = clusterWords(side, classCount) }: ClassModelInput): ClassModelData {
  const wordCounts = new Float64Array(side.vocabularySize).fill(0.5);
  const texts = [side.sentences, mono].map(({ items, starts }) => {
    for (const word of items) wordCounts[word]++;
    return { starts, items: items.map((word) => FIRST_WORD + classes[word]) };
  });
  const classCounts = new Float64Array(classCount);
  wordCounts.forEach((count, word) => (classCounts[classes[word]] += count));
  return {
    classes: sharedCopy(Int32Array, classes),
    wordCounts: sharedCopy(Float64Array, wordCounts),
    classCounts: sharedCopy(Float64Array, classCounts),
    ngrams: estimateKneserNey({ texts, vocabularySize: FIRST_WORD + classCount, order }),
  };
}

/** The trained model, and what it has learned since. The words that it learns form one more class. */
export class ClassModel {
  private adapted: AdaptiveModel | undefined;
  private wordCounts: Float64Array;
  private readonly classCounts: number[];

  constructor(private readonly data: ClassModelData) {
    this.wordCounts = data.wordCounts;
    this.classCounts = [...data.classCounts, 0];
  }

  get sequences(): LanguageModel {
    return this.adapted ?? openNgramModel(this.data.ngrams);
  }

  classOf(word: number): number {
    const { classes, classCounts } = this.data;
    return word < classes.length ? classes[word] : this.isCounted(word) ? classCounts.length : classes[UNKNOWN];
  }

  /** log p(word | its class) */
  emission(word: number): number {
    return Math.log(this.wordCounts[this.isCounted(word) ? word : UNKNOWN] / this.classCounts[this.classOf(word)]);
  }

  /** `sign` -1 takes the sentence back. */
  count(words: Int32Array, sign: 1 | -1): void {
    const { classes, classCounts, wordCounts, ngrams } = this.data;
    if (this.wordCounts === wordCounts) this.wordCounts = Float64Array.from(wordCounts);
    const symbols = words.map((word) => {
      const wordClass = word < classes.length ? classes[word] : classCounts.length;
      if (word >= this.wordCounts.length) this.wordCounts = grown(this.wordCounts, word + 1);
      this.wordCounts[word] += sign;
      this.classCounts[wordClass] += sign;
      return FIRST_WORD + wordClass;
    });
    (this.adapted ??= new AdaptiveModel(ngrams)).addSentence(symbols, sign);
  }

  private isCounted(word: number): boolean {
    return word < this.wordCounts.length && this.wordCounts[word] > 0;
  }
}
