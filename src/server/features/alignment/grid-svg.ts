import type { AlignmentView } from '../../../protocol/alignment';
import type { Side } from '../../../protocol/units';

const CELL = 22;
const MARGIN = 8;
/** No font is at hand to measure, so a letter is taken to be this wide, and one of East Asia twice that. */
const LETTER = 7.5;
const [INK, RULE, SHADE, BOX, SECOND] = ['#1f1f1f', '#d9d9d9', '#1a73d9', '#b35c00', '#c2185b'];

/** The grid as a picture that needs no theme, script or font of ours. */
export function gridSvg(view: AlignmentView): string {
  const wordsOf = (side: Side): string[] => view.words[side].map(({ start, end }) => view[side].slice(start, end));
  const [sources, targets] = [wordsOf('source'), wordsOf('target')];
  const [left, top] = [sources, targets].map((words) => 2 * MARGIN + Math.ceil(Math.max(0, ...words.map(widthOf))));
  const [right, bottom] = [left + CELL * targets.length, top + CELL * sources.length];
  const [x, y] = [(column: number): number => left + CELL * column, (row: number): number => top + CELL * row];
  const group = (attributes: string, children: string[]): string => `<g ${attributes}>\n${children.join('\n')}\n</g>`;
  const circles = (links: AlignmentView['links'], radius: number): string[] =>
    links.map(([row, column]) => `<circle cx="${x(column + 0.5)}" cy="${y(row + 0.5)}" r="${radius}"/>`);
  const shades = view.posteriors.flatMap((posterior, at) => posterior === 0 ? [] : [
    `<rect x="${x(at % targets.length)}" y="${y(Math.floor(at / targets.length))}" width="${CELL}" height="${CELL}" fill-opacity="${(0.6 * posterior).toFixed(2)}"/>`,
  ]);
  const rules = [
    ...Array.from({ length: sources.length + 1 }, (_, row) => `M${left} ${y(row)}H${right}`),
    ...Array.from({ length: targets.length + 1 }, (_, column) => `M${x(column)} ${top}V${bottom}`),
  ];
  const boxes = view.boxes.map(({ sourceStart, sourceEnd, targetStart, targetEnd }) =>
    `<rect x="${x(targetStart)}" y="${y(sourceStart)}" width="${x(targetEnd) - x(targetStart)}" height="${y(sourceEnd) - y(sourceStart)}"/>`);
  const [width, height] = [right + MARGIN, bottom + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<title>${escapeText(`${view.source} → ${view.target}`)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    group(`fill="${SHADE}"`, shades),
    `<path d="${rules.join('')}" stroke="${RULE}"/>`,
    group(`fill="none" stroke="${BOX}" stroke-width="1.5"`, boxes),
    group(`fill="${INK}"`, circles(view.links, 4)),
    ...(view.second ? [group(`fill="none" stroke="${SECOND}" stroke-width="1.5"`, circles(view.second.links, 7.5))] : []),
    group(`fill="${INK}" text-anchor="end"`, sources.map((word, row) => `<text x="${left - MARGIN}" y="${y(row) + 15}">${escapeText(word)}</text>`)),
    group(`fill="${INK}"`, targets.map((word, column) =>
      `<text transform="translate(${x(column) + 15} ${top - MARGIN}) rotate(-90)">${escapeText(word)}</text>`)),
    '</svg>\n',
  ].join('\n');
}

const widthOf = (word: string): number => [...word].reduce((width, letter) => width + (letter >= '\u2e80' ? 2 : 1) * LETTER, 0);

/** XML cannot hold control characters or lone surrogates at all. */
const escapeText = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
