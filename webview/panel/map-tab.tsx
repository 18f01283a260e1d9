import { computed } from '@preact/signals';
import type { Point } from '../../src/model/grid.js';
import type { ShapeTarget } from '../../src/protocol/view.js';
import { Icon } from '../controls/icon.js';
import { IconButton, Note, Section } from '../controls/parts.js';
import { shapesOf } from '../state/shape-lists.js';
import { state } from '../state/state.js';
import { removeReachPoint, removeStart } from '../tools/goal-tools.js';
import { tablesOfLegs } from '../tools/legs.js';
import { lengthText, shapeKind } from '../words.js';
import { BlocksForm } from './blocks-form.js';
import { BrushForm } from './brush-form.js';
import { List, type Row } from './list.js';
import { type FieldSpec, MapFields } from './map-fields.js';
import { setting } from './setting-fields.js';
import { ShapeForm } from './shape-form.js';
import { StockForm } from './stock-form.js';

const NAME: FieldSpec = { label: 'Map name', path: ['name'], rule: 'text' };
const ROBOT = [
  setting('Robot width', 'robot', 'width'),
  setting('Passage', 'robot', 'passage'),
  setting('Highest step', 'robot', 'maxStep'),
  setting('Widest gap', 'robot', 'maxGap'),
  setting('Steepest slope', 'robot', 'maxSlope', ''),
  setting('Slope window', 'robot', 'slopeWindow'),
];
const ROBOT_SINCE_2 = [
  ...ROBOT,
  setting('Robot height', 'robot', 'height'),
  setting('Deepest drop', 'robot', 'maxDrop'),
];
const goalIn = (unit?: string) => [setting('Smallest area', 'goal', 'minArea', `${unit}²`)];

const shapeRows = computed((): Row[] => {
  const [editableMap, terrain] = [state.editableMap.value, state.terrain.value];
  if (!editableMap || !terrain) return [];
  const spanText = (bottom: number | undefined, top: number) =>
    `${bottom === undefined ? '' : `${lengthText(bottom, terrain).split(' ')[0]} to `}${lengthText(top, terrain)}`;
  const tableOf = tablesOfLegs(editableMap.shapes);
  const tables = new Set(tableOf.values());
  const rowsOf = (kind: ShapeTarget['kind'], icon: 'keepOut' | 'keepClear', words: string) =>
    shapesOf(editableMap, kind).map((shape, index) => ({
      selects: { kind, index },
      content: () => ({
        mark:
          kind === 'shape' && tableOf.has(index) ? (
            <span class="indent" />
          ) : (
            <Icon name={shape.height === null ? icon : tables.has(index) ? 'table' : shape.type} />
          ),
        name: shape.name || shapeKind(shape, kind),
        value: shape.height === null ? words : spanText(shape.bottom, shape.height),
      }),
    }));
  return [...rowsOf('shape', 'keepOut', 'keep out'), ...rowsOf('zone', 'keepClear', 'keep clear')];
});

interface GoalPointProps {
  icon: 'start' | 'reach';
  name: string;
  point: Point;
  onRemove(): void;
}

const GoalPoint = ({ icon, name, point, onRemove }: GoalPointProps) => (
  <div>
    <Icon name={icon} />
    <span class="name">{name}</span>
    <span class="value">{point.join(', ')}</span>
    <IconButton icon="close" label={`Remove ${name}`} onClick={onRemove} />
  </div>
);

function Goal() {
  const { start, reach = [] } = state.editableMap.value?.goal ?? {};
  return (
    <Section title="Goal">
      <div class="points">
        {reach.length === 0 && <Note>Reach every region. To ask for less, place points with the flag tool.</Note>}
        {start && <GoalPoint icon="start" name="start" point={start} onRemove={removeStart} />}
        {reach.map((point, i) => (
          <GoalPoint key={i} icon="reach" name={`reach ${i + 1}`} point={point} onRemove={() => removeReachPoint(i)} />
        ))}
      </div>
      <MapFields specs={goalIn(state.terrain.value?.unit)} />
    </Section>
  );
}

export const MapTab = () => (
  <>
    <BrushForm />
    <List title="Shapes" class="short" rows={shapeRows.value} />
    <ShapeForm />
    <Goal />
    <StockForm />
    <Section title="Robot">
      <MapFields specs={state.editableMap.value?.version === 1 ? ROBOT : ROBOT_SINCE_2} />
    </Section>
    <BlocksForm />
    <Section title="Map">
      <MapFields specs={[NAME]} />
    </Section>
  </>
);
