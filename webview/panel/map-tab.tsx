import { computed } from '@preact/signals';
import type { Point } from '../../src/map/height-map.js';
import { Icon } from '../controls/icon.js';
import { IconButton, Note, Section } from '../controls/parts.js';
import { state } from '../state/state.js';
import { removeReachPoint, removeStart } from '../tools/goal-tools.js';
import { lengthText, shapeKind } from '../words.js';
import { BrushForm } from './brush-form.js';
import { List, type Row } from './list.js';
import { MapFields, type FieldSpec } from './map-fields.js';
import { ShapeForm } from './shape-form.js';

function setting(label: string, path: string, rule: FieldSpec['rule'], title: string, suffix?: string): FieldSpec {
  return { label, path: path.split('.'), rule, title, suffix, placeholder: 'default' };
}

const NAME: FieldSpec = { label: 'Map name', path: ['name'], rule: 'text' };
const ROBOT = [
  setting('Robot width', 'robot.width', 'positive', 'Side of its square footprint'),
  setting('Passage', 'robot.passage', 'nonNegative', 'Narrowest way that it can pass; 0 makes it a point'),
  setting('Highest step', 'robot.maxStep', 'nonNegative', 'Highest step that it drives over'),
  setting('Widest gap', 'robot.maxGap', 'nonNegative', "Slack between a structure's columns and its landings"),
  setting('Steepest slope', 'robot.maxSlope', 'nonNegative', 'Rise over run', ''),
  setting('Slope window', 'robot.slopeWindow', 'nonNegative', 'Slopes are averaged over this length'),
];
const BLOCKS = [
  setting('Block size', 'blocks.size', 'positive', 'Side of a block'),
  setting('Flatness', 'blocks.flatness', 'positive', 'Bump allowed under a column, as a share of the block size', ''),
];
const goalIn = (unit?: string) => [
  setting('Smallest area', 'goal.minArea', 'nonNegative', 'Smaller regions need not be reached', `${unit}²`),
];

const shapeRows = computed((): Row[] => {
  const [layout, terrain] = [state.layout.value, state.terrain.value];
  if (!layout || !terrain) return [];
  return layout.shapes.map((shape, index) => ({
    selects: { kind: 'shape', index },
    content: () => ({
      mark: <Icon name={shape.height === null ? 'keepOut' : shape.type} />,
      name: shape.name || shapeKind(shape),
      value: shape.height === null ? 'keep out' : lengthText(shape.height, terrain),
    }),
  }));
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
  const { start, reach = [] } = state.layout.value?.goal ?? {};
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
    <Section title="Robot">
      <MapFields specs={ROBOT} />
    </Section>
    <Section title="Blocks">
      <MapFields specs={BLOCKS} />
    </Section>
    <Section title="Map">
      <MapFields specs={[NAME]} />
    </Section>
  </>
);
