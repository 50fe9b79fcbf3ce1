// moses.ini: sections in brackets, of which [feature] declares feature functions and [weight] weighs them.
import { InputError, type Place } from '../../engine/core/errors';
import { shortened } from '../excerpt';
import { splitLines } from '../io/lines';
import { formatNumber, parseNumber, splitWords } from './fields';

export interface MosesConfig {
  readonly file: string;
  /** By name, all but [feature] and [weight]. */
  readonly sections: ReadonlyMap<string, MosesSection>;
  readonly features: readonly MosesFeature[];
  /** Weights that belong to no declared feature, as sparse ones do. */
  readonly strayWeights: readonly { name: string; place: Place }[];
}

export interface MosesSection {
  readonly lines: string[];
  readonly place: Place;
}

export interface MosesFeature {
  readonly type: string;
  readonly name: string;
  /** Its key=value arguments. */
  readonly settings: ReadonlyMap<string, string>;
  readonly weights: readonly number[] | undefined;
  readonly place: Place;
}

export function parseMosesConfig(text: string, file: string): MosesConfig {
  const sections = new Map<string, MosesSection>();
  const features: Omit<MosesFeature, 'weights'>[] = [];
  const weights = new Map<string, { values: number[]; place: Place }>();
  let section: string | undefined;
  splitLines(text).forEach((written, index) => {
    const place = { file, line: index + 1 };
    const line = written.replace(/#.*/s, '').trim();
    if (line === '') return;
    if (/^\[.*\]$/s.test(line)) {
      section = line.slice(1, -1).trim();
      if (section !== 'feature' && section !== 'weight' && !sections.has(section)) sections.set(section, { lines: [], place });
    } else if (section === undefined) throw new InputError('expected a section such as [feature] here; name a moses.ini', place);
    else if (section === 'feature') features.push(parseFeature(line, features, place));
    else if (section === 'weight') weights.set(...parseWeights(line, place));
    else sections.get(section)?.lines.push(line);
  });
  return {
    file,
    sections,
    features: features.map((feature) => ({ ...feature, weights: weights.get(feature.name)?.values })),
    strayWeights: [...weights].filter(([name]) => !features.some((feature) => feature.name === name)).map(([name, { place }]) => ({ name, place })),
  };
}

function parseFeature(line: string, earlier: readonly Omit<MosesFeature, 'weights'>[], place: Place): Omit<MosesFeature, 'weights'> {
  const [type, ...fields] = splitWords(line);
  const settings = new Map(fields.map((field) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(field) ?? [];
    if (key === undefined) throw new InputError(`"${shortened(field)}" is not of the form key=value; a path may hold no space`, place);
    return [key, value];
  }));
  // Moses numbers only the features that have no name.
  const name = settings.get('name') ?? `${type}${earlier.filter((other) => other.type === type && !other.settings.has('name')).length}`;
  if (earlier.some((other) => other.name === name)) throw new InputError(`two features are named ${name}; rename one`, place);
  return { type, name, settings, place };
}

function parseWeights(line: string, place: Place): [string, { values: number[]; place: Place }] {
  const [, name, values] = /^([^\s=]+)\s*=(.*)$/s.exec(line) ?? /^(\S+)(.*)$/s.exec(line) ?? [];
  return [name, { values: (values.match(/\S+/g) ?? []).map((value) => parseNumber(value, 'weight', place)), place }];
}

export interface FeatureLine {
  readonly type: string;
  readonly name: string;
  readonly settings?: Readonly<Record<string, string | number>>;
  readonly weights: readonly number[];
}

export function formatMosesConfig(comments: readonly string[], distortionLimit: number, features: readonly FeatureLine[]): string {
  const declaration = ({ type, name, settings }: FeatureLine): string =>
    [type, ...Object.entries({ name, ...settings }).map(([key, value]) => `${key}=${value}`)].join(' ');
  return [
    comments.map((comment) => `# ${comment}`),
    ['[input-factors]', '0'],
    ['[mapping]', '0 T 0'],
    ['[distortion-limit]', `${distortionLimit}`],
    ['[feature]', ...features.map(declaration)],
    ['[weight]', ...features.map(({ name, weights }) => `${name}= ${weights.map(formatNumber).join(' ')}`)],
  ].map((lines) => `${lines.join('\n')}\n`).join('\n');
}
