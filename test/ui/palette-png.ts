// Rewrites a screenshot with a palette, which takes less than half the bytes. It is not dithered: that would not compress.
import { decode, encode } from 'fast-png';

const COLOURS = 256;
const ROUNDS = 6;
/** The eye is keenest for green. */
const WEIGHTS = [3, 5, 2];

interface Tone {
  packed: number;
  rgb: number[];
  weight: number;
}

const distance = (a: number[], b: number[]) =>
  WEIGHTS[0] * (a[0] - b[0]) ** 2 + WEIGHTS[1] * (a[1] - b[1]) ** 2 + WEIGHTS[2] * (a[2] - b[2]) ** 2;

function meanOf(tones: Tone[]): number[] {
  const total = tones.reduce((sum, { weight }) => sum + weight, 0);
  return [0, 1, 2].map((i) => Math.round(tones.reduce((sum, { rgb, weight }) => sum + rgb[i] * weight, 0) / total));
}

function nearestIn(palette: number[][], rgb: number[]): number {
  let nearest = 0;
  for (let i = 1; i < palette.length; i++) if (distance(palette[i], rgb) < distance(palette[nearest], rgb)) nearest = i;
  return nearest;
}

/** Each new colour goes where the error is greatest, and then all move to the middle of the tones that they stand for. */
function paletteOf(tones: Tone[]): number[][] {
  let palette: number[][] = [];
  const errors = tones.map(({ weight }) => weight * 1e9);
  while (palette.length < Math.min(COLOURS, tones.length)) {
    const { rgb } = tones[errors.reduce((worst, error, i) => (error > errors[worst] ? i : worst), 0)];
    palette.push(rgb);
    tones.forEach((tone, i) => (errors[i] = Math.min(errors[i], tone.weight * distance(tone.rgb, rgb))));
  }
  for (let round = 0; round < ROUNDS; round++) {
    const groups = palette.map((): Tone[] => []);
    for (const tone of tones) groups[nearestIn(palette, tone.rgb)].push(tone);
    palette = groups.filter((group) => group.length > 0).map(meanOf);
  }
  return palette;
}

export function withPalette(png: Uint8Array): Uint8Array {
  const { width, height, data, channels } = decode(png);
  const pixels = Uint32Array.from({ length: width * height }, (_, i) => {
    const at = i * channels;
    return (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  });
  const counts = new Map<number, number>();
  for (const packed of pixels) counts.set(packed, (counts.get(packed) ?? 0) + 1);
  const tones = [...counts].map(([packed, weight]) => ({
    packed,
    rgb: [packed >> 16, (packed >> 8) & 255, packed & 255],
    weight,
  }));
  const palette = paletteOf(tones);
  const indexOf = new Map(tones.map(({ packed, rgb }) => [packed, nearestIn(palette, rgb)]));
  const indices = Uint8Array.from(pixels, (packed) => indexOf.get(packed)!);
  return encode({ width, height, data: indices, channels: 1, depth: 8, palette }, { zlib: { level: 9 } });
}
