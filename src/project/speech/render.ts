import { link, linkSource, linkTarget } from '../../engine/corpus/links';
import type { Derivation, PhraseSpans } from '../../engine/lattice/derivation';
import { NOT_COPIED } from '../../engine/lattice/lattice';
import type { SourceArc } from '../../engine/speech/source-lattice';
import type { Segment } from '../../engine/text/segment';
import { renderTranslation, type Scoring, type Translation } from '../translation/translation';
import type { Translator } from '../translation/translator';

export interface SpeechTranslation extends Translation {
  /** The recogniser's words that were translated, with spaces. Source spans are offsets in it. */
  readonly transcript: string;
}

/** The translation of one piece of an utterance, whose source positions index `sources`. */
export interface HeardDerivation extends Derivation {
  readonly sources: readonly SourceArc[];
}

/** A token of a segment. */
interface TokenPlace {
  readonly chunk: number;
  readonly index: number;
}

/** Writes out the transcript, and renders the translation as if that text had been the input. */
export function renderSpeech(translator: Translator, pieces: readonly HeardDerivation[], scoring: Scoring): SpeechTranslation {
  const { transcript, offsets } = spellTranscript(pieces);
  const segment = translator.segment(transcript);
  const chunks = segment.chunks.map((): Derivation =>
    ({ words: [], copies: [], links: [], phrases: [], features: new Float64Array(scoring.features.length) }));
  const placeOf = placeFinder(segment);
  for (const [number, piece] of chunks.length > 0 ? pieces.entries() : []) {
    const places = new Map([...offsets[number]].map(([position, offset]) => [position, placeOf(offset)]));
    piece.features.forEach((value, feature) => (chunks[0].features[feature] += value));
    for (const phrase of piece.phrases) movePhrase(piece, phrase, (position) => places.get(position) as TokenPlace, chunks);
  }
  for (const { links } of chunks) links.sort((a, b) => a - b);
  return { ...renderTranslation(segment, chunks, translator.corpus.target.vocabulary, scoring), transcript };
}

/** `offsets` gives, for each piece, where each of its source positions starts in the transcript. */
function spellTranscript(pieces: readonly HeardDerivation[]): { transcript: string; offsets: Map<number, number>[] } {
  let [transcript, wordStart] = ['', 0];
  const offsets = pieces.map(({ phrases, sources }) => {
    const starts = new Map<number, number>();
    for (const { sourceStart, sourceEnd } of phrases.toSorted((a, b) => a.sourceStart - b.sourceStart)) {
      for (let position = sourceStart; position < sourceEnd; position++) {
        const { token, word, startsWord } = sources[position].heard;
        if (startsWord) {
          transcript += transcript === '' ? word : ` ${word}`;
          wordStart = transcript.length - word.length;
        }
        starts.set(position, wordStart + token.start);
      }
    }
    return starts;
  });
  return { transcript, offsets };
}

/** Words in a row may be tokenised otherwise than alone, so tokens are matched by offset. Ask in ascending order. */
function placeFinder({ chunks }: Segment): (offset: number) => TokenPlace {
  const places = chunks.flatMap(({ tokens }, chunk) => tokens.map(({ start }, index) => ({ chunk, index, start })));
  let at = 0;
  return (offset) => {
    while (at + 1 < places.length && places[at + 1].start <= offset) at++;
    return places[at];
  };
}

/** Adds a phrase to the chunk where it starts. A copied word goes to the chunk that holds its token, and only once. */
function movePhrase(piece: Derivation, phrase: PhraseSpans, placeOf: (position: number) => TokenPlace, chunks: readonly Derivation[]): void {
  const first = placeOf(phrase.sourceStart);
  const home = chunks[first.chunk];
  const targetStart = home.words.length;
  for (let at = phrase.targetStart; at < phrase.targetEnd; at++) {
    const { chunk, index } = piece.copies[at] === NOT_COPIED ? { ...first, index: NOT_COPIED } : placeOf(piece.copies[at]);
    const { words, copies, links } = chunks[chunk];
    if (index !== NOT_COPIED && copies.includes(index)) continue;
    const linked = piece.links.filter((packed) => linkTarget(packed) === at).map((packed) => placeOf(linkSource(packed)));
    for (const place of linked) if (place.chunk === chunk) links.push(link(place.index, words.length));
    words.push(piece.words[at]);
    copies.push(index);
  }
  let last = phrase.sourceEnd - 1;
  while (placeOf(last).chunk !== first.chunk) last--;
  home.phrases.push({ sourceStart: first.index, sourceEnd: placeOf(last).index + 1, targetStart, targetEnd: home.words.length });
}
