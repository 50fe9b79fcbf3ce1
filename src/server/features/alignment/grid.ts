import { InputError } from '../../../engine/core/errors';
import { formatLinks, link } from '../../../engine/corpus/links';
import { rowAt } from '../../../engine/corpus/rows';
import { smallestPairs, yieldedPairs } from '../../../engine/phrases/boxes';
import { segmentPosteriors } from '../../../engine/systems/phmm/posteriors';
import type { PhraseHmmData } from '../../../engine/systems/phmm/train';
import { type LinkedText, linkText, saveLinks } from '../../../project/inspect/linked-text';
import { openSecondAligner, type SecondAligner } from '../../../project/inspect/second-aligner';
import type { Translator } from '../../../project/translation/translator';
import { correctLink, getAlignment, renderAlignment, type AlignerView, type AlignmentView } from '../../../protocol/alignment';
import type { ServerContext } from '../../context';
import type { Pair } from '../../pair';
import { alignerNamed, wordLinks } from './aligners';
import { gridSvg } from './grid-svg';
import { placeOf } from './places';

const MOST_WORDS = 250;
/** A target that is among so many best translations is shown with the decoder's links and phrases. */
const CANDIDATES = 100;
/** Less likely segments would not show. */
const LEAST_SEGMENT = 0.005;

interface Shown {
  source: string;
  target?: string;
  system?: string;
  second?: string;
}

/** The alignment grid. */
export function grid(context: ServerContext): void {
  const { pairs } = context;

  context.handle(getAlignment, ({ pair, ...shown }) => viewOf(pairs.get(pair), shown));

  context.handle(renderAlignment, async ({ pair, format, ...shown }) => {
    const view = await viewOf(pairs.get(pair), shown);
    return format === 'svg' ? gridSvg(view) : `${formatLinks(view.links.map(([source, target]) => link(source, target)))}\n`;
  });

  context.handle(correctLink, async ({ pair, link: words, ...shown }) => {
    await pairs.get(pair).update((translator) => {
      const text = textOf(translator, shown);
      if (!words) return saveLinks(translator, text, undefined);
      if (words[0] >= text.ids.source.length || words[1] >= text.ids.target.length) throw new InputError('The pair has no such word.');
      const links = new Set(text.links);
      if (!links.delete(link(...words))) links.add(link(...words));
      return saveLinks(translator, text, Int32Array.from(links).sort());
    });
    return null;
  });
}

function textOf(translator: Translator, { source, target, system }: Shown): LinkedText {
  const words = Math.max(translator.corpus.source.ids(source).length, translator.corpus.target.ids(target ?? '').length);
  if (words > MOST_WORDS) throw new InputError(`The grid shows up to ${MOST_WORDS} words a side, and this has ${words}. Select one sentence.`);
  if (target !== undefined) {
    return linkText(translator, source, target, () => translator.nbest(source, CANDIDATES, { system }).find(({ text }) => text === target));
  }
  const translation = translator.translate(source, { system });
  return linkText(translator, source, translation.text, () => translation);
}

async function viewOf(pair: Pair, shown: Shown): Promise<AlignmentView> {
  const translator = await pair.translator();
  const second = shown.second === undefined ? undefined : await openSecondAligner(translator, alignerNamed(shown.second));
  const text = textOf(translator, shown);
  const { source, target, tokens, ids, links, corrected } = text;
  const { settings, systems } = translator.data;
  const yielded = yieldedPairs(links, ids.source.length, ids.target.length, settings.maxPhraseLength);
  const phraseHmm = systems.find(({ name }) => name === 'phmm')?.data as PhraseHmmData | undefined;
  const spans = (side: 'source' | 'target'): AlignmentView['words']['source'] => tokens[side].map(({ start, end }) => ({ start, end }));
  return {
    source,
    target,
    words: { source: spans('source'), target: spans('target') },
    origin: text.pair ? 'corpus' : text.phrases ? 'translation' : 'new',
    place: text.pair && placeOf(pair, text.pair, 'source'),
    corrected,
    aligner: settings.aligner,
    links: wordLinks(links),
    posteriors: rounded(translator.corpus.aligner.align(ids.source, ids.target).posteriors),
    boxes: text.phrases ?? smallestPairs(yielded),
    pairs: yielded,
    segments: phraseHmm && segmentPosteriors(phraseHmm, ids.source, ids.target, links).filter(({ probability }) => probability >= LEAST_SEGMENT),
    second: second && secondView(translator, second, text),
  };
}

function secondView({ corpus }: Translator, second: SecondAligner, { ids, pair }: LinkedText): AlignerView {
  const { links, posteriors } = second.aligner.align(ids.source, ids.target);
  const trained = pair && pair.id < corpus.trainedCount ? rowAt(second.links, pair.id) : undefined;
  return { aligner: second.name, links: wordLinks(trained ?? links), posteriors: rounded(posteriors) };
}

const rounded = (posteriors: Float32Array): number[] => Array.from(posteriors, (value) => Math.round(100 * value) / 100);
