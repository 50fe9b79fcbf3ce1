// What XLIFF 1.2, XLIFF 2.x and their vendors' dialects have in common: segments with a source, a target and a state.
import type { LanguagePair } from '../languages';
import { attribute, child, childrenNamed, descendants, type XmlElement } from '../xml/reader';

export const UNIT_ELEMENTS = ['trans-unit', 'unit'];

export interface XliffSegment {
  readonly unit: XmlElement;
  readonly id: string;
  /** `<source>`, or a segment marker inside `<seg-source>`. */
  readonly source: XmlElement;
  /** `<target>`, or the matching marker inside it. */
  readonly target?: XmlElement;
  /** Trados keeps each segment's status in an `<sdl:seg>`. */
  readonly status?: XmlElement;
}

export function segmentsOf(unit: XmlElement): XliffSegment[] {
  if (unit.name === 'unit') {
    return childrenNamed(unit, 'segment').flatMap((segment, index) => {
      const source = child(segment, 'source');
      return source
        ? [{ unit, id: attribute(segment, 'id') ?? `${index + 1}`, source, target: child(segment, 'target') }]
        : [];
    });
  }
  const [source, target] = [child(unit, 'source'), child(unit, 'target')];
  const [sourceMarks, targetMarks] = [segmentMarks(child(unit, 'seg-source')), segmentMarks(target)];
  const isUnsegmented =
    targetMarks.length === 0 && target?.children.some((node) => node.name !== undefined || node.raw.trim() !== '');
  if (sourceMarks.length === 0 || isUnsegmented) return source ? [{ unit, id: '', source, target }] : [];
  const targets = new Map(targetMarks.map((mark, index) => [mark.attributes.mid ?? `${index}`, mark]));
  const statuses = new Map(
    descendants(child(unit, 'seg-defs'), ({ name }) => name === 'seg').map((seg) => [seg.attributes.id, seg]),
  );
  return sourceMarks.map((mark, index) => {
    const id = mark.attributes.mid ?? `${index}`;
    return { unit, id, source: mark, target: targets.get(id), status: statuses.get(id.replaceAll('_x0020_', ' ')) };
  });
}

export function segmentMarks(element: XmlElement | undefined): XmlElement[] {
  return descendants(element, ({ name, attributes }) => name === 'mrk' && attributes.mtype === 'seg');
}

/** The element whose `state` attribute speaks for the segment. */
export function stateHolder({ unit, source }: XliffSegment): XmlElement | undefined {
  return unit.name === 'unit' ? source.parent : child(unit, 'target');
}

export function needsReview(segment: XliffSegment): boolean {
  const { unit, status } = segment;
  if (status?.attributes.conf) return /^(Draft|Rejected)/.test(status.attributes.conf);
  if (unit.attributes['mq:status'])
    return /^(NotStarted|PreTranslated|PartiallyEdited|Assembled|Machine|Rejected)/.test(unit.attributes['mq:status']);
  const isApproved = unit.name === 'trans-unit' && unit.attributes.approved === 'yes';
  return !isApproved && /^(new|initial|needs-)/.test(stateHolder(segment)?.attributes.state ?? '');
}

/** Tools fill a new target with a copy of its source and say so in the state. */
export function isNotStarted(segment: XliffSegment): boolean {
  const { state = '', subState } = stateHolder(segment)?.attributes ?? {};
  return /^(new|initial|needs-translation)$/.test(state) && subState === undefined;
}

export const isGettextHeader = (unit: XmlElement): boolean => unit.attributes.restype === 'x-gettext-domain-header';

export const isTranslatable = (unit: XmlElement): boolean => inherited(unit, 'translate') !== 'no';

export function isLocked({ unit, status }: XliffSegment): boolean {
  return (
    isGettextHeader(unit) ||
    !isTranslatable(unit) ||
    status?.attributes.locked === 'true' ||
    unit.attributes['mq:locked'] === 'locked'
  );
}

export function inherited(element: XmlElement | undefined, name: string): string | undefined {
  return element && (attribute(element, name) ?? inherited(element.parent, name));
}

export function unitLanguages(unit: XmlElement): Partial<LanguagePair> {
  return {
    source: inherited(unit, 'source-language') || inherited(unit, 'srcLang') || undefined,
    target:
      inherited(unit, 'target-language') || inherited(unit, 'trgLang') || attribute(child(unit, 'target'), 'xml:lang'),
  };
}
