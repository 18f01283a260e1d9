// Plans with structures that stand already. Each is made from a version-1 plan, so its placements are fixed.
import { billOf, stillToBuild } from '../../../src/model/pieces.js';
import { analysisOf } from './plans.js';

/** The plan of a map, as it is once the structures at these indices are built. */
export async function withStanding(document, indices) {
  const analysis = await analysisOf({ ...document, version: 1 });
  const all = analysis.plan.structures;
  const standing = indices.map((index, entry) => ({ ...all[index], existing: true, entry }));
  const structures = [...standing, ...all.filter((_, index) => !indices.includes(index))];
  const bill = billOf(stillToBuild(structures));
  const blocks = bill.blocks + bill.wedges;
  return { ...analysis, plan: { ...analysis.plan, structures, bill, blocks, lowerBound: blocks } };
}
