import * as z from 'zod';
import { trainOptionsSchema } from '../options';

export const CONFIG_FILE = 'phrasewright.json';
export const CONFIG_VERSION = 1;

// A language names folders, so it may hold no dot and no separator.
const language = z.string().regex(/^[A-Za-z][A-Za-z0-9]{0,15}([-_@][A-Za-z0-9]{1,16}){0,3}$/, {
  error: 'expected a language code such as "en" or "pt-BR"',
});

const patterns = (description: string): z.ZodArray<z.ZodString> =>
  z.array(z.string().min(1)).describe(`${description} Paths or globs, relative to this file; "!" excludes.`);

export const pairSchema = z.strictObject({
  source: language.describe('The language to translate from, such as "en".'),
  target: language.describe('The language to translate into, such as "de".'),
  corpora: patterns('Parallel text to learn from.'),
  dev: patterns('Parallel text to tune on. Without it, a slice of the corpora is held out.').optional(),
  mono: patterns('More text in the target language, for the language model.').optional(),
  links: patterns('Word links from another aligner, in place of learned ones: a line of i-j for each pair, in the order of the corpora.').optional(),
  lm: z.string().min(1).describe('An ARPA language model, in place of a trained one. A path relative to this file.').optional(),
  glossary: patterns('Term lists.').optional(),
  options: trainOptionsSchema.describe('How to train.').optional(),
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(CONFIG_VERSION).optional().describe('The version of this file format.'),
  pairs: z.array(pairSchema).describe('The language pairs of this folder. Each has a model of its own.'),
});

export type PairConfig = z.infer<typeof pairSchema>;

/** The name of a pair's folders. Compare in lower case, as some file systems do. */
export function pairName({ source, target }: { source: string; target: string }): string {
  return `${source}-${target}`;
}

/** What the editor completes and explains phrasewright.json with. The build writes it to dist/. */
export function configJsonSchema(): object {
  const schema = z.toJSONSchema(configSchema, { target: 'draft-7', io: 'input' });
  return { ...schema, title: 'Phrasewright configuration', allowComments: true, allowTrailingCommas: true };
}
