// Trains, tunes and runs Moses with its own scripts.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { escapeWord, splitWords, unescapeWord } from '../../../src/formats/moses/fields';
import { outputOf, timeTranslating } from '../process';

export const DECODERS = ['moses', 'moses2'] as const;
export type DecoderName = (typeof DECODERS)[number];

const ORDER = 5;
const TUNING_POP_LIMIT = 400;
const TUNING_ROUNDS = 10;
const CORES = String(availableParallelism());

const escaped = (line: string) => splitWords(line).map(escapeWord).join(' ');
const cubePruning = (popLimit: number) => ['-search-algorithm', '1', '-cube-pruning-pop-limit', String(popLimit)];

/** Tokenised and unescaped: the source lines, then the target lines. */
type Text = readonly [string[], string[]];

export class Moses {
  /** `root` holds Moses's bin and scripts. `folder` is for the corpus and the model. Both are absolute. */
  constructor(private readonly root: string, private readonly folder: string, training: Text, dev: Text) {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries({ train: training, dev })) {
      ['source', 'target'].forEach((side, index) => writeFileSync(this.at(`${name}.${side}`), `${text[index].map(escaped).join('\n')}\n`));
    }
  }

  has(decoder: DecoderName) {
    return existsSync(this.program(decoder));
  }

  /** From symmetrised links to an untuned moses.ini: the language model, the phrase table and the reordering table. */
  train(links: string) {
    rmSync(this.at('model'), { recursive: true, force: true });
    mkdirSync(this.at('model'));
    writeFileSync(this.at('model/aligned.grow-diag-final-and'), links);
    const arpa = this.at('model/lm.arpa');
    outputOf(this.program('lmplz'), ['-o', String(ORDER), '-S', '1G', '-T', this.folder, '--discount_fallback', '--text', this.at('train.target'), '--arpa', arpa]);
    // Steps 1 to 3 find the links, and the language model's type 8 is KenLM.
    this.script('train-model.perl', [
      '--root-dir', this.folder, '--corpus', this.at('train'), '--f', 'source', '--e', 'target', '--first-step', '4',
      '--alignment', 'grow-diag-final-and', '--max-phrase-length', '7', '--reordering', 'msd-bidirectional-fe', '--distortion-limit', '6',
      '--lm', `0:${ORDER}:${arpa}:8`, '--cores', CORES, '--parallel',
    ]);
  }

  tune() {
    this.script('mert-moses.pl', [
      this.at('dev.source'), this.at('dev.target'), this.program('moses'), this.at('model/moses.ini'),
      '--working-dir', this.at('tuning'), '--mertdir', path.join(this.root, 'bin'), '--batch-mira', '--return-best-dev',
      '--maximum-iterations', String(TUNING_ROUNDS), '--decoder-flags', [...cubePruning(TUNING_POP_LIMIT), '-threads', CORES, '-v', '0'].join(' '),
    ]);
  }

  /** With the tuned weights, on one thread. */
  async translate(decoder: DecoderName, popLimit: number, first: string, lines: string[]) {
    const flags = ['-f', this.at('tuning/moses.ini'), ...cubePruning(popLimit), '-threads', '1', '-v', '0'];
    const { outputs, perSecond } = await timeTranslating(this.program(decoder), flags, escaped(first), lines.map(escaped));
    return { outputs: outputs.map((line) => splitWords(line).map(unescapeWord).join(' ')), perSecond };
  }

  private script(name: string, args: string[]) {
    // The scripts open /dev/stderr, which a pipe allows and Node's socket does not.
    const script = path.join(this.root, 'scripts', 'training', name);
    outputOf('bash', ['-o', 'pipefail', '-c', 'perl "$@" 2>&1 | cat >&2', 'bash', script, ...args], { cwd: this.folder });
  }

  private program(name: string) {
    return path.join(this.root, 'bin', name);
  }

  private at(name: string) {
    return path.join(this.folder, name);
  }
}
