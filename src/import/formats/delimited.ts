import { RampwrightError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { UNITS } from '../../model/units.js';
import { checkLimit } from '../limits.js';
import type { Geometry, FileContent, Table } from '../content.js';
import { checkDecimalMark, holdsNothing, openDelimited } from './dialect.js';
import { cloudOf } from './geometry.js';
import { listsPoints } from './grids.js';
import { countLines, type LineReader } from './line-reader.js';
import { findTable, type FoundTable } from './find-table.js';

const AXIS_NAMES = [/^(x|east(ing)?)$/, /^(y|north(ing)?)$/, /^(z|height|elev(ation)?|alt(itude)?)$/];

/** Calls `visit` at each row of data, with the number of empty rows since the last one. */
function eachRow(
  lines: LineReader,
  { firstLine, start, end, hasLabels }: FoundTable,
  visit: (emptyBefore: number) => void,
): void {
  let empty = 0;
  while (lines.next()) {
    if (lines.line < firstLine) continue;
    if (holdsNothing(lines)) {
      if (lines.isEmpty(0)) empty++;
      continue;
    }
    let length = lines.count;
    while (length > end && lines.isEmpty(length - 1)) length--;
    if (length !== end) throw lines.error(`it has ${counted(length, 'value')}, but line ${firstLine} has ${end}`);
    for (let field = 0; field < start && !hasLabels; field++) {
      if (!lines.isEmpty(field))
        throw lines.error('there is a value in a column that the rows above leave empty', field);
    }
    visit(empty);
    checkDecimalMark(lines);
    empty = 0;
  }
}

function readPoints(lines: LineReader, found: FoundTable, fields: number[], rows: number): Geometry {
  checkLimit('points', rows);
  const points = new Float64Array(3 * rows);
  let at = 0;
  eachRow(lines, found, () => {
    for (let axis = 0; axis < 3; axis++) points[at++] = lines.number(fields[axis]);
  });
  const unitName = found.names[fields[2]]?.[1];
  return { ...cloudOf('Text', points.subarray(0, at)), unit: UNITS.find((unit) => unit === unitName) };
}

function readHeights(lines: LineReader, found: FoundTable, rows: number): Table {
  const columns = found.end - found.start;
  checkLimit('cells', columns * rows);
  const values = new Float64Array(columns * rows);
  let at = 0;
  let empty = 0;
  eachRow(lines, found, (emptyBefore) => {
    empty += emptyBefore;
    if (found.hasEmptyCells) {
      values.fill(NaN, at, at + emptyBefore * columns);
      at += emptyBefore * columns;
    }
    for (let field = found.start; field < found.end; field++) values[at++] = lines.number(field);
  });
  const fate = found.hasEmptyCells ? 'Kept as unknown' : 'Skipped';
  const notes = empty ? [`${fate}: ${counted(empty, 'row')} of empty cells inside the table.`] : [];
  return { kind: 'table', format: 'Text', columns, rows: at / columns, values: values.subarray(0, at), notes };
}

/** CSV, XYZ and their kin: a point a line, or a row of heights a line. */
export function readDelimited(bytes: Buffer, path: string): FileContent {
  const open = openDelimited(bytes);
  const namedAsCloud = /\.(xyz|pts)$/i.test(path);
  const found = findTable(open());
  const { start, end, names, skipped } = found;
  const rows = countLines(bytes) - skipped;
  const named = AXIS_NAMES.map((pattern) => names.findIndex(([name]) => pattern.test(name)));
  const hasNames = named.every((field) => field >= 0);
  if (namedAsCloud && end - start < 3) throw new RampwrightError(`line ${found.firstLine}: a point needs x, y and z`);
  const content =
    hasNames || namedAsCloud || listsPoints(end - start, rows)
      ? readPoints(open(), found, hasNames ? named : [start, start + 1, start + 2], rows)
      : readHeights(open(), found, rows);
  return { ...content, notes: [...found.notes, ...(content.notes ?? [])] };
}
