// One pair a line: `source ||| target`.
import { lineBatches } from './io/lines';
import { pairOfName } from './language-paths';
import { directionOf } from './languages';
import { isBlank, type Reading, reversed } from './reading';

export const PIPES = '|||';

export async function readPipes(request: Reading): Promise<void> {
  const reading = directionOf(pairOfName(request.file) ?? {}, request.pair) === 'reversed' ? reversed(request) : request;
  let line = 0;
  for await (const batch of lineBatches(reading.file, reading)) {
    for (const text of batch) {
      line++;
      const fields = text.split(PIPES).map((field) => field.trim());
      // Aligners append their links or a score as further fields.
      const isPair = fields.length >= 2 && fields.slice(2).every((field) => /^[\d\s.e-]*$/.test(field));
      if (isPair || isBlank(text)) reading.onPair(fields[0], fields[1] ?? '', line, line);
      else reading.onSkip(fields.length < 2 ? `no ${PIPES} between source and target` : `more than one ${PIPES}`, line);
    }
  }
}
