import path from 'node:path';
import { Aligner } from '../../engine/align/aligner';
import { stringAt } from '../../engine/corpus/strings';
import { AdaptiveModel } from '../../engine/lm/adaptive-model';
import { FuzzySearch } from '../../engine/memory/fuzzy-search';
import { type LinkedPair, linkedPairAt, pairAt, pairCount, sentenceAt } from '../../engine/phrases/aligned-corpus';
import { ChangingIndex } from '../../engine/phrases/changing-index';
import { Occurrences } from '../../engine/phrases/occurrences';
import { indexOfWords } from '../../engine/search/constraints';
import { trainedResources } from '../../engine/systems/core';
import type { Resources } from '../../engine/systems/system';
import { isMask } from '../../engine/text/masks';
import type { SegmentPair } from '../corpora/read';
import type { ModelData } from '../store/model-data';
import { Language } from './language';

export interface CorpusPair extends SegmentPair, LinkedPair {
  /** Trained pairs count from 0, and learned ones follow. It lasts only as long as this corpus. */
  readonly id: number;
}

/** A model's corpus with what changed since training: pairs learned, and links corrected. */
export class LiveCorpus {
  readonly source: Language;
  readonly target: Language;
  readonly trainedCount: number;
  private readonly trained: Resources;
  private readonly learned = new Map<number, CorpusPair>();
  /** The learned pairs that training has already counted. */
  private readonly counted = new Set<number>();
  private readonly learnedBySource = new Map<string, number[]>();
  private readonly search: FuzzySearch;
  private readonly corrected = new Map<number, Int32Array>();
  /** A corrected pair is retracted with its old links and added with its new ones. */
  private readonly added: ChangingIndex;
  private readonly retracted: ChangingIndex;
  private nextId: number;
  private adaptiveModel: AdaptiveModel | undefined;
  private current: Resources | undefined;
  private openAligner: Aligner | undefined;

  constructor(private readonly folder: string, private readonly data: ModelData) {
    this.source = new Language(data.source);
    this.target = new Language(data.target);
    this.current = this.trained = trainedResources(data.core, data.settings);
    this.nextId = this.trainedCount = pairCount(data.core.phrases.corpus);
    this.added = new ChangingIndex(data.core.phrases);
    this.retracted = new ChangingIndex(data.core.phrases);
    this.search = new FuzzySearch(data.core.phrases.corpus.source);
  }

  get aligner(): Aligner {
    return (this.openAligner ??= new Aligner(this.data.aligner, this.source.vocabulary, this.target.vocabulary));
  }

  /** What systems decode with: the same object until the corpus changes. */
  get resources(): Resources {
    const trainedWords = this.data.core.languageModel.orderStarts[1];
    return (this.current ??= {
      ...this.trained,
      layers: [
        ...this.trained.layers,
        ...this.added.tiers().map(({ index }) => ({ index, sign: 1 as const })),
        ...this.retracted.tiers().map(({ index }) => ({ index, sign: -1 as const })),
      ],
      learned: this.added.pairs,
      languageModel: this.adaptiveModel && this.learned.size > this.counted.size ? this.adaptiveModel : this.trained.languageModel,
      isMask: (word) => (word < trainedWords ? this.trained.isMask(word) : isMask(this.target.vocabulary.word(word))),
    });
  }

  /** With its corrected links, if it has any. */
  pair(id: number): CorpusPair | undefined {
    const pair = this.uncorrected(id);
    return pair && { ...pair, links: this.corrected.get(id) ?? pair.links };
  }

  /** A pair's words and links without its text, which is far quicker. `id` must be a pair's. */
  linked(id: number): LinkedPair {
    const pair = this.learned.get(id) ?? linkedPairAt(this.data.core.phrases.corpus, id);
    const links = this.corrected.get(id);
    return links ? { ...pair, links } : pair;
  }

  isLearned(id: number): boolean {
    return this.learned.has(id);
  }

  /** Aligns a new pair, and adds it to the aligner, the phrases and the language model, unless training counted it. */
  learn(text: SegmentPair): CorpusPair {
    const [sourceIds, targetIds] = [this.source.learnIds(text.source), this.target.learnIds(text.target)];
    const twin = this.trainedTwin(text);
    const pair = { ...text, id: this.nextId++, sourceIds, targetIds, links: twin?.links ?? this.aligner.align(sourceIds, targetIds).links };
    this.learned.set(pair.id, pair);
    this.learnedBySource.set(pair.source, [pair.id, ...(this.learnedBySource.get(pair.source) ?? [])]);
    if (twin) {
      this.counted.add(pair.id);
      return pair;
    }
    this.aligner.learn(sourceIds, targetIds, pair.links);
    this.added.set(pair.id, pair);
    (this.adaptiveModel ??= new AdaptiveModel(this.data.core.languageModel)).addSentence(targetIds, 1);
    this.current = undefined;
    return pair;
  }

  /** Takes back a learned pair. */
  forget(id: number): void {
    const pair = this.learned.has(id) ? this.pair(id) : undefined;
    if (!pair) return;
    this.learned.delete(id);
    this.learnedBySource.set(pair.source, this.learnedBySource.get(pair.source)?.filter((other) => other !== id) ?? []);
    this.corrected.delete(id);
    if (this.counted.delete(id)) return;
    this.aligner.forget(pair.sourceIds, pair.targetIds, pair.links);
    this.added.delete(id);
    this.adaptiveModel?.addSentence(pair.targetIds, -1);
    this.current = undefined;
  }

  /** Gives a pair other links; undefined brings back the aligner's. */
  correct(id: number, links: Int32Array | undefined): void {
    const pair = this.uncorrected(id);
    if (!pair || (!links && !this.corrected.has(id))) return;
    const before = this.corrected.get(id) ?? pair.links;
    if (links) this.corrected.set(id, links);
    else this.corrected.delete(id);
    if (this.counted.has(id)) return;
    this.aligner.forget(pair.sourceIds, pair.targetIds, before);
    this.aligner.learn(pair.sourceIds, pair.targetIds, links ?? pair.links);
    if (links || id >= this.trainedCount) this.added.set(id, { ...pair, links: links ?? pair.links });
    else this.added.delete(id);
    if (links && id < this.trainedCount) this.retracted.set(id, pair);
    else this.retracted.delete(id);
    this.current = undefined;
  }

  /** Every place where `words` stand on one side: in learned pairs, newest first, and then in trained ones. */
  *occurrences(side: 'source' | 'target', words: Int32Array): Generator<{ id: number; position: number }> {
    if (words.length === 0) return;
    for (const pair of [...this.learned.values()].reverse()) {
      if (this.counted.has(pair.id)) continue;
      const ids = side === 'source' ? pair.sourceIds : pair.targetIds;
      for (let at = indexOfWords(ids, words); at >= 0; at = indexOfWords(ids, words, at + 1)) yield { id: pair.id, position: at };
    }
    const { corpus } = this.data.core.phrases;
    const { tokens, suffixes, starts } = corpus[side];
    const found = new Occurrences(corpus[side]);
    if (!found.find(words, 0, Math.min(words.length, corpus.maxPhraseLength))) return;
    for (const at of suffixes.subarray(found.low, found.high)) {
      if (!words.every((word, offset) => tokens[at + offset] === word)) continue;
      const id = pairAt(corpus[side], at);
      yield { id, position: at - starts[id] };
    }
  }

  /** The pairs with just this source text, and this target text if one is given: learned ones first, newest first. */
  find(source: string, target?: string): CorpusPair[] {
    const text = source.normalize();
    const trained = this.search.equalTo(this.source.ids(source)).filter((id) => stringAt(this.data.source.segments, id) === text);
    return [...(this.learnedBySource.get(text) ?? []), ...trained]
      .flatMap((id) => this.pair(id) ?? [])
      .filter((pair) => target === undefined || pair.target === target.normalize());
  }

  /** The pairs whose sources are most like `words`, best first; `least` is a similarity above 0. */
  nearest(words: Int32Array, count: number, least: number, only?: 'learned'): { pair: CorpusPair; similarity: number }[] {
    return this.search.nearest(words, count, least, this.learned.values(), only === 'learned')
      .map(({ id, similarity }) => ({ pair: this.pair(id) as CorpusPair, similarity }));
  }

  /** Compared by tokens, since a corpus is read without the inline tags that a segment in the editor has. */
  trainedTwin({ source, target }: Pick<SegmentPair, 'source' | 'target'>): CorpusPair | undefined {
    const candidates = this.search.equalTo(this.source.ids(source));
    const words = candidates.length > 0 ? this.target.ids(target).join() : '';
    const id = candidates.find((candidate) => sentenceAt(this.data.core.phrases.corpus.target, candidate).join() === words);
    return id === undefined ? undefined : this.pair(id);
  }

  private uncorrected(id: number): CorpusPair | undefined {
    if (id < 0 || id >= this.trainedCount) return this.learned.get(id);
    const { core: { phrases: { corpus } }, origins: { files, places }, source, target } = this.data;
    return {
      id,
      source: stringAt(source.segments, id),
      target: stringAt(target.segments, id),
      file: path.resolve(this.folder, files[places[4 * id]]),
      line: places[4 * id + 1],
      targetFile: path.resolve(this.folder, files[places[4 * id + 2]]),
      targetLine: places[4 * id + 3],
      ...linkedPairAt(corpus, id),
    };
  }
}
