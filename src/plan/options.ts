import { RampwrightError } from '../base/errors.js';
import { describePath, type JsonPath } from '../base/json-path.js';
import { MapError } from '../map/diagnostics.js';
import type { HeightMap } from '../map/height-map.js';
import { DEFAULT_OPTIONS, SEARCHES, type SynthesisOptions } from '../model/plan.js';
import { limitingStock } from '../model/stock.js';

export function checkOptions({
  timeLimit = DEFAULT_OPTIONS.timeLimit,
  search = DEFAULT_OPTIONS.search,
}: SynthesisOptions) {
  if (typeof timeLimit !== 'number' || !(timeLimit >= 0)) {
    throw new RampwrightError(`timeLimit must be a number of seconds, 0 or more; found ${String(timeLimit)}`);
  }
  if (!SEARCHES.includes(search)) {
    throw new RampwrightError(`search must be ${SEARCHES.join(' or ')}; found ${String(search)}`);
  }
  return { timeLimit, search };
}

/** The paper's search takes a minimum spanning tree of structures that are all new, and that lead both ways. */
export function checkPublishable({ goal, built, robot }: HeightMap): void {
  const refusals: [boolean, JsonPath, string][] = [
    [
      limitingStock(goal.stock) !== undefined,
      ['goal', 'stock'],
      'its spanning tree links everything, and cannot choose what to leave out',
    ],
    [built.length > 0, ['built'], 'it knows of no structure that stands whether it is needed or not'],
    [
      (robot.maxDrop ?? Infinity) < Infinity,
      ['robot', 'maxDrop'],
      'its spanning tree needs structures that can be built from either end',
    ],
  ];
  const diagnostics = refusals
    .filter(([isSet]) => isSet)
    .map(([, path, cause]) => ({
      path,
      message: `the published search cannot apply ${describePath(path)}: ${cause}. Use the exact search`,
    }));
  if (diagnostics.length > 0) throw new MapError(diagnostics);
}
