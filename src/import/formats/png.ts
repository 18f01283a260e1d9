import { deflateSync, inflateSync } from 'node:zlib';
import { decode, type DecodedPng } from 'fast-png';
import { messageOf, RampwrightError } from '../../base/errors.js';
import type { Table } from '../content.js';
import { truncated } from './damage.js';
import { checkGridSize, imageOf } from './grids.js';

const SIGNATURE_BYTES = 8;
const COLOUR_TYPE_AT = 25;
const INDEXED = 3;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Where each pass of an interlaced image starts, and its steps: x, y, across, down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Whole chunks by type: length, type, data and checksum. */
function splitChunks(bytes: Buffer): Map<string, Buffer[]> {
  const chunks = new Map(['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'].map((type) => [type, [] as Buffer[]]));
  for (let at = SIGNATURE_BYTES; chunks.get('IEND')!.length === 0;) {
    const end = at + 12 + (at + 4 > bytes.length ? 0 : bytes.readUInt32BE(at));
    if (end > bytes.length) throw truncated('it ends before the end of the image');
    chunks.get(bytes.toString('latin1', at + 4, at + 8))?.push(bytes.subarray(at, end));
    at = end;
  }
  return chunks;
}

const dataOf = (chunk: Buffer) => chunk.subarray(8, -4);

/** The length of the pixel data once it is inflated. */
function inflatedSize(header: Buffer | undefined): number {
  if (header?.length !== 13) throw new RampwrightError('its PNG header is damaged');
  const [columns, rows, depth, interlaced] = [header.readUInt32BE(0), header.readUInt32BE(4), header[8], header[12]];
  checkGridSize(columns, rows);
  if (![1, 2, 4, 8, 16].includes(depth) || !CHANNELS[header[9]]) throw new RampwrightError('its PNG header is damaged');
  if (interlaced && depth < 8) throw new RampwrightError('interlacing below 8 bits is not supported. Save it without.');
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]]).reduce((sum, [x, y, across, down]) => {
    const lineBytes = Math.ceil((Math.ceil((columns - x) / across) * depth * CHANNELS[header[9]]) / 8);
    return lineBytes > 0 ? sum + (lineBytes + 1) * Math.ceil((rows - y) / down) : sum;
  }, 0);
}

/** The decoder inflates without a bound and pads what is missing, so it gets only data of the right length. */
function decodeChecked(bytes: Buffer): { image: DecodedPng; transparent?: Buffer } {
  const chunks = splitChunks(bytes);
  const first = (type: string) => chunks.get(type)!.slice(0, 1);
  const size = inflatedSize(first('IHDR').map(dataOf)[0]);
  try {
    const pixels = inflateSync(Buffer.concat(chunks.get('IDAT')!.map(dataOf)), { maxOutputLength: size });
    if (pixels.length < size) throw new Error('pixels are missing');
    const stored = deflateSync(pixels, { level: 0 });
    // The dots make room for the chunk's length.
    const start = Buffer.from('....IDAT');
    start.writeUInt32BE(stored.length);
    const parts = [
      bytes.subarray(0, SIGNATURE_BYTES),
      ...first('IHDR'),
      ...first('PLTE'),
      start,
      stored,
      Buffer.alloc(4),
      ...first('IEND'),
    ];
    return { image: decode(Buffer.concat(parts)), transparent: first('tRNS').map(dataOf)[0] };
  } catch (error) {
    const cause = error instanceof RangeError ? 'it holds more than its header declares' : messageOf(error);
    throw new RampwrightError(`its image data is damaged: ${cause}`, { cause: error });
  }
}

/** Heights are the grey or red values. A pixel that is more than half transparent is unknown. */
export function readPng(bytes: Buffer): Table {
  const { image, transparent } = decodeChecked(bytes);
  const { width: columns, height: rows, depth, channels, data } = image;
  const palette = channels === 1 && bytes[COLOUR_TYPE_AT] === INDEXED ? (image.palette ?? []) : undefined;
  const largest = 2 ** depth - 1;
  const lineBytes = Math.ceil((columns * depth) / 8);
  const sample = (pixel: number, channel: number) => {
    if (depth >= 8) return data[pixel * channels + channel];
    const bit = (pixel % columns) * depth;
    return (data[Math.floor(pixel / columns) * lineBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & largest;
  };
  const hasKey = !palette && transparent?.length === 2 * channels;
  const key = hasKey ? Array.from({ length: channels }, (_, i) => transparent.readUInt16BE(2 * i)) : undefined;

  let coloured = 0;
  const values = new Float64Array(columns * rows).map((_, pixel) => {
    const first = sample(pixel, 0);
    if (palette) {
      const colour = palette[first];
      if (!colour) throw new RampwrightError(`pixel ${pixel + 1} has a colour that is not in the palette`);
      if (colour[0] !== colour[1] || colour[0] !== colour[2]) coloured++;
      return (transparent?.[first] ?? 255) < 128 ? NaN : colour[0];
    }
    if (channels % 2 === 0 && sample(pixel, channels - 1) < largest / 2) return NaN;
    if (key?.every((value, channel) => value === sample(pixel, channel))) return NaN;
    if (channels >= 3 && (first !== sample(pixel, 1) || first !== sample(pixel, 2))) coloured++;
    return first;
  });
  const notes = coloured ? ['The image is not pure grey, so its red channel was taken as the height.'] : [];
  return imageOf({ format: 'PNG', columns, rows, values, white: palette ? 255 : largest, notes });
}
