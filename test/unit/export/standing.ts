// Maps and plans with structures that stand already.
import { billOf, stillToBuild, totalOf } from '../../../src/model/pieces.js';
import { box } from '../../support/maps.js';
import { analysisOf } from './plans.js';

/** The version-1 plan of a map, as it is once the structures at these indices are built. */
export async function withStanding(document, indices) {
  const analysis = await analysisOf({ ...document, version: 1 });
  const all = analysis.plan.structures;
  const standing = indices.map((index, entry) => ({ ...all[index], existing: true, entry }));
  const structures = [...standing, ...all.filter((_, index) => !indices.includes(index))];
  const bill = billOf(stillToBuild(structures));
  const blocks = totalOf(bill);
  return { ...analysis, plan: { ...analysis.plan, structures, bill, blocks, lowerBound: blocks } };
}

/** One wedge that falls to the east. */
export const wedgeAt = (x, y, ground = 0) => ({
  blocks: 1,
  direction: [1, 0],
  start: [x - 8, y],
  end: [x + 8, y],
  columns: [{ center: [x, y], ground, pieces: 1, top: 'wedgeDown' }],
});

/** A wedge stands at the step, and one on the ledge, which is skipped. The crate takes 3 blocks, and the chest 6. */
export const termsMap = (more = {}) => ({
  version: 2,
  cellSize: 4,
  size: [60, 40],
  robot: { maxDrop: 12 },
  goal: { start: [100, 10], skip: [[30, 150]], stock: { blocks: 2, wedges: 2 } },
  keepClear: [
    { type: 'box', name: '<door>', center: [120, 80], size: [20, 40], angle: 30 },
    { type: 'cylinder', center: [240, 80], radius: 12 },
  ],
  shapes: [
    box([20, 20], [40, 40], 8, { name: 'step' }),
    box([40, 140], [80, 40], 400, { name: 'ledge' }),
    box([8, 140], [16, 40], 408, { name: 'books' }),
    box([200, 28], [48, 48], 16, { name: 'crate' }),
    box([200, 140], [24, 24], 24, { name: 'chest' }),
  ],
  built: [wedgeAt(44, 20), wedgeAt(20, 140, 400)],
  ...more,
});
