import type { Work } from '../../base/work.js';
import type { Terrain } from '../../terrain/terrain.js';
import { busyTilesOf } from './busy-tiles.js';
import { type GroundBounds, groundBoundsOf } from './ground-bounds.js';
import { type Headings, headingsOf } from './headings.js';
import { LevelGround } from './level-ground.js';
import { type KnownLink, type PassedOver, PlainRamps } from './plain-ramps.js';
import { type Surroundings, surroundingsOf } from './surroundings.js';

/** All that is worked out for each cell before a scan, so that most of its 288 points and directions need no work. */
export type Survey = Surroundings & GroundBounds & Headings & { passedOver: PassedOver[] };

/** `known` are the candidates that the search has already. */
export function* surveyOf(terrain: Terrain, known: readonly KnownLink[]): Work<Survey> {
  const around = yield* surroundingsOf(terrain);
  const tiles = yield* busyTilesOf(terrain, around);
  const bounds = yield* groundBoundsOf(terrain, around);
  const plainRamps = new PlainRamps(terrain, around, yield* LevelGround.of(terrain, around, bounds), known);
  const headings = yield* headingsOf(terrain, around, bounds, tiles, plainRamps);
  // A spread would give each survey a shape of its own in V8, and halve the pace of a scan.
  return Object.assign(around, bounds, headings, { passedOver: plainRamps.passedOver });
}
