// PO and POT text as entries with their offsets, which writing back needs and PO libraries do not give.
import { isUtf8 } from 'node:buffer';
import { type MappedText, MappedTextBuilder, type Span } from '../mapped-text';

export interface PoEntry {
  /** From the first comment to the end of the last string. */
  readonly start: number;
  end: number;
  /** The `#,` and `#|` comments, without their line endings. */
  readonly flagLines: Span[];
  readonly previousLines: Span[];
  readonly flags: string[];
  context?: PoField;
  id: PoField;
  plural?: PoField;
  readonly translations: PoField[];
}

export interface PoField {
  /** Where its keyword starts. */
  readonly start: number;
  /** From the first quotation mark to the last, both included. */
  readonly quoted: Span;
  readonly value: MappedText;
}

export interface PoFault {
  readonly offset: number;
  readonly reason: string;
}

/** Never fails: a damaged line spoils at most its own entry, and is reported in `faults`. Obsolete entries are comments. */
export function parsePo(text: string): { entries: PoEntry[]; faults: PoFault[] } {
  const parser = new PoParser(text);
  parser.run();
  return parser;
}

type OpenEntry = Omit<PoEntry, 'id'> & { id?: PoField };

const KEYWORD = /msgctxt|msgid_plural|msgid|msgstr(?:[ \t]*\[[ \t]*\d+[ \t]*\])?/y;
const SPACE = /[\s\uFEFF]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const QUOTE_OR_END = /["\\\r\n]/g;

class PoParser {
  readonly entries: PoEntry[] = [];
  readonly faults: PoFault[] = [];
  private at = 0;
  private entry?: OpenEntry;

  constructor(private readonly text: string) {}

  run(): void {
    for (this.skip(SPACE); this.at < this.text.length; this.skip(SPACE)) {
      const start = this.at;
      if (this.text[start] === '#') this.comment(start, this.skip(REST_OF_LINE));
      else {
        const keyword = this.skip(KEYWORD);
        if (keyword) this.field(keyword, start);
        else if (!/^domain\s+"/.test(this.skip(REST_OF_LINE)))
          this.fail(start, 'this line is not a comment, a keyword or a string; mend or remove it');
      }
    }
    this.close();
  }

  private skip(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private fail(offset: number, reason: string): void {
    this.faults.push({ offset, reason });
  }

  private open(start: number): OpenEntry {
    return (this.entry ??= { start, end: start, flagLines: [], previousLines: [], flags: [], translations: [] });
  }

  private close(): void {
    const { entry } = this;
    this.entry = undefined;
    if (!entry?.id) return;
    if (entry.translations.length > 0) this.entries.push(entry as PoEntry);
    else this.fail(entry.id.start, 'this msgid has no msgstr; add one, or check whether the file is cut short');
  }

  private comment(start: number, line: string): void {
    if (this.entry?.translations.length) this.close();
    // The comments so far belonged to an obsolete entry.
    if (line[1] === '~') return this.close();
    const entry = this.open(start);
    if (line[1] === '|') entry.previousLines.push({ start, end: this.at });
    if (line[1] !== ',') return;
    entry.flagLines.push({ start, end: this.at });
    entry.flags.push(
      ...line
        .slice(2)
        .split(',', MOST_FLAGS)
        .map((flag) => flag.trim()),
    );
  }

  private field(keyword: string, start: number): void {
    const field = this.strings(start);
    if (this.entry?.id && (keyword === 'msgid' || keyword === 'msgctxt')) this.close();
    const entry = this.open(start);
    entry.end = field.quoted.end;
    if (keyword === 'msgctxt') entry.context = field;
    else if (keyword === 'msgid') entry.id = field;
    else if (keyword === 'msgid_plural' && entry.id) entry.plural = field;
    else if (entry.id && Number(/\d+/.exec(keyword)?.[0] ?? 0) === entry.translations.length)
      entry.translations.push(field);
    else this.fail(start, `this ${keyword} is out of place; add the msgid or the plural form that should come before it`);
  }

  private strings(start: number): PoField {
    const { text } = this;
    const builder = new MappedTextBuilder();
    let [first, innerEnd, end] = [-1, this.at, this.at];
    for (this.skip(SPACE); text[this.at] === '"'; this.skip(SPACE)) {
      const open = this.at;
      if (first < 0) first = open;
      innerEnd = this.stringEnd(open + 1);
      builder.addEscaped(text.slice(open + 1, innerEnd), open + 1, ESCAPES, unescapePo);
      end = this.at = text[innerEnd] === '"' ? innerEnd + 1 : innerEnd;
      if (end === innerEnd) this.fail(open, 'this string has no closing quotation mark; add one');
      else if (this.isFollowedByJunk()) {
        this.fail(open, 'text follows the closing quotation mark; write a quotation mark inside a string as \\"');
        this.skip(REST_OF_LINE);
        end = this.at;
      }
    }
    if (first < 0) this.fail(start, 'this keyword has no string after it; add one in quotation marks');
    const inner = { start: first < 0 ? end : first + 1, end: innerEnd };
    return { start, quoted: { start: first < 0 ? end : first, end }, value: builder.build(inner) };
  }

  private stringEnd(from: number): number {
    const { text } = this;
    for (QUOTE_OR_END.lastIndex = from; QUOTE_OR_END.test(text);) {
      const at = QUOTE_OR_END.lastIndex - 1;
      if (text[at] !== '\\') return at;
      if (text[at + 1] === '"' || text[at + 1] === '\\') QUOTE_OR_END.lastIndex++;
    }
    return text.length;
  }

  private isFollowedByJunk(): boolean {
    AFTER_STRING.lastIndex = this.at;
    return !AFTER_STRING.test(this.text);
  }
}

const MOST_FLAGS = 100;
const AFTER_STRING = /[^\S\r\n]*(?:[\r\n"#]|msg|$)/y;
const ESCAPES = /(?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2}){1,1000}|\\./g;
const LETTERS = 'abtnvfr"\\';
const CHARACTERS = '\x07\b\t\n\v\f\r"\\';

/** Numeric escapes are bytes. An unknown escape stays as it is written. */
function unescapePo(escape: string): string {
  if (!/^\\([0-7]|x.)/.test(escape)) return CHARACTERS[LETTERS.indexOf(escape[1])] ?? escape;
  const bytes = Buffer.from(
    escape
      .split('\\')
      .slice(1)
      .map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
  );
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

export function escapePo(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x07-\r"\\]/g, (character) => `\\${LETTERS[CHARACTERS.indexOf(character)]}`);
}

/** The msgctxt, followed for a plural form by its index in brackets. */
export function contextOf({ context, plural }: PoEntry, form: number): string | undefined {
  return plural ? `${context?.value.text ?? ''}[${form}]` : context?.value.text;
}

export const isHeader = (entry: PoEntry): boolean => entry.id.value.text === '' && !entry.context;
