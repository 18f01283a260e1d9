import type { Shape } from '../../src/map/schema.js';
import { fill, html } from '../dom.js';
import { selectedShape, store } from '../state/state.js';
import { memo } from '../state/store.js';
import { setAtOnce } from '../toolkit.js';
import { deleteSelected, duplicateSelected } from '../tools/shape-actions.js';
import { shapeKind } from '../words.js';
import { button, section } from './controls.js';
import { mapFields, type FieldSpec } from './map-fields.js';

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
  // The fields are kept while their shape is, so that an edit does not take the focus away.
  const fieldsFor = memo((index: number, type: Shape['type'], unit: string) => {
    const fields = mapFields(
      FIELDS[type].map((spec) => ({ ...spec, path: ['shapes', index, ...spec.path] })),
      unit,
    );
    fill(grid, ...fields.elements);
    return fields;
  });
  store.watch(['selection', 'layout', 'ground', 'lock', 'preview'], (state) => {
    const { selection, layout, ground, lock, preview } = state;
    const shape = selectedShape(state);
    form.hidden = !shape;
    if (!shape) return;
    title.textContent = `Selected ${shapeKind(shape)}`;
    const shapes = layout!.shapes.with(selection!.index, preview?.shape ?? shape);
    fieldsFor(selection!.index, shape.type, ground!.unit).show({ ...layout!, shapes }, Boolean(lock));
    for (const action of actions) setAtOnce(action, { disabled: Boolean(lock) });
  });
  return form;
}
