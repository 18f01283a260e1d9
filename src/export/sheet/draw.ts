// The marks that the sheet is made of. Places are in CSS pixels, with y down.
// Groups are moved, but never turned or scaled: past the first page of an SVG, Firefox prints those in the wrong place.
import type { HeightMap } from '../../map/height-map.js';
import type { Point } from '../../model/grid.js';
import { describeLength } from '../../model/units.js';
import { rounded } from '../pose.js';
import { type Attributes, type Content, element, type Markup } from '../xml.js';

export const INK = {
  text: '#1d2530',
  soft: '#5b6675',
  rule: '#cfd5dd',
  outline: '#5a3408',
  route: '#0b4fc4',
  zone: '#a3199a',
  tape: '#b3140f',
  part: '#0a6b52',
} as const;
export const PIXELS_PER_MM = 96 / 25.4;
export const FONT_SIZE = 12;

/** A part of the sheet, drawn from its own top-left corner. */
export interface Panel {
  height: number;
  content: Content;
}

export const at = (x: number, y: number, ...content: Content[]): Markup =>
  element('g', { transform: `translate(${rounded(x, 2)} ${rounded(y, 2)})` }, content);

/** One under another, with `space` below the last. */
export function stacked(panels: Panel[], space = 0): Panel {
  let y = 0;
  const content = panels.map(({ height, content }) => at(0, (y += height) - height, content));
  return { height: y + space, content };
}

export const pathOf = (points: Point[]): string =>
  `M${points.map(([x, y]) => `${rounded(x, 2)} ${rounded(y, 2)}`).join('L')}`;

export const line = (points: Point[], style: Attributes): Markup =>
  element('path', { d: pathOf(points), fill: 'none', ...style });

export const polygon = (points: Point[], style: Attributes): Markup =>
  element('path', { d: `${pathOf(points)}Z`, ...style });

export const rule = (y: number, width: number, stroke: string = INK.rule): Markup =>
  element('path', { d: `M0 ${y}H${width}`, stroke });

export const text = ([x, y]: Point, words: string | number, style: Attributes = {}): Markup =>
  element('text', { x: rounded(x, 2), y: rounded(y, 2), ...style }, words);

export const CENTRED = { 'text-anchor': 'middle' };
export const RIGHT = { 'text-anchor': 'end' };
export const BOLD = { 'font-weight': 600 };
export const SMALL = { 'font-size': 10, fill: INK.soft };

/** A length without its unit, which the sheet states once. */
export const lengthText = ({ unit }: HeightMap, length: number): string => describeLength(length, unit).split(' ')[0];

/** The same, no finer than the map can tell: to a round step of at most a quarter of a cell. */
export function tapeText(map: HeightMap, length: number): string {
  const power = 10 ** Math.floor(Math.log10(map.cellSize / 4) + 1e-9);
  const step = 5 * power <= (map.cellSize / 4) * (1 + 1e-9) ? 5 * power : power;
  return lengthText(map, Math.round(rounded(length / step, 6)) * step);
}

const widthOfLetter = (letter: string) => {
  if (letter > '\u2e7f' || /[MW@%mw…→—]/.test(letter)) return 1.05;
  if (/[ijl.,:;' ]/.test(letter)) return 0.33;
  if (/[frt()[\]-]/.test(letter)) return 0.42;
  return /[a-z\d]/.test(letter) ? 0.63 : 0.78;
};

/** The reader's font is unknown, so this errs on the wide side. */
export const widthOf = (words: string, fontSize = FONT_SIZE): number =>
  [...words].reduce((sum, letter) => sum + widthOfLetter(letter), 0) * fontSize;

/** One line that fits, with an ellipsis if need be. */
export function clipped(words: string, width: number, fontSize = FONT_SIZE): string {
  const letters = [...words.replace(/\s+/g, ' ')];
  let used = 0;
  const cut = letters.findIndex((letter) => (used += widthOf(letter, fontSize)) > width);
  return cut < 0 ? letters.join('') : `${letters.slice(0, Math.max(1, cut - 1)).join('')}…`;
}

/** The same, but it keeps the end that tells namesakes apart, as in "chair (2)". */
export function clippedName(name: string, width: number, fontSize = FONT_SIZE): string {
  const [mark = ''] = / \([\w .,-]{1,16}\)$/.exec(name) ?? [];
  return clipped(name.slice(0, name.length - mark.length), width - widthOf(mark, fontSize), fontSize) + mark;
}

export function wrapped(words: string, width: number, fontSize = FONT_SIZE): string[] {
  const lines: string[] = [];
  // A number stays with its axis and its unit.
  for (const word of words.split(/(?<!\bat x|, y)\s+(?!\s|[cm]?m\b)/)) {
    if (lines.length > 0 && widthOf(`${lines.at(-1)} ${word}`, fontSize) <= width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(clipped(word, width, fontSize));
  }
  return lines;
}

export function paragraph(words: string, width: number, fontSize = FONT_SIZE): Panel {
  const lines = wrapped(words, width, fontSize);
  const pitch = fontSize + 4;
  return {
    height: lines.length * pitch + 4,
    content: lines.map((each, i) => text([0, (i + 1) * pitch], each, { 'font-size': fontSize })),
  };
}

/** A structure's number, as it appears everywhere on the sheet. It is hollow for one that stands already. */
export const badge = ([x, y]: Point, number: number | string, isStanding = false, radius = 9): Markup =>
  at(
    x,
    y,
    element('circle', { r: radius, ...(isStanding ? { fill: '#fff', stroke: INK.text } : { fill: INK.text }) }),
    text([0, 0.39 * radius], number, {
      ...CENTRED,
      ...BOLD,
      fill: isStanding ? INK.text : '#fff',
      'font-size': rounded(radius * ([1.25, 1.15, 0.88][String(number).length - 1] ?? 0.68), 1),
    }),
  );

/** A dimension line between two places that lie level or upright, with its figure above or to the right. */
export function dimension(from: Point, to: Point, figure: string): Markup {
  const isLevel = from[1] === to[1];
  const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const tick = isLevel ? 'm0 -4v8m-3 -1l6 -6' : 'm-4 0h8m-1 3l-6 -6';
  const d = pathOf([from, to]) + [from, to].map((end) => pathOf([end]) + tick).join('');
  const place: Point = isLevel ? [middle[0], middle[1] - 5] : [middle[0] + 4, middle[1] + 4];
  return element(
    'g',
    {},
    element('path', { d, stroke: INK.soft, 'stroke-width': 0.7, fill: 'none' }),
    figure !== '' && text(place, figure, { ...(isLevel && CENTRED), 'font-size': 10.5 }),
  );
}
