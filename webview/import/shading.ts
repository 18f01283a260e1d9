import type { Picture } from '../../src/protocol/import.js';
import { HEIGHT_RAMP, rgbOf } from '../picture/palette.js';

const STOPS = HEIGHT_RAMP.map(rgbOf);
export const WALL_COLOUR = '#c9764f';
export const SKIPPED_COLOUR = '#c05fb8';
/** Of the picture's longer side, so that hatching looks the same at every size. */
const HATCH_SPACING = 1 / 90;
const HATCH_LIGHT = 0.62;

function colourAt(share: number): number[] {
  const place = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
  const below = Math.min(STOPS.length - 2, Math.floor(place));
  return STOPS[below].map((part, i) => part + (place - below) * (STOPS[below + 1][i] - part));
}

export function heightRangeOf({ heights }: Picture): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const height of heights) {
    if (!Number.isFinite(height)) continue;
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** Colours by height, lit from the top left so that small steps show. What was not seen stays transparent. */
export function shaded(picture: Picture, [low, high]: [number, number]): ImageData {
  const { columns, rows, heights, headroom, skipped } = picture;
  const image = new ImageData(columns, rows);
  const span = high - low || 1;
  const colours = Array.from({ length: 256 }, (_, i) => colourAt(i / 255));
  const [wall, unwanted] = [WALL_COLOUR, SKIPPED_COLOUR].map(rgbOf);
  const spacing = Math.max(3, Math.round(HATCH_SPACING * Math.max(columns, rows)));
  const isHatched = (cell: number) =>
    headroom !== undefined &&
    headroom[cell] > 0 &&
    ((cell % columns) + Math.floor(cell / columns)) % spacing < spacing / 4;
  heights.forEach((height, cell) => {
    if (Number.isNaN(height)) return;
    const riseFrom = (other: number) => (Number.isFinite(height - heights[other]) ? height - heights[other] : 0);
    const rise = (cell % columns ? riseFrom(cell - 1) : 0) + riseFrom(cell - columns);
    const light = isHatched(cell) ? HATCH_LIGHT : 1 + Math.max(-0.4, Math.min(0.2, (6 * rise) / span));
    const own = Number.isFinite(height) ? colours[Math.round((255 * (height - low)) / span)] : wall;
    const colour = skipped?.[cell] ? unwanted : own;
    for (let part = 0; part < 3; part++) image.data[4 * cell + part] = colour[part] * light;
    image.data[4 * cell + 3] = 255;
  });
  return image;
}
