import type { Random } from '../../../src/engine/core/random';

const INSERTS = [...'(),\'"\\=-.e09 \t\n\r\0\u00a0\u2028\ufeff\ud800', '1e999', '-inf', 'NaN', '0x1f', '4294967296', '__proto__'];

/** The text after one to three edits. Each deletes, inserts a troublesome string, repeats a stretch or cuts off the rest. */
export function mutatedText(text: string, random: Random) {
  let damaged = text;
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(damaged.length), random.below(text.length)];
    const choices = ['', INSERTS[random.below(INSERTS.length)], text.slice(from, from + random.below(25))];
    const rest = random.below(20) === 0 ? '' : damaged.slice(at + random.below(3));
    damaged = damaged.slice(0, at) + choices[random.below(choices.length)] + rest;
  }
  return damaged;
}
