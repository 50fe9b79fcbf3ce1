// The one place where bytes become text.
import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../engine/core/errors';
import { guessCodePage } from './code-pages';

export interface DecodeOptions {
  /** Overrides what the file declares and any guess, but not a byte-order mark. */
  readonly encoding?: string;
  /** The languages expected in the file: the evidence for a legacy code page. */
  readonly languages?: readonly string[];
  readonly onWarning?: (message: string) => void;
}

/**
 * Decodes a file piece by piece. In order of trust: a byte-order mark, the zero bytes of UTF-16, the option,
 * valid UTF-8, the file's own declaration, a guess. The choice waits for the first byte that is not ASCII.
 */
export class Decoder {
  private name?: string;
  private declared?: string;
  private stream?: ReturnType<typeof iconv.getDecoder>;
  private held: Buffer = Buffer.alloc(0);
  private started = false;
  private warnedOfDamage = false;
  private linesDone = 0;
  /** The byte-order mark, which is not part of the text. */
  mark: Buffer = Buffer.alloc(0);

  constructor(
    private readonly file: string,
    private readonly options: DecodeOptions = {},
  ) {
    if (options.encoding !== undefined && !iconv.encodingExists(options.encoding)) {
      throw new InputError(`"${String(options.encoding)}" is not a known encoding; try utf-8, windows-1252 or shift_jis`);
    }
  }

  /** Final once all is decoded. */
  get encoding(): string {
    return this.name ?? this.declared ?? 'utf-8';
  }

  decode(piece: Buffer, last: boolean): string {
    let bytes = this.held.length > 0 ? Buffer.concat([this.held, piece]) : piece;
    this.held = Buffer.alloc(0);
    if (!this.started && !last && bytes.length < SNIFFED_BYTES && !bytes.includes(10)) {
      this.held = bytes;
      return '';
    }
    if (!this.started) bytes = this.start(bytes);
    if (!this.stream) {
      const end = last ? bytes.length : safeEnd(bytes);
      if (!this.name && !isAscii(bytes.subarray(0, end))) this.use(this.choose(bytes.subarray(0, end)));
      if (!this.stream) [bytes, this.held] = [bytes.subarray(0, end), bytes.subarray(end)];
    }
    const text = this.stream ? this.decodeOther(this.stream, bytes, last) : this.decodeUtf8(bytes);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.linesDone++;
    return text;
  }

  private start(bytes: Buffer): Buffer {
    this.started = true;
    const marked = MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)));
    const known = marked?.[0] ?? unmarkedUtf16(bytes) ?? this.options.encoding;
    if (marked) this.mark = marked[1];
    if (known) this.use(known);
    else this.declared = declaredEncoding(bytes);
    if (!/^u(tf|cs)-?(16|32|2)/i.test(known ?? '') && isBinary(bytes)) {
      throw new InputError('this is not a text file; export it as TMX, XLIFF, PO, xlsx, CSV or plain text', {
        file: this.file,
      });
    }
    return bytes.subarray(this.mark.length);
  }

  private use(name: string): void {
    this.name = /^utf-?8$/i.test(name) ? 'utf-8' : name;
    if (this.name !== 'utf-8') this.stream = iconv.getDecoder(name as iconv.Encoding, { stripBOM: false });
  }

  private choose(bytes: Buffer): string {
    const { declared } = this;
    const legacy = declared && !/ascii|^utf/i.test(declared) ? declared : undefined;
    if (isUtf8(bytes) || (!legacy && isMostlyUtf8(bytes))) {
      if (legacy) this.options.onWarning?.(`it declares ${legacy} but is saved as UTF-8, and was read as UTF-8`);
      return 'utf-8';
    }
    if (legacy) {
      // Windows programs put their quotation marks where Latin-1 has only control codes.
      return /^(iso-?8859-1|latin-?1)$/i.test(legacy) && bytes.some((byte) => byte >> 5 === 4) ? 'windows-1252' : legacy;
    }
    const guess = this.guess(bytes);
    this.options.onWarning?.(
      `it is not UTF-8, so ${guess} was assumed; if letters look wrong, save it as UTF-8 or set the encoding`,
    );
    return guess;
  }

  private guess(bytes: Buffer): string {
    const first = bytes.findIndex((byte) => byte > 0x7f);
    return guessCodePage(bytes.subarray(Math.max(0, first - 100)), this.options.languages ?? []);
  }

  /** Text pasted in from a legacy file is read in its code page, so that it does not spoil the rest. */
  private decodeUtf8(bytes: Buffer): string {
    if (isUtf8(bytes)) return bytes.toString();
    const lines = byteLines(bytes);
    const isLegacy = (line: Buffer): boolean => !isUtf8(line) && !hasMoreGoodThanBad(line);
    const page = this.guess(Buffer.concat(lines.filter(isLegacy)));
    this.warnOfDamage(
      lines.findIndex((line) => !isUtf8(line)),
      `such bytes were read as ${page}`,
    );
    const mended = (line: Buffer): string =>
      line
        .toString('latin1')
        .replace(UTF8_OR_STRAY_BYTE, (run) =>
          run.length > 1 ? Buffer.from(run, 'latin1').toString() : iconv.decode(Buffer.from(run, 'latin1'), page),
        );
    return lines
      .map((line) => (isUtf8(line) ? line.toString() : isLegacy(line) ? iconv.decode(line, page) : mended(line)))
      .join('');
  }

  private decodeOther(stream: NonNullable<Decoder['stream']>, bytes: Buffer, last: boolean): string {
    const text = stream.write(bytes) + ((last && stream.end()) || '');
    const damage = /^utf/i.test(this.encoding) ? -1 : text.indexOf('\uFFFD');
    if (damage >= 0) this.warnOfDamage(text.slice(0, damage).split('\n').length - 1, 'they became �');
    return text;
  }

  private warnOfDamage(linesBefore: number, outcome: string): void {
    if (this.warnedOfDamage) return;
    this.warnedOfDamage = true;
    this.options.onWarning?.(
      `line ${this.linesDone + linesBefore + 1} is the first with bytes that are not ` +
        `${this.encoding}, and ${outcome}; save the file as UTF-8 or set the encoding`,
    );
  }
}

/** The strings of a binary file, which share one encoding. */
export function decodeStrings(
  strings: readonly Buffer[],
  file: string,
  options: DecodeOptions,
  declared?: string,
): string[] {
  const sample = strings
    .filter((bytes) => !isAscii(bytes))
    .slice(0, 2000)
    .map((bytes) => bytes.toString('latin1'));
  const decoder = new Decoder(file, options);
  const text = [`"Content-Type: charset=${declared ?? ''}`, ...sample].join('\n').replace(/[^ -\xFF]/g, '\n');
  decoder.decode(Buffer.from(text, 'latin1'), true);
  return strings.map((bytes) => iconv.decode(bytes, decoder.encoding));
}

const MARKS: [string, Buffer][] = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-8': 'efbbbf',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
}).map(([name, hex]) => [name, Buffer.from(hex, 'hex')]);

const UTF8_OR_STRAY_BYTE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

const SNIFFED_BYTES = 8192;

/** Spaces and line breaks, in any script, put UTF-16's zero bytes on one side of each pair. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, SNIFFED_BYTES) & ~1;
  let [little, big] = [0, 0];
  const isText = (byte: number): boolean => byte >= 9 && byte < 0x7f;
  for (let i = 0; i < length; i += 2) {
    if (bytes[i] === 0 && bytes[i + 1] === 0) return undefined;
    if (bytes[i + 1] === 0 && isText(bytes[i])) little++;
    if (bytes[i] === 0 && isText(bytes[i + 1])) big++;
  }
  const most = Math.max(little, big);
  if (most < 2 * Math.min(little, big) || most === 0) return undefined;
  // One stray NUL in an 8-bit file is not UTF-16. Text with few zeros is, if each of its line feeds has one beside it.
  const feeds = bytes.subarray(0, length).toString('latin1').split('\n').length - 1;
  const wideFeeds =
    bytes
      .subarray(0, length)
      .toString('latin1')
      .split(little > big ? '\n\0' : '\0\n').length - 1;
  if (most < length / 8 && (wideFeeds === 0 || wideFeeds * 2 <= feeds)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > Math.max(3, head.length / 50) || head.subarray(0, 5).toString('latin1') === '%PDF-';
}

/** From an XML declaration or a PO header. One that is readable as ASCII cannot truly be UTF-16. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 1 << 16).toString('latin1');
  const name = (/^\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)/.exec(head) ??
    /(?:^[ \t]*"|^msgstr "|\\n)Content-Type:[^"\n]{0,100}?charset=([\w.:-]+)/im.exec(head))?.[1];
  return name && iconv.encodingExists(name) && !/^(utf|ucs|unicode|hex|base64|binary)/i.test(name)
    ? name.toLowerCase()
    : undefined;
}

/** A place to cut that splits no line if it can, and never a UTF-8 character. */
function safeEnd(bytes: Buffer): number {
  const lineEnd = bytes.lastIndexOf(10) + 1;
  if (lineEnd > 0) return lineEnd;
  let end = Math.max(0, bytes.length - 1);
  while (end > 0 && end > bytes.length - 4 && bytes[end] >> 6 === 2) end--;
  return end;
}

function byteLines(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    lines.push(bytes.subarray(start, end));
    start = end;
  }
  return lines;
}

/** Legacy bytes seldom form UTF-8 by chance, so a fair share of valid lines marks a damaged or mixed UTF-8 file. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const lines = byteLines(bytes).filter((line) => !isAscii(line));
  return lines.filter((line) => isUtf8(line)).length * 4 >= lines.length || hasMoreGoodThanBad(bytes);
}

function hasMoreGoodThanBad(bytes: Buffer): boolean {
  const text = bytes.toString();
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -2 : 1;
  }
  return balance >= 0;
}
