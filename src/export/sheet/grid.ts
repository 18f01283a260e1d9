// What a view is measured by: the grid from the datum, its figures, and the scale.
import type { Point } from '../../model/grid.js';
import { describeLength } from '../../model/units.js';
import { rounded } from '../pose.js';
import { type Content, element } from '../xml.js';
import { at, BOLD, CENTRED, INK, lengthText, pathOf, RIGHT, SMALL, text, widthOf } from './draw.js';
import { centresAround, type LabelRoom } from './labels.js';
import { datumMark, PENS, plated } from './marks.js';
import type { Sheet } from './sheet.js';
import { roundUp, type View } from './view.js';

/** Around a view, for its figures and scale. */
export const FRAME = { left: 42, top: 6, right: 14, bottom: 38 };
const LEAST_PITCH = 34;
const ARROW = 34;
/** Any nearer to the frame, and the datum's mark and name would be cut. */
const CLEAR_OF_FRAME = 22;

/** The multiples of `step` in a range. */
function ticksOf(least: number, most: number, step: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({ length: Math.floor(most / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function gridOf(view: View) {
  const { box, map, scale, datum } = view;
  const ticksAt = (step: number) =>
    [0, 1].map((axis) =>
      ticksOf(box[axis], box[axis + 2], step).map((length) => ({
        at: view.placeSquared([length, length])[axis],
        figure: lengthText(map, length * datum.signs[axis]),
      })),
    );
  const widest = Math.max(...ticksAt(roundUp(LEAST_PITCH / scale))[0].map(({ figure }) => widthOf(figure, 10)));
  const step = roundUp(Math.max(LEAST_PITCH, widest + 10) / scale);
  const [across, up] = ticksAt(step);
  return { step, across, up };
}

export function gridLines(sheet: Sheet, view: View): Content {
  const { across, up } = gridOf(view);
  const [width, height] = view.size.map((side) => rounded(side, 2));
  const lines = [
    ...across.map(({ at: x }) => `${pathOf([[x, 0]])}v${height}`),
    ...up.map(({ at: y }) => `${pathOf([[0, y]])}h${width}`),
  ];
  return sheet.using('grid', element('path', { d: lines.join(''), ...PENS.grid }));
}

function scaleBar(view: View, step: number): Content {
  const length = rounded(step * view.scale, 2);
  const bar = { y: -6, width: length, height: 5, stroke: INK.text, 'stroke-width': 0.7 };
  const words = `${describeLength(2 * step, view.map.unit)} · ${view.ratio < 1 ? `${rounded(1 / view.ratio, 2)}:1` : `1:${view.ratio}`}`;
  return [
    element('rect', bar),
    element('rect', { ...bar, x: length, fill: '#fff' }),
    text([2 * length + 6, 0], words, { 'font-size': 10 }),
  ];
}

export function frame(view: View): Content {
  const { step, across, up } = gridOf(view);
  const [width, height] = view.size.map((side) => rounded(side, 2));
  const ticks = [
    ...across.map(({ at: x }) => `${pathOf([[x, height]])}v4`),
    ...up.map(({ at: y }) => `${pathOf([[0, y]])}h-4`),
  ];
  const d = `M0 0H${width}V${height}H0Z${ticks.join('')}`;
  return [
    element('path', { d, fill: 'none', stroke: INK.soft, 'stroke-width': 0.6 }),
    across.map(({ at: x, figure }) => text([x, height + 15], figure, { ...SMALL, ...CENTRED })),
    up.map(({ at: y, figure }) => text([-7, y + 3.5], figure, { ...SMALL, ...RIGHT })),
    at(0, height + 32, scaleBar(view, step)),
  ];
}

/** With an arrow along each axis, if it is in view. */
export function datumDrawing(sheet: Sheet, view: View, room: LabelRoom): Content {
  const [x, y] = view.placeSquared([0, 0]);
  if (!view.holds([x, y], -CLEAR_OF_FRAME)) return undefined;
  const [across, up] = view.datum.signs;
  const axes: [string, Point][] = [
    ['x', [across, 0]],
    ['y', [0, -up]],
  ];
  room.take([x, y], [18, 18]);
  const arrows = axes.map(([name, [dx, dy]]) => {
    const along = (length: number, aside = 0): Point => [x + dx * length + dy * aside, y + dy * length + dx * aside];
    const d = pathOf([along(0), along(ARROW)]) + pathOf([along(ARROW - 6, 3.5), along(ARROW), along(ARROW - 6, -3.5)]);
    room.takeLine(along(0), along(ARROW), 8);
    const letter = room.insist([along(ARROW + 12), along(ARROW - 4, 12), along(ARROW - 4, -12)], [12, 14]);
    return [
      element('path', { d, fill: 'none', stroke: '#fff', 'stroke-width': 4 }),
      element('path', { d, fill: 'none', stroke: INK.tape, 'stroke-width': 1.6 }),
      plated(letter, [12, 14], text([0, 3.5], name, { ...BOLD, ...CENTRED, fill: INK.tape })),
    ];
  });
  const size: Point = [50, 15];
  const places = [-1, 1].flatMap((down) =>
    [1, -1].map((aside): Point => [x + aside * across * 31, y - down * up * 15]),
  );
  const word = text([0, 4], 'datum', { ...BOLD, ...CENTRED, fill: INK.tape });
  const centre = room.find([...places, ...centresAround([x, y], size, [12, 24, 44])], size);
  return sheet.using('datum', [arrows, datumMark([x, y]), centre && plated(centre, size, word)]);
}
