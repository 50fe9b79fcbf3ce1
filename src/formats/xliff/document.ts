import {
  applyEdits,
  breakBefore,
  type DocumentOptions,
  insertion,
  keyMaker,
  type ParsedDocument,
  stateOf,
  type TargetChange,
  type TextEdit,
  type Unit,
} from '../document';
import { groupBy } from '../../engine/core/group-by';
import { lineEndingOf } from '../io/lines';
import { directionOf, type LanguagePair } from '../languages';
import { emptyAt } from '../mapped-text';
import { setAttributes, setContent, tagLike } from '../xml/edits';
import { InlineCodes } from '../xml/inline';
import { attribute, child, scanXml, type XmlElement } from '../xml/reader';
import {
  inherited,
  isLocked,
  isNotStarted,
  needsReview,
  segmentMarks,
  segmentsOf,
  stateHolder,
  UNIT_ELEMENTS,
  unitLanguages,
  type XliffSegment,
} from './segments';

interface XliffUnit extends Unit {
  readonly segment: XliffSegment;
  readonly codes: InlineCodes;
}

type Change = TargetChange<XliffUnit>;
type State = 'review' | 'done';

export function parseXliffDocument(text: string, file: string, { pair }: DocumentOptions): ParsedDocument<XliffUnit> {
  const units: XliffUnit[] = [];
  const keyOf = keyMaker();
  const foreign = new Set<XmlElement>();
  let root: XmlElement | undefined;
  let languages: Partial<LanguagePair> | undefined;
  const fault = scanXml(text, file, {
    root: 'xliff',
    records: UNIT_ELEMENTS,
    onOpen: (element) => void (root ??= element),
    onRecord(element) {
      const own = unitLanguages(element);
      const fits = directionOf(own, pair) === 'forward';
      if (fits || !languages) languages = own;
      if (!fits) foreign.add(element);
      const name = `${inherited(element, 'original') ?? ''}/${attribute(element, 'id') ?? ''}`;
      for (const segment of segmentsOf(element)) units.push(unitOf(text, segment, keyOf(`${name}/${segment.id}`)));
    },
  });
  // A file may hold several language pairs; if ours is among them, the others are not ours to show or fill.
  const ours = units.filter(({ segment }) => !foreign.has(segment.unit));
  return {
    units: ours.length > 0 ? ours : units,
    languages,
    fault,
    write(changes, state) {
      const writer = new XliffWriter(text, state);
      const edits = [...groupBy(changes, ({ unit }) => unit.segment.unit)].flatMap(([element, own]) =>
        writer.editsOf(element, own),
      );
      // XLIFF 2 allows targets only once the target language is named.
      const lacksLanguage = edits.length > 0 && root?.attributes.srcLang && !root.attributes.trgLang;
      return root && lacksLanguage
        ? [...setAttributes(text, root, { trgLang: pair.target.replaceAll('_', '-') }), ...edits]
        : edits;
    },
  };
}

function unitOf(text: string, segment: XliffSegment, key: string): XliffUnit {
  const codes = new InlineCodes(text, segment.unit);
  const source = codes.show(segment.source);
  const target = segment.target ? codes.show(segment.target) : emptyAt(segment.source.end);
  const isCopy = isNotStarted(segment) && target.text === source.text;
  return {
    key,
    source,
    target,
    segment,
    codes,
    state: isCopy ? 'empty' : stateOf(target.text, needsReview(segment)),
    range: { start: segment.unit.start, end: segment.unit.end },
    locked: isLocked(segment),
    escape: (fragment) => codes.escape(fragment),
  };
}

const REVIEW_SUBSTATE = 'phrasewright:needs-review';

class XliffWriter {
  private readonly lineEnding: string;

  constructor(
    private readonly text: string,
    private readonly state: State,
  ) {
    this.lineEnding = lineEndingOf(text);
  }

  editsOf(element: XmlElement, changes: readonly Change[]): TextEdit[] {
    const rewritten = changes.filter(({ unit, text }) => text !== unit.target.text);
    const remarked = changes.filter(
      ({ unit, text }) => text !== unit.target.text || (text !== '' && unit.state !== this.state),
    );
    if (remarked.length === 0) return [];
    if (element.name === 'unit') {
      return [
        ...rewritten.map((change) => this.wholeTarget(change, '')),
        ...remarked.flatMap((change) => this.markSegment(change)),
      ];
    }
    const state = this.state === 'review' ? 'needs-review-translation' : 'translated';
    const target = child(element, 'target');
    const isSegmented = changes[0].unit.segment.source.name === 'mrk';
    const usesTradosStatus = changes[0].unit.segment.status !== undefined;
    const attributes = usesTradosStatus ? '' : ` state="${state}"`;
    return [
      ...(target && !usesTradosStatus ? setAttributes(this.text, target, { state }) : []),
      ...(isSegmented
        ? this.markedTargets(element, rewritten, attributes)
        : rewritten.map((change) => this.wholeTarget(change, attributes))),
      ...this.vendorMarks(element, remarked),
    ];
  }

  private xmlOf({ unit, text }: Change): string {
    return unit.codes.toXml(text).replaceAll('\n', this.lineEnding);
  }

  private wholeTarget(change: Change, attributes: string): TextEdit {
    const { source, target, unit } = change.unit.segment;
    if (target) return setContent(this.text, target, this.xmlOf(change));
    return this.newTarget(child(unit, 'seg-source') ?? source, attributes, this.xmlOf(change));
  }

  private newTarget(after: XmlElement, attributes: string, xml: string): TextEdit {
    const tag = tagLike(after, 'target');
    const space = after.attributes['xml:space'] === 'preserve' ? ' xml:space="preserve"' : '';
    return insertion(after.end, `${breakBefore(this.text, after.start)}<${tag}${space}${attributes}>${xml}</${tag}>`);
  }

  private markedTargets(element: XmlElement, changes: readonly Change[], attributes: string): TextEdit[] {
    const { text } = this;
    const [segSource, target] = [child(element, 'seg-source') as XmlElement, child(element, 'target')];
    if (changes.length === 0) return [];
    if (target && segmentMarks(target).length > 0) {
      return changes.map((change) => {
        const { source, target: mark } = change.unit.segment;
        if (mark) return setContent(text, mark, this.xmlOf(change));
        const xml =
          text.slice(source.start, source.contentStart) + this.xmlOf(change) + text.slice(source.contentEnd, source.end);
        return insertion(target.contentEnd, xml);
      });
    }
    // A new segmented target has the source's markers and whatever lies between them.
    const byMark = new Map(changes.map((change) => [change.unit.segment.source, this.xmlOf(change)]));
    const base = segSource.contentStart;
    const xml = applyEdits(
      text.slice(base, segSource.contentEnd),
      segmentMarks(segSource).map((mark) => ({
        start: mark.contentStart - base,
        end: mark.contentEnd - base,
        text: byMark.get(mark) ?? '',
      })),
    );
    return [target ? setContent(text, target, xml) : this.newTarget(segSource, attributes, xml)];
  }

  private markSegment({ unit }: Change): TextEdit[] {
    const values =
      this.state === 'review'
        ? { state: 'initial', subState: REVIEW_SUBSTATE }
        : { state: 'translated', subState: undefined };
    return setAttributes(this.text, stateHolder(unit.segment) as XmlElement, values);
  }

  private vendorMarks(element: XmlElement, changes: readonly Change[]): TextEdit[] {
    const review = this.state === 'review';
    return [
      ...setAttributes(this.text, element, {
        ...(element.attributes['mq:status'] && { 'mq:status': review ? 'PreTranslated' : 'ManuallyConfirmed' }),
        ...(element.attributes.approved === 'yes' && review && { approved: 'no' }),
      }),
      ...changes.flatMap(({ unit }) => unit.segment.status ?? []).flatMap((status) =>
        setAttributes(this.text, status, review ? { conf: 'Draft', origin: 'mt' } : { conf: 'Translated' })),
    ];
  }
}
