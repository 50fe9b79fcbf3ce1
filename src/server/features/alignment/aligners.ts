import { ALIGNERS, type AlignerName } from '../../../engine/align/train';
import { InputError } from '../../../engine/core/errors';
import { linkSource, linkTarget } from '../../../engine/corpus/links';
import { rowAt } from '../../../engine/corpus/rows';
import { Gold } from '../../../project/inspect/gold';
import { linkText } from '../../../project/inspect/linked-text';
import { openSecondAligner, prepareSecondAligner, secondAlignerFile } from '../../../project/inspect/second-aligner';
import type { Translator } from '../../../project/translation/translator';
import { assertInside } from '../../../project/workspace/containment';
import {
  listAligners, listTrainedCorpora, scoreGold, trainSecondAligner, type GoldFile, type WordLink,
} from '../../../protocol/alignment';
import type { ServerContext } from '../../context';
import { stampFiles } from '../../stamp';
import { fileOf, uriOf } from '../../uris';

const DESCRIPTIONS: Record<AlignerName, string> = {
  agreement: 'The default: two HMMs that must agree, with stems and spelling',
  ibm1: 'IBM model 1: word translations alone',
  ibm2: 'IBM model 2: adds absolute positions',
  ibm3: 'IBM model 3: adds fertility',
  ibm4: 'IBM model 4: fertility, and relative positions by word class',
  ibm5: 'IBM model 5: as model 4, placing words only in vacant positions',
  'hmm-baseline': 'An HMM with a probability for each pair of positions',
  hmm: 'An HMM with a probability for each width of jump',
  'hmm-context': 'An HMM whose jumps and translations depend on word classes',
};

/** The aligners to choose from, a second one to compare with, and their error rates against a gold file. */
export function aligners(context: ServerContext): void {
  const { pairs } = context;
  const golds = new WeakMap<Translator, { key: string; gold: Gold }>();

  const readGold = async (translator: Translator, { uri, corpus, firstLine }: GoldFile): Promise<Gold> => {
    const source = { file: fileOf(uri), corpus: fileOf(corpus), firstLine };
    const key = JSON.stringify([source, await stampFiles([source.file])]);
    const last = golds.get(translator);
    const gold = last?.key === key ? last.gold : await Gold.read(translator, source);
    golds.set(translator, { key, gold });
    return gold;
  };

  context.handle(listAligners, ({ pair }) => ({
    all: ALIGNERS.map((name) => ({ name, description: DESCRIPTIONS[name] })),
    configured: pairs.get(pair).resolved.request.options?.aligner ?? ALIGNERS[0],
  }));

  context.handle(trainSecondAligner, async ({ pair: id, aligner, threads }, { signal, report }) => {
    const pair = pairs.get(id);
    const [translator, name] = [await pair.translator(), alignerNamed(aligner)];
    await assertInside(pair.resolved.root, secondAlignerFile(translator, name));
    await prepareSecondAligner(translator, name, { threads, signal, progress: (fraction) => report({ fraction }) });
    return null;
  });

  context.handle(listTrainedCorpora, async ({ pair }) =>
    (await pairs.get(pair).translator()).info.corpora.map(({ file, pairs: count }) => ({ uri: uriOf(file), pairs: count })));

  context.handle(scoreGold, async ({ pair, source, target, gold: file, second: secondName }) => {
    const translator = await pairs.get(pair).translator();
    const gold = await readGold(translator, file);
    const second = secondName === undefined ? undefined : await openSecondAligner(translator, alignerNamed(secondName));
    const { settings, core } = translator.data;
    // A corpus may repeat a pair, and the gold file cover only one of its places.
    const shown = [...translator.corpus.find(source, target), linkText(translator, source, target).pair].find((held) => held && gold.linksOf(held.id));
    const links = shown && gold.linksOf(shown.id);
    const scores = [{ name: settings.aligner, links: core.phrases.corpus.links }, ...(second ? [second] : [])].map((scored) => {
      const linksOf = (id: number): Int32Array => rowAt(scored.links, id);
      return { aligner: scored.name, ...gold.score(linksOf), here: shown && gold.score(linksOf, [shown.id]).errorRate };
    });
    return { pairs: gold.ids.length, scores, links: links && { sure: wordLinks(links.sure), possible: wordLinks(links.possible) } };
  });
}

export function alignerNamed(name: string): AlignerName {
  const known = ALIGNERS.find((candidate) => candidate === name);
  if (!known) throw new InputError(`there is no aligner "${name}"; choose from ${ALIGNERS.join(', ')}`);
  return known;
}

export const wordLinks = (links: Int32Array): WordLink[] => Array.from(links, (packed) => [linkSource(packed), linkTarget(packed)]);
