// What `translate` and `tune` do with --lattice.
import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import type { WordLattice } from '../engine/speech/word-lattice';
import type { Weights } from '../engine/systems/weights';
import { SymbolTable } from '../engine/transducers/symbols';
import { readText } from '../formats/io/input';
import { decodeLines, splitLines } from '../formats/io/lines';
import { LATTICE_FORMATS, type LatticeFormat, type LatticeReading, parseLattices } from '../formats/lattices/parse';
import { SpeechBatches, speechTranslationsTask } from '../project/speech/batches';
import type { SpeechTranslation } from '../project/speech/render';
import { SpeechTranslator } from '../project/speech/speech-translator';
import { tuneOnLattices } from '../project/speech/tune';
import type { TuneRequest, TuneResult } from '../project/training/tune';
import type { Translator } from '../project/translation/translator';
import { withThreads } from '../project/workers/pool';
import { collect, UsageError } from './shared/arguments';
import { printLine, warnAbout, withProgress } from './shared/output';

export interface LatticeFlags {
  readonly lattice?: LatticeFormat;
  readonly symbols?: string;
  readonly ref?: string[];
}

export function withLatticeOptions(command: Command): Command {
  const tunes = command.name() === 'tune';
  const what = tunes ? 'tune the weights for speech on files of' : 'translate';
  command
    .addOption(new Option('--lattice <format>', `${what} a speech recogniser's lattices`).choices(LATTICE_FORMATS).conflicts('output'))
    .addOption(new Option('--symbols <file>', 'the symbol table of OpenFst lattices whose labels are numbers').implies({ lattice: 'fst' }));
  if (tunes) command.option('--ref <file>', 'with --lattice: a translation of each lattice, one a line (repeatable)', collect);
  return command.hook('preAction', () => {
    const { lattice, symbols, ref } = command.opts<LatticeFlags>();
    if (symbols && lattice !== 'fst') throw new UsageError('--symbols is for --lattice fst only');
    if (ref && !lattice) throw new UsageError('--ref is for tuning on lattices; name their format with --lattice');
  });
}

interface TranslateFlags extends LatticeFlags {
  readonly system?: string;
  readonly weight?: Weights;
  readonly nbest?: number;
  readonly threads?: number;
  readonly encoding?: string;
}

/** So many lattices are translated before their lines are printed. */
const PRINT_EVERY = 2000;
/** So few lattices do not repay starting threads. */
const MOST_FOR_ONE_THREAD = 200;

/** Prints what `format` makes of the translations of each lattice on standard input. */
export async function translateLattices(
  translator: Translator, flags: TranslateFlags, format: (list: SpeechTranslation[], index: number) => string,
): Promise<void> {
  // This refuses a wrong system or weight before any input is awaited.
  const options = { system: new SpeechTranslator(translator, { system: flags.system, weights: flags.weight }).system, weights: flags.weight };
  const reading = await readingOf(flags);
  const decoding = { languages: [translator.info.source], encoding: flags.encoding, onWarning: warnAbout('standard input') };
  const lines = decodeLines(await buffer(process.stdin), 'standard input', decoding);
  const all = parseLattices(lines, 'standard input', reading);
  await withThreads(all.length > MOST_FOR_ONE_THREAD ? flags.threads : 1, async (executor) => {
    const batches = new SpeechBatches(translator, executor);
    for (let index = 0; index < all.length; ) {
      const work = { lattices: all.slice(index, index + PRINT_EVERY), options, count: flags.nbest ?? 1 };
      for (const list of await batches.run(speechTranslationsTask, work)) await printLine(format(list, index++));
    }
  });
}

export async function tuneOnLatticeFiles(files: readonly string[], flags: TuneRequest & LatticeFlags): Promise<TuneResult> {
  const references = flags.ref ?? [];
  if (files.length === 0 || references.length === 0) throw new UsageError('name the files of lattices, and their translations with --ref');
  const reading = await readingOf(flags);
  let lattices: WordLattice[] = [];
  for (const file of files) {
    const text = await readText(file, { encoding: flags.encoding, onWarning: warnAbout(file) });
    lattices = lattices.concat(parseLattices(splitLines(text), file, reading));
  }
  return withProgress((progress) => tuneOnLattices({ ...flags, lattices, references }, progress));
}

async function readingOf({ lattice, symbols }: LatticeFlags): Promise<LatticeReading> {
  return { format: lattice, symbols: symbols === undefined ? undefined : SymbolTable.parse(await readText(symbols, { onWarning: warnAbout(symbols) }), symbols) };
}
