import { selectedIndex, type State } from '../state/state.js';
import { memo } from '../state/store.js';
import { hairlinesOf } from './hairlines.js';
import { conflictMarks, previewMarks, routeMarks, shapeMarks, structureMarks } from './marks.js';
import type { Mark, Picture, Solid } from './picture.js';
import { robotSolids } from './robot.js';
import { branchSolids, planSolids } from './solids.js';
import { paintSurface } from './surface.js';

export const PICTURE_KEYS = [
  ...(['terrain', 'layout', 'plan', 'search', 'palette', 'layers', 'selection', 'preview', 'built', 'driven'] as const),
  ...(['branch', 'route', 'buildPoints', 'candidates'] as const),
];

const NO_SOLIDS: Solid[] = [];

const cached = {
  surface: memo(paintSurface),
  plan: memo(planSolids),
  branch: memo(branchSolids),
  robot: memo(robotSolids),
  hairlines: memo(hairlinesOf),
  conflicts: memo(conflictMarks),
  structure: memo(structureMarks),
  shape: memo(shapeMarks),
  route: memo(routeMarks),
  preview: memo(previewMarks),
  marks: memo((...groups: Mark[][]) => groups.flat()),
};

export function pictureOf(state: Pick<State, (typeof PICTURE_KEYS)[number]>): Picture | undefined {
  const { terrain, layout, plan, search, palette, layers, selection, preview, built, branch, route } = state;
  if (!terrain) return undefined;
  const structure = selectedIndex(selection, 'structure');
  const shape = layout?.shapes[selectedIndex(selection, 'shape') ?? -1];
  const shownPlan = layers.plan && !branch ? plan : undefined;
  const planPieces = shownPlan ? cached.plan(terrain, palette, shownPlan, structure, built) : NO_SOLIDS;
  return {
    terrain,
    palette,
    surface: cached.surface(terrain, palette, layers, plan, selectedIndex(selection, 'region'), branch),
    showsCliffs: layers.cliffs,
    pieces: branch ? cached.branch(terrain, palette, branch) : planPieces,
    robot: cached.robot(terrain, palette, shownPlan?.home?.point, route?.points, state.driven),
    hairlines: cached.hairlines(terrain, palette, state.buildPoints, state.candidates),
    marks: cached.marks(
      cached.conflicts(terrain, palette, layers.conflicts && !selection ? search?.conflicts : undefined, branch),
      cached.structure(terrain, palette, shownPlan?.structures[structure ?? -1]),
      cached.shape(terrain, palette, preview?.shape ?? shape, preview?.shape !== undefined),
      cached.route(terrain, palette, route?.points),
      cached.preview(palette, preview?.paths),
    ),
  };
}
