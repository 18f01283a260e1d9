import { seededRandom } from '../../src/base/random.js';
import { parseMap } from '../../src/map/parse.js';
import type { Shape } from '../../src/map/schema.js';
import { writeMap } from '../../src/map/write.js';

const SIDE = 1000;

/** A hall of 1000 × 1000 cells with a hundred boxes at any angle, written as shapes and as heights. */
export function hallTexts(): { shapes: string; heights: string } {
  const random = seededRandom(1);
  const shapes = Array.from({ length: 100 }, (_, i): Shape => ({
    type: 'box',
    center: [100 + 200 * (i % 10), 100 + 200 * Math.floor(i / 10)],
    size: [40 + Math.round(60 * random()), 40 + Math.round(40 * random())],
    angle: Math.round(90 * random()),
    height: 8 * Math.ceil(4 * random()),
  }));
  const text = writeMap({ name: 'hall', cellSize: 2, size: [SIDE, SIDE], shapes });
  const painted = parseMap(text).heights;
  const heights = Array.from({ length: SIDE }, (_, row) => [...painted.subarray(row * SIDE, (row + 1) * SIDE)]);
  return { shapes: text, heights: writeMap({ name: 'hall', cellSize: 2, heights }) };
}
