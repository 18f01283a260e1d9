import { Section } from '../controls/parts.js';
import { Dropdown } from '../controls/toolkit-controls.js';
import { state, type Brush } from '../state/state.js';
import { NumberField } from './field.js';

const WIDEST_BRUSH = 101;
const MODES = { height: 'Set the height', mend: 'Mend holes', unknown: 'Make unknown' };

function change(changes: Partial<Brush>): void {
  state.brush.value = { ...state.brush.value, ...changes };
}

const toWidth = { take: (cells?: number) => change({ width: Math.min(cells!, WIDEST_BRUSH) }) };
const toHeight = { take: (height?: number) => change({ height }) };

export function BrushForm() {
  const { mode, width, height } = state.brush.value;
  if (state.tool.value !== 'brush') return null;
  return (
    <Section title="Brush">
      <Dropdown
        label="Brush mode"
        position="below"
        options={MODES}
        value={mode}
        onChange={(mode) => change({ mode })}
      />
      <div class="fields">
        <NumberField label="Brush width" rule="count" suffix="cells" value={width} destination={toWidth} />
        {mode === 'height' && (
          <NumberField
            label="Brush height"
            rule="any"
            placeholder="a block higher"
            value={height}
            destination={toHeight}
          />
        )}
      </div>
    </Section>
  );
}
