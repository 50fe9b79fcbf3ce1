// Refuses a corpus that will not fit, before hours go into it.
import { totalmem } from 'node:os';
import { InputError, type Place } from '../../engine/core/errors';
import { formatCount, formatMegabytes } from '../../formats/limits';

/** Text is indexed by 32-bit offsets. */
const MOST_TEXT_BYTES = 1536 * 2 ** 20;
/** In both languages. The aligner's 32-bit sums hold 2^25 links of one word, and no word is a twelfth of both sides. */
const MOST_WORDS = 400_000_000;
/** The least that training needs: for each running word, and while reading for each byte of text. */
const BYTES_PER_WORD = 60;
const BYTES_PER_BYTE = 4;

const REMEDY = 'train on part of the corpus';

let machineBytes: number | undefined;

function memory(): number {
  return (machineBytes ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

/** `place` is where reading has got to. */
export function checkTextSize(sourceBytes: number, targetBytes: number, place: Place, available = memory()): void {
  const most = Math.min(MOST_TEXT_BYTES, available / BYTES_PER_BYTE / 2);
  if (Math.max(sourceBytes, targetBytes) <= most) return;
  const limit = most < MOST_TEXT_BYTES ? `all that fits in this machine's ${formatMegabytes(available)} of memory` : 'the limit';
  const reason = `by this line one language has ${formatMegabytes(most)} of text, which is ${limit}; ${REMEDY}`;
  throw new InputError(reason, { file: place.file, line: place.line });
}

/** `words` are the running words of both languages, with the monolingual text. */
export function checkWordCount(words: number, available = memory()): void {
  const has = `the corpus has ${formatCount(words)} words`;
  if (words > MOST_WORDS) throw new InputError(`${has}, and the limit is ${formatCount(MOST_WORDS)}; ${REMEDY}`);
  if (words * BYTES_PER_WORD <= available) return;
  const [needed, fitting] = [formatMegabytes(words * BYTES_PER_WORD), formatCount(Math.floor(available / BYTES_PER_WORD))];
  throw new InputError(`${has} and needs over ${needed} of memory, but this machine has ${formatMegabytes(available)}; ${REMEDY}, under ${fitting} words`);
}
