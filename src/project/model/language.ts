import { UNKNOWN, Vocabulary } from '../../engine/corpus/vocabulary';
import { TextCodec } from '../../engine/text/codec';
import type { TextHabits } from '../../engine/text/corpus-text';
import { lowerCase, shapeOf } from '../../engine/text/letter-case';
import { Truecaser } from '../../engine/text/truecasing';
import type { LanguageData } from '../store/model-data';

/** One language of a model: how its text becomes tokens, and its tokens ids. */
export class Language {
  readonly vocabulary: Vocabulary;
  readonly codec: TextCodec;

  constructor({ words, habits }: LanguageData) {
    this.vocabulary = Vocabulary.unpack(words);
    this.codec = new GrowingCodec(habits, this.vocabulary);
  }

  /** New words are UNKNOWN. */
  ids(text: string): Int32Array {
    return Int32Array.from(this.codec.tokens(text), ({ form }) => this.vocabulary.id(form));
  }

  /** New words join the vocabulary. A mask is the one that the same text would get if it were being translated. */
  learnIds(text: string): Int32Array {
    const tokens = this.codec.tokens(text);
    const scanned = tokens.some((token) => token.protected) ? this.codec.scan(text).tokens : tokens;
    return Int32Array.from(scanned.length === tokens.length ? scanned : tokens, ({ form }) => this.vocabulary.add(form));
  }
}

/** Also truecases the words that came after training, so that "Save" at the start of a sentence teaches "save". */
class GrowingCodec extends TextCodec {
  private growing: Truecaser | undefined;

  constructor(habits: TextHabits, private readonly vocabulary: Vocabulary) {
    super(habits);
  }

  override get truecaser(): Truecaser {
    const { language, vocabulary } = this;
    return (this.growing ??= new (class extends Truecaser {
      override form(spelling: string, forced: boolean): string {
        if (!forced || shapeOf(spelling) !== 'capitalized' || this.usualSpelling(spelling) !== undefined) return super.form(spelling, forced);
        const lower = lowerCase(spelling, language);
        const keepsCapital = vocabulary.id(lower) === UNKNOWN && (language.capitalizesNouns || vocabulary.id(spelling) !== UNKNOWN);
        return keepsCapital ? spelling : lower;
      }
    })(this.habits.spellings, language));
  }
}
