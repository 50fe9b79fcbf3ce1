/** The tokenisers that scores are reported under. Each splits as sacreBLEU's of the same name does. */
export const SCORE_TOKENIZERS = ['13a', 'none', 'char', 'zh'] as const;
export type ScoreTokenizer = (typeof SCORE_TOKENIZERS)[number];

export function tokenize(text: string, tokenizer: ScoreTokenizer): string[] {
  switch (tokenizer) {
    case '13a':
      return splitPunctuation(` ${withoutMarkup(text)} `);
    case 'none':
      return splitWords(text);
    case 'char':
      return [...splitWords(text).join('')];
    case 'zh':
      return splitPunctuation(splitWords(text).join(' ').replace(CHINESE, ' $& '));
  }
}

/** Python's white space, which unlike `\s` has the ASCII separators and U+0085 but not U+FEFF. */
// eslint-disable-next-line no-control-regex
const WORD = /[^\p{White_Space}\x1c-\x1f]+/gu;

/** What `zh` treats as Chinese in practice: it takes in all of U+2001 to U+2A6D, and nothing above U+FFFF. */
const CHINESE = new RegExp(
  '[\\u2001-\\u2a6d\\u2e80-\\u2fdf\\u2ff0-\\u303f\\u3100-\\u312f\\u31a0-\\u31ef\\u3200-\\u4db5\\u4e00-\\u9fbb' +
    '\\uf900-\\ufa2d\\ufa30-\\ufa6a\\ufa70-\\ufad9\\ufe10-\\ufe1f\\ufe30-\\ufe4f\\uff00-\\uffef]',
  'g',
);

/** In this order, so that "&amp;lt;" ends as "<". */
const MARKUP = [['<skipped>', ''], ['-\n', ''], ['&quot;', '"'], ['&amp;', '&'], ['&lt;', '<'], ['&gt;', '>']];

function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

function withoutMarkup(text: string): string {
  return MARKUP.reduce((plain, [markup, meaning]) => plain.replaceAll(markup, meaning), text.trimEnd());
}

/** Sets ASCII punctuation apart, except apostrophes, points and commas within numbers, and hyphens not after a digit. */
function splitPunctuation(text: string): string[] {
  return splitWords(
    text
      .replace(/[!-&(-+/:-@[-`{-~]/g, ' $& ')
      .replace(/(\D)([.,])/g, '$1 $2 ')
      .replace(/([.,])(\D)/g, ' $1 $2')
      .replace(/(\d)-/g, '$1 - '),
  );
}
