import { Color, Matrix4 } from 'three';
import type { Plan } from '../../src/plan/types.js';
import type { BranchView } from '../../src/protocol/view.js';
import type { Structure } from '../../src/structures/structure.js';
import type { Ground } from '../geometry/ground.js';
import type { Palette } from './palette.js';
import type { Solid } from './picture.js';

type Colours = Record<Solid['form'], string>;

const faded = (colour: string, towards: string) => `#${new Color(colour).lerp(new Color(towards), 0.6).getHexString()}`;
const plain = (colour: string): Colours => ({ block: colour, wedge: colour });

/** In an order in which they can be stacked. */
function solidsOf({ origin, base, layout }: Ground, structure: Structure, colours: Colours): Solid[] {
  const { size } = layout.blocks;
  return structure.columns.flatMap(({ center, ground, pieces, top }) =>
    Array.from({ length: pieces }, (_, level): Solid => {
      const form = level === pieces - 1 && top !== 'block' ? 'wedge' : 'block';
      const [dx, dy] = structure.direction.map((share) => share * (top === 'wedgeDown' ? -size : size));
      const [x, y, z] = [center[0] - origin[0], center[1] - origin[1], ground - base + (level + 0.5) * size];
      return {
        form,
        colour: colours[form],
        matrix: new Matrix4(dx, -dy, 0, x, dy, dx, 0, y, 0, 0, size, z, 0, 0, 0, 1),
      };
    }),
  );
}

/** The plan's pieces, or the first `built` of them. A selected structure stands out because the others fade. */
export function planSolids(ground: Ground, palette: Palette, plan: Plan, selected?: number, built?: number): Solid[] {
  const muted = { block: faded(palette.block, palette.bare), wedge: faded(palette.wedge, palette.bare) };
  return plan.structures
    .flatMap((structure, index) => solidsOf(ground, structure, (selected ?? index) === index ? palette : muted))
    .slice(0, built);
}

export const culpritColourOf = (palette: Palette, { cellPieces }: BranchView, index: number): string =>
  index === 1 && !cellPieces ? palette.rival : palette.conflict;

export const branchSolids = (ground: Ground, palette: Palette, branch: BranchView): Solid[] => [
  ...branch.tree.flatMap((structure) =>
    solidsOf(ground, structure, branch.culprits.length ? plain(palette.tried) : palette),
  ),
  ...branch.culprits.flatMap((structure, i) => solidsOf(ground, structure, plain(culpritColourOf(palette, branch, i)))),
];
