import iconv from 'iconv-lite';
import { InputError } from '../../engine/core/errors';
import { type DecodeOptions, Decoder } from './decoding';

/** A file's text together with the way it was saved, so that it can be saved that way again. */
export class EditableText {
  readonly text: string;
  readonly encoding: string;
  private readonly mark: Buffer;

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string,
    options?: DecodeOptions,
  ) {
    const decoder = new Decoder(file, options);
    this.text = decoder.decode(bytes, true);
    [this.encoding, this.mark] = [decoder.encoding, decoder.mark];
  }

  /** Refuses a file that saving would alter: one of mixed encodings, or with bytes that its code page lacks. */
  assertLossless(): void {
    if (this.encode(this.text).equals(this.bytes)) return;
    throw new InputError(
      `some of its bytes are not ${this.encoding} and would change on saving; save it as UTF-8 first, or set the encoding`,
      { file: this.file },
    );
  }

  encode(text: string): Buffer {
    return Buffer.concat([this.mark, iconv.encode(text, this.encoding, { addBOM: false })]);
  }
}

/** The characters of `text` that an encoding cannot hold. An encoding that we do not know is trusted. */
export function unencodable(text: string, encoding = 'utf-8'): string[] {
  if (/^utf/i.test(encoding) || !iconv.encodingExists(encoding)) return [];
  return [...new Set(text)].filter((character) => iconv.decode(iconv.encode(character, encoding), encoding) !== character);
}
