import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { levelsOf, type Structure } from '../../src/model/structure.js';
import type { BranchView, Point3, SceneConflict, Strip } from '../../src/protocol/view.js';
import { type Ground, onGround } from '../geometry/ground.js';
import { closed } from '../geometry/path.js';
import { circleAround, frameOfShape } from '../geometry/shapes.js';
import { cornersAround, middleOf, overlapOf } from '../geometry/strips.js';
import type { Palette } from './palette.js';
import type { Mark } from './picture.js';
import { culpritColourOf } from './solids.js';

const levelWith = (ground: Ground, centre: Point | Point3, corners: Point[]): Point3[] =>
  corners.map((corner) => [...corner, onGround(ground, centre)[2]]);

/** The two squares of bare ground that a structure needs at its ends. */
const landingsOf = (ground: Ground, { start, end, direction }: Structure): Point3[][] =>
  [start, end].map((centre) =>
    levelWith(ground, centre, cornersAround(centre, centre, direction, ground.layout.blocks.size)),
  );

/** The two edges of the surface that the robot drives on. */
function edgesOf(ground: Ground, structure: Structure): Point3[][] {
  const { size } = ground.layout.blocks;
  const tops = structure.columns.map((column) => {
    const [near, far] = levelsOf(column).map((level) => column.ground + level * size);
    const corners = cornersAround(column.center, column.center, structure.direction, size);
    return corners.map((corner, i): Point3 => [...corner, i === 0 || i === 3 ? near : far]);
  });
  const [first, last] = landingsOf(ground, structure);
  const faces = [first, ...tops, last];
  return [faces.flatMap((face) => [face[0], face[1]]), faces.flatMap((face) => [face[3], face[2]])];
}

function outlineMarks(ground: Ground, structure: Structure, colour: string): Mark[] {
  const landings = landingsOf(ground, structure);
  return [
    {
      colour,
      width: 2,
      lines: [...landings.map(closed), ...edgesOf(ground, structure)],
      faces: landings,
      opacity: 0.3,
    },
  ];
}

export const structureMarks = (ground: Ground, palette: Palette, structure?: Structure): Mark[] =>
  structure ? outlineMarks(ground, structure, palette.selection) : [];

/** Where two structures overlap, or else the middle of the one that is first to blame. */
export function placeOfConflict(ground: Ground, [first, second]: Strip[]): Point3 | undefined {
  if (!first) return undefined;
  const overlap = second ? overlapOf(first, second, ground.layout.blocks.size) : [];
  return onGround(ground, middleOf(overlap.length ? overlap : [first.start, first.end]));
}

function overlapFaces(ground: Ground, [first, second]: Strip[]): Point3[][] {
  const overlap = second ? overlapOf(first, second, ground.layout.blocks.size) : [];
  return overlap.length ? [levelWith(ground, middleOf(overlap), overlap)] : [];
}

/** The conflict of the branch that is shown, or else a spot for every conflict. */
export function conflictMarks(
  ground: Ground,
  palette: Palette,
  conflicts?: SceneConflict[],
  branch?: BranchView,
): Mark[] {
  if (branch) {
    const faces = branch.cellPieces ? [] : overlapFaces(ground, branch.culprits);
    return [
      ...branch.culprits
        .slice(0, 2)
        .flatMap((one, i) => outlineMarks(ground, one, culpritColourOf(palette, branch, i))),
      { colour: palette.selection, width: 3, lines: faces.map(closed), faces, opacity: 0.7, isOnTop: true },
    ];
  }
  const radius = ground.layout.blocks.size / 4;
  const spots = (conflicts ?? [])
    .flatMap(({ strips }) => [placeOfConflict(ground, strips)].filter((place) => place !== undefined))
    .map((place) =>
      levelWith(
        ground,
        place,
        circleAround(place, radius).filter((_, i) => i % 12 === 0),
      ),
    );
  return [{ colour: palette.conflict, width: 1.5, lines: spots.map(closed), faces: spots, opacity: 0.25 }];
}

export function shapeMarks(ground: Ground, palette: Palette, shape: Shape | undefined, isMoving: boolean): Mark[] {
  return shape
    ? [{ colour: palette.selection, width: 2, opacity: isMoving ? 0.4 : 0.12, ...frameOfShape(ground, shape) }]
    : [];
}

export function routeMarks(ground: Ground, palette: Palette, route?: Point3[]): Mark[] {
  if (!route?.length) return [];
  const ring = (end: Point3) => closed(levelWith(ground, end, circleAround(end, 0.8 * ground.layout.robot.width)));
  return [{ colour: palette.route, width: 3, lines: [route, ring(route[0]), ring(route.at(-1)!)] }];
}

export const previewMarks = (palette: Palette, paths?: Point3[][]): Mark[] =>
  paths ? [{ colour: palette.selection, width: 2, lines: paths.slice(0, 1), faces: paths.slice(1), opacity: 0.3 }] : [];
