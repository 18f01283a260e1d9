// The terrain as the map shows it: with its clutter drawn low, and cut at a height.
import { computed } from '@preact/signals';
import { cellAt, type Point, type Point3 } from '../../src/model/grid.js';
import { findSpecks, quietened } from '../geometry/clutter.js';
import { summitOf } from '../geometry/terrain.js';
import { drawn } from './drawn.js';
import { state } from './state.js';

const specks = computed(() => state.terrain.value && findSpecks(state.terrain.value));

/** What the search tried may stand on any speck. */
const showsAll = computed(() => {
  const { clutter, buildPoints, candidates } = drawn.layers.value;
  return clutter || buildPoints || candidates || drawn.branch.value !== undefined;
});

function placesThatMatter(): (Point | Point3)[] {
  const { regions = [], structures = [] } = drawn.plan.value ?? {};
  const selected = regions[drawn.region.value ?? -1];
  const miss = drawn.miss.value;
  return [
    ...regions.filter((region) => region.required || region.reached || region === selected).map(({ point }) => point),
    ...structures.flatMap(({ start, end, columns }) => [start, end, ...columns.map(({ center }) => center)]),
    ...(miss ? [miss.from, miss.to] : []),
  ];
}

/** As text, so that the terrain is made anew only when they change. */
const sparedSpecks = computed(() => {
  const numbers = placesThatMatter().map(([x, y]) => specks.value![cellAt(state.terrain.value!, x, y)]);
  return [...new Set(numbers.filter((speck) => speck > 0))].sort().join();
});

export const drawnTerrain = computed(() => {
  const terrain = state.terrain.value;
  if (!terrain || showsAll.value || !specks.value) return terrain;
  return quietened(terrain, specks.value, new Set(sparedSpecks.value.split(',').map(Number)));
});

/** Above the terrain's base. It is Infinity for a cut that misses the terrain, as it may after an edit. */
export const drawnCut = computed(() => {
  const terrain = state.terrain.value;
  const cut = (state.cut.value ?? Infinity) - (terrain?.base ?? 0);
  return terrain && cut > 0 && cut < summitOf(terrain) ? cut : Infinity;
});
