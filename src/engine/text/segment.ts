import type { TextCodec, Token } from './codec';

export interface Chunk {
  tokens: Token[];
}

export interface ChunkOutput {
  words: string[];
  copied: Int32Array;
  links: Int32Array;
}

export interface Rendered {
  text: string;
  words: { start: number; end: number }[][];
}

export class Segment {
  readonly chunks: Chunk[] = [];

  constructor(private readonly text: string, source: TextCodec, private readonly target: TextCodec) {
    const tokens = source.tokens(text);
    for (let i = 0; i < tokens.length; i += 100) this.chunks.push({ tokens: tokens.slice(i, i + 100) });
  }

  render(outputs: ChunkOutput[]): Rendered {
    let text = '';
    const words = outputs.map(({ words, copied }, chunk) =>
      words.map((form, i) => {
        const token = this.chunks[chunk].tokens[copied[i]];
        if (text && (this.target.habits.tokenized || !/^[.,;:!?)]$/.test(form))) text += ' ';
        const start = text.length;
        text += token ? this.text.slice(token.start, token.end) : form;
        return { start, end: text.length };
      }),
    );
    return { text, words };
  }
}
