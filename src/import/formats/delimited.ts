import { RampwrightError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { UNITS } from '../../model/units.js';
import { checkLimit } from '../limits.js';
import type { Geometry, Scene, Table } from '../scene.js';
import { checkDecimalMark, holdsNothing, openDelimited } from './dialect.js';
import { cloudOf } from './geometry.js';
import { listsPoints } from './grids.js';
import { countLines, type Lines } from './lines.js';
import { findTable, type TableLayout } from './table-layout.js';

const AXIS_NAMES = [/^(x|east(ing)?)$/, /^(y|north(ing)?)$/, /^(z|height|elev(ation)?|alt(itude)?)$/];

/** Calls `visit` at each row of data, with the number of empty rows since the last one. */
function eachRow(
  lines: Lines,
  { firstLine, start, end, hasLabels }: TableLayout,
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

function readPoints(lines: Lines, layout: TableLayout, fields: number[], rows: number): Geometry {
  checkLimit('points', rows);
  const points = new Float64Array(3 * rows);
  let at = 0;
  eachRow(lines, layout, () => {
    for (let axis = 0; axis < 3; axis++) points[at++] = lines.number(fields[axis]);
  });
  const unitName = layout.names[fields[2]]?.[1];
  return { ...cloudOf('Text', points.subarray(0, at)), unit: UNITS.find((unit) => unit === unitName) };
}

function readHeights(lines: Lines, layout: TableLayout, rows: number): Table {
  const columns = layout.end - layout.start;
  checkLimit('cells', columns * rows);
  const values = new Float64Array(columns * rows);
  let at = 0;
  let empty = 0;
  eachRow(lines, layout, (emptyBefore) => {
    empty += emptyBefore;
    if (layout.hasEmptyCells) values.fill(NaN, at, (at += emptyBefore * columns));
    for (let field = layout.start; field < layout.end; field++) values[at++] = lines.number(field);
  });
  const fate = layout.hasEmptyCells ? 'Kept as unknown' : 'Skipped';
  const notes = empty ? [`${fate}: ${counted(empty, 'row')} of empty cells inside the table.`] : [];
  return { kind: 'table', format: 'Text', columns, rows: at / columns, values: values.subarray(0, at), notes };
}

/** CSV, XYZ and their kin: a point a line, or a row of heights a line. */
export function readDelimited(bytes: Buffer, path: string): Scene {
  const open = openDelimited(bytes);
  const namedAsCloud = /\.(xyz|pts)$/i.test(path);
  const layout = findTable(open());
  const { start, end, names, skipped } = layout;
  const rows = countLines(bytes) - skipped;
  const named = AXIS_NAMES.map((pattern) => names.findIndex(([name]) => pattern.test(name)));
  const hasNames = named.every((field) => field >= 0);
  if (namedAsCloud && end - start < 3) throw new RampwrightError(`line ${layout.firstLine}: a point needs x, y and z`);
  const scene =
    hasNames || namedAsCloud || listsPoints(end - start, rows)
      ? readPoints(open(), layout, hasNames ? named : [start, start + 1, start + 2], rows)
      : readHeights(open(), layout, rows);
  return { ...scene, notes: [...layout.notes, ...(scene.notes ?? [])] };
}
