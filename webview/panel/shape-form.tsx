import { counted } from '../../src/base/text.js';
import type { Shape } from '../../src/map/schema.js';
import { SHAPE_DEFAULTS } from '../../src/model/settings.js';
import { Section } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { lock } from '../state/editing.js';
import { LIST_OF } from '../state/shape-lists.js';
import { selectedShape, selectedTarget, shapeInHand, state } from '../state/state.js';
import {
  countLegsOfSelected,
  deleteSelected,
  duplicateSelected,
  leastHalfSizeOfSelected,
  withConsequences,
} from '../tools/shape-actions.js';
import { tidy } from '../tools/snap.js';
import { shapeKind } from '../words.js';
import { BeneathNote } from './beneath-note.js';
import { type FieldSpec, MapFields } from './map-fields.js';

/** `sides` is how many halves of a table the field stands for. */
const roomForLegs = (axis: number, sides: number) => (length: number) => {
  const least = tidy(state.terrain.value!, sides * leastHalfSizeOfSelected()[axis]);
  return length < least ? `Enter ${least} or more, to leave room for its legs.` : undefined;
};

const PLACED: FieldSpec[] = [
  { label: 'Name', path: ['name'], rule: 'text' },
  { label: 'Centre x', path: ['center', 0], rule: 'any' },
  { label: 'Centre y', path: ['center', 1], rule: 'any' },
];
const RECTANGULAR: FieldSpec[] = [
  ...PLACED,
  { label: 'Length', path: ['size', 0], rule: 'positive', objection: roomForLegs(0, 2) },
  { label: 'Width', path: ['size', 1], rule: 'positive', objection: roomForLegs(1, 2) },
  { label: 'Angle', path: ['angle'], rule: 'any', suffix: '°', placeholder: `${SHAPE_DEFAULTS.angle}` },
];
const ROUND: FieldSpec[] = [
  ...PLACED,
  { label: 'Radius', path: ['radius'], rule: 'positive', objection: roomForLegs(0, 1) },
];
const FLAT: FieldSpec = { label: 'Height', path: ['height'], rule: 'any', placeholder: 'keep out', empty: null };
const RISING: FieldSpec[] = [
  { label: 'Height', path: ['height'], rule: 'any' },
  { label: 'From height', path: ['from'], rule: 'any', placeholder: `${SHAPE_DEFAULTS.from}` },
];
const BOTTOM: FieldSpec = {
  label: 'Bottom',
  path: ['bottom'],
  rule: 'any',
  placeholder: 'solid',
  title: 'Height of its underside. What was there stays as the floor beneath',
};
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
  const target = selectedTarget.value!;
  const { kind, index } = target;
  const own = FIELDS[shape.type].filter((spec) => kind === 'shape' || spec !== FLAT);
  const specs = kind === 'shape' && state.editableMap.value!.version > 1 ? [...own, BOTTOM] : own;
  const legs = countLegsOfSelected();
  return (
    <Section title={legs > 0 ? `Selected table, with ${counted(legs, 'leg')}` : `Selected ${shapeKind(shape, kind)}`}>
      <MapFields
        // The fields are kept when their shape is edited or renumbered, and with them the focus and the typing.
        key={`${kind} ${shape.type}`}
        specs={specs.map((spec) => ({ ...spec, withConsequences: (edit) => withConsequences(target, edit) }))}
        owner={{ path: [LIST_OF[kind], index], value: shapeInHand.value }}
        whyGone="Its shape has changed in the text."
      />
      {kind === 'shape' && (
        <div class="beneath">
          <BeneathNote index={index} />
        </div>
      )}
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
