// The marks that the views and the legend share.
import { type Stretch, stripesOf } from '../../model/bare-ground.js';
import type { Point } from '../../model/grid.js';
import { colourOfPiece, COLOURS } from '../colours.js';
import { rounded } from '../pose.js';
import { cornersOfBox, leftOf, moved } from '../survey/vectors.js';
import { type Attributes, type Content, element, type Markup } from '../xml.js';
import { at, BOLD, CENTRED, INK, line, polygon, text } from './draw.js';

const ACROSS: Point = [1, 0];

export const PENS = {
  cliff: { stroke: '#2b3440', 'stroke-width': 0.9 },
  faintCliff: { stroke: '#8f96a0', 'stroke-width': 0.5 },
  rim: { stroke: '#8f96a0', 'stroke-width': 0.5 },
  mapEdge: { stroke: '#2b3440', 'stroke-width': 2 },
  wall: { stroke: INK.text, 'stroke-width': 1.1 },
  grid: { stroke: '#3c4f68', 'stroke-width': 0.5, 'stroke-opacity': 0.35 },
  route: { stroke: INK.route, 'stroke-width': 1.3, 'stroke-dasharray': '5 3', 'stroke-linejoin': 'round' },
  landing: { fill: '#fff', 'fill-opacity': 0.55, stroke: INK.text, 'stroke-width': 0.7, 'stroke-dasharray': '2 1.5' },
  sideLanding: { stroke: INK.text, 'stroke-width': 3 },
  zone: { fill: 'none', stroke: INK.zone, 'stroke-width': 1 },
  part: { fill: 'none', stroke: INK.part, 'stroke-width': 1.2, 'stroke-dasharray': '9 3 2 3' },
  tie: { stroke: INK.tape, 'stroke-width': 1.1 },
  landmark: { stroke: INK.tape, 'stroke-width': 2.8 },
  pointer: { stroke: INK.text, 'stroke-width': 0.5 },
};

/** A label, on a plate that dims what is behind it. */
export function plated(centre: Point, size: Point, words: Content): Markup {
  const [width, height] = size.map((side) => rounded(side, 1));
  const plate = element('rect', {
    x: -width / 2,
    y: -height / 2,
    width,
    height,
    rx: 2,
    fill: '#fff',
    'fill-opacity': 0.85,
  });
  return at(...centre, plate, words);
}

export const datumMark = ([x, y]: Point): Markup =>
  at(
    x,
    y,
    element('circle', { r: 8.5, fill: '#fff' }),
    element('circle', { r: 7, fill: 'none', stroke: INK.tape, 'stroke-width': 1.4 }),
    element('path', { d: 'M0 0H7A7 7 0 0 0 0 -7V7A7 7 0 0 1 -7 0Z', fill: INK.tape }),
  );

const letter = (words: string, fill: string) => text([0, 3.7], words, { ...CENTRED, ...BOLD, 'font-size': 10.5, fill });
const TAG = { x: -6.5, y: -6.5, width: 13, height: 13 };

export const endTag = ([x, y]: Point, name: string): Markup =>
  at(x, y, element('rect', { ...TAG, fill: INK.tape }), letter(name, '#fff'));

export const endDot = ([x, y]: Point): Markup =>
  at(x, y, element('circle', { r: 2.4, fill: INK.tape, stroke: '#fff', 'stroke-width': 0.8 }));

export const landmarkTag = ([x, y]: Point, name: string): Markup =>
  at(x, y, element('rect', { ...TAG, fill: '#fff', stroke: INK.tape }), letter(name, INK.tape));

export const homeMark = ([x, y]: Point): Markup =>
  at(
    x,
    y,
    element('path', { d: 'M0 -8L8 -1H5.5V6H-5.5V-1H-8Z', fill: INK.route, stroke: '#fff', 'stroke-linejoin': 'round' }),
  );

export const goalMark = ([x, y]: Point, isReached = true): Markup =>
  at(
    x,
    y,
    isReached
      ? element('circle', { r: 4.5, fill: '#fff', stroke: INK.route, 'stroke-width': 2.5 })
      : element('path', { d: 'M-4.5 -4.5l9 9m0 -9l-9 9', stroke: '#c2183f', 'stroke-width': 2.5 }),
  );

/** A place on a mark that points in a direction, from so far along it and so far aside. */
const turned = (direction: Point, along: number, aside: number): Point =>
  moved(moved([0, 0], direction, along), leftOf(direction), aside);

const strip = ({ from, to }: Stretch, width: number, direction: Point, style: Attributes): Markup =>
  polygon(
    cornersOfBox([from, -width / 2, to, width / 2]).map(([along, aside]) => turned(direction, along, aside)),
    style,
  );

export const landingMark = (side: number, direction = ACROSS): Markup =>
  strip({ from: -side / 2, to: side / 2 }, side, direction, PENS.landing);

/** A column from above, rising in its direction if it ends in a wedge. */
export function columnMark([length, width]: Point, isWedge: boolean, isStanding = false, direction = ACROSS): Content {
  const pen = { stroke: INK.outline, 'stroke-width': rounded(Math.min(0.8, width / 10), 2) };
  const fill = COLOURS[colourOfPiece(isWedge ? 'wedge' : 'block', isStanding)];
  const chevron = [-1, 0, 1].map((y) => turned(direction, (y ? -0.12 : 0.16) * length, 0.26 * y * width));
  return [
    strip({ from: -length / 2, to: length / 2 }, width, direction, { fill, ...pen }),
    isWedge && line(chevron, pen),
  ];
}

/** Ground that a structure takes and leaves bare, from above. */
export const bareMark = (stretch: Stretch, width: number, direction = ACROSS): Content => [
  strip(stretch, width, direction, { fill: COLOURS.crossing }),
  stripesOf(stretch, width).map((stripe) => strip(stripe, 0.76 * width, direction, { fill: COLOURS.stripe })),
];
