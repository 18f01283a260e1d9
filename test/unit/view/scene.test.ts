import { expect, test } from 'vitest';
import { answerQuery } from '../../../src/extension/scene/query.js';
import { sceneOfAnalysis } from '../../../src/extension/scene/scene.js';
import { randomBoard } from '../../../src/map/generate.js';
import { cellAt } from '../../../src/model/grid.js';
import { rectanglesOverlap } from '../../../src/model/overlap.js';
import { analyse } from '../../../src/plan/pipeline.js';
import { overlapOf } from '../../../webview/geometry/strips.js';
import { example, mapOf } from '../../support/maps.js';
import { terrainOfMap } from './support.js';

const analysed = (name) =>
  analyse(mapOf({ ...example(name), version: 1 }), {
    record: true,
    search: 'published',
    timeLimit: Infinity,
  });

test('neighbouring regions get different colours', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const { regions, regionColours, columns } = terrainOfMap(
      randomBoard(seed, { squares: 7, side: 24, maxHeight: 40 }),
    );
    const clashes = regions.filter((region, cell) =>
      [(cell + 1) % columns ? regions[cell + 1] : -1, regions[cell + columns]].some(
        (other) => region >= 0 && other >= 0 && other !== region && regionColours[other] === regionColours[region],
      ),
    );
    expect(clashes).toHaveLength(0);
  }
});

test('a step of exactly the highest step is not drawn as a cliff, high above sea level either', () => {
  const { heights, cliffHeight } = terrainOfMap({ unit: 'm', cellSize: 0.02, heights: [[812.3, 812.34, 812.381]] });
  expect([heights[1] - heights[0] > cliffHeight, heights[2] - heights[1] > cliffHeight]).toEqual([false, true]);
});

test('a huge map is thinned, and its shapes stay where they are', () => {
  const shapes = [{ type: 'box', center: [9000, 100], size: [40, 40], height: 16 }];
  const terrain = terrainOfMap({ size: [5001, 101], shapes });
  expect(terrain).toMatchObject({ stride: 2, columns: 2501, rows: 51 });
  const heightAt = (x, y) => terrain.heights[cellAt(terrain, x, y)];
  expect([heightAt(9000, 117), heightAt(9000, 123), heightAt(8983, 100), heightAt(8977, 100)]).toEqual([16, 0, 16, 0]);
});

test('a hole is closed at the height of the ground around it', () => {
  const { levels } = terrainOfMap({
    heights: [
      [0, 0, 0, 0],
      [0, 30, 30, 30],
      [0, 30, null, 30],
      [0, 30, 30, 30],
    ],
  });
  expect(levels[10]).toBe(30);
});

test('a split is shown in its fragments, and the record of the search survives JSON', async () => {
  const analysis = await analysed('corridor');
  const scene = sceneOfAnalysis(analysis);
  expect(JSON.parse(JSON.stringify(scene))).toEqual(scene);
  const { branch, region } = scene.conflicts.find(({ kind }) => kind === 'split');
  const { fragments, cellFragments } = answerQuery(analysis, { kind: 'branch', branch });
  expect(fragments.length).toBeGreaterThan(1);
  const cells = fragments.map(({ point }) => cellAt(analysis.terrain.map, ...point));
  expect(cells.map((cell) => [cellFragments[cell], analysis.terrain.cellRegion[cell]])).toEqual(
    fragments.map((_, i) => [i + 1, region]),
  );
});

test('an overlap is drawn exactly where the model finds one', async () => {
  const { candidates, terrain } = await analysed('chair-pulled-out');
  const areaOf = (polygon) =>
    polygon.reduce((sum, [x, y], i) => sum + (polygon.at(i - 1)[0] * y - polygon.at(i - 1)[1] * x) / 2, 0);
  const verdicts = candidates.flatMap((a) =>
    candidates.map((b) => `${areaOf(overlapOf(a, b, 8)) > 1e-3} ${rectanglesOverlap(terrain.rules, a, b)}`),
  );
  expect([...new Set(verdicts)].sort()).toEqual(['false false', 'true true']);
});

test('the layers hold every build point, and a line for every candidate', async () => {
  const analysis = await analysed('wardrobe');
  const { verdicts, points } = answerQuery(analysis, { kind: 'buildPoints' });
  expect(points).toHaveLength(5 * analysis.buildPoints.length);
  expect(verdicts.reduce((sum, { count }) => sum + count, 0)).toBe(analysis.buildPoints.length);
  // Each is a plain ramp from the crate.
  const { segments } = answerQuery(analysis, { kind: 'candidates' });
  expect([...segments.filter((_, i) => i % 3 === 2)]).toEqual(analysis.candidates.flatMap(() => [16, 0]));
});

test.each([
  [16, 8],
  [43, 3],
  [256, 128],
  [331, 99],
])('a scene keeps the number of every region of a %i × %i chessboard', (columns, rows) => {
  const heights = Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => 20 * ((x + y) % 2)));
  const { regions } = terrainOfMap({ cellSize: 8, heights });
  expect([...regions].sort((a, b) => a - b)).toEqual([...Array(columns * rows).keys()]);
});
