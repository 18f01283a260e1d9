// The strip under the map: the build's timeline, and what is under the pointer or else what the tool does.
import { counted } from '../../src/base/text.js';
import { stillToBuild } from '../../src/model/pieces.js';
import type { Plan } from '../../src/model/plan.js';
import { IconButton, Slider } from '../controls/parts.js';
import { buildAfter } from '../geometry/build-steps.js';
import { isBuildPlaying, pauseBuild, playBuild, showBuilt } from '../state/playback.js';
import { buildSteps, state } from '../state/state.js';
import { activeTool } from '../tools/tools.js';
import { numberText } from '../words.js';
import { readout } from './readout.js';

/** Pieces are counted as on the sheet, where a crossing is no step. */
function tallyOf({ structures, blocks }: Plan, steps: number): string {
  if (blocks === 0) return `${numberText(steps)} / ${counted(stillToBuild(structures).length, 'crossing')}`;
  return `${numberText(buildAfter(structures, steps).pieces)} / ${numberText(blocks)}`;
}

function Timeline() {
  const total = buildSteps.value;
  const built = state.built.value ?? total;
  const isPlaying = isBuildPlaying.value;
  if (total === 0) return null;
  return (
    <div class="timeline">
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause the build' : 'Play the build'}
        onClick={isPlaying ? pauseBuild : playBuild}
      />
      <span>Build</span>
      <Slider label="Pieces built" max={total} value={built} onSlide={showBuilt} />
      <span class="value">{tallyOf(state.plan.value!, built)}</span>
    </div>
  );
}

export const Footer = () => (
  <footer>
    <Timeline />
    <span class="readout">{readout.value}</span>
    <span id="hint">{activeTool.value.hint}</span>
  </footer>
);
