import { structureOf } from '../../candidates/candidate.js';
import type { Structure } from '../../model/structure.js';
import { footprintOf } from '../../obstruction/occupancy.js';
import { piecesLeft } from '../../obstruction/pieces.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { BranchView } from '../../protocol/view.js';
import type { Branch } from '../../search/trace.js';
import { patchCentre } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';
import { thin } from './thinning.js';

const MOST_PIECES = 255;

/** The pieces that count of a region which structures have cut, the largest first. */
function splitOf(terrain: Terrain, region: number, structures: Structure[]): Pick<BranchView, 'cellPieces' | 'pieces'> {
  const { map, patchSize } = terrain;
  const { label, pieces } = piecesLeft(
    terrain,
    structures.map((structure) => footprintOf(terrain, structure)),
  );
  const shown = [...pieces.keys()]
    .filter((piece) => pieces[piece].region === region && pieces[piece].counts)
    .sort((a, b) => pieces[b].area - pieces[a].area)
    .slice(0, MOST_PIECES);
  const numbers = new Uint8Array(pieces.length);
  shown.forEach((piece, i) => (numbers[piece] = i + 1));

  const nodePieces = new Uint8Array(label.length);
  const patches = shown.map((): number[] => []);
  for (let patch = 0; patch < label.length; patch++) {
    const number = label[patch] < 0 ? 0 : numbers[label[patch]];
    if (number === 0) continue;
    patches[number - 1].push(patch);
    for (let first = patch, row = 0; row < patchSize; row++, first += map.columns) {
      nodePieces.fill(number, first, first + patchSize);
    }
  }
  return {
    cellPieces: thin(map, nodePieces, Uint8Array),
    pieces: shown.map((piece, i) => ({
      area: pieces[piece].area,
      point: patchCentre(terrain, patches[i][patches[i].length >> 1]),
    })),
  };
}

export function branchView({ terrain, candidates }: Analysis, { tree, conflict }: Branch): BranchView {
  const built = (indices: number[]) => indices.map((index) => structureOf(candidates[index], terrain.map.blocks.size));
  const blamed: number[] = conflict?.structures ?? [];
  const view = { tree: built(tree.filter((index) => !blamed.includes(index))), culprits: built(blamed), pieces: [] };
  if (conflict?.kind !== 'split') return view;
  return { ...view, ...splitOf(terrain, conflict.region, [...view.culprits, ...view.tree]) };
}
