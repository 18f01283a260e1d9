import { structureOf } from '../../candidates/candidate.js';
import type { Structure } from '../../model/structure.js';
import { countingFragments, fragmentsLeftBy, occupancyOf } from '../../obstruction/occupancy.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { BranchView } from '../../protocol/view.js';
import type { Branch } from '../../search/trace.js';
import { patchCentre } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';
import { thin } from './thinning.js';

const MOST_FRAGMENTS = 255;

/** The fragments that count of a region which structures have cut, the largest first. */
function splitOf(
  terrain: Terrain,
  region: number,
  structures: Structure[],
): Pick<BranchView, 'cellFragments' | 'fragments'> {
  const { map, rules } = terrain;
  const occupancies = structures.map((structure) => occupancyOf(terrain, structure));
  const fragments = fragmentsLeftBy(terrain, occupancies);
  const shown = countingFragments(fragments, occupancies)
    .filter((fragment) => fragments.regionOf(fragment) === region)
    .map((fragment) => ({ fragment, area: fragments.cellsUnder(fragment) * map.cellSize ** 2 }))
    .sort((a, b) => b.area - a.area)
    .slice(0, MOST_FRAGMENTS);
  const numbers = new Uint8Array(fragments.count);
  shown.forEach(({ fragment }, i) => (numbers[fragment] = i + 1));

  const labels = fragments.labels().subarray(0, map.heights.length);
  const cellNumbers = new Uint8Array(labels.length);
  const patches = shown.map((): number[] => []);
  for (let patch = 0; patch < labels.length; patch++) {
    const number = labels[patch] < 0 ? 0 : numbers[labels[patch]];
    if (number === 0) continue;
    patches[number - 1].push(patch);
    for (let first = patch, row = 0; row < rules.patchSize; row++, first += map.columns) {
      cellNumbers.fill(number, first, first + rules.patchSize);
    }
  }
  return {
    cellFragments: thin(map, cellNumbers, Uint8Array),
    fragments: shown.map(({ area }, i) => ({ area, point: patchCentre(terrain, patches[i][patches[i].length >> 1]) })),
  };
}

export function branchView({ terrain, candidates }: Analysis, { tree, conflict }: Branch): BranchView {
  const built = (indices: number[]) => indices.map((index) => structureOf(candidates[index], terrain.rules));
  const blamed: number[] = conflict?.structures ?? [];
  const view = { tree: built(tree.filter((index) => !blamed.includes(index))), culprits: built(blamed), fragments: [] };
  if (conflict?.kind !== 'split') return view;
  return { ...view, ...splitOf(terrain, conflict.region, [...view.culprits, ...view.tree]) };
}
