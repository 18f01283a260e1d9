import { cellAt } from '../../src/model/grid.js';
import { describeLength } from '../../src/model/units.js';
import type { Picture } from '../../src/protocol/import.js';
import { fill, html } from '../dom.js';
import { HEIGHT_RAMP } from '../picture/palette.js';
import { heightRangeOf, shaded, WALL_COLOUR } from './shading.js';

const centimetres = (length: number) => describeLength(Math.round(10 * length) / 10, 'cm');

function swatch(kind: string, background = ''): HTMLElement {
  const element = html('span', { class: `swatch ${kind}` });
  element.style.background = background;
  return element;
}

function describePlace(picture: Picture, across: number, down: number): string {
  const { columns, rows, cellSize, origin, heights } = picture;
  const [x, y] = [origin[0] + across * columns * cellSize, origin[1] + (1 - down) * rows * cellSize];
  const height = heights[cellAt(picture, x, y)] ?? NaN;
  const what = Number.isNaN(height) ? 'not seen' : Number.isFinite(height) ? `${centimetres(height)} high` : 'wall';
  return `x ${Math.round(x)}, y ${Math.round(y)} cm: ${what}`;
}

/** The heights from above, with a legend and the height under the pointer. */
export function createPlanView() {
  const canvas = html('canvas', { role: 'img', 'aria-label': 'The heights, seen from above' });
  const legend = html('div', { class: 'legend' });
  const readout = html('span', { class: 'readout' });
  const element = html(
    'figure',
    { hidden: true },
    html('div', { class: 'frame' }, canvas),
    html('figcaption', {}, legend, readout),
  );
  canvas.onpointerleave = () => fill(readout);

  /** Without a scale there are no lengths to tell. */
  function show(picture: Picture, isScaled: boolean): void {
    const range = heightRangeOf(picture);
    element.hidden = false;
    canvas.width = picture.columns;
    canvas.height = picture.rows;
    canvas.style.setProperty('--aspect', String(picture.columns / picture.rows));
    canvas.getContext('2d')!.putImageData(shaded(picture, range), 0, 0);
    canvas.onpointermove = ({ offsetX, offsetY }) =>
      fill(readout, isScaled && describePlace(picture, offsetX / canvas.clientWidth, offsetY / canvas.clientHeight));

    const [low, high] = range.map((end) => (isScaled ? centimetres(end) : String(Number(end.toPrecision(5)))));
    fill(
      legend,
      html('span', {}, low, swatch('ramp', `linear-gradient(to right, ${HEIGHT_RAMP.join(', ')})`), high),
      picture.heights.includes(Infinity) && html('span', {}, swatch('wall', WALL_COLOUR), 'wall'),
      picture.heights.includes(NaN) && html('span', {}, swatch('unseen'), 'not seen'),
    );
  }

  return { element, show };
}
