import { roundLength } from '../geometry/scale.js';
import { summitOf } from '../geometry/terrain.js';
import { drawnCut } from '../state/drawn-terrain.js';
import { state } from '../state/state.js';
import { lengthText } from '../words.js';

const FEWEST_STEPS = 60;

/** Cuts the scene at a height. It moves in round steps, and its highest stop is no cut. */
export function CutSlider() {
  const terrain = state.terrain.value;
  if (!terrain || summitOf(terrain) === 0) return null;
  const step = roundLength(summitOf(terrain) / FEWEST_STEPS);
  const [min, max] = [Math.floor(terrain.base / step) + 1, Math.ceil((terrain.base + summitOf(terrain)) / step)];
  const cut = drawnCut.value < Infinity ? state.cut.value : undefined;
  const height = cut !== undefined && lengthText(cut, terrain);
  return (
    <label class={`cut${height ? ' on' : ''}`} title="Cut the scene at a height">
      <span aria-hidden="true">Cut</span>
      <input
        type="range"
        aria-label="Cut the scene at a height"
        aria-orientation="vertical"
        aria-valuetext={height || 'No cut'}
        min={min}
        max={max}
        value={cut === undefined ? max : Math.round(cut / step)}
        onInput={({ currentTarget: { valueAsNumber } }) =>
          (state.cut.value = valueAsNumber < max ? valueAsNumber * step : undefined)
        }
      />
      <span class="height" aria-hidden="true">
        {height || 'off'}
      </span>
    </label>
  );
}
