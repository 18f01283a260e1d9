// Small scenes in metres, z up. None has any symmetry, so a mirrored or transposed import shows.
import { seededRandom } from '../../../src/base/random.js';

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

export const sheet = (x0, y0, x1, y1, z) => quad([x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]);

export const flipped = (triangles) => triangles.map((corners) => corners.toReversed());

export function sides(x0, y0, x1, y1, z0, z1) {
  const ring = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % 4];
    return quad([...from, z0], [...to, z0], [...to, z1], [...from, z1]);
  });
}

export const solid = (x0, y0, x1, y1, z0, z1) => [
  ...sides(x0, y0, x1, y1, z0, z1),
  ...sheet(x0, y0, x1, y1, z1),
  ...flipped(sheet(x0, y0, x1, y1, z0)),
];

export const standing = (x0, y0, x1, y1, height) => [
  ...sides(x0, y0, x1, y1, 0, height),
  ...sheet(x0, y0, x1, y1, height),
];

export const FURNISHED = [
  ...sheet(1, 2, 5, 5, 0),
  ...standing(1.4, 2.4, 2.4, 3, 0.72),
  ...standing(3.6, 2.6, 4.2, 3.2, 0.24),
  ...standing(1.6, 4, 2, 4.6, 0.48),
];
export const ROOM = [...FURNISHED, ...flipped(sides(1, 2, 5, 5, 0, 2.5)), ...flipped(sheet(1, 2, 5, 5, 2.5))];
/** x, y and height in centimetres, on each piece of furniture and in the empty corner. */
export const LANDMARKS = [
  [190, 270, 72],
  [390, 290, 24],
  [180, 430, 48],
  [400, 430, 0],
];

export const moved = (triangles, move) => triangles.map((corners) => corners.map(move));

/** Points scattered over the triangles, as a scanner would give them. */
export function scan(triangles, { spacing = 0.025, noise = 0.003, seed = 1 } = {}) {
  const random = seededRandom(seed);
  return triangles.flatMap(([a, b, c]) => {
    const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
    const area = Math.hypot(...[1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i])) / 2;
    return Array.from({ length: Math.round(area / spacing ** 2) }, () => {
      let [s, t] = [random(), random()];
      if (s + t > 1) [s, t] = [1 - s, 1 - t];
      return a.map((value, axis) => value + s * u[axis] + t * v[axis] + 2 * noise * (random() - 0.5));
    });
  });
}

/** A lattice of points over a square from the origin; `heightAt` gives undefined for no point. */
export function ground(side, spacing, heightAt) {
  const count = Math.round(side / spacing);
  return Array.from({ length: count * count }, (_, i) => {
    const [x, y] = [((i % count) + 0.5) * spacing, (Math.floor(i / count) + 0.5) * spacing];
    return [x, y, heightAt(x, y)];
  }).filter((point) => point[2] !== undefined);
}

export const tiltedAboutX =
  (degrees) =>
  ([x, y, z]) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return [x, y * cos - z * sin, y * sin + z * cos];
  };

export const turnedAboutZ =
  (degrees) =>
  ([x, y, z]) => {
    const [, east, north] = tiltedAboutX(degrees)([z, x, y]);
    return [east, north, z];
  };

/** A top from 69 to 72 cm, on four legs. */
export const table = (x0, y0, x1, y1, leg = 0.04) => [
  ...solid(x0, y0, x1, y1, 0.69, 0.72),
  ...[x0, x1 - leg].flatMap((x) => [y0, y1 - leg].flatMap((y) => solid(x, y, x + leg, y + leg, 0, 0.69))),
];

/** The grey values of an image of three steps. */
export const STEPS = Array.from({ length: 40 }, (_, row) =>
  Array.from({ length: 60 }, (_, column) => (row < 25 ? 85 * Math.floor(column / 15) : 0)),
);
