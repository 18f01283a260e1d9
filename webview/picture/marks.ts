import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import { isCrossing } from '../../src/model/pieces.js';
import { levelsOf, type Structure } from '../../src/model/structure.js';
import type { BranchView, Point3, SceneConflict, Strip } from '../../src/protocol/view.js';
import { closed } from '../geometry/path.js';
import { circleAround, frameOfShape, outlineOnGround, ringAround } from '../geometry/shapes.js';
import { cornersAround, middleOf, overlapOf } from '../geometry/strips.js';
import { type DrawnTerrain, onTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';
import type { Mark } from './picture.js';
import { culpritColourOf } from './solids.js';

const levelWith = (terrain: DrawnTerrain, centre: Point | Point3, corners: Point[]): Point3[] =>
  corners.map((corner) => [...corner, onTerrain(terrain, centre)[2]]);

/** The two squares of bare ground that a structure needs at its ends. */
const landingsOf = (terrain: DrawnTerrain, { start, end, direction }: Structure): Point3[][] =>
  [start, end].map((centre) =>
    levelWith(terrain, centre, cornersAround(centre, centre, direction, terrain.block.width)),
  );

/** The two edges of the surface that the robot drives on. */
function edgesOf(terrain: DrawnTerrain, structure: Structure): Point3[][] {
  const { length, width, height } = terrain.block;
  const tops = structure.columns.map((column) => {
    const [near, far] = levelsOf(column).map((level) => column.ground + level * height);
    const corners = cornersAround(column.center, column.center, structure.direction, width, length);
    return corners.map((corner, i): Point3 => [...corner, i === 0 || i === 3 ? near : far]);
  });
  const [first, last] = landingsOf(terrain, structure);
  const faces = [first, ...tops, last];
  return [faces.flatMap((face) => [face[0], face[1]]), faces.flatMap((face) => [face[3], face[2]])];
}

function outlineMarks(terrain: DrawnTerrain, structure: Structure, colour: string): Mark[] {
  const landings = landingsOf(terrain, structure);
  return [
    {
      colour,
      width: 2,
      lines: [...landings.map(closed), ...edgesOf(terrain, structure)],
      // A crossing's stripes cover its landings.
      faces: isCrossing(structure) ? [] : landings,
      opacity: 0.3,
    },
  ];
}

export const structureMarks = (terrain: DrawnTerrain, palette: Palette, structure?: Structure): Mark[] =>
  structure ? outlineMarks(terrain, structure, palette.selection) : [];

/** Where two structures overlap, or else the middle of the one that is first to blame. */
export function placeOfConflict(terrain: DrawnTerrain, [first, second]: Strip[]): Point3 | undefined {
  if (!first) return undefined;
  const overlap = second ? overlapOf(first, second, terrain.block.width) : [];
  return onTerrain(terrain, middleOf(overlap.length ? overlap : [first.start, first.end]));
}

function overlapFaces(terrain: DrawnTerrain, [first, second]: Strip[]): Point3[][] {
  const overlap = second ? overlapOf(first, second, terrain.block.width) : [];
  return overlap.length ? [levelWith(terrain, middleOf(overlap), overlap)] : [];
}

/** The conflict of the branch that is shown, or else a diamond for every conflict. */
export function conflictMarks(
  terrain: DrawnTerrain,
  palette: Palette,
  conflicts?: SceneConflict[],
  branch?: BranchView,
): Mark[] {
  if (branch) {
    const faces = branch.cellFragments ? [] : overlapFaces(terrain, branch.culprits);
    return [
      ...branch.culprits
        .slice(0, 2)
        .flatMap((one, i) => outlineMarks(terrain, one, culpritColourOf(palette, branch, i))),
      { colour: palette.selection, width: 3, lines: faces.map(closed), faces, opacity: 0.7, isOnTop: true },
    ];
  }
  const radius = terrain.block.width / 4;
  const diamonds = (conflicts ?? [])
    .flatMap(({ strips }) => [placeOfConflict(terrain, strips)].filter((place) => place !== undefined))
    .map((place) =>
      levelWith(
        terrain,
        place,
        circleAround(place, radius).filter((_, i) => i % 12 === 0),
      ),
    );
  return [{ colour: palette.conflict, width: 1.5, lines: diamonds.map(closed), faces: diamonds, opacity: 0.25 }];
}

export function shapeMarks(
  terrain: DrawnTerrain,
  palette: Palette,
  shape: Shape | undefined,
  isMoving: boolean,
): Mark[] {
  return shape
    ? [{ colour: palette.selection, width: 2, opacity: isMoving ? 0.4 : 0.12, ...frameOfShape(terrain, shape) }]
    : [];
}

export const zoneMarks = (terrain: DrawnTerrain, palette: Palette, zones: Shape[]): Mark[] =>
  zones.length > 0
    ? [{ colour: palette.zone, width: 1.5, lines: zones.map((zone) => outlineOnGround(terrain, zone)) }]
    : [];

export function routeMarks(terrain: DrawnTerrain, palette: Palette, route?: Point3[]): Mark[] {
  if (!route?.length) return [];
  const { width } = terrain.editableMap.robot;
  const rings = [route[0], route.at(-1)!].map((end) => ringAround(end, 0.8 * width));
  return [{ colour: palette.route, width: 3, hiddenOpacity: 0.9, hiddenDash: width / 2, lines: [route, ...rings] }];
}

export const previewMarks = (palette: Palette, paths?: Point3[][]): Mark[] =>
  paths ? [{ colour: palette.selection, width: 2, lines: paths.slice(0, 1), faces: paths.slice(1), opacity: 0.3 }] : [];

/** Without what lies on the part of the terrain that a cut at a height takes away. */
export function marksBelow(marks: Mark[], height: number): Mark[] {
  if (height === Infinity) return marks;
  const isBelow = ([[, , z]]: Point3[]) => z <= height;
  return marks.map((mark) => ({ ...mark, faces: mark.faces?.filter(isBelow), lines: mark.lines?.filter(isBelow) }));
}
