// The marks that the top view and its legend share.
import { type Stretch, stripesOf } from '../../model/bare-ground.js';
import type { Point } from '../../model/grid.js';
import { colourOfPiece, COLOURS } from '../colours.js';
import { rounded } from '../pose.js';
import { type Content, element, type Markup } from '../xml.js';
import { at, INK, pathOf } from './draw.js';

export const ROUTE_PEN = {
  stroke: INK.route,
  'stroke-width': 1.4,
  'stroke-dasharray': '5 3',
  'stroke-linejoin': 'round',
};
export const LANDING_PEN = {
  fill: '#fff',
  'fill-opacity': 0.55,
  stroke: INK.text,
  'stroke-width': 0.7,
  'stroke-dasharray': '2 1.5',
};

export const ZONE_PEN = { fill: 'url(#keep-clear)', stroke: INK.zone, 'stroke-width': 1 };

/** It leans the other way from that of unknown ground, and lets the ground show through. */
export const zonePattern = (): Markup =>
  element(
    'pattern',
    { id: 'keep-clear', width: 7, height: 7, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(-45)' },
    element('rect', { width: 1.2, height: 7, fill: INK.zone, opacity: 0.5 }),
  );

export const homeMark = ([x, y]: Point): Markup =>
  at(
    x,
    y,
    element('path', { d: 'M0 -8L8 -1H5.5V6H-5.5V-1H-8Z', fill: INK.route, stroke: '#fff', 'stroke-linejoin': 'round' }),
  );

export const goalMark = ([x, y]: Point, isReached = true): Markup =>
  at(x, y, element('circle', { r: 4.5, fill: '#fff', stroke: isReached ? INK.route : '#c2183f', 'stroke-width': 2.5 }));

/** A column from above, rising along x if it ends in a wedge. */
export const columnMark = ([length, width]: Point, isWedge: boolean, isStanding = false): Content => {
  const [halfLength, halfWidth] = [rounded(length / 2, 2), rounded(width / 2, 2)];
  const pen = { stroke: INK.outline, 'stroke-width': rounded(Math.min(0.8, width / 10), 2) };
  const chevron = pathOf([-1, 0, 1].map((y) => [(y ? -0.12 : 0.16) * length, 0.26 * y * width]));
  return [
    element('rect', {
      x: -halfLength,
      y: -halfWidth,
      width: 2 * halfLength,
      height: 2 * halfWidth,
      fill: COLOURS[colourOfPiece(isWedge ? 'wedge' : 'block', isStanding)],
      ...pen,
    }),
    isWedge && element('path', { d: chevron, fill: 'none', ...pen }),
  ];
};

/** Ground that a structure takes and leaves bare, from above, along x. */
export function bareMark(stretch: Stretch, width: number): Content {
  const bar = ({ from, to }: Stretch, side: number, fill: string) => {
    const [x, y, length, height] = [from, -side / 2, to - from, side].map((value) => rounded(value, 2));
    return element('rect', { x, y, width: length, height, fill });
  };
  return [
    bar(stretch, width, COLOURS.crossing),
    stripesOf(stretch, width).map((stripe) => bar(stripe, 0.76 * width, COLOURS.stripe)),
  ];
}
