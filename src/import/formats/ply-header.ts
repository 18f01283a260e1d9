import { RampwrightError } from '../../base/errors.js';
import { quoted, truncated, wholeNumber } from './damage.js';
import type { LineReader } from './line-reader.js';
import { SCALARS, type ScalarReader } from './scalars.js';

export interface PlyType {
  size: number;
  read: ScalarReader;
}

export interface PlyElement {
  name: string;
  count: number;
  /** A property with a `length` is a list. */
  properties: { name: string; type: PlyType; length?: PlyType }[];
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const OLD_NAMES = {
  char: 'int8',
  uchar: 'uint8',
  short: 'int16',
  ushort: 'uint16',
  int: 'int32',
  uint: 'uint32',
  float: 'float32',
  double: 'float64',
};

function typeAt(lines: LineReader, field: number): PlyType {
  const name = lines.text(field);
  const sized = Object.hasOwn(OLD_NAMES, name) ? OLD_NAMES[name as keyof typeof OLD_NAMES] : name;
  const size = Number(/^(?:u?int|float)(\d+)$/.exec(sized)?.[1]) / 8;
  const read = SCALARS.get(`${sized[0]}${size}`);
  if (!read) throw lines.error(`${quoted(name)} is not a PLY type`);
  return { size, read };
}

/** Leaves `lines` at "end_header". */
export function readPlyHeader(lines: LineReader): { encoding: string; elements: PlyElement[] } {
  const elements: PlyElement[] = [];
  let encoding = '';
  while (lines.next()) {
    const keyword = lines.text(0);
    if (keyword === 'end_header') {
      if (ENCODINGS.includes(encoding)) return { encoding, elements };
      throw new RampwrightError(`its format is ${quoted(encoding)}; PLY has ${ENCODINGS.join(', ')}`);
    }
    if (keyword === 'format') encoding = lines.text(1);
    else if (keyword === 'element') {
      elements.push({
        name: lines.text(1),
        count: wholeNumber(lines.text(2), 'the size of an element'),
        properties: [],
      });
    } else if (keyword === 'property') {
      const element = elements.at(-1);
      if (!element) throw lines.error('a property comes before any element');
      element.properties.push(
        lines.text(1) === 'list'
          ? { name: lines.text(4), length: typeAt(lines, 2), type: typeAt(lines, 3) }
          : { name: lines.text(2), type: typeAt(lines, 1) },
      );
    }
  }
  throw truncated('it ends before "end_header"');
}
