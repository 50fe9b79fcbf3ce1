import { describe, expect, it } from 'vitest';
import { placeholdersOf } from '../../../src/engine/text/codec';
import { isMask, isOrderBound, MASKS } from '../../../src/engine/text/masks';
import { codecOf } from './support';

/** The original text of each token, with bars between and the protected ones in ⟦ ⟧. */
function split(text: string, language = 'en') {
  const written = codecOf(language).tokens(text).map((token) => {
    const original = text.slice(token.start, token.end);
    return token.protected ? `⟦${original}⟧` : original;
  });
  return written.join('|');
}

const forms = (text: string, language = 'en') => codecOf(language).tokens(text).map((token) => token.form);

describe('words', () => {
  it.each([
    ['en', 'Wait... (really?) "Yes"!', 'Wait|...|(|really|?|)|"|Yes|"|!'],
    ['en', "The dog's bowl isn't O'Neil's; we'll see.", "The|dog|'s|bowl|isn't|O'Neil|'s|;|we|'ll|see|."],
    ['en', 'Dr. J. Roe, e.g. in the U.S. today.', 'Dr.|J.|Roe|,|e.g.|in|the|U.S.|today|.'],
    ['en', 'pre- and post-war file(s) in C++ at AT&T', 'pre-|and|post-war|file(s)|in|C++|at|AT&T'],
    ['en', 'don&apos;t caf&eacute; &amp; co', 'don&apos;t|caf&eacute;|⟦&amp;⟧|co'],
    ['en', 'a 64-bit MP3 of 3.5mm', 'a|⟦64⟧|-bit|MP3|of|3.5mm'],
    ['fr', "L'homme qu’il voit aujourd'hui, d'%s", "L'|homme|qu’|il|voit|aujourd'hui|,|d'|⟦%s⟧"],
    ['it', "Dell'acqua e un'ora", "Dell'|acqua|e|un'|ora"],
    ['de', 'z. B. bzw. die %s-Datei', 'z.|B.|bzw.|die|⟦%s⟧|-Datei'],
    ['hi', 'हिन्दी भाषा।', 'हिन्दी|भाषा|।'],
    ['fa', 'کتاب\u200cها را', 'کتاب\u200cها|را'],
    ['en', 'go👨‍👩‍👧👍🏽🇵🇹🇧🇷 1️⃣', 'go|👨‍👩‍👧|👍🏽|🇵🇹|🇧🇷|1️⃣'],
    ['ja', '猫がPDFを3冊読む。', '猫|が|PDF|を|⟦3⟧|冊|読む|。'],
    ['zh', '我们喜欢音乐。', '我们|喜欢|音乐|。'],
    ['th', 'ฉันกินข้าว', 'ฉัน|กิน|ข้าว'],
  ])('%s: %s', (language, text, expected) => expect(split(text, language)).toBe(expected));

  it('gives composed forms and offsets into decomposed text', () => {
    expect(codecOf('fr').tokens('e\u0301te\u0301 la\u0300')).toMatchObject([
      { form: 'été', start: 0, end: 5 },
      { form: 'là', start: 6, end: 9 },
    ]);
  });

  it('reads a word the same with soft hyphens or a curly apostrophe', () => {
    expect(forms('hy\u00adphen isn’t')).toEqual(['hyphen', "isn't"]);
  });

  it('finds the same words in a long unspaced run as in a short one', () => {
    expect(forms('我们喜欢音乐'.repeat(150), 'zh')).toEqual(Array(150).fill(['我们', '喜欢', '音乐']).flat());
  });

  it('takes tokenised text as it is', () => {
    const tokens = codecOf('en', [], true).tokens('The  <b> %s 3.5, x');
    expect(tokens.map((token) => token.form)).toEqual(['The', '<b>', '%s', '3.5,', 'x']);
    expect(tokens.some((token) => token.protected)).toBe(false);
  });
});

describe('protection', () => {
  it.each([
    ...'%s %-10.3lf %2$s %*d %.*s %(name)s %(n)05d %@ %1$@ %#@files@ %,d %tY %1 %L2 %1!s! %% %m %<PRIu64> %<n>d'.split(' '),
    ...'%Y-%m-%d %s:%d %PATH% {} {0} {0:N2} {año} {{name}} {{{raw}}} ${a.b} #{x} %{count} $(CC) $HOME $1 \ufffc'.split(' '),
    ...'https://example.org/a_(b)?x=1&y=%20 www.example.org ana.b+c@example.org 3.14 1,000.5 -7 12:30 2031-01-02'.split(' '),
    ...'&amp; &#x2014; --dry-run --[no-]tags -v snake_case /usr/bin ~/.profile src/main.c open() C:\\Temp\\a.txt'.split(' '),
    '{{ user.name }}', '{% if a %}', '{ $count }', '{n, number, integer}', '`git add .`', '<code>a < b</code>', '% d',
    '<x id="1"/>', '1 000 000', ':name', 'C:\\My Files\\a.txt',
  ])('keeps %s whole', (text) => expect(split(`see ${text}, then`)).toBe(`see|⟦${text}⟧|,|then`));

  it.each([
    ['50% off', '⟦50⟧|%|off'],
    ['50 % de plus', '⟦50⟧|%|de|plus'],
    ['20%ige', '⟦20⟧|%|ige'],
    ["`%s' or `%s'", "`|⟦%s⟧|'|or|`|⟦%s⟧|'"],
    ['run <options> if a < b', 'run|<|options|>|if|a|<|b'],
    ['(at https://example.org/a).', '(|at|⟦https://example.org/a⟧|)|.'],
    ['--depth=LEVEL and/or', '⟦--depth⟧|=|LEVEL|and|/|or'],
    ['2 * x * y or %*d, %*d', '⟦2⟧|*|x|*|y|or|⟦%*d⟧|,|⟦%*d⟧'],
    ['R&D and A & B', 'R&D|and|A|&|B'],
    ['{n, plural, one {# cat} other {cats}}', '⟦#⟧|cat|cats'],
    ['<a href="x>y">Save</a> _As', 'Save|As'],
  ])('reads %s', (text, expected) => expect(split(text)).toBe(expected));

  it('binds the order only of placeholders that go by position', () => {
    const bound = (text: string) => isOrderBound(forms(text)[0]);
    expect(['%s', '%5d', '{}', '{:>4}', '`ls %s`', '%<PRIu64>', 'http://%s/'].filter((text) => !bound(text))).toEqual([]);
    expect(['%1$s', '%(a)s', '{0}', '%1', '%%', '7', 'http://a.org/%20d'].filter(bound)).toEqual([]);
  });

  it('tells numeric conversions from text ones', () => {
    expect(forms('%s %.9s %d %lu')).toEqual([MASKS.printfText, MASKS.printfText, MASKS.printfNumber, MASKS.printfNumber]);
  });

  it('lets no text spell a mask', () => {
    for (const mask of Object.values(MASKS)) {
      expect(isMask(mask)).toBe(true);
      for (const tokenized of [false, true]) {
        expect(codecOf('en', [], tokenized).tokens(mask).filter((token) => !token.protected && isMask(token.form))).toEqual([]);
      }
    }
  });
});

describe('placeholdersOf', () => {
  it('lists placeholders wherever they stand, and nothing else', () => {
    expect(placeholdersOf('{b} <a href="%s">50% of $5</a> `%d` 100%% --x 7')).toEqual(['%d', '%s', '{b}']);
  });

  it('accepts a translation that numbers its conversions', () => {
    expect(placeholdersOf('%2$d in %1$s')).toEqual(placeholdersOf('%s has %d'));
  });

  it('accepts another number of plural forms', () => {
    expect(placeholdersOf('{n, plural, one {{who} won} other {{who} lost}}')).toEqual(['{n, plural}', '{who}']);
    expect(placeholdersOf('{n, plural, other {{who}}}')).toEqual(['{n, plural}', '{who}']);
  });
});
