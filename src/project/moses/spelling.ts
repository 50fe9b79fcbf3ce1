import { FIRST_WORD, type Vocabulary } from '../../engine/corpus/vocabulary';
import { escapeWord, unescapeWord } from '../../formats/moses/fields';

/** Gives a word as Moses's files hold it. */
export type Spelling = (word: number) => string;

/** A corpus that was tokenised for Moses has its escapes already. They are kept, unless two words would then look alike. */
export function mosesSpelling(vocabulary: Vocabulary, mayBeEscaped: boolean): Spelling {
  const escapedOnce: Spelling = (word) => escapeWord(unescapeWord(vocabulary.word(word)));
  if (mayBeEscaped && tellsApart(escapedOnce, vocabulary)) return escapedOnce;
  return (word) => escapeWord(vocabulary.word(word));
}

function tellsApart(spell: Spelling, { size }: Vocabulary): boolean {
  const withEscapes = new Set<string>();
  for (let word = FIRST_WORD; word < size; word++) {
    const spelling = spell(word);
    if (withEscapes.has(spelling)) return false;
    if (spelling.includes('&')) withEscapes.add(spelling);
  }
  return true;
}
