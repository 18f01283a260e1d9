// The shortcuts that the search takes on large regions, held against a flood of every patch.
import { expect, test } from 'vitest';
import { flood, neighboursIn, patchesRemoved } from '../../support/brute-force.js';
import { box, candidatesOf, dice, searchProblem, terrainOf } from '../../support/maps.js';

/** A long corridor, with a niche behind each of many tables and a step before the way to it. */
function corridorOfNiches(seed) {
  const { between, oneOf } = dice(seed);
  const shapes = Array.from({ length: 12 }, (_, i) => {
    const y = 48 * i + 24;
    return [
      box([36, y - 24], [72, oneOf(8, 32, 40)], null),
      oneOf(box([60, y], [8, 48], 16, { bottom: 12 }), box([44, y], [56, 48], 16, { bottom: 12 })),
      box([between(82, 92), y + between(-8, 8)], [12, 12], 8),
    ];
  }).flat();
  const goal = oneOf({}, { minArea: 200 });
  return { version: 2, cellSize: 4, size: [30, 144], shapes, goal, robot: oneOf({}, { passage: 4 }) };
}

test('each answer about ground beneath overhangs holds', () => {
  const seen = { splits: 0, surelyWhole: 0, closeViews: 0, apart: 0 };
  for (let seed = 0; seed < 5; seed++) {
    const terrain = terrainOf(corridorOfNiches(seed));
    const { between } = dice(-seed);
    const all = candidatesOf(terrain);
    const candidates = Array.from({ length: 60 }, () => all[between(0, all.length - 1)]);
    const { obstruction, home } = searchProblem(terrain, candidates);
    const { region } = home;
    const neighbours = neighboursIn(terrain);
    const removed = candidates.map((candidate) => patchesRemoved(terrain, candidate));
    const floodOf = (standing) => {
      const taken = new Set(standing.flatMap((candidate) => [...removed[candidate]]));
      const { fragmentOf, fragments } = flood(terrain, neighbours, (patch) => !taken.has(patch));
      return { fragmentOf, fragments: fragments.filter((fragment) => fragment.region === region) };
    };
    const onHome = [...candidates.keys()].filter((candidate) => obstruction.regionsUnder(candidate).includes(region));

    for (let round = 0; round < 6; round++) {
      const standing = onHome.filter(() => between(0, 2) === 0);
      const fragments = obstruction.fragmentsOf(region, standing);
      const truth = floodOf(standing);
      expect(truth.fragments.map(({ patches }) => [...new Set(patches.map((patch) => fragments.at(patch)))])).toEqual(
        Array.from({ length: fragments.count }, (_, fragment) => [fragment]),
      );
      seen.splits += Number(fragments.count > 1);

      for (const candidate of standing) {
        const others = standing.filter((other) => other !== candidate);
        const before = floodOf(others);
        const parents = truth.fragments.map(({ patches }) => before.fragmentOf.get(patches[0]));
        if (obstruction.surelyKeepsWhole(region, others, candidate)) {
          expect(new Set(parents).size).toBe(parents.length);
          seen.surelyWhole++;
        }
        for (const [fragment, { patches }] of truth.fragments.entries()) {
          if (obstruction.borders(fragments, fragment, candidate)) continue;
          expect(parents[fragment].patches.length).toBe(patches.length);
          seen.apart++;
        }
      }

      for (const [fragment, { patches }] of truth.fragments.entries()) {
        if (fragments.counts(fragment)) {
          const { patch, buriers } = obstruction.keptPatch(fragments, fragment, () => true);
          const most = obstruction.fragmentsOf(
            region,
            onHome.filter((candidate) => !buriers.includes(candidate)),
          );
          expect([fragments.at(patch), most.counts(most.at(patch))]).toEqual([fragment, true]);
        }
        const around = standing.filter((candidate) => obstruction.borders(fragments, fragment, candidate));
        const near = obstruction.closeView(fragments, [fragment], around)?.(around.slice(1));
        if (!near || near.at(patches[0]) < 0) continue;
        const whole = floodOf(around.slice(1)).fragmentOf.get(patches[0]).patches;
        expect(whole.every((patch) => near.at(patch) === near.at(patches[0]))).toBe(true);
        seen.closeViews++;
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
