import { Color, Matrix4, Vector3 } from 'three';
import { piecesInOrder, piecesOfColumn, piecesStanding, type PlacedPiece } from '../../src/model/pieces.js';
import type { Plan } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { BranchView } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Solid } from './picture.js';

type Colours = Record<Solid['form'], string>;

const faded = (colour: string, towards: string) => `#${new Color(colour).lerp(new Color(towards), 0.6).getHexString()}`;
const plain = (colour: string): Colours => ({ block: colour, wedge: colour });

function solidOf({ origin, base, block }: DrawnTerrain, piece: PlacedPiece, colours: Colours): Solid {
  const { length, width, height } = block;
  const [dx, dy] = piece.direction;
  const [x, y, z] = [piece.center[0] - origin[0], piece.center[1] - origin[1], piece.base - base + height / 2];
  const along = new Vector3(dx * length, dy * length, 0);
  const across = new Vector3(-dy * width, dx * width, 0);
  const matrix = new Matrix4().makeBasis(along, across, new Vector3(0, 0, height)).setPosition(x, y, z);
  return { form: piece.kind, colour: colours[piece.kind], matrix };
}

const solidsOf = (terrain: DrawnTerrain, structure: Structure, colours: Colours): Solid[] =>
  structure.columns
    .flatMap((_, column) => piecesOfColumn(structure, 0, column, terrain.block))
    .map((piece) => solidOf(terrain, piece, colours));

/**
 * What stands already, and the plan's new pieces or the first `built` of them. A selected structure stands out because
 * the others fade.
 */
export function planSolids(
  terrain: DrawnTerrain,
  palette: Palette,
  plan: Plan,
  selected?: number,
  built?: number,
): Solid[] {
  const inColours = (pieces: PlacedPiece[], own: Colours) => {
    const muted = { block: faded(own.block, palette.bare), wedge: faded(own.wedge, palette.bare) };
    return pieces.map((piece) =>
      solidOf(terrain, piece, selected === undefined || selected === piece.structure ? own : muted),
    );
  };
  return [
    ...inColours(piecesStanding(plan, terrain.block), { block: palette.builtBlock, wedge: palette.builtWedge }),
    ...inColours(piecesInOrder(plan, terrain.block).slice(0, built), palette),
  ];
}

export const culpritColourOf = (palette: Palette, { cellFragments }: BranchView, index: number): string =>
  index === 1 && !cellFragments ? palette.rival : palette.conflict;

export const branchSolids = (terrain: DrawnTerrain, palette: Palette, branch: BranchView): Solid[] => [
  ...branch.tree.flatMap((structure) =>
    solidsOf(terrain, structure, branch.culprits.length ? plain(palette.tried) : palette),
  ),
  ...branch.culprits.flatMap((structure, i) =>
    solidsOf(terrain, structure, plain(culpritColourOf(palette, branch, i))),
  ),
];
