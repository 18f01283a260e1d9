import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry } from '../content.js';
import { endsEarly, quoted } from './damage.js';
import { FaceList } from './face-list.js';
import { meshOf, unitInComment } from './geometry.js';
import { LineReader, valueStream } from './line-reader.js';
import { readPlyHeader, type PlyElement, type PlyType } from './ply-header.js';
import { viewOf } from './scalars.js';

const LINE_FEED = 10;

/** The next value of the body, or undefined at its end. */
type Next = (type: PlyType) => number | undefined;

function binaryStream(body: Buffer, littleEndian: boolean): Next {
  const view = viewOf(body);
  let at = 0;
  return ({ size, read }) => {
    const start = at;
    at += size;
    return at > body.length ? undefined : read(view, start, littleEndian);
  };
}

function addStrip(faces: FaceList, strip: number[]): void {
  for (let i = 0, start = 0; i < strip.length; i++) {
    if (strip[i] < 0) start = i + 1;
    else if (i - start >= 2)
      faces.add((i - start) % 2 ? [strip[i - 1], strip[i - 2], strip[i]] : strip.slice(i - 2, i + 1));
  }
}

function readElement(
  { name, count, properties }: PlyElement,
  next: Next,
  points: Float64Array | undefined,
  faces: FaceList,
): void {
  if (properties.length === 0) return;
  const axes = properties.map((property) => (points ? ['x', 'y', 'z'].indexOf(property.name.toLowerCase()) : -1));
  if (points && ![0, 1, 2].every((axis) => axes.includes(axis)))
    throw new RampwrightError('its vertices have no x, y and z');
  const holdsCorners = properties.map((property) => /^vertex_ind(ex|ices)$/.test(property.name));
  let item = 0;
  const take = (type: PlyType) => {
    const value = next(type);
    if (value === undefined) throw endsEarly(item, count, `${quoted(name)} elements`);
    return value;
  };
  for (; item < count; item++) {
    for (let i = 0; i < properties.length; i++) {
      const { type, length } = properties[i];
      if (!length) {
        const value = take(type);
        if (axes[i] >= 0) points![3 * item + axes[i]] = value;
        continue;
      }
      const size = take(length);
      if (!(size >= 0)) throw new RampwrightError(`${quoted(name)} element ${item + 1} has a list of length ${size}`);
      checkLimit(name === 'face' ? 'corners in a face' : 'points', size);
      const list: number[] = [];
      while (list.length < size) list.push(take(type));
      if (holdsCorners[i] && name === 'face') faces.add(list);
      else if (holdsCorners[i] && name === 'tristrips') addStrip(faces, list);
    }
  }
}

export function readPly(bytes: Buffer): Geometry {
  const lines = new LineReader(bytes);
  const { encoding, elements } = readPlyHeader(lines);
  const header = bytes.toString('latin1', 0, Math.min(lines.offset, 4096));
  // When the header breaks its lines with returns alone, a line feed after it is data.
  const bodyStart =
    /^ply\r[^\n]/i.test(header) && bytes[lines.offset - 1] === LINE_FEED ? lines.offset - 1 : lines.offset;
  const body = bytes.subarray(bodyStart);
  const vertices = elements.find((element) => element.name === 'vertex');
  if (!vertices?.properties.length) throw new RampwrightError('it has no "vertex" element');
  checkLimit('points', vertices.count);
  checkLimit('triangles', elements.find((element) => element.name === 'face')?.count ?? 0);
  const leastBytes = vertices.properties.reduce(
    (sum, { type, length }) => sum + (encoding === 'ascii' ? 1 : (length ?? type).size),
    0,
  );
  if (body.length < vertices.count * leastBytes) {
    throw endsEarly(body.length / leastBytes, vertices.count, 'vertices at most');
  }

  const next = encoding === 'ascii' ? valueStream(lines) : binaryStream(body, encoding === 'binary_little_endian');
  const points = new Float64Array(3 * vertices.count);
  const faces = new FaceList();
  const lastNeeded = elements.findLastIndex(({ name }) => ['vertex', 'face', 'tristrips'].includes(name));
  for (const element of elements.slice(0, lastNeeded + 1))
    readElement(element, next, element === vertices ? points : undefined, faces);
  return { ...meshOf('PLY', points, faces.triangulate(points)), unit: unitInComment(header) };
}
