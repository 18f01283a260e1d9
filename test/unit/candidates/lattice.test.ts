import { expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { Lattice } from '../../../src/candidates/lattice/lattice.js';
import { AXES_COARSE_TO_FINE } from '../../../src/candidates/lattice/points.js';
import { spreadHighest } from '../../../src/candidates/lattice/spread.js';
import { bothLattices } from '../../support/lattice.js';
import { box, dice, oddMap, terrainOf } from '../../support/maps.js';
import { plainLattice } from '../../support/plain-lattice.js';

test('the scan finds the very structures that a plain enumeration does', () => {
  const seen = { maps: 0, crossings: 0, bricks: 0, withoutWedges: 0 };
  for (let seed = 0; seed < 1500; seed++) {
    const terrain = terrainOf(oddMap(seed));
    if (terrain.regions.length < 2) continue;
    const { between, oneOf } = dice(-seed);
    const { scanned, plain } = bothLattices(terrain, [oneOf(0, 0, 18, between(0, 35), between(0, 35))]);
    expect({ seed, structures: scanned }).toEqual({ seed, structures: plain });
    if (plain.length === 0) continue;
    const { length, width } = terrain.rules.block;
    seen.maps++;
    seen.crossings += Number(plain.some((structure) => structure.endsWith('for 0')));
    seen.bricks += Number(length !== width);
    seen.withoutWedges += Number(!terrain.map.blocks.wedges);
  }
  expect(seen.maps).toBeGreaterThan(500);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
}, 120_000);

test.each([8, 7.62, 9.3])('with blocks of %s, it climbs from the floor over a wall that is no region', (size) => {
  const wall = box([60, 12], [size + 3, 24], 14);
  const terrain = terrainOf({
    version: 2,
    cellSize: 2,
    size: [60, 12],
    robot: { width: 14 },
    blocks: { size, width: 14, height: 7 },
    shapes: [wall],
  });
  const { scanned, plain } = bothLattices(terrain, [0, 1]);
  expect(terrain.regions).toHaveLength(2);
  expect(plain.length).toBeGreaterThan(0);
  expect(scanned).toEqual(plain);
});

/** Two landings and the columns between, rounded. */
const textOf = ({ start, firstColumn, end, profile, anchors, from, to, blocks }) =>
  [
    ...[...start, ...firstColumn, ...end].map((length) => Math.round(1000 * length + 0.123)),
    profile,
    anchors,
    from,
    to,
    blocks,
  ].join();

test('taken a few at a time, a link gives each of its structures once', () => {
  let rescans = 0;
  for (let seed = 0; seed < 25; seed++) {
    const terrain = terrainOf(oddMap(seed));
    if (terrain.regions.length < 2) continue;
    const lattice = finish(Lattice.of(terrain));
    finish(lattice.count(AXES_COARSE_TO_FINE, Infinity));
    const taken = [1, 30, 100].flatMap((most) =>
      finish(lattice.take(new Map(lattice.links.map((link) => [link, most])))),
    );
    for (const link of lattice.links.filter(({ held, count }) => held < count)) {
      taken.push(...finish(lattice.take(new Map([[link, link.count]]))));
      rescans++;
    }
    expect(lattice.links.map(({ held }) => held)).toEqual(lattice.links.map(({ count }) => count));
    expect({ seed, all: taken.map(textOf).sort() }).toEqual({ seed, all: plainLattice(terrain).map(textOf).sort() });
  }
  expect(rescans).toBeGreaterThan(10);
}, 120_000);

test('the highest within a radius is spread as by looking at each', () => {
  for (let seed = 0; seed < 200; seed++) {
    const { between } = dice(seed);
    const [columns, rows, radius] = [between(1, 12), between(1, 12), between(1, 14)];
    const values = Float64Array.from({ length: columns * rows }, () => between(-99, 99));
    const isNear = (a, b) =>
      Math.max(Math.abs((a % columns) - (b % columns)), Math.abs(Math.floor(a / columns) - Math.floor(b / columns))) <=
      radius;
    const expected = values.map((_, cell) => Math.max(...values.filter((_, other) => isNear(cell, other))));
    finish(spreadHighest(values, columns, radius));
    expect(values).toEqual(expected);
  }
});
