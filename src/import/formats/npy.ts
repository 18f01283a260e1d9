import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { FileContent } from '../content.js';
import { endsEarly, quoted, truncated } from './damage.js';
import { cloudOf } from './geometry.js';
import { checkGridSize, listsPoints } from './grids.js';
import { SCALARS, viewOf } from './scalars.js';

function readHeader(bytes: Buffer) {
  if (bytes.length < 12) throw truncated('it ends inside the NumPy header');
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  if (start + length > bytes.length) throw truncated('it ends inside the NumPy header');
  const header = bytes.toString('latin1', start, start + Math.min(length, 4096));
  const type = /descr['"]:\s*['"]([<>|=]?)(\w+)/.exec(header);
  const shape = /shape['"]:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!shape) throw new RampwrightError('its NumPy header gives no shape');
  if (!type) throw new RampwrightError('it holds records, not plain numbers. Save an N × 3 or a 2-D array of floats.');
  const read = SCALARS.get(type[2]);
  if (!read) throw new RampwrightError(`it holds values of type ${quoted(type[2])}. Save it as floats or integers.`);
  return {
    type: type[2],
    read,
    littleEndian: type[1] !== '>',
    columnMajor: /fortran_order['"]:\s*True/.test(header),
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    data: bytes.subarray(start + length),
  };
}

/** A list of points (N × 3, 3 × N, or rows × columns × 3 from a depth camera), or a grid of heights. */
export function readNpy(bytes: Buffer): FileContent {
  const { type, read, littleEndian, columnMajor, shape, data } = readHeader(bytes);
  const sizes = shape.length > 2 ? shape.filter((size) => size !== 1) : shape;
  const isDepthImage = sizes.length === 3 && sizes[2] === 3 && type[0] === 'f';
  if (sizes.length !== 2 && !isDepthImage) {
    throw new RampwrightError(`its shape is (${shape.join(', ')}); points are N × 3, and heights are rows × columns`);
  }
  const [rows, columns] = isDepthImage ? [sizes[0] * sizes[1], 3] : sizes;
  const pointsInRows = isDepthImage || listsPoints(columns, rows);
  const pointsInColumns = !pointsInRows && rows === 3 && listsPoints(rows, columns);
  const pointCount = pointsInRows ? rows : columns;
  if (pointsInRows || pointsInColumns) checkLimit('points', pointCount);
  else checkGridSize(columns, rows);
  const size = Number(type.slice(1));
  if (data.length < rows * columns * size) throw endsEarly(data.length / size, rows * columns, 'values');

  const view = viewOf(data);
  const valueAt = (row: number, column: number) =>
    read(view, size * (columnMajor ? column * rows + row : row * columns + column), littleEndian);
  if (pointsInRows || pointsInColumns) {
    const points = new Float64Array(3 * pointCount);
    for (let point = 0; point < pointCount; point++) {
      for (let axis = 0; axis < 3; axis++)
        points[3 * point + axis] = pointsInRows ? valueAt(point, axis) : valueAt(axis, point);
    }
    return cloudOf('NumPy', points);
  }
  const values = new Float64Array(rows * columns).map((_, cell) => valueAt(Math.floor(cell / columns), cell % columns));
  return { kind: 'table', format: 'NumPy', columns, rows, values, white: type === 'u1' ? 255 : undefined };
}
