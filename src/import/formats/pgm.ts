import { RampwrightError } from '../../base/errors.js';
import type { Table } from '../content.js';
import { endsEarly } from './damage.js';
import { checkGridSize, imageOf } from './grids.js';
import { LineReader, valueStream } from './line-reader.js';

const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([25])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`);

/** Netpbm grey maps, as text (P2) or binary (P5), of 8 or 16 bits. */
export function readPgm(bytes: Buffer): Table {
  const header = HEADER.exec(bytes.toString('latin1', 0, 16384));
  if (!header) throw new RampwrightError('its PGM header lacks the width, the height or the largest value');
  const [kind, columns, rows, white] = header.slice(1).map(Number);
  checkGridSize(columns, rows);
  if (white < 1 || white > 65535) throw new RampwrightError(`its largest value is ${white}; PGM allows 1 to 65535`);
  const count = columns * rows;
  const size = kind === 5 && white > 255 ? 2 : 1;
  let start = header[0].length;
  // A header written with CRLF has one byte more than the format allows.
  if (bytes[start - 1] === 13 && bytes[start] === 10 && bytes.length - start > count * size) start++;
  if (bytes.length - start < count * size) throw endsEarly((bytes.length - start) / size, count, 'pixels at most');

  const lines = new LineReader(bytes);
  lines.offset = start;
  lines.line = header[0].split('\n').length - 1;
  const nextText = valueStream(lines);
  const values = new Float64Array(count).map((_, pixel) => {
    const value = kind === 2 ? nextText() : bytes.readUIntBE(start + pixel * size, size);
    if (value === undefined) throw endsEarly(pixel, count, 'pixels');
    if (value >= 0 && value <= white) return value;
    throw new RampwrightError(`pixel ${pixel + 1} is ${value}, outside the header's range of 0 to ${white}`);
  });
  return imageOf({ format: 'PGM', columns, rows, values, white });
}
