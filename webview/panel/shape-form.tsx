import type { Shape } from '../../src/map/schema.js';
import { SHAPE_DEFAULTS } from '../../src/model/settings.js';
import { Section } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { lock } from '../state/editing.js';
import { LIST_OF } from '../state/shape-lists.js';
import { selectedShape, selectedTarget, shapeInHand } from '../state/state.js';
import { deleteSelected, duplicateSelected } from '../tools/shape-actions.js';
import { shapeKind } from '../words.js';
import { type FieldSpec, MapFields } from './map-fields.js';

const PLACED: FieldSpec[] = [
  { label: 'Name', path: ['name'], rule: 'text' },
  { label: 'Centre x', path: ['center', 0], rule: 'any' },
  { label: 'Centre y', path: ['center', 1], rule: 'any' },
];
const RECTANGULAR: FieldSpec[] = [
  ...PLACED,
  { label: 'Length', path: ['size', 0], rule: 'positive' },
  { label: 'Width', path: ['size', 1], rule: 'positive' },
  { label: 'Angle', path: ['angle'], rule: 'any', suffix: '°', placeholder: `${SHAPE_DEFAULTS.angle}` },
];
const ROUND: FieldSpec[] = [...PLACED, { label: 'Radius', path: ['radius'], rule: 'positive' }];
const FLAT: FieldSpec = { label: 'Height', path: ['height'], rule: 'any', placeholder: 'keep out', empty: null };
const RISING: FieldSpec[] = [
  { label: 'Height', path: ['height'], rule: 'any' },
  { label: 'From height', path: ['from'], rule: 'any', placeholder: `${SHAPE_DEFAULTS.from}` },
];
const FIELDS: Record<Shape['type'], FieldSpec[]> = {
  box: [...RECTANGULAR, FLAT],
  cylinder: [...ROUND, FLAT],
  slope: [...RECTANGULAR, ...RISING],
  stairs: [...RECTANGULAR, ...RISING, { label: 'Steps', path: ['steps'], rule: 'count', suffix: '' }],
};

export function ShapeForm() {
  const shape = selectedShape.value;
  const isLocked = lock.value !== undefined;
  if (!shape) return null;
  const { kind, index } = selectedTarget.value!;
  return (
    <Section title={`Selected ${shapeKind(shape, kind)}`}>
      <MapFields
        // The fields are kept when their shape is edited or renumbered, and with them the focus and the typing.
        key={`${kind} ${shape.type}`}
        specs={FIELDS[shape.type].filter((spec) => kind === 'shape' || spec !== FLAT)}
        owner={{ path: [LIST_OF[kind], index], value: shapeInHand.value }}
        whyGone="Its shape has changed in the text."
      />
      <div class="actions">
        <Button disabled={isLocked} onClick={duplicateSelected}>
          Duplicate
        </Button>
        <Button disabled={isLocked} onClick={deleteSelected}>
          Delete
        </Button>
      </div>
    </Section>
  );
}
