import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { RampwrightError } from '../../../src/base/errors.js';
import { finish } from '../../../src/base/work.js';
import { convert } from '../../../src/import/convert.js';
import { checkOptions } from '../../../src/import/options.js';
import { decodeContent } from '../../../src/import/read.js';
import { parseMap } from '../../../src/map/parse.js';
import { cellAt } from '../../../src/model/grid.js';
import { anchorAt } from '../../../src/terrain/patches.js';
import { analyseTerrain } from '../../../src/terrain/terrain.js';
import { LANDMARKS } from './scenes.js';
import { floats, npy } from './writers.js';

export const read = (name, content) => decodeContent(Buffer.from(content), name);

export async function imported(name, content, options = {}) {
  const { text, notes } = convert(await read(name, content), name, checkOptions(options), () => {});
  const map = parseMap(text);
  return {
    text,
    map,
    notes: notes.join(' '),
    source: JSON.parse(text).source,
    at: (x, y) => map.heights[cellAt(map, x, y)],
  };
}

/** Asks an imported map about places, given in centimetres. */
export function probe({ map }) {
  const terrain = finish(analyseTerrain(map));
  const regionAt = (x, y) => terrain.patchRegion[anchorAt(terrain, x, y)] ?? -1;
  return {
    terrain,
    regionAt,
    /** The floor and the underside, or undefined where it is solid. */
    beneath(x, y) {
      const space = [map.overhangs?.floor, map.overhangs?.underside].map((grid) => grid?.[cellAt(map, x, y)] ?? NaN);
      return Number.isNaN(space[0]) ? undefined : space;
    },
    isWall: (x, y) => map.walls?.cells[cellAt(map, x, y)] === 1,
    isSkipped: (x, y) =>
      regionAt(x, y) >= 0 && (map.goal.skip ?? []).some((point) => regionAt(...point) === regionAt(x, y)),
    nameAt: (x, y) => map.labels.find(({ point }) => regionAt(...point) === regionAt(x, y))?.name,
  };
}

export const importedCloud = (points, options = {}) =>
  imported('cloud.npy', npy(floats(points), [points.length, 3]), options);

/** The message with which a file is refused. */
export async function refusal(name, content, options = {}) {
  const error = await imported(name, content, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(RampwrightError);
  return error.message;
}

export function expectLandmarks({ at }, tolerance = 1) {
  for (const [x, y, height] of LANDMARKS)
    expect(Math.abs(at(x, y) - height), `at ${x}, ${y}`).toBeLessThanOrEqual(tolerance);
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-import-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
