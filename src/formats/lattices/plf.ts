// The Python lattice format of Moses and cdec: a tuple of nodes, each a tuple of its arcs ('word', score, distance).
import { InputError, type Place } from '../../engine/core/errors';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { parseNumber } from '../../engine/transducers/symbols';
import { parseDecimal, WordLatticeBuilder } from './builder';

interface Arc {
  readonly word: string;
  readonly scores: readonly number[];
  readonly distance: number;
}

/** One lattice a line. A blank line is an utterance in which nothing was heard. */
export function parsePlf(lines: readonly string[], file: string): WordLattice[] {
  return lines.map((text, index) => {
    const place = { file, line: index + 1 };
    return latticeOf(text.trim() === '' ? [] : new LineReader(text, place).nodes(), place);
  });
}

/** A recogniser's log posterior of a sure word may be rounded to just above zero. */
const ROUNDING = 1e-3;

function latticeOf(nodes: readonly Arc[][], place: Place): WordLattice {
  // Moses writes probabilities and cdec writes logarithms.
  const all = nodes.flat().flatMap(({ scores }) => scores);
  const areProbabilities = all.every((score) => score >= 0 && score <= 1) && all.some((score) => score > ROUNDING);
  const toLog = areProbabilities ? Math.log : Number;
  const builder = new WordLatticeBuilder(place);
  nodes.forEach((arcs, node) => {
    for (const { word, scores, distance } of arcs) {
      if (distance === 0 || node + distance > nodes.length) {
        const reason = `the arc "${word}" of node ${node} has the distance ${distance}; give one from 1 to ${nodes.length - node}`;
        throw new InputError(reason, place);
      }
      builder.addArc(node, node + distance, word, scores.reduce((sum, score) => sum + toLog(score), 0));
    }
  });
  builder.setFinal(nodes.length);
  return builder.build(0);
}

const QUOTED = /u?(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/y;
const BARE = /[^\s,()]+/y;

class LineReader {
  private at = 0;

  constructor(private readonly text: string, private readonly place: Place) {}

  nodes(): Arc[][] {
    const nodes = this.tuple(() => this.tuple(() => this.arc()));
    this.accept(',');
    if (this.at < this.text.length) this.fail('the end of the line');
    return nodes;
  }

  private tuple<T>(item: () => T): T[] {
    const items: T[] = [];
    if (!this.accept('(')) this.fail('"("');
    while (!this.accept(')')) {
      items.push(item());
      if (!this.accept(',') && this.text[this.at] !== ')') this.fail('"," or ")"');
    }
    return items;
  }

  /** It may have several scores, or none. */
  private arc(): Arc {
    let count = 0;
    const [word, ...numbers] = this.tuple(() => (count++ === 0 ? this.word() : this.match(BARE, 'a number')[0]));
    const distance = numbers.pop() ?? this.fail("an arc's word, score and distance before this");
    return {
      word,
      scores: numbers.map((score) => parseDecimal(score, `the score of "${word}"`, this.place)),
      distance: parseNumber(distance, `the distance of "${word}"`, this.place),
    };
  }

  private word(): string {
    const [, single, double] = this.match(QUOTED, 'a word in quotes');
    return (single ?? double).replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gi, (_, long, short, plain) =>
      plain ?? String.fromCharCode(parseInt(long ?? short, 16)));
  }

  private match(pattern: RegExp, expected: string): RegExpExecArray {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? this.fail(expected);
    this.at = pattern.lastIndex;
    return found;
  }

  /** Skips white space on both sides of the mark. */
  private accept(mark: string): boolean {
    this.skipSpace();
    if (this.text[this.at] !== mark) return false;
    this.at++;
    this.skipSpace();
    return true;
  }

  private skipSpace(): void {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
  }

  private fail(expected: string): never {
    const reason = `expected ${expected} at column ${this.at + 1}; write a lattice on one line, as in ((('word', -0.5, 1),),)`;
    throw new InputError(reason, this.place);
  }
}
