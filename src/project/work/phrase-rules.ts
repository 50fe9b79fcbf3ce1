import path from 'node:path';
import * as z from 'zod';
import type { Vocabulary } from '../../engine/corpus/vocabulary';
import { banPhrase, indexOfWords, pinPhrase } from '../../engine/search/constraints';
import type { Options } from '../../engine/search/options';
import { Journal } from './journal';

const phraseSchema = z.array(z.string()).min(1);
const ruleSchema = z.object({ rule: z.enum(['pin', 'ban']), source: phraseSchema, target: phraseSchema });

/** Phrases are lists of token forms. */
export type PhraseRule = z.infer<typeof ruleSchema>;

const keyOf = ({ source, target }: Omit<PhraseRule, 'rule'>): string => JSON.stringify([source, target]);

/** Phrase pairs that the user pinned (always use it) or banned (never use it). */
export class PhraseRules {
  readonly journal: Journal<PhraseRule>;
  /** Rises with every change. */
  revision = 0;

  constructor(workFolder: string, private readonly targetVocabulary: Vocabulary) {
    this.journal = new Journal(path.join(workFolder, 'phrases.jsonl'), ruleSchema, keyOf, () => this.revision++);
  }

  get all(): PhraseRule[] {
    return [...this.journal.entries.values()].map(({ entry }) => entry);
  }

  ruleOf(source: string[], target: string[]): PhraseRule['rule'] | undefined {
    return this.journal.entries.get(keyOf({ source, target }))?.entry.rule;
  }

  /** Undefined clears the pair's rule. A source has one pin, so a new one clears the old. */
  async set(source: string[], target: string[], rule: PhraseRule['rule'] | undefined): Promise<void> {
    for (const other of this.all) {
      const sameSource = keyOf({ source: other.source, target }) === keyOf({ source, target });
      const cleared = rule === undefined ? keyOf(other) === keyOf({ source, target }) : rule === 'pin' && other.rule === 'pin' && sameSource;
      if (cleared) await this.journal.remove(other);
    }
    if (rule) await this.journal.put([{ rule, source, target }]);
  }

  /** Bans go first, so that no ban can strand a pin. Of two pins that overlap, the longer holds. */
  apply(options: Options, only?: PhraseRule['rule']): void {
    const { forms } = options.sentence;
    const rank = ({ rule, source }: PhraseRule): number => (rule === 'ban' ? 0 : 1 + 1 / source.length);
    const relevant = this.rulesFor(forms).filter(({ rule }) => rule === (only ?? rule)).sort((a, b) => rank(a) - rank(b));
    for (const { rule, source, target } of relevant) {
      const words = target.map((form) => this.targetVocabulary.add(form));
      for (let at = indexOfWords(forms, source); at >= 0; at = indexOfWords(forms, source, at + 1)) {
        (rule === 'pin' ? pinPhrase : banPhrase)(options, at, at + source.length, words);
      }
    }
  }

  /** Whether a finished translation has every pinned target and no banned one. Both are lists of token forms. */
  allow(source: readonly string[], target: readonly string[]): boolean {
    return this.rulesFor(source).every((rule) => indexOfWords(target, rule.target) >= 0 === (rule.rule === 'pin'));
  }

  private rulesFor(forms: readonly string[]): PhraseRule[] {
    return this.all.filter(({ source }) => indexOfWords(forms, source) >= 0);
  }
}
