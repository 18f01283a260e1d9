// Each part of the picture is computed by itself, so that it keeps its identity while the others change.
import { computed } from '@preact/signals';
import { buildAfter } from '../geometry/build-steps.js';
import { wallTilesOf } from '../geometry/cutaway.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { drawn } from '../state/drawn.js';
import { drawnCut, drawnTerrain } from '../state/drawn-terrain.js';
import { shapesOf } from '../state/shape-lists.js';
import { answers, shapeInHand, state } from '../state/state.js';
import { branchBareMarks, planBareMarks } from './bare-marks.js';
import { hairlinesOf } from './hairlines.js';
import { conflictMarks, marksBelow, previewMarks, routeMarks, shapeMarks, structureMarks, zoneMarks } from './marks.js';
import type { Palette } from './palette.js';
import type { Mark, Picture, Solid } from './picture.js';
import { missMarks, regionMarks } from './region-marks.js';
import { robotSolids } from './robot.js';
import { branchSolids, planSolids } from './solids.js';
import { paintSurfaces } from './surface.js';

const NO_SOLIDS: Solid[] = [];
const NO_MARKS: Mark[] = [];

const terrain = drawnTerrain;
const { palette, search, driven, preview } = state;
const { layers, plan, selection, structure, region, built, branch, route, miss } = drawn;
const { buildPoints, candidates } = answers;

/** It may be read only once there is a terrain. */
const part = <T>(make: (terrain: DrawnTerrain, palette: Palette) => T) =>
  computed(() => make(terrain.value!, palette.value));

const marksUnderCut = (make: (terrain: DrawnTerrain, palette: Palette) => Mark[]) => {
  const whole = part(make);
  return part(({ base }) => marksBelow(whole.value, base + drawnCut.value));
};

const shownPlan = computed(() => (layers.value.plan && !branch.value ? plan.value : undefined));
const build = computed(() => buildAfter(plan.value?.structures ?? [], built.value));
const showsZones = computed(() => layers.value.keepClear);
const begun = computed(() => build.value.begun);
const shownConflicts = computed(() =>
  layers.value.conflicts && !selection.value ? search.value?.conflicts : undefined,
);

const surfaces = part((...basis) =>
  paintSurfaces(...basis, {
    layers: layers.value,
    plan: plan.value,
    selectedRegion: region.value,
    branch: branch.value,
  }),
);
const wallTiles = computed(() => wallTilesOf(state.terrain.value!));
const pieces = part((...basis) => {
  if (branch.value) return branchSolids(...basis, branch.value);
  if (!shownPlan.value) return NO_SOLIDS;
  return planSolids(...basis, shownPlan.value, structure.value, build.value.pieces);
});
const groundMarks = marksUnderCut((...basis) => {
  if (branch.value) return branchBareMarks(...basis, branch.value);
  if (!shownPlan.value) return NO_MARKS;
  return planBareMarks(...basis, shownPlan.value, begun.value, structure.value);
});
const robot = part((...basis) =>
  robotSolids(...basis, shownPlan.value?.home?.point, route.value?.points, driven.value),
);
const hairlines = part((...basis) => hairlinesOf(...basis, buildPoints.value, candidates.value));

const markGroups = [
  part((ground, colours) =>
    showsZones.value ? zoneMarks(ground, colours, shapesOf(ground.editableMap, 'zone')) : NO_MARKS,
  ),
  marksUnderCut((...basis) => conflictMarks(...basis, shownConflicts.value, branch.value)),
  part((...basis) => structureMarks(...basis, shownPlan.value?.structures[structure.value ?? -1])),
  part((...basis) => shapeMarks(...basis, shapeInHand.value, preview.value?.shape !== undefined)),
  part((...basis) => regionMarks(...basis, region.value)),
  part((...basis) => missMarks(...basis, miss.value)),
  part((...basis) => routeMarks(...basis, route.value?.points)),
  computed(() => previewMarks(palette.value, preview.value?.paths)),
];
const marks = computed(() => markGroups.flatMap((group) => group.value));

export const currentPicture = computed(
  (): Picture | undefined =>
    terrain.value && {
      terrain: terrain.value,
      palette: palette.value,
      ...surfaces.value,
      cut: drawnCut.value,
      wallTiles: wallTiles.value,
      raisesWalls: layers.value.walls,
      showsCliffs: layers.value.cliffs,
      groundMarks: groundMarks.value,
      pieces: pieces.value,
      robot: robot.value,
      hairlines: hairlines.value,
      marks: marks.value,
    },
);
