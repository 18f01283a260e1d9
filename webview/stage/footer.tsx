// The strip under the map: the build's timeline, and what is under the pointer or else what the tool does.
import { IconButton, Slider } from '../controls/parts.js';
import { isBuildPlaying, pauseBuild, playBuild, showBuilt } from '../state/playback.js';
import { state } from '../state/state.js';
import { activeTool } from '../tools/tools.js';
import { numberText } from '../words.js';
import { readout } from './readout.js';

function Timeline() {
  const total = state.plan.value?.blocks ?? 0;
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
      <span class="value">{`${numberText(built)} / ${numberText(total)}`}</span>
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
