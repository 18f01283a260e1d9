// Crossings and bare columns have no piece to show, so they are painted on the ground like a zebra crossing.
import { bareStretchesOf, placeAlong, type Stretch, stripesOf } from '../../src/model/bare-ground.js';
import type { Plan } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { BranchView, Point3 } from '../../src/protocol/view.js';
import { heightOnPad, type Pad, padsOn } from '../geometry/bare-pads.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Mark } from './picture.js';
import { culpritColourOf } from './solids.js';

/** As a share of the structure's width. */
const STRIPE_WIDTH = 0.76;
const [FULL, FADED] = [0.95, 0.4];

/** The parts of a stretch that lie on each pad. */
const facesOn = (structure: Structure, pads: Pad[], stretch: Stretch, width: number): Point3[][] =>
  pads.flatMap((pad) => {
    const [from, to] = [Math.max(stretch.from, pad.from), Math.min(stretch.to, pad.to)];
    const corner = (along: number, side: number): Point3 => [
      ...placeAlong(structure, along, (side * width) / 2),
      heightOnPad(pad, along),
    ];
    return from < to ? [[corner(from, -1), corner(to, -1), corner(to, 1), corner(from, 1)]] : [];
  });

function bareMarks(terrain: DrawnTerrain, structures: Structure[], colours: [string, string], opacity = FULL): Mark[] {
  const { width } = terrain.block;
  const [beds, stripes]: Point3[][][] = [[], []];
  for (const structure of structures) {
    for (const stretch of bareStretchesOf(structure, terrain.block)) {
      const pads = padsOn(terrain, structure, stretch);
      beds.push(...facesOn(structure, pads, stretch, width));
      for (const stripe of stripesOf(stretch, width))
        stripes.push(...facesOn(structure, pads, stripe, STRIPE_WIDTH * width));
    }
  }
  return beds.length > 0 ? [beds, stripes].map((faces, i) => ({ colour: colours[i], faces, opacity })) : [];
}

/** For the first `begun` structures. A selected one stands out because the others fade. */
export function planBareMarks(
  terrain: DrawnTerrain,
  { crossing, stripe }: Palette,
  { structures }: Plan,
  begun: number,
  selected?: number,
): Mark[] {
  const marksWhere = (isInFront: boolean) => {
    const alike = structures.filter((_, index) => index < begun && (index === (selected ?? index)) === isInFront);
    return bareMarks(terrain, alike, [crossing, stripe], isInFront ? FULL : FADED);
  };
  return [...marksWhere(false), ...marksWhere(true)];
}

export const branchBareMarks = (terrain: DrawnTerrain, palette: Palette, branch: BranchView): Mark[] => [
  ...bareMarks(terrain, branch.tree, [palette.crossing, palette.stripe], branch.culprits.length ? FADED : FULL),
  ...branch.culprits.flatMap((culprit, i) =>
    bareMarks(terrain, [culprit], [culpritColourOf(palette, branch, i), palette.stripe]),
  ),
];
