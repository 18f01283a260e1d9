import type { Shape } from '../../src/map/schema.js';
import { fill, html } from '../dom.js';
import { selectedShape, store } from '../state/state.js';
import { memo } from '../state/store.js';
import { setAtOnce } from '../toolkit.js';
import { deleteSelected, duplicateSelected } from '../tools/shape-actions.js';
import { shapeKind } from '../words.js';
import { button, section } from './controls.js';
import { FIELD_KEYS, mapFields, type FieldSpec } from './map-fields.js';

const PLACED: FieldSpec[] = [
  { label: 'Name', path: ['name'], rule: 'text' },
  { label: 'Centre x', path: ['center', 0], rule: 'any' },
  { label: 'Centre y', path: ['center', 1], rule: 'any' },
];
const RECTANGULAR: FieldSpec[] = [
  ...PLACED,
  { label: 'Length', path: ['size', 0], rule: 'positive' },
  { label: 'Width', path: ['size', 1], rule: 'positive' },
  { label: 'Angle', path: ['angle'], rule: 'any', suffix: '°', placeholder: '0' },
];
const FLAT: FieldSpec = { label: 'Height', path: ['height'], rule: 'any', placeholder: 'keep out', empty: null };
const RISING: FieldSpec[] = [
  { label: 'Height', path: ['height'], rule: 'any' },
  { label: 'From height', path: ['from'], rule: 'any', placeholder: '0' },
];
const FIELDS: Record<Shape['type'], FieldSpec[]> = {
  box: [...RECTANGULAR, FLAT],
  cylinder: [...PLACED, { label: 'Radius', path: ['radius'], rule: 'positive' }, FLAT],
  slope: [...RECTANGULAR, ...RISING],
  stairs: [...RECTANGULAR, ...RISING, { label: 'Steps', path: ['steps'], rule: 'count', suffix: '' }],
};

export function shapeForm(): HTMLElement {
  const title = html('span');
  const grid = html('div', { class: 'fields named' });
  const actions = [button('Duplicate', duplicateSelected), button('Delete', deleteSelected)];
  const form = section(title, grid, html('div', { class: 'actions' }, ...actions));
  let index = -1;
  let fields: ReturnType<typeof mapFields> | undefined;
  const dropTyping = () => fields?.drop('Its shape has changed in the text.');
  // The fields are kept when their shape is edited or renumbered, and with them the focus and the typing.
  const fieldsFor = memo((type: Shape['type'], unit: string) => {
    dropTyping();
    fields = mapFields(FIELDS[type], unit, () => ['shapes', index]);
    fill(grid, ...fields.elements);
    return fields;
  });
  store.watch(['selection', 'layout', 'terrain', 'preview', ...FIELD_KEYS], (state) => {
    const { selection, layout, terrain, lock, preview } = state;
    const shape = selectedShape(state);
    if (!shape) dropTyping();
    form.hidden = !shape;
    if (!shape) return;
    index = selection!.index;
    title.textContent = `Selected ${shapeKind(shape)}`;
    const shapes = layout!.shapes.with(index, preview?.shape ?? shape);
    fieldsFor(shape.type, terrain!.unit).show({ ...layout!, shapes }, state);
    for (const action of actions) setAtOnce(action, { disabled: Boolean(lock) });
  });
  return form;
}
