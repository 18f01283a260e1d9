// The marks that the sheet is made of. Places are in the sheet's own units, with y down.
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
} as const;
export const FONT_SIZE = 12;

/** A part of the sheet, drawn from its own top-left corner. */
export interface Panel {
  height: number;
  content: Content;
}

export const at = (x: number, y: number, ...content: Content[]): Markup =>
  element('g', { transform: `translate(${rounded(x, 2)} ${rounded(y, 2)})` }, content);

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

/** The reader's font is unknown, so this errs on the wide side. */
export const widthOf = (words: string, fontSize = FONT_SIZE): number =>
  [...words].reduce((sum, letter) => sum + (letter > '\u2e7f' ? 1.05 : /[A-Zmw@%]/.test(letter) ? 0.75 : 0.55), 0) *
  fontSize;

/** One line that fits, with an ellipsis if need be. */
export function clipped(words: string, width: number, fontSize = FONT_SIZE): string {
  const letters = [...words.replace(/\s+/g, ' ')];
  let used = 0;
  const cut = letters.findIndex((letter) => (used += widthOf(letter, fontSize)) > width);
  return cut < 0 ? letters.join('') : `${letters.slice(0, Math.max(1, cut - 1)).join('')}…`;
}

export function wrapped(words: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of words.split(/\s+/)) {
    if (lines.length > 0 && widthOf(`${lines.at(-1)} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(clipped(word, width));
  }
  return lines;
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
      'font-size': rounded(radius * (String(number).length > 2 ? 0.9 : 1.15), 1),
    }),
  );

/** A dimension line between two places that lie level or upright, with its figure above or to the left. */
export function dimension(from: Point, to: Point, figure: string): Markup {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const turn = from[1] === to[1] ? '' : ' rotate(-90)';
  const [x, y, half] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, length / 2].map((value) => rounded(value, 2));
  const ends = [-half, half].map((end) => `M${end} -4v8m-3 -1l6 -6`).join('');
  return element(
    'g',
    { transform: `translate(${x} ${y})${turn}` },
    element('path', { d: `M${-half} 0H${half}${ends}`, stroke: INK.soft, 'stroke-width': 0.7, fill: 'none' }),
    text([0, -5], figure, { ...CENTRED, 'font-size': 10.5 }),
  );
}
