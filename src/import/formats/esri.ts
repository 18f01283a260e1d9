import { RampwrightError } from '../../base/errors.js';
import type { Table } from '../content.js';
import { endsEarly } from './damage.js';
import { checkDecimalMark, holdsNothing, openDelimited } from './dialect.js';
import { checkGridSize } from './grids.js';
import type { LineReader } from './line-reader.js';

const ENTRY = /^(ncols|nrows|[xy]ll(?:corner|center)|cellsize|dx|dy|nodata(?:_value)?)[\s;,]+(\S+)/;

/** Leaves `lines` at the first row of heights. The header's lines may be parted differently from the rows. */
function readHeader(lines: LineReader): Map<string, number> {
  const header = new Map<string, number>();
  while (lines.next()) {
    if (holdsNothing(lines)) continue;
    const startsWithWord = lines.parse(0) === undefined;
    const entry = startsWithWord ? ENTRY.exec(lines.texts().join(' ').toLowerCase()) : null;
    if (entry) {
      const value = Number(entry[2].replace(',', '.'));
      if (!Number.isFinite(value) && !entry[1].startsWith('nodata')) throw lines.error(`${entry[1]} is not a number`);
      header.set(entry[1].replace('_value', ''), value);
    } else if (header.size > 0) return header;
  }
  throw new RampwrightError('it has no heights after its header');
}

function placementOf(header: Map<string, number>): Table['placement'] {
  const cellSize = header.get('cellsize') ?? header.get('dx') ?? 0;
  if (cellSize <= 0) throw new RampwrightError('its header gives no cellsize above 0');
  if (Math.abs((header.get('dy') ?? cellSize) / cellSize - 1) > 1e-3) {
    throw new RampwrightError('its cells are not square (dx differs from dy). Resample it to square cells.');
  }
  const corner = (axis: string) =>
    header.get(`${axis}llcorner`) ?? (header.get(`${axis}llcenter`) ?? cellSize / 2) - cellSize / 2;
  return { cellSize, origin: [corner('x'), corner('y')] };
}

/** ESRI ASCII grids. A row may be wrapped over several lines. */
export function readEsri(bytes: Buffer): Table {
  const lines = openDelimited(bytes)();
  const header = readHeader(lines);
  const [columns, rows] = ['ncols', 'nrows'].map((key) => {
    if (!Number.isInteger(header.get(key))) throw new RampwrightError(`its header gives no whole number for ${key}`);
    return header.get(key)!;
  });
  checkGridSize(columns, rows);
  const placement = placementOf(header);
  const noData = header.get('nodata') ?? -9999;
  const values = new Float64Array(Math.min(columns * rows, bytes.length));
  let count = 0;
  let wrapped: boolean | undefined;
  do {
    if (holdsNothing(lines)) continue;
    let length = lines.count;
    while (length > (wrapped ? 0 : columns) && lines.isEmpty(length - 1)) length--;
    wrapped ??= length !== columns;
    if (wrapped && lines.isEmpty(length - 1)) length--;
    if (!wrapped && length !== columns && lines.offset < bytes.length)
      throw lines.error(`it has ${length} values, but ncols is ${columns}`);
    if (count + length > columns * rows)
      throw lines.error(`there are more values than ${columns} columns × ${rows} rows`);
    for (let field = 0; field < length; field++) {
      const value = lines.number(field);
      // The marker is often the lowest float, written with fewer digits in the header than in the rows.
      values[count++] = Math.abs(value - noData) <= 1e-6 * Math.abs(noData) ? NaN : value;
    }
    checkDecimalMark(lines);
  } while (lines.next());
  if (count < columns * rows) throw endsEarly(count, columns * rows, 'heights');
  return { kind: 'table', format: 'ESRI ASCII', columns, rows, values, placement };
}
