import { InputError } from '../../../engine/core/errors';
import type { WordLattice } from '../../../engine/speech/word-lattice';
import { SymbolTable } from '../../../engine/transducers/symbols';
import { readText } from '../../../formats/io/input';
import { splitLines } from '../../../formats/io/lines';
import { parseLattices } from '../../../formats/lattices/parse';
import { showLattice } from '../../../project/ranking/lattice-view';
import { SpeechTranslator } from '../../../project/speech/speech-translator';
import { getLattice, translateLattices } from '../../../protocol/lattice';
import { breathe, type ServerContext } from '../../context';
import { fileOf } from '../../uris';
import { describeScoring, translatorFor } from './sentence';

/** The lattice that a system makes of a sentence, and the lattices that a speech recogniser makes. */
export function lattices(context: ServerContext): void {
  context.handle(getLattice, async ({ pair, source, system, weights, ...wanted }, { signal }) => {
    const translator = await translatorFor(context.pairs.get(pair), source, signal);
    return { source, ...describeScoring(translator, { system, weights }), ...showLattice(translator, source, wanted, { system, weights }) };
  });

  context.handle(translateLattices, async ({ pair, uri, symbols }, { signal, report }) => {
    const translator = await context.pairs.get(pair).translator();
    const speech = new SpeechTranslator(translator);
    const heard = await readLattices(fileOf(uri), symbols && fileOf(symbols), translator.info.source);
    if (!heard) return { needs: 'symbols' as const };
    const utterances = [];
    for (const lattice of heard) {
      await breathe(signal);
      const [{ transcript, text }] = speech.nbest(lattice, 1);
      report({ fraction: utterances.push({ transcript, translation: text }) / heard.length });
    }
    return { system: speech.system, utterances };
  });
}

/** Undefined when the labels are numbers and no symbol table is named. */
async function readLattices(file: string, symbolFile: string | undefined, language: string): Promise<WordLattice[] | undefined> {
  const symbols = symbolFile ? SymbolTable.parse(await readText(symbolFile), symbolFile) : undefined;
  const lines = splitLines(await readText(file, { languages: [language] }));
  if (lines.every((line) => line.trim() === '')) throw new InputError('it holds no lattice; choose a PLF, SLF or OpenFst text file', { file });
  try {
    return parseLattices(lines, file, { symbols });
  } catch (error) {
    if (!symbols && error instanceof InputError && error.reason.includes('symbol table')) return undefined;
    throw error;
  }
}
