import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry } from '../content.js';
import { endsEarly, quoted, truncated, wholeNumber } from './damage.js';
import { cloudOf } from './geometry.js';
import { LineReader } from './line-reader.js';
import { expandLzf } from './lzf.js';
import { SCALARS, viewOf } from './scalars.js';

interface PointFormat {
  count: number;
  /** Values and bytes in one point. */
  values: number;
  bytes: number;
  /** For x, y and z: the values and bytes before it, and its type. */
  axes: { value: number; byte: number; type: string; size: number }[];
}

function readHeader(lines: LineReader): Map<string, string[]> {
  const header = new Map<string, string[]>();
  while (!header.has('DATA')) {
    if (!lines.next()) throw truncated('it ends before the DATA line');
    if (lines.isComment()) continue;
    const [keyword, ...values] = lines.texts();
    if (!/^[a-z]+$/i.test(keyword)) throw lines.error('the header has no DATA line before it');
    header.set(keyword.toUpperCase(), values);
  }
  return header;
}

function pointFormatOf(header: Map<string, string[]>): PointFormat {
  const whole = (key: string, i: number, otherwise?: string) =>
    wholeNumber(header.has(key) ? header.get(key)![i] : otherwise, key);
  const count = header.has('POINTS') ? whole('POINTS', 0) : whole('WIDTH', 0) * whole('HEIGHT', 0, '1');
  checkLimit('points', count);
  const format: PointFormat = { count, values: 0, bytes: 0, axes: [] };
  const names = header.get('FIELDS') ?? header.get('COLUMNS') ?? [];
  names.forEach((name, i) => {
    const size = whole('SIZE', i, '4');
    const type = `${(header.get('TYPE')?.[i] ?? 'F').toLowerCase()}${size}`;
    const axis = ['x', 'y', 'z'].indexOf(name.toLowerCase());
    if (axis >= 0) {
      if (!SCALARS.has(type)) throw new RampwrightError(`its field ${name} has the unknown type ${quoted(type)}`);
      if (whole('COUNT', i, '1') === 0) throw new RampwrightError(`its field ${name} has a COUNT of 0`);
      format.axes[axis] = { value: format.values, byte: format.bytes, type, size };
    }
    format.values += whole('COUNT', i, '1');
    format.bytes += whole('COUNT', i, '1') * size;
  });
  if (![0, 1, 2].every((axis) => format.axes[axis])) {
    throw new RampwrightError(`its fields are ${quoted(names.join(' '))}; x, y and z are needed`);
  }
  return format;
}

function textPoints(lines: LineReader, { count, axes, values }: PointFormat, fileBytes: number): Float64Array {
  const points = new Float64Array(3 * Math.min(count, fileBytes));
  for (let point = 0; point < count; point++) {
    if (!lines.next()) throw endsEarly(point, count, 'points');
    if (lines.count < values && lines.offset > fileBytes) throw endsEarly(point, count, 'points');
    for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = lines.number(axes[axis].value);
  }
  return points;
}

/** Compressed files store one field after another, plain ones one point after another. */
function binaryPoints(data: Uint8Array, { count, bytes, axes }: PointFormat, byField: boolean): Float64Array {
  if (data.length < count * bytes) throw endsEarly(data.length / bytes, count, 'points');
  const view = viewOf(data);
  const points = new Float64Array(3 * count);
  axes.forEach(({ byte, type, size }, axis) => {
    const read = SCALARS.get(type)!;
    const [start, stride] = byField ? [byte * count, size] : [byte, bytes];
    for (let point = 0; point < count; point++) points[3 * point + axis] = read(view, start + point * stride, true);
  });
  return points;
}

function expand(body: Buffer): Uint8Array {
  if (body.length < 8) throw truncated('it ends before its compressed data');
  const [packed, unpacked] = [body.readUInt32LE(0), body.readUInt32LE(4)];
  checkLimit('decompressed bytes', unpacked);
  if (body.length - 8 < packed) throw endsEarly(body.length - 8, packed, 'compressed bytes');
  return expandLzf(body.subarray(8, 8 + packed), unpacked);
}

/** The Point Cloud Library's format. VIEWPOINT is where the sensor stood; it does not move the points. */
export function readPcd(bytes: Buffer): Geometry {
  const lines = new LineReader(bytes);
  const header = readHeader(lines);
  const format = pointFormatOf(header);
  const body = bytes.subarray(lines.offset);
  const encoding = header.get('DATA')![0]?.toLowerCase() ?? '';
  if (encoding === 'ascii') return cloudOf('PCD', textPoints(lines, format, bytes.length));
  if (encoding === 'binary') return cloudOf('PCD', binaryPoints(body, format, false));
  if (encoding === 'binary_compressed') return cloudOf('PCD', binaryPoints(expand(body), format, true));
  throw lines.error(`DATA is ${quoted(encoding)}; PCD has ascii, binary and binary_compressed`);
}
