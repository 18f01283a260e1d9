import type { Work } from '../../base/work.js';
import type { Terrain } from '../../terrain/terrain.js';
import { busyTilesOf } from './busy-tiles.js';
import { type GroundBounds, groundBoundsOf } from './ground-bounds.js';
import { type Headings, headingsOf } from './headings.js';
import { type Surroundings, surroundingsOf } from './surroundings.js';

/** All that is worked out for each cell before a scan, so that most of its 288 points and directions need no work. */
export type Survey = Surroundings & GroundBounds & Headings;

export function* surveyOf(terrain: Terrain): Work<Survey> {
  const around = yield* surroundingsOf(terrain);
  const tiles = yield* busyTilesOf(terrain, around);
  const bounds = yield* groundBoundsOf(terrain, around);
  // A spread would give each survey a shape of its own in V8, and halve the pace of a scan.
  return Object.assign(around, bounds, yield* headingsOf(terrain, around, bounds, tiles));
}
