// p(source words | target words) = Σ_z p(z | target words) Π_j Σ_i p(i | j, z) p(source word j | target word i),
// where p(i | j, z) is uniform over the links of j in z. Each z is an option of its own: the search takes the best.
import { rowAt } from '../../corpus/rows';
import { ABSENT, PackedTrie, ROOT } from '../../corpus/trie';
import { type AlignedCorpus, isLinked } from '../../phrases/aligned-corpus';
import { linkAsExample } from '../../phrases/examples';
import { EMPTY_WORD } from '../../phrases/link-counts';
import type { FeatureInfo, PhraseTable } from '../../search/features';
import type { Options } from '../../search/options';
import { classOf, type WordClasses } from '../word/classes';
import type { LinkLexicon } from '../word/lexicon';
import { type Filler, Fillers, unlinkedFillers } from './fillers';
import { COUNT, SOURCE_AT, TARGET_AT, TARGET_END, TARGET_TOTAL, TEMPLATE_FIELDS, type Templates } from './train';

const FEATURES: readonly FeatureInfo[] = [
  { name: 'inverseTemplate', description: 'How often this sequence of target word classes came from this template.', weight: 0.08 },
  { name: 'directTemplate', description: 'How often this sequence of source word classes was translated by this template.', weight: 0.08 },
  { name: 'inverseLexical', description: 'How well each source word is explained by the words that the template links to it.', weight: 0.08 },
  { name: 'directLexical', description: 'How well each output word is explained by the words that the template links to it.', weight: 0.08 },
  { name: 'rareTemplate', description: 'Marks templates seen only once or twice. Lower it to trust them less.', weight: -0.1 },
  { name: 'omissions', description: 'Counts source words that their template links to nothing. Lower it to drop fewer.', weight: -0.1 },
];

/** Templates filled for each span, and ways to fill each. */
const MOST_FILLED = 20;
const MOST_FILLINGS = 4;
/** Translations of a single word that are offered even if no template leads to them. */
const MOST_BARE_WORDS = 3;

/** A template's target positions, as they apply to one span. */
interface Places {
  /** By place: the source words linked to it, as bits from the span's start, and the words that may fill it. */
  readonly masks: readonly number[];
  readonly fillers: readonly Filler[][];
  /** The source words linked to no place. */
  readonly omitted: number;
}

/** A word for each place of a template, with the sum of their `direct` scores. */
interface Filling {
  readonly words: readonly number[];
  readonly direct: number;
}

/** Matches templates by the classes of the source words, and fills their target classes with words from the lexicon. */
export class TemplateTable implements PhraseTable {
  readonly features = FEATURES;
  private readonly sources: PackedTrie;
  private readonly unlinked: Filler[][];
  private options!: Options;
  private fillers!: Fillers;

  constructor(
    private readonly templates: Templates,
    private readonly classes: WordClasses,
    private readonly corpus: AlignedCorpus,
    private readonly lexicon: LinkLexicon,
  ) {
    this.sources = new PackedTrie(templates.sources);
    this.unlinked = unlinkedFillers(lexicon, classes);
  }

  addOptions(options: Options): void {
    const { words } = options.sentence;
    this.options = options;
    this.fillers = new Fillers(words, this.lexicon, this.classes);
    for (let start = 0; start < words.length; start++) {
      const first = options.count;
      // No template may swallow a word that the lexicon lacks: it is to be copied.
      for (let end = start + 1, node = ROOT; end <= words.length && this.fillers.translations[end - 1].size > 0; end++) {
        node = this.sources.child(node, classOf(this.classes.source, words[end - 1]));
        if (node === ABSENT) break;
        this.addTemplates(start, end, node);
      }
      this.addBareWords(start, first);
    }
  }

  private addTemplates(start: number, end: number, node: number): void {
    const records = rowAt(this.templates.records, node);
    for (let at = 0, filled = 0; at < records.length && filled < MOST_FILLED; at += TEMPLATE_FIELDS) {
      const record = records.subarray(at, at + TEMPLATE_FIELDS);
      const places = this.placesOf(record, start, end);
      if (!places) continue;
      filled++;
      const [inverse, direct] = [record[TARGET_TOTAL], this.templates.sourceTotals[node]].map((total) => Math.log(record[COUNT] / total));
      for (const filling of bestFillings(places.fillers)) {
        const option = this.options.begin(start, end);
        filling.words.forEach((word, offset) => {
          this.options.addWord(word);
          linkAsExample(this.options, offset, this.corpus, record[TARGET_AT] + offset, start - record[SOURCE_AT]);
        });
        const lexical = this.inverseLexical(start, end, places.masks, filling.words);
        this.finish(option, [inverse, direct, lexical, filling.direct, 1 / record[COUNT], places.omitted]);
      }
    }
  }

  /** Undefined if a place has no word, or the template drops a word that always had a link. */
  private placesOf(record: Int32Array, start: number, end: number): Places | undefined {
    const { corpus, classes } = this;
    const { tokens, reach } = corpus.target;
    const masks: number[] = [];
    const fillers: Filler[][] = [];
    let covered = 0;
    for (let at = record[TARGET_AT]; at < record[TARGET_END]; at++) {
      let mask = 0;
      for (let linked = reach[2 * at]; linked <= reach[2 * at + 1]; linked++) {
        if (isLinked(corpus, linked, at)) mask |= 1 << (linked - record[SOURCE_AT]);
      }
      const targetClass = classes.target[tokens[at]];
      const words = mask === 0 ? this.unlinked[targetClass] : this.fillers.of(targetClass, start, mask);
      if (words.length === 0) return undefined;
      masks.push(mask);
      fillers.push(words);
      covered |= mask;
    }
    let omitted = 0;
    for (let position = start; position < end; position++) {
      if ((covered >>> (position - start)) & 1) continue;
      if (!this.fillers.translations[position].has(EMPTY_WORD)) return undefined;
      omitted++;
    }
    return { masks, fillers, omitted };
  }

  private inverseLexical(start: number, end: number, masks: readonly number[], words: readonly number[]): number {
    let total = 0;
    for (let position = start; position < end; position++) {
      let sum = 0;
      let links = 0;
      for (let place = 0; place < masks.length; place++) {
        if (((masks[place] >>> (position - start)) & 1) === 0) continue;
        sum += this.fillers.inverse(position, words[place]);
        links++;
      }
      total += Math.log(links > 0 ? sum / links : this.fillers.inverse(position, EMPTY_WORD));
    }
    return total;
  }

  /** Rare and newly learned words may pair two classes as no template does. They score as a template seen once. */
  private addBareWords(position: number, firstOption: number): void {
    const { options, lexicon, fillers } = this;
    const offered = new Set([EMPTY_WORD]);
    for (let option = firstOption; option < options.count && options.ends.items[option] === position + 1; option++) {
      if (options.wordsOf(option).length === 1) offered.add(options.wordsOf(option)[0]);
    }
    const source = options.sentence.words[position];
    const node = this.sources.child(ROOT, classOf(this.classes.source, source));
    const rarest = -Math.log(1 + (node === ABSENT ? 0 : this.templates.sourceTotals[node]));
    for (const [word, count] of [...fillers.translations[position]].slice(0, MOST_BARE_WORDS)) {
      if (offered.has(word)) continue;
      const option = options.begin(position, position + 1);
      options.addWord(word);
      options.addLink(position, 0);
      this.finish(option, [rarest, rarest, Math.log(fillers.inverse(position, word)), Math.log(lexicon.direct(count, source)), 1, 0]);
    }
  }

  private finish(option: number, values: readonly number[]): void {
    this.options.finish();
    values.forEach((value, feature) => this.options.setValue(option, feature, value));
  }
}

function bestFillings(places: readonly Filler[][]): Filling[] {
  let best: Filling[] = [{ words: [], direct: 0 }];
  for (const fillers of places) {
    const longer: Filling[] = [];
    for (const { words, direct } of best) {
      for (const filler of fillers) longer.push({ words: [...words, filler.word], direct: direct + filler.direct });
    }
    best = fillers.length === 1 ? longer : longer.sort((a, b) => b.direct - a.direct).slice(0, MOST_FILLINGS);
  }
  return best;
}
