import type { ComponentChildren } from 'preact';
import { Section, Swatch } from '../controls/parts.js';
import { Checkbox } from '../controls/toolkit-controls.js';
import { cycled, VERDICT_COLOURS } from '../picture/palette.js';
import { answers, state, type Layers } from '../state/state.js';
import { numberText } from '../words.js';

const LAYERS: Record<keyof Layers, [label: string, meaning: string]> = {
  regions: ['Regions', 'Within one, the robot drives without help.'],
  height: ['Height', 'From dark at the lowest to light at the highest.'],
  cliffs: ['Cliffs and steep ground', 'What the robot cannot drive over.'],
  unknown: ['Unknown ground', 'Not scanned, or kept out of.'],
  walls: ['Far walls', 'Those that hide nothing stand at their full height.'],
  clutter: ['Clutter at full height', 'The specks of a scan, which are otherwise drawn low.'],
  keepClear: ['Keep-clear zones', 'Driven over, but not built on.'],
  buildPoints: ['Build points', 'Where a structure was tried, and in which direction.'],
  candidates: ['Candidates', 'Structures that the search could choose.'],
  plan: ['Plan', 'Its structures, and the robot.'],
  conflicts: ['Conflicts', 'Where structures that were tried got in the way.'],
  labels: ['Labels', 'Names, heights and costs.'],
};

function switchLayer(name: keyof Layers, isOn: boolean): void {
  const layers = { ...state.layers.value, [name]: isOn };
  // Both colour the terrain, so one gives way to the other.
  if (name === 'height') layers.regions = !isOn;
  if (name === 'regions' && isOn) layers.height = false;
  state.layers.value = layers;
}

const VerdictKey = () => (
  <ul class="verdicts">
    {answers.buildPoints.value?.verdicts.map(
      ({ words, count }, i) =>
        count > 0 && (
          <li key={i}>
            <Swatch colour={cycled(VERDICT_COLOURS, i)} pattern="line" />
            <span>{words}</span>
            <span class="value">{numberText(count)}</span>
          </li>
        ),
    )}
  </ul>
);

function SampleNote() {
  const { drawn = 0, total = 0 } = answers.candidates.value ?? {};
  if (drawn === total) return null;
  const which = state.plan.value?.scope ? ', the cheapest first for each pair of regions' : '';
  return <small class="sample">{`This is a sample: ${numberText(drawn)} of ${numberText(total)}${which}.`}</small>;
}

function Layer({ name, children }: { name: keyof Layers; children?: ComponentChildren }) {
  const [label, meaning] = LAYERS[name];
  const id = `layer-${name}`;
  return (
    <div class="layer">
      <Checkbox aria-describedby={id} checked={state.layers.value[name]} onChange={(isOn) => switchLayer(name, isOn)}>
        {label}
      </Checkbox>
      <small id={id}>{meaning}</small>
      {children}
    </div>
  );
}

export const LayersTab = () => (
  <>
    <Section title="Ground">
      <Layer name="regions" />
      <Layer name="height" />
      <Layer name="cliffs" />
      <Layer name="unknown" />
      <Layer name="walls" />
      <Layer name="clutter" />
      <Layer name="keepClear" />
    </Section>
    <Section title="Synthesis">
      <Layer name="plan" />
      <Layer name="conflicts" />
      <Layer name="buildPoints">
        <VerdictKey />
      </Layer>
      <Layer name="candidates">
        <SampleNote />
      </Layer>
      <Layer name="labels" />
    </Section>
  </>
);
