// Decides what each line of a moses.ini becomes, and names what cannot be honoured.
import { describePlace, InputError, type Place } from '../../engine/core/errors';
import { MAX_DISTORTION } from '../../engine/search/beam-search';
import type { FeatureInfo } from '../../engine/search/features';
import { languageModelFeature } from '../../engine/systems/listed/system';
import type { MosesConfig, MosesFeature } from '../../formats/moses/config';
import { parseNumber, splitWords } from '../../formats/moses/fields';
import { LOWEST_SCORE, type TableLayout } from '../../formats/moses/tables';
import type { ImportedFeature } from '../store/model-data';
import { COUNTING_FEATURES, HIERARCHICAL_CAVEAT, ORIENTATION_FEATURES, TABLE_FEATURES } from './names';

export interface ImportPlan {
  readonly tables: (TableLayout & { feature: MosesFeature; firstFeature: number })[];
  /** The scores of all tables, side by side. */
  readonly tableFeatures: FeatureInfo[];
  reordering?: Reordering;
  readonly languageModels: MosesFeature[];
  /** By our names. */
  readonly weights: Record<string, number>;
  readonly features: ImportedFeature[];
  readonly distortionLimit: number;
  readonly warnings: string[];
}

export interface Reordering extends TableLayout {
  readonly feature: MosesFeature;
  /** For each of our orientation fields, the table's column; -1 for none. */
  readonly columns: readonly number[];
  /** By column, for a pair that the table lacks. */
  readonly defaults: readonly number[];
  readonly hierarchical: boolean;
}

const TEXT_TABLE = 'PhraseDictionaryMemory';
const LANGUAGE_MODELS = ['KENLM', 'SRILM', 'IRSTLM'];
/** They steer Moses's search, threads or output, and change no translation's score. */
const HARMLESS_SECTIONS = new RegExp(
  '^(?:input-factors|mapping|distortion-limit|search-algorithm|stack|s|beam-threshold|b|cube-pruning-.*|threads|verbose|v|n-best-.*|' +
  'max-phrase-length|max-trans-opt-per-coverage|ttable-limit|output-.*|report-.*|print-.*|minphr-memory|minlexr-memory)$');

export function planImport(config: MosesConfig): ImportPlan {
  refuseOtherKinds(config);
  const warnings: string[] = [];
  const leaveOut = (name: string, why: string, place: Place): void => void warnings.push(`${describePlace(place)}: left out ${name}: ${why}`);
  const distortionLimit = distortionLimitOf(config, warnings);
  const plan: ImportPlan = { tables: [], tableFeatures: [], languageModels: [], weights: {}, features: [], distortionLimit, warnings };
  const tables = config.features.filter(isPhraseTable);
  for (const feature of config.features) {
    const obstacle = isPhraseTable(feature) ? addTable(plan, feature, tables.indexOf(feature), config) : addFeature(plan, feature);
    if (obstacle && feature === tables[0]) throw new InputError(`${feature.name} cannot be imported: ${obstacle}`, feature.place);
    if (obstacle) leaveOut(`${feature.name} (${feature.type})`, obstacle, feature.place);
  }
  if (tables.length === 0) throw new InputError(`it declares no phrase table; add a ${TEXT_TABLE} line to [feature]`, { file: config.file });
  for (const { name, place } of config.strayWeights) leaveOut(`the weight ${name}`, 'no feature has that name', place);
  for (const [name, { place, lines }] of config.sections) {
    const isOff = lines.length === 1 && /^(?:0|false|no)$/i.test(lines[0]);
    if (!HARMLESS_SECTIONS.test(name) && !isOff) leaveOut(`[${name}]`, 'this setting has no counterpart here', place);
  }
  // Moses lists the features that keep a state first.
  const keepsState = ({ name }: ImportedFeature): number =>
    Number(config.features.some((feature) => feature.name === name && !isPhraseTable(feature) && !feature.type.endsWith('Penalty')));
  plan.features.sort((a, b) => keepsState(b) - keepsState(a));
  return plan;
}

function refuseOtherKinds({ sections }: MosesConfig): void {
  const old = sections.get('ttable-file');
  if (old) throw new InputError("this is the layout of Moses 1; convert it with Moses's convert-moses-ini-to-v2.perl", old.place);
  const search = sections.get('search-algorithm');
  const chart = sections.get('non-terminals') ?? sections.get('max-chart-span') ?? (/^[01]?$/.test(search?.lines[0] ?? '') ? undefined : search);
  if (chart) throw new InputError('this is a hierarchical or syntax model; only phrase-based ones can be imported', chart.place);
}

function distortionLimitOf({ file, sections }: MosesConfig, warnings: string[]): number {
  const { lines: [written = '-1'] = [], place = { file } } = sections.get('distortion-limit') ?? {};
  const limit = Math.trunc(parseNumber(written, 'distortion limit', place));
  if (limit >= 0 && limit <= MAX_DISTORTION) return limit;
  warnings.push(`${describePlace(place)}: jumps are limited to ${MAX_DISTORTION} words here, where Moses allows ${limit < 0 ? 'any' : limit}`);
  return MAX_DISTORTION;
}

function isPhraseTable({ type }: MosesFeature): boolean {
  return /^(?:PhraseDictionary|ProbingPT|Mmsapt|RuleTable)/.test(type);
}

/** Each of these adds a feature to the plan, or says why it cannot. */
function addTable(plan: ImportPlan, feature: MosesFeature, index: number, { sections }: MosesConfig): string | undefined {
  const { type, settings, place } = feature;
  if (type !== TEXT_TABLE) return `only text tables are read; declare the table that it was built from as ${TEXT_TABLE}`;
  const outputs = (settings.get('output-factor') ?? '0').split(',');
  if ((settings.get('input-factor') ?? '0') !== '0' || outputs[0] !== '0') return 'it translates other factors than the words themselves';
  // A step is "path T table", or "T table" on the only path.
  const steps = (sections.get('mapping')?.lines ?? []).map((line) => ['0', ...splitWords(line)].slice(-3));
  const own = steps.find(([, kind, table]) => kind === 'T' && Number(table) === index);
  if (index > 0 && (!own || steps.find(([path]) => path === own[0]) !== own)) return '[mapping] gives it no decoding path of its own';
  const scoreCount = Number(settings.get('num-features') ?? feature.weights?.length);
  if (!Number.isInteger(scoreCount) || scoreCount < 1) throw new InputError(`give ${feature.name} its number of scores, as in num-features=4`, place);
  const infos = weightsOf(feature, scoreCount).map((weight, score) => ({
    name: `table${index + 1}Score${score + 1}`,
    description: `Score ${score + 1} of the imported table ${feature.name}.`,
    ...(index === 0 && scoreCount >= TABLE_FEATURES.length && TABLE_FEATURES[score]),
    weight,
  }));
  plan.tables.push({ feature, scoreCount, factored: outputs.length > 1, firstFeature: plan.tableFeatures.length });
  plan.tableFeatures.push(...infos);
  return honour(plan, feature, infos.map(({ name }) => [name]));
}

function addFeature(plan: ImportPlan, feature: MosesFeature): string | undefined {
  const { type, settings } = feature;
  const counting = COUNTING_FEATURES.get(type);
  if (counting && counting.name in plan.weights) return 'only the first of its kind is used';
  if (counting) return honour(plan, feature, [[counting.name]], counting.scale);
  if (type === 'LexicalReordering') return addReordering(plan, feature);
  if (!LANGUAGE_MODELS.includes(type)) return 'there is no such feature here';
  if ((settings.get('factor') ?? '0') !== '0') return 'it models another factor than the words themselves';
  if (/^(?:1|true)$/.test(settings.get('oov-feature') ?? '')) return 'its second score, for unknown words, has no counterpart here';
  return honour(plan, feature, [[languageModelFeature(plan.languageModels.push(feature) - 1).name]]);
}

function addReordering(plan: ImportPlan, feature: MosesFeature): string | undefined {
  const { settings, place } = feature;
  const parts = (settings.get('type') ?? '').split('-');
  const known = /^(?:wbe|phrase|hier|msd|monotonicity|bidirectional|unidirectional|backward|forward|fe|f|allff)$/;
  const stray = parts.find((part) => !known.test(part));
  if (stray !== undefined) return `"${stray}" reordering is not supported, only msd and monotonicity`;
  if (plan.reordering) return 'only one reordering table is used';
  if (['input-factor', 'output-factor'].some((key) => (settings.get(key) ?? '0') !== '0')) return 'it uses other factors than the words themselves';
  if ([...settings.keys()].some((key) => key.startsWith('sparse-'))) return 'sparse reordering features are not supported';
  const turns = parts.includes('monotonicity') ? [0, 1, 1] : [0, 1, 2];
  const none = [-1, -1, -1];
  const columns = parts.includes('bidirectional')
    ? [...turns, ...turns.map((turn) => turn + turns[2] + 1)]
    : parts.includes('forward') ? [...none, ...turns] : [...turns, ...none];
  const scoreCount = Math.max(...columns) + 1;
  const written = settings.get('default-scores')?.split(',') ?? [];
  const defaults = written.map((score) => Math.max(LOWEST_SCORE, Math.log(Math.max(0, parseNumber(score, 'default score', place)))));
  const hierarchical = parts.includes('hier');
  if (hierarchical) plan.warnings.push(`${describePlace(place)}: ${feature.name}: ${HIERARCHICAL_CAVEAT}`);
  plan.reordering = { feature, scoreCount, sourceOnly: parts.includes('f'), columns, defaults, hierarchical };
  const values = Array.from({ length: scoreCount }, (_, column) => ORIENTATION_FEATURES.filter((_name, field) => columns[field] === column));
  return honour(plan, feature, values);
}

function honour(plan: ImportPlan, feature: MosesFeature, values: string[][], scale = 1): undefined {
  weightsOf(feature, values.length).forEach((weight, index) => values[index].forEach((name) => (plan.weights[name] = scale * weight)));
  plan.features.push({ name: feature.name, values, scale, hidden: feature.type === 'UnknownWordPenalty' });
}

function weightsOf({ type, name, weights, place }: MosesFeature, count: number): readonly number[] {
  const given = weights ?? (type === 'UnknownWordPenalty' ? [1] : []);
  if (given.length === count) return given;
  throw new InputError(`${name} needs ${count} ${count === 1 ? 'weight' : 'weights'} but has ${given.length}; correct "${name}=" in [weight]`, place);
}
