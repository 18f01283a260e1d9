import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry } from '../content.js';
import { endsEarly, truncated } from './damage.js';
import { meshOf, unitInComment } from './geometry.js';
import { LineReader } from './line-reader.js';
import { NumberList } from './number-list.js';
import { ObjectList } from './object-list.js';
import { viewOf } from './scalars.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

function binaryCorners(bytes: Buffer): Float64Array {
  if (bytes.length < HEADER_BYTES) throw truncated('it ends inside the STL header');
  const count = bytes.readUInt32LE(80);
  const held = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
  if (held < count) throw endsEarly(held, count, 'triangles (or it is not an STL file)');
  checkLimit('triangles', count);
  const view = viewOf(bytes);
  const points = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const afterNormal = HEADER_BYTES + triangle * TRIANGLE_BYTES + 12;
    for (let i = 0; i < 9; i++) points[9 * triangle + i] = view.getFloat32(afterNormal + 4 * i, true);
  }
  return points;
}

function textCorners(bytes: Buffer, objects: ObjectList): Float64Array {
  const lines = new LineReader(bytes);
  const points = new NumberList(Float64Array);
  let ended = false;
  while (lines.next()) {
    if (lines.startsWith('vertex')) {
      checkLimit('triangles', points.length / 9);
      for (let axis = 1; axis <= 3; axis++) points.push(lines.number(axis));
      ended = false;
    } else if (lines.startsWith('endloop') && points.length % 9) throw lines.error('a facet must have three vertices');
    else if (lines.startsWith('solid')) objects.begin(Math.floor(points.length / 9), [lines.name()]);
    else if (lines.startsWith('endsolid') || lines.startsWith('end')) ended = true;
  }
  if (!ended || points.length % 9) throw truncated('it ends before "endsolid"');
  return points.toArray();
}

export function readStl(bytes: Buffer): Geometry {
  const head = bytes.toString('latin1', 0, 512);
  // Binary files may begin with "solid" too, but their triangle count holds a zero byte.
  const isText = !head.includes('\0');
  if (isText && !/^\s*solid/i.test(head))
    throw new RampwrightError('it is named .stl, but is text that does not begin with "solid"');
  const objects = new ObjectList();
  const points = isText ? textCorners(bytes, objects) : binaryCorners(bytes);
  if (points.length === 0) throw new RampwrightError('it holds no triangles');
  const corners = new Uint32Array(points.length / 3).map((_, corner) => corner);
  return { ...meshOf('STL', points, corners, objects), unit: unitInComment(head.slice(0, 80)) };
}
