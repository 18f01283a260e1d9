import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { blockNoun, isCrossing, stillToBuild } from '../../src/model/pieces.js';
import { Swatch } from '../controls/parts.js';
import { type DrawnTerrain, KEPT_OUT, regionAt, UNSEEN, WALL } from '../geometry/terrain.js';
import { HEIGHT_RAMP, VERDICT_COLOURS } from '../picture/palette.js';
import { cutColourOf, isNotNeeded, skippedColourOf } from '../picture/surface.js';
import { drawn } from '../state/drawn.js';
import { drawnCut, drawnTerrain } from '../state/drawn-terrain.js';
import { answers, state } from '../state/state.js';
import { isMissed, lengthText } from '../words.js';

/** Which kinds of cell are drawn, apart from those in regions. */
function findKinds(terrain: DrawnTerrain) {
  const { blanks, clutter, steep, undersides } = terrain;
  const kinds = { blanks: new Set<number>(), clutter: false, steep: false, narrow: false, shut: false };
  for (let cell = 0, last = 0; cell < steep.length; cell++) {
    if (undersides && undersides[cell] >= 0 && regionAt(terrain, cell, true) < 0) kinds.shut = true;
    if (blanks?.[cell]) {
      if (blanks[cell] !== last) kinds.blanks.add((last = blanks[cell]));
    } else if (clutter?.[cell]) kinds.clutter = true;
    else if (regionAt(terrain, cell, false) >= 0) continue;
    else if (steep[cell]) kinds.steep = true;
    else kinds.narrow = true;
  }
  return kinds;
}

const kindsOfCell = computed(() => drawnTerrain.value && findKinds(drawnTerrain.value));

const Stripes = ({ colours, pattern = '' }: { colours: string[]; pattern?: string }) => (
  <span class={`swatch ${pattern}`} style={{ backgroundImage: `linear-gradient(to right, ${colours.join(', ')})` }} />
);

const Item = ({ when, children }: { when: unknown; children: ComponentChildren }) =>
  when ? <li>{children}</li> : null;

const Key = ({ when, text, ...swatch }: { when: unknown; text: string; colour: string; pattern?: string }) => (
  <Item when={when}>
    <Swatch {...swatch} />
    {text}
  </Item>
);

/** It explains only what is in the picture. */
export function Legend() {
  const [terrain, kinds, plan] = [state.terrain.value, kindsOfCell.value, drawn.plan.value];
  const [layers, palette, branch] = [drawn.layers.value, state.palette.value, drawn.branch.value];
  if (!terrain || !kinds) return <ul class="legend" aria-label="Legend" />;
  const isConflict = branch?.culprits.length;
  const planned = layers.plan && plan ? plan.structures : [];
  const structures = branch ? [...branch.tree, ...branch.culprits] : planned;
  const stacked = structures.filter((structure) => !isCrossing(structure));
  const hasPieces = branch ? !isConflict && stacked.length : !stillToBuild(planned).every(isCrossing);
  const hasBuilt = !branch && planned.some((structure) => structure.existing && !isCrossing(structure));
  const hasBareColumns = stacked.some(({ columns }) => columns.some(({ top }) => top === 'none'));
  const bare = [structures.some(isCrossing) && 'crossing', hasBareColumns && 'bare column'].filter(Boolean);
  const candidates = answers.candidates.value;
  const hasMissed = layers.plan && !branch && plan?.regions.some(isMissed);
  const hasConflicts = layers.conflicts && !state.selection.value && state.search.value?.conflicts.length;
  const tints = palette.regions.slice(1, 4).map((colour, i) => `${colour} ${i * 33.3}% ${(i + 1) * 33.3}%`);
  return (
    <ul class="legend" aria-label="Legend">
      <Key when={hasPieces} text={blockNoun(terrain.block)} colour={palette.block} />
      <Key
        when={hasPieces && terrain.editableMap.blocks.wedges !== false}
        text="wedge"
        colour={palette.wedge}
        pattern="wedge"
      />
      <Key when={hasBuilt} text="built" colour={palette.builtBlock} />
      <Key when={bare.length} text={bare.join(' or ')} colour={palette.crossing} pattern="striped" />
      <Item when={isConflict}>
        <Swatch colour={palette.conflict} />
        {!branch?.cellFragments && <Swatch colour={palette.rival} />}
        in conflict
      </Item>
      <Key when={isConflict && branch.tree.length} text="also tried" colour={palette.tried} />
      <Item when={layers.regions}>
        <Stripes colours={tints} />
        regions
      </Item>
      <Item when={layers.height}>
        {lengthText(terrain.base, terrain)}
        <Stripes colours={HEIGHT_RAMP} pattern="ramp" />
        {lengthText(terrain.base + terrain.relief, terrain)}
      </Item>
      <Key when={hasMissed} text="not reached" colour={palette.regions[1]} pattern="hatched" />
      <Key
        when={!layers.height && plan?.regions.some(isNotNeeded)}
        text="not needed"
        colour={skippedColourOf(palette.regions[1], palette)}
      />
      <Key
        when={layers.keepClear && terrain.editableMap.keepClear.length}
        text="keep clear"
        colour={palette.regions[0]}
        pattern="netted"
      />
      <Key
        when={layers.regions && (kinds.narrow || kinds.shut)}
        text={kinds.shut ? 'too narrow or low' : 'too narrow'}
        colour={palette.bare}
      />
      <Key when={layers.cliffs && !layers.height && kinds.steep} text="too steep" colour={palette.steep} />
      <Key when={kinds.clutter} text="clutter, drawn low" colour={layers.height ? 'transparent' : palette.clutter} />
      <Key when={kinds.blanks.has(WALL)} text="wall" colour={palette.wallTop} />
      <Key when={layers.unknown && kinds.blanks.has(UNSEEN)} text="unknown" colour={palette.unseen} />
      <Key
        when={layers.unknown && kinds.blanks.has(KEPT_OUT)}
        text="kept out"
        colour={palette.keptOut}
        pattern="dotted"
      />
      <Key when={drawnCut.value < Infinity} text="cut" colour={cutColourOf(palette.bare, palette)} />
      <Key when={hasConflicts} text="conflict met" colour={palette.conflict} pattern="diamond" />
      <Key when={layers.buildPoints} text="build point" colour={VERDICT_COLOURS[0]} pattern="line" />
      <Key
        when={layers.candidates}
        text={candidates && candidates.drawn < candidates.total ? 'candidate (a sample)' : 'candidate'}
        colour={palette.candidate}
        pattern="line"
      />
      <Key when={drawn.route.value?.points.length} text="route" colour={palette.route} pattern="line" />
      <Key when={drawn.miss.value} text="nearest miss" colour={palette.miss} pattern="line" />
    </ul>
  );
}
