import { computed, effect } from '@preact/signals';
import { runState, state } from './state.js';

/** The headline says at once that a plan is out of date. The rest fades later, so that a quick plan brings no flicker. */
const FADE_DELAY_MS = 300;

const isStale = computed(() => state.isTerrainStale.value || state.isPlanStale.value);

/** Tells the style sheets how the whole page stands. */
export function keepPageClasses(): void {
  // A new class on the body means a new theme, to the toolkit too, and restyles the whole page.
  const { classList } = document.documentElement;
  effect(() => {
    document.body.dataset.state = runState.value;
    classList.toggle('blank', !state.terrain.value);
    classList.toggle('stale-plan', state.isPlanStale.value);
    classList.toggle('previewing', state.previewedPlan.value !== undefined);
  });
  effect(() => {
    if (!isStale.value) return;
    const timer = setTimeout(() => classList.add('faded'), FADE_DELAY_MS);
    return () => {
      clearTimeout(timer);
      classList.remove('faded');
    };
  });
}
