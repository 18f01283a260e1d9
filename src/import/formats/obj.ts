import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry } from '../content.js';
import { FaceList } from './face-list.js';
import { meshOf, unitInComment } from './geometry.js';
import { LineReader } from './line-reader.js';
import { NumberList } from './number-list.js';
import { ObjectList } from './object-list.js';

const SLASH = '/'.charCodeAt(0);

function readCorners(lines: LineReader, vertexCount: number): number[] {
  const corners: number[] = [];
  for (let field = 1; field < lines.count; field++) {
    const index = lines.parse(field, SLASH);
    if (index === undefined && lines.text(field).startsWith('#')) break;
    if (index === undefined && lines.text(field) === '\\') {
      // The face goes on at the first field of the next line.
      if (lines.next()) field = -1;
    } else if (index && Number.isInteger(index)) corners.push(index < 0 ? vertexCount + index : index - 1);
    else throw lines.error('a corner of a face must be a vertex number, counted from 1', field);
  }
  if (corners.length < 3) throw lines.error('a face needs three corners');
  return corners;
}

/** Wavefront OBJ. Materials, textures and normals do not change heights, so they are passed over. */
export function readObj(bytes: Buffer): Geometry {
  const lines = new LineReader(bytes);
  const points = new NumberList(Float64Array);
  const faces = new FaceList();
  const objects = new ObjectList();
  let object: string | undefined;
  while (lines.next()) {
    if (lines.startsWith('v')) {
      checkLimit('points', points.length / 3 + 1);
      for (let axis = 1; axis <= 3; axis++) points.push(lines.number(axis));
    } else if (lines.startsWith('f')) faces.add(readCorners(lines, points.length / 3));
    else if (lines.startsWith('o')) objects.begin(faces.triangleCount, [(object = lines.name())]);
    // Within an object, groups mostly part its materials.
    else if (lines.startsWith('g')) objects.begin(faces.triangleCount, [object, lines.name()]);
    else if (lines.startsWith('surf')) throw lines.error('free-form surfaces are not supported. Export polygons.');
  }
  if (points.length === 0) throw new RampwrightError('it has no "v" lines, so it is not a Wavefront OBJ model');
  const mesh = meshOf('OBJ', points.toArray(), faces.triangulate(points.toArray(), objects.renumbering()), objects);
  return { ...mesh, usualUp: 'y', unit: unitInComment(bytes.toString('latin1', 0, 1024)) };
}
