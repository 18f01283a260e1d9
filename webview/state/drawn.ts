// What the map shows of a plan. A preview takes the place of the map's own plan, and of all that is chosen in that.
import { computed, type ReadonlySignal } from '@preact/signals';
import { answers, selectedIndex, state } from './state.js';

const unlessPreviewing = <T>(own: ReadonlySignal<T | undefined>) =>
  computed(() => (state.previewedPlan.value ? undefined : own.value));

export const drawn = {
  plan: computed(() => state.previewedPlan.value ?? state.plan.value),
  layers: computed(() => {
    const layers = state.layers.value;
    return state.previewedPlan.value ? { ...layers, plan: true, conflicts: false } : layers;
  }),
  selection: unlessPreviewing(state.selection),
  structure: unlessPreviewing(selectedIndex.structure),
  region: unlessPreviewing(selectedIndex.region),
  miss: unlessPreviewing(computed(() => state.plan.value?.regions[selectedIndex.region.value ?? -1]?.nearestMiss)),
  built: unlessPreviewing(state.built),
  branch: unlessPreviewing(answers.branch),
  route: unlessPreviewing(answers.route),
};
