// What somebody with a tape measure needs to know of the room and the plan.
import type { Subject } from '../formats.js';
import { cellKindsOf } from './cell-kinds.js';
import { type Datum, datumOf } from './datum.js';
import { sidesOf } from './landmarks.js';
import { markLikelyWalls } from './likely-walls.js';
import { type End, TieFinder } from './ties.js';

export interface Survey {
  kinds: Uint8Array;
  datum: Datum;
  /** For each of the plan's structures: the end that the robot arrives at, and the other. */
  ends: End[][];
}

export function surveyOf(subject: Subject): Survey {
  const { plan, terrain } = subject;
  const kinds = cellKindsOf(terrain.map);
  markLikelyWalls(terrain, kinds);
  const sides = sidesOf(terrain, kinds);
  const finder = new TieFinder(terrain, kinds, sides);
  const ends = plan.structures.map((structure) => finder.endsOf(structure));
  return { kinds, datum: datumOf(subject, sides), ends };
}
