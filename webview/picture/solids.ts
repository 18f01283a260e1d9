import { Color, Matrix4 } from 'three';
import { piecesInOrder, piecesOfColumn, type PlacedPiece } from '../../src/plan/build-order-pieces.js';
import type { Plan } from '../../src/plan/types.js';
import type { BranchView } from '../../src/protocol/view.js';
import type { Structure } from '../../src/structures/structure.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Solid } from './picture.js';

type Colours = Record<Solid['form'], string>;

const faded = (colour: string, towards: string) => `#${new Color(colour).lerp(new Color(towards), 0.6).getHexString()}`;
const plain = (colour: string): Colours => ({ block: colour, wedge: colour });

function solidOf({ origin, base, layout }: DrawnTerrain, piece: PlacedPiece, colours: Colours): Solid {
  const { size } = layout.blocks;
  const [dx, dy] = piece.direction.map((share) => share * size);
  const [x, y, z] = [piece.center[0] - origin[0], piece.center[1] - origin[1], piece.base - base + size / 2];
  const matrix = new Matrix4(dx, -dy, 0, x, dy, dx, 0, y, 0, 0, size, z, 0, 0, 0, 1);
  return { form: piece.kind, colour: colours[piece.kind], matrix };
}

const solidsOf = (terrain: DrawnTerrain, structure: Structure, colours: Colours): Solid[] =>
  structure.columns
    .flatMap((_, column) => piecesOfColumn(structure, 0, column, terrain.layout.blocks.size))
    .map((piece) => solidOf(terrain, piece, colours));

/** The plan's pieces, or the first `built` of them. A selected structure stands out because the others fade. */
export function planSolids(
  terrain: DrawnTerrain,
  palette: Palette,
  plan: Plan,
  selected?: number,
  built?: number,
): Solid[] {
  const muted = { block: faded(palette.block, palette.bare), wedge: faded(palette.wedge, palette.bare) };
  return piecesInOrder(plan, terrain.layout.blocks.size)
    .slice(0, built)
    .map((piece) => solidOf(terrain, piece, selected === undefined || selected === piece.structure ? palette : muted));
}

export const culpritColourOf = (palette: Palette, { cellPieces }: BranchView, index: number): string =>
  index === 1 && !cellPieces ? palette.rival : palette.conflict;

export const branchSolids = (terrain: DrawnTerrain, palette: Palette, branch: BranchView): Solid[] => [
  ...branch.tree.flatMap((structure) =>
    solidsOf(terrain, structure, branch.culprits.length ? plain(palette.tried) : palette),
  ),
  ...branch.culprits.flatMap((structure, i) =>
    solidsOf(terrain, structure, plain(culpritColourOf(palette, branch, i))),
  ),
];
