// What somebody with a tape measure needs to know of the room and the plan.
import type { Subject } from '../formats.js';
import { cellKindsOf } from './cell-kinds.js';
import { type Datum, datumOf } from './datum.js';
import { type Side, sidesOf } from './landmarks.js';
import { type End, TieFinder } from './ties.js';

export interface Survey {
  kinds: Uint8Array;
  sides: Side[];
  datum: Datum;
  /** For each of the plan's structures: the end that the robot arrives at, and the other. */
  ends: End[][];
}

export function surveyOf(subject: Subject): Survey {
  const { plan, terrain } = subject;
  const kinds = cellKindsOf(terrain.map);
  const sides = sidesOf(terrain, kinds);
  const finder = new TieFinder(terrain, kinds, sides);
  const ends = plan.structures.map((structure) => finder.endsOf(structure));
  return { kinds, sides, datum: datumOf(subject, kinds, sides), ends };
}
