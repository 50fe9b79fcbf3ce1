import { IntList } from '../core/memory';
import { MAX_POSITION } from '../corpus/links';
import type { FeatureInfo, PhraseTable } from '../search/features';
import { Options } from '../search/options';
import { FREE, type SourceSentence } from '../search/source-sentence';
import { MOST_NODES, type SourceLattice } from './source-lattice';

const FEATURES: readonly FeatureInfo[] = [
  { name: 'acoustic', description: "The recogniser's score for the chosen transcript. Raise it to trust the recogniser more.", weight: 0.6 },
  {
    name: 'sourceWords',
    description: 'Counts the words of the chosen transcript. Raise it to keep words that are hard to translate.',
    weight: 0.15,
  },
];

/** The words of all the phrases tried from one node. Short phrases come first, so every arc has its turn. */
const WORDS_FROM_NODE = Math.floor((MAX_POSITION - 1) / MOST_NODES);

export type SpanPhraseTable = PhraseTable & Required<Pick<PhraseTable, 'addSpan'>>;

/**
 * The options of a lattice. Each phrase that it holds is laid out, in order of its first node, as a stretch of one
 * long sentence, so the table and the context features work as they do on text.
 */
export class LatticePhrases {
  readonly features: readonly FeatureInfo[];
  readonly options: Options;
  lattice!: SourceLattice;
  /** It has a position for each arc. */
  tokens!: SourceSentence;
  /** By position in the long sentence: the arc that stands there. */
  readonly arcs = new IntList();
  private readonly sentence = {
    forms: [] as string[],
    words: new Int32Array(MAX_POSITION),
    copiedIds: new Int32Array(MAX_POSITION),
    protection: new Uint8Array(MAX_POSITION),
  };

  constructor(private readonly table: SpanPhraseTable, isMask: (word: number) => boolean) {
    this.features = [...table.features, ...FEATURES];
    this.options = new Options(this.features.length + 1, isMask, table.defaultOrientations);
  }

  gather(lattice: SourceLattice, tokens: SourceSentence): void {
    this.lattice = lattice;
    this.tokens = tokens;
    this.arcs.length = 0;
    this.options.reset(this.sentence);
    const leaving = Array.from({ length: lattice.length + 1 }, (): number[] => []);
    lattice.arcs.forEach(({ from }, arc) => leaving[from].push(arc));
    for (const first of leaving) {
      const limit = this.arcs.length + WORDS_FROM_NODE;
      const paths = first.map((arc) => [arc]);
      for (const path of paths) {
        if (this.arcs.length + path.length > limit) break;
        if (this.addPhrase(path)) paths.push(...leaving[lattice.arcs[path[path.length - 1]].to].map((arc) => [...path, arc]));
      }
    }
  }

  /** The same options with the lattice's nodes for positions. Any spans that tile those are a path through it. */
  overNodes(): Options {
    const { options, lattice } = this;
    const [starts, ends] = [new IntList(), new IntList()];
    for (let option = 0; option < options.count; option++) {
      starts.push(lattice.arcs[this.arcs.items[options.starts.items[option]]].from);
      ends.push(lattice.arcs[this.arcs.items[options.ends.items[option] - 1]].to);
    }
    const blanks = new Int32Array(lattice.length);
    const sentence: SourceSentence = { forms: [], words: blanks, copiedIds: blanks, protection: new Uint8Array(lattice.length) };
    return Object.create(options, { sentence: { value: sentence }, starts: { value: starts }, ends: { value: ends } }) as Options;
  }

  /** Tells whether a longer phrase may start so. */
  private addPhrase(path: readonly number[]): boolean {
    const { options, sentence, table, tokens } = this;
    const [start, firstOption] = [this.arcs.length, options.count];
    path.forEach((arc, offset) => {
      sentence.forms[start + offset] = tokens.forms[arc];
      for (const field of ['words', 'copiedIds', 'protection'] as const) sentence[field][start + offset] = tokens[field][arc];
    });
    const occurs = table.addSpan(options, start, start + path.length);
    if (path.length === 1 && !options.excluded.view().includes(0, firstOption)) {
      options.setValue(options.addCopy(start), options.valueCount - 1, sentence.protection[start] === FREE ? 1 : 0);
    }
    if (occurs || path.length === 1) for (const arc of path) this.arcs.push(arc);
    const acoustic = path.reduce((sum, arc) => sum + this.lattice.arcs[arc].score, 0);
    for (let option = firstOption; option < options.count; option++) {
      options.setValue(option, table.features.length, acoustic);
      options.setValue(option, table.features.length + 1, path.length);
    }
    return occurs;
  }
}
