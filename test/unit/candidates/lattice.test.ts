import { expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { Lattice } from '../../../src/candidates/lattice/lattice.js';
import { AXES_COARSE_TO_FINE, rayAlong } from '../../../src/candidates/lattice/points.js';
import { spreadHighest } from '../../../src/candidates/lattice/spread.js';
import { surveyOf } from '../../../src/candidates/lattice/survey.js';
import { landingPitchOf } from '../../../src/model/rules.js';
import { withGoals } from '../../support/goals.js';
import { bothLattices, placementText, scan } from '../../support/lattice.js';
import { box, candidatesOf, dice, oddMap, openMap, terrainOf } from '../../support/maps.js';
import { plainLattice } from '../../support/plain-lattice.js';

test('the scan finds the very structures that a plain enumeration does', () => {
  const seen = { maps: 0, crossings: 0, bricks: 0, withoutWedges: 0 };
  for (let seed = 0; seed < 1000; seed++) {
    const terrain = terrainOf(
      seed % 4 ? oddMap(seed) : withGoals(oddMap(seed), seed, ['stock', 'keepClear', 'maxDrop']),
    );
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
  expect(seen.maps).toBeGreaterThan(300);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
}, 120_000);

test.each([8, 7.62, 9.3])('with blocks of %s, it climbs from the floor over a wall that is no region', (size) => {
  const wall = box([60.5, 12], [2 * Math.round(size / 2), 24], 14);
  const blocks = { size, width: 14, height: 7 };
  const terrain = terrainOf({ version: 2, cellSize: 2, size: [60, 12], robot: { width: 14 }, blocks, shapes: [wall] });
  const { scanned, plain } = bothLattices(terrain, [0, 1]);
  expect(terrain.regions).toHaveLength(2);
  expect(plain.length).toBeGreaterThan(0);
  expect(scanned).toEqual(plain);
});

test('what a first scan passes over is in a link that it has noted, within its box, and no cheaper than a candidate', () => {
  let passedOver = 0;
  for (let seed = 0; seed < 100; seed++) {
    const terrain = terrainOf(openMap(seed));
    const known = candidatesOf(terrain);
    const survey = finish(surveyOf(terrain, known));
    const axes = [dice(-seed).between(0, 35)];
    const kept = new Set(scan(terrain, survey, axes, survey.asFirstUnlessPlain).map(placementText));
    const all = scan(terrain, survey, axes);
    if (seed % 10 === 0) expect(all.map(placementText).sort()).toEqual(bothLattices(terrain, axes).plain);
    const unnoted = all.filter((found) => {
      if (kept.has(placementText(found))) return false;
      passedOver++;
      const { x, y, dx, dy } = rayAlong(terrain.map, found.axis, found.line);
      const place = found.point / 2 + found.way * landingPitchOf(terrain.rules.blockInCells);
      const isIn = ([left, bottom, right, top]) =>
        [x + dx * place - left, y + dy * place - bottom, right - x - dx * place, top - y - dy * place].every(
          (room) => room > -1e-3,
        );
      const joinsThem = ({ from, to }) => [from, to].includes(found.from) && [from, to].includes(found.to);
      return !(
        survey.passedOver.some((ramps) => joinsThem(ramps) && ramps.blocks === found.blocks && isIn(ramps.box)) &&
        known.some((candidate) => joinsThem(candidate) && candidate.blocks <= found.blocks)
      );
    });
    expect({ seed, unnoted }).toEqual({ seed, unnoted: [] });
  }
  expect(passedOver).toBeGreaterThan(2000);
}, 120_000);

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
  const seen = { rescans: 0, estimates: 0 };
  const crate = {
    version: 2,
    cellSize: 4,
    size: [20, 12],
    robot: { maxGap: 2 },
    shapes: [box([10, 24], [20, 20], 16)],
  };
  for (const [seed, document] of [crate, ...[1, 2, 3, 4, 5, 6].map(oddMap)].entries()) {
    const terrain = terrainOf(document);
    if (terrain.regions.length < 2) continue;
    const lattice = finish(Lattice.of(terrain, candidatesOf(terrain), Infinity));
    finish(lattice.count(AXES_COARSE_TO_FINE));
    const take = (link, most) => finish(lattice.take(new Map([[link, most]])));
    const taken = lattice.links.flatMap((link) => {
      // An estimated link begins afresh, with the count that the scan for it finds.
      const sizes = link.isEstimate ? [31, 100] : [1, 30, 100];
      seen.estimates += Number(link.isEstimate);
      seen.rescans += Number(link.count > 100);
      return [...sizes.flatMap((most) => take(link, most)), ...take(link, link.count)];
    });
    expect(lattice.links.map(({ held }) => held)).toEqual(lattice.links.map(({ count }) => count));
    expect({ seed, all: taken.map(textOf).sort() }).toEqual({ seed, all: plainLattice(terrain).map(textOf).sort() });
  }
  expect(seen.rescans).toBeGreaterThan(3);
  expect(seen.estimates).toBeGreaterThan(0);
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
