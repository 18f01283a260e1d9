import { COLOURS } from '../colours.js';
import type { Subject } from '../formats.js';
import { type Content, element } from '../xml.js';
import { at, INK, type Panel, text, widthOf } from './draw.js';
import { UNKNOWN_FILL } from './terrain-drawing.js';
import { columnMark, goalMark, homeMark, LANDING_PEN, MAX_ROUTES, ROUTE_PEN } from './top-view.js';

const ROW = 22;
const SQUARE = { x: -7, y: -7, width: 14, height: 14 };

const swatch = (fill: string) => element('rect', { ...SQUARE, fill, stroke: INK.soft, 'stroke-width': 0.5 });

/** Names the marks that this map's top view can hold. */
export function legend({ plan, terrain }: Subject, width: number): Panel {
  const { structures, regions, home, points } = plan;
  const isBuilt = structures.length > 0;
  const entries: [isShown: unknown, mark: Content, words: string][] = [
    [home, homeMark([0, 1]), 'home'],
    [points, goalMark([0, 0]), 'goal'],
    [(isBuilt || points) && structures.length <= MAX_ROUTES, element('path', { d: 'M-7 0H7', ...ROUTE_PEN }), 'route'],
    [isBuilt, columnMark([14, 14], true), 'wedge, pointing uphill'],
    [
      structures.some(({ columns }) => columns.some(({ top }) => top === 'block')),
      columnMark([14, 14], false),
      'cube on top',
    ],
    [isBuilt, element('rect', { ...SQUARE, ...LANDING_PEN }), 'landing'],
    [isBuilt, swatch(COLOURS.reached), 'reached'],
    [regions.some(({ required, reached }) => required && !reached), swatch(COLOURS.missed), 'not reached'],
    [
      regions.some(({ required, reached }) => !required && !reached) || terrain.cellRegion.includes(-1),
      swatch(COLOURS.other),
      'other ground',
    ],
    [terrain.map.heights.includes(NaN), swatch(UNKNOWN_FILL), 'unknown'],
  ];
  let [x, y] = [0, ROW / 2];
  const content = entries
    .filter(([isShown]) => isShown)
    .map(([, mark, words]) => {
      const length = 36 + widthOf(words, 11);
      if (x + length > width + 16) [x, y] = [0, y + ROW];
      x += length;
      return at(x - length + 8, y, mark, text([13, 4], words, { 'font-size': 11, fill: INK.soft }));
    });
  return { height: y + ROW / 2, content };
}
