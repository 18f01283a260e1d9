import { RampwrightError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { Unit } from '../../model/units.js';
import type { Geometry } from '../content.js';
import type { ObjectList } from './object-list.js';

/** Sensors mark a missing point with NaN, infinity or the largest float. */
const FARTHEST = 1e15;
const isReal = (points: Float64Array, at: number) =>
  Math.abs(points[at]) + Math.abs(points[at + 1]) + Math.abs(points[at + 2]) < FARTHEST;

/** A cloud of those points that have coordinates. It takes `points` over. */
export function cloudOf(format: string, points: Float64Array): Geometry {
  let end = 0;
  for (let at = 0; at < points.length; at += 3) {
    if (!isReal(points, at)) continue;
    points[end++] = points[at];
    points[end++] = points[at + 1];
    points[end++] = points[at + 2];
  }
  if (end === 0) throw new RampwrightError('it holds no points');
  const missing = (points.length - end) / 3;
  const notes = missing ? [`Skipped ${counted(missing, 'point')} without coordinates.`] : [];
  return { kind: 'geometry', format, points: points.subarray(0, end), notes };
}

/** A mesh of those triangles whose corners have coordinates, or a cloud if there are no faces. It takes its lists over. */
export function meshOf(format: string, points: Float64Array, corners: Uint32Array, objects?: ObjectList): Geometry {
  if (corners.length === 0) return cloudOf(format, points);
  let end = 0;
  const renumber = objects?.renumbering();
  for (let at = 0; at < corners.length; at += 3) {
    renumber?.(at / 3, end / 3);
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
    if (!isReal(points, 3 * a) || !isReal(points, 3 * b) || !isReal(points, 3 * c)) continue;
    corners[end++] = a;
    corners[end++] = b;
    corners[end++] = c;
  }
  if (end === 0) throw new RampwrightError('none of its triangles has coordinates');
  const missing = (corners.length - end) / 3;
  const notes = missing ? [`Skipped ${counted(missing, 'triangle')} without coordinates.`] : [];
  return {
    kind: 'geometry',
    format,
    points,
    triangles: corners.subarray(0, end),
    objects: objects?.before(end / 3),
    notes,
  };
}

/** The unit in a comment such as "length unit = meters" or "Units: mm". */
export function unitInComment(comment: string): Unit | undefined {
  const word = /\bunits?\b[\s=:]{1,4}(?:are |in )?(mm|cm|m|(?:milli|centi)?met(?:er|re)s?)\b/i.exec(comment)?.[1];
  if (!word) return undefined;
  return /^(mm|milli)/i.test(word) ? 'mm' : /^c/i.test(word) ? 'cm' : 'm';
}
