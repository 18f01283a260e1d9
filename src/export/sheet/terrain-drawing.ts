import { channelsOf, COLOURS } from '../colours.js';
import { coverWithRectangles } from '../terrain/rectangles.js';
import type { Relief } from '../terrain/relief.js';
import { element, type Markup } from '../xml.js';

const SHADES = 12;
/** How much darker the highest ground is than the lowest. */
const DARKENING = 0.18;

export const UNKNOWN_FILL = 'url(#unknown)';

export const unknownPattern = (): Markup =>
  element(
    'pattern',
    { id: 'unknown', width: 5, height: 5, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
    element('rect', { width: 5, height: 5, fill: '#fff' }),
    element('rect', { width: 1, height: 5, fill: '#bcc3cc' }),
  );

const darkened = (colour: string, share: number) =>
  `rgb(${channelsOf(colour).map((channel) => Math.round(255 * channel * (1 - share)))})`;

/** Path data for every cliff, in cells. */
function cliffsOf(relief: Relief): string {
  const isCliff = (cell: number, other: number) =>
    relief.isKnown(cell) && relief.isKnown(other) && !relief.joins(relief.heights[cell], relief.heights[other]);
  const { columns, rows } = relief;
  let path = '';
  coverWithRectangles(
    relief,
    (cell) => cell % columns > 0 && isCliff(cell, cell - 1),
    (first, other) => (other - first) % columns === 0,
    ({ left, top, bottom }) => (path += `M${left} ${top}V${bottom}`),
  );
  coverWithRectangles(
    { columns, rows },
    (cell) => cell >= columns && isCliff(cell, cell - columns),
    (first, other) => other - first < columns,
    ({ left, top, right }) => (path += `M${left} ${top}H${right}`),
  );
  return path;
}

/** The known ground from above: coloured by what the plan makes of it, darker where it is higher. */
export function terrainDrawing(relief: Relief, cellWidth: number): Markup {
  const { heights, lowest, highest } = relief;
  const shadeOf = (cell: number) => Math.round((SHADES * (heights[cell] - lowest)) / (highest - lowest || 1));
  const paths = new Map<string, string>();
  coverWithRectangles(
    relief,
    (cell) => relief.isKnown(cell),
    (first, other) => shadeOf(first) === shadeOf(other) && relief.toneOf(first) === relief.toneOf(other),
    ({ left, top, right, bottom }, first) => {
      const fill = darkened(COLOURS[relief.toneOf(first)], (DARKENING * shadeOf(first)) / SHADES);
      paths.set(fill, `${paths.get(fill) ?? ''}M${left} ${top}H${right}V${bottom}H${left}Z`);
    },
  );
  const cliffs = cliffsOf(relief);
  const pen = {
    stroke: '#2b3440',
    'stroke-width': Math.min(0.9 / cellWidth, 0.5).toPrecision(3),
    'stroke-linecap': 'square',
  };
  return element(
    'g',
    { transform: `scale(${cellWidth.toPrecision(7)})` },
    element(
      'g',
      { 'shape-rendering': 'crispEdges' },
      [...paths].map(([fill, d]) => element('path', { fill, d })),
    ),
    cliffs !== '' && element('path', { d: cliffs, fill: 'none', ...pen }),
  );
}
