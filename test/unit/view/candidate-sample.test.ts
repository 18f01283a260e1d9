import { beforeAll, expect, test } from 'vitest';
import { MOST_SAMPLED, sampleCandidates } from '../../../src/extension/scene/candidate-sample.js';
import { answerQuery } from '../../../src/extension/scene/query.js';
import { overlapOf } from '../../../webview/geometry/strips.js';
import { dice, example } from '../../support/maps.js';
import { analysisOf, bricksMap, CLIFFS_ONLY, crackMap } from '../export/plans.js';

const CUBE = { length: 8, width: 8, height: 8 };
const pairOf = ({ from, to }) => `${[from, to].sort()}`;

/** A copy that is turned about its first landing, and shifted. */
function moved(candidate, degrees, [right, up]) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const turned = ([x, y]) => [x * cos - y * sin, x * sin + y * cos];
  const [x0, y0] = candidate.start;
  const [start, end, firstColumn] = [candidate.start, candidate.end, candidate.firstColumn]
    .map(([x, y]) => turned([x - x0, y - y0]))
    .map(([x, y]) => [x + x0 + right, y + y0 + up]);
  return { ...candidate, start, end, firstColumn, direction: turned(candidate.direction) };
}

let analysis, many;
beforeAll(async () => {
  analysis = await analysisOf({ ...example('office'), version: 2 }, CLIFFS_ONLY);
  const { between, oneOf } = dice(1);
  many = Array.from({ length: 30_000 }, () => {
    const copy = moved(oneOf(...analysis.candidates), 5 * between(-12, 12), [between(-2, 2), between(-2, 2)]);
    return { ...copy, blocks: copy.blocks + between(0, 2) };
  });
});

test('each pair of regions is shown by its cheapest, and the other lines keep apart', () => {
  const sample = sampleCandidates(many, CUBE);
  const pairs = [...new Set(many.map(pairOf))];
  const cheapest = pairs.map((pair) =>
    Math.min(...many.filter((one) => pairOf(one) === pair).map(({ blocks }) => blocks)),
  );
  expect(sample.slice(0, pairs.length).map((one) => [pairOf(one), one.blocks])).toEqual(
    pairs.map((pair, i) => [pair, cheapest[i]]),
  );
  expect(sample.length).toBeGreaterThan(3 * pairs.length);

  const lines = sample.map(({ firstColumn: [x, y], direction: [dx, dy], columnCount }) => {
    const [start, end] = [-4, 8 * columnCount - 4].map((along) => [x + along * dx, y + along * dy]);
    return { start, end };
  });
  const crossed = lines.filter(
    (line, i) => i >= pairs.length && lines.slice(0, i).some((other) => overlapOf(line, other, 1).length),
  );
  expect(crossed).toEqual([]);
});

test('the layer is small, and says that it is a sample', () => {
  const { segments, drawn, total } = answerQuery({ ...analysis, candidates: many }, { kind: 'candidates' });
  expect([total, drawn]).toEqual([many.length, sampleCandidates(many, CUBE).length]);
  expect(segments.byteLength).toBeLessThan(20_000);
});

test('on a large map the pairs share the limit evenly', () => {
  const apart = Array.from({ length: 4 * MOST_SAMPLED }, (_, i) => ({
    ...moved(analysis.candidates[0], 0, [200 * (i % 100), 200 * Math.floor(i / 100)]),
    from: 0,
    to: i < 3 * MOST_SAMPLED ? 1 : 2,
  }));
  const sample = sampleCandidates(apart, CUBE);
  expect([1, 2].map((region) => sample.filter(({ to }) => to === region).length)).toEqual([
    MOST_SAMPLED / 2,
    MOST_SAMPLED / 2,
  ]);
});

test("a candidate's line climbs steps unbroken, and a crossing's spans its crack", async () => {
  const lineOf = async (document, isWanted) => {
    const solved = await analysisOf(document, CLIFFS_ONLY);
    const { segments } = answerQuery(
      { ...solved, candidates: [solved.candidates.find(isWanted)] },
      { kind: 'candidates' },
    );
    return (axis) => [...segments.filter((_, i) => i % 3 === axis)];
  };
  expect((await lineOf(bricksMap(), ({ columnCount }) => columnCount === 2))(2)).toEqual([9, 9, 9, 4.5, 4.5, 4.5]);
  const [left, right] = (await lineOf(crackMap(), ({ blocks }) => blocks === 0))(0).sort((a, b) => a - b);
  expect([left < 58, right > 60]).toEqual([true, true]);
});
