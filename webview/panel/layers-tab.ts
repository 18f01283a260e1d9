import { fill, html } from '../dom.js';
import { cycled, VERDICT_COLOURS } from '../picture/palette.js';
import { store, type Layers } from '../state/state.js';
import { numberText } from '../words.js';
import { section, swatch } from './controls.js';

const LAYERS: Record<keyof Layers, [label: string, meaning: string]> = {
  regions: ['Regions', 'Within one, the robot drives without help.'],
  height: ['Height', 'From dark at the lowest to light at the highest.'],
  cliffs: ['Cliffs and steep ground', 'What the robot cannot drive over.'],
  unknown: ['Unknown ground', 'Not scanned, or kept out of.'],
  buildPoints: ['Build points', 'Where a structure was tried, and in which direction.'],
  candidates: ['Candidates', 'Every structure that the search could choose.'],
  plan: ['Plan', 'Its blocks and wedges, and the robot.'],
  conflicts: ['Conflicts', 'Where structures that were tried got in the way.'],
  labels: ['Labels', 'Names, heights and costs.'],
};

function switchLayer(name: keyof Layers, isOn: boolean): void {
  const { layers } = store.state;
  if (layers[name] === isOn) return;
  // Both colour the ground, so one gives way to the other.
  const rival = name === 'height' ? { regions: !isOn } : name === 'regions' && isOn ? { height: false } : {};
  store.update({ layers: { ...layers, ...rival, [name]: isOn } });
}

function verdictKey(): HTMLElement {
  const key = html('ul', { class: 'verdicts' });
  store.watch(['buildPoints'], ({ buildPoints }) => {
    const items = (buildPoints?.verdicts ?? []).map(({ words, count }, i) => {
      const parts = [
        swatch(cycled(VERDICT_COLOURS, i), 'line'),
        html('span', {}, words),
        html('span', { class: 'value' }, numberText(count)),
      ];
      return count > 0 && html('li', {}, ...parts);
    });
    fill(key, ...items);
  });
  return key;
}

function layerSwitch(name: keyof Layers): HTMLElement {
  const [label, meaning] = LAYERS[name];
  const box = html('vscode-checkbox', { 'aria-describedby': `layer-${name}` }, label);
  box.addEventListener('change', () => switchLayer(name, box.checked));
  store.watch(['layers'], ({ layers }) => (box.checked = layers[name]));
  return html(
    'div',
    { class: 'layer' },
    box,
    html('small', { id: `layer-${name}` }, meaning),
    name === 'buildPoints' && verdictKey(),
  );
}

export const layersTab = (): HTMLElement[] => [
  section('Ground', ...(['regions', 'height', 'cliffs', 'unknown'] as const).map(layerSwitch)),
  section('Synthesis', ...(['plan', 'conflicts', 'buildPoints', 'candidates', 'labels'] as const).map(layerSwitch)),
];
