import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Waterfall } from '../../../src/candidates/waterfall.js';
import { Rules } from '../../../src/model/rules.js';
import { mapOf } from '../../support/maps.js';

const HIGHEST_LEVEL = 16;

/** Tries every level at both ends of every column. */
function fewestPieces([start, ...rest], blockHeight, maxStep) {
  const from = (surface, [ground, ...later]) => {
    if (later.length === 0) return Math.abs(surface - ground) <= maxStep ? 0 : Infinity;
    let fewest = Infinity;
    for (let near = 0; near <= HIGHEST_LEVEL; near++) {
      if (Math.abs(ground + near * blockHeight - surface) > maxStep) continue;
      for (let far = Math.max(0, near - 1); far <= near + 1; far++) {
        fewest = Math.min(fewest, Math.max(near, far) + from(ground + far * blockHeight, later));
      }
    }
    return fewest;
  };
  return from(start, rest);
}

function fall(grounds, blockHeight, maxStep) {
  const map = mapOf({ cellSize: 1, size: [1, 1], robot: { maxStep } });
  const waterfall = new Waterfall(new Rules(map, { length: 20, width: 30, height: blockHeight }));
  waterfall.begin(grounds[0]);
  const isValid = grounds.slice(1, -1).every((ground) => waterfall.extend(ground)) && waterfall.canLand(grounds.at(-1));
  return { pieces: isValid ? waterfall.settle(grounds.at(-1)) : Infinity, levels: waterfall.levels };
}

test('Waterfall equals brute force over levels, and its levels keep every joint', () => {
  let valid = 0;
  const profile = fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 3, maxLength: 7 });
  fc.assert(
    fc.property(
      profile,
      fc.integer({ min: 4, max: 12 }),
      fc.integer({ min: 0, max: 7 }),
      (grounds, blockHeight, step) => {
        const maxStep = step + 1e-4;
        const { pieces, levels } = fall(grounds, blockHeight, step);
        expect(pieces).toBe(fewestPieces(grounds, blockHeight, maxStep));
        if (pieces === Infinity) return;
        valid++;
        const surfaces = [
          grounds[0],
          ...levels.map((level, i) => grounds[1 + (i >> 1)] + level * blockHeight),
          grounds.at(-1),
        ];
        for (let i = 0; i < surfaces.length; i += 2)
          expect(Math.abs(surfaces[i] - surfaces[i + 1])).toBeLessThan(maxStep);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
  expect(valid).toBeGreaterThan(300);
});

test('a ramp four blocks high takes ten', () => {
  expect(fall([32, 0, 0, 0, 0, 0], 8, 4)).toEqual({ pieces: 10, levels: [4, 3, 3, 2, 2, 1, 1, 0] });
});
