import type { Point } from '../../src/map/height-map.js';
import { fill, fillIfChanged, html } from '../dom.js';
import { icon } from '../icons.js';
import { commit } from '../state/editing.js';
import { store, type Brush } from '../state/state.js';
import { memo } from '../state/store.js';
import { removeReachPoint } from '../tools/goal-tools.js';
import { lengthText, shapeKind } from '../words.js';
import { dropdown, iconButton, note, section } from './controls.js';
import { numberField } from './field.js';
import { List } from './list.js';
import { FIELD_KEYS, mapFields, type FieldSpec } from './map-fields.js';
import { shapeForm } from './shape-form.js';

const WIDEST_BRUSH = 101;

const setting = (label: string, path: string, rule: FieldSpec['rule'], title: string, suffix?: string): FieldSpec => ({
  ...{ label, path: path.split('.'), rule, title, placeholder: 'default' },
  ...(suffix !== undefined && { suffix }),
});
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
const minArea = (unit: string) =>
  setting('Smallest area', 'goal.minArea', 'nonNegative', 'Smaller regions need not be reached', `${unit}²`);

function settingsGrid(specsIn: (unit: string) => FieldSpec[], style = ''): HTMLElement {
  const grid = html('div', { class: `fields ${style}` });
  let fields: ReturnType<typeof mapFields> | undefined;
  const fieldsIn = memo((unit: string) => {
    fields?.drop('The unit has changed.');
    fields = mapFields(specsIn(unit), unit);
    fill(grid, ...fields.elements);
    return fields;
  });
  store.watch(
    ['terrain', 'layout', ...FIELD_KEYS],
    (state) => state.layout && fieldsIn(state.terrain!.unit).show(state.layout, state),
  );
  return grid;
}

function brushForm(): HTMLElement {
  const change = (changes: Partial<Brush>) => store.update({ brush: { ...store.state.brush, ...changes } });
  const modes = { height: 'Set the height', mend: 'Mend holes', unknown: 'Make unknown' };
  const mode = dropdown('Brush mode', modes, (mode) => change({ mode }));
  const width = numberField(
    'Brush width',
    'count',
    { take: (cells) => change({ width: Math.min(cells!, WIDEST_BRUSH) }) },
    {
      suffix: 'cells',
    },
  );
  const height = numberField(
    'Brush height',
    'any',
    { take: (height) => change({ height }) },
    { placeholder: 'a block higher' },
  );
  const form = section('Brush', mode, html('div', { class: 'fields' }, width.element, height.element));
  store.watch(['tool', 'brush'], ({ tool, brush }) => {
    form.hidden = tool !== 'brush';
    mode.setAttribute('current-value', brush.mode);
    width.show(brush.width, false);
    height.show(brush.height, false);
    height.element.hidden = brush.mode !== 'height';
  });
  return form;
}

function shapeList(): HTMLElement {
  const list = new List('Shapes');
  list.element.classList.add('short');
  store.watch(['layout', 'terrain'], ({ layout, terrain }) =>
    list.show(
      (layout?.shapes ?? []).map((shape, index) => ({
        selects: { kind: 'shape', index },
        content: () => ({
          mark: icon(shape.height === null ? 'keepOut' : shape.type),
          name: shape.name || shapeKind(shape),
          value: shape.height === null ? 'keep out' : lengthText(shape.height, terrain!),
        }),
      })),
    ),
  );
  return list.element;
}

function goalPoints(): HTMLElement {
  const points = html('div', { class: 'points' });
  const row = (kind: 'start' | 'reach', name: string, [x, y]: Point, remove: () => void) =>
    html(
      'div',
      {},
      icon(kind),
      html('span', { class: 'name' }, name),
      html('span', { class: 'value' }, `${x}, ${y}`),
      iconButton('close', `Remove ${name}`, remove),
    );
  store.watch(['layout'], ({ layout }) => {
    const { start, reach = [] } = layout?.goal ?? {};
    fillIfChanged(
      points,
      reach.length === 0 && note('Reach every region. To ask for less, place points with the flag tool.'),
      start && row('start', 'start', start, () => commit([{ kind: 'remove', path: ['goal', 'start'] }])),
      ...reach.map((point, i) => row('reach', `reach ${i + 1}`, point, () => removeReachPoint(i))),
    );
  });
  return points;
}

export const mapTab = (): HTMLElement[] => [
  brushForm(),
  shapeList(),
  shapeForm(),
  section(
    'Goal',
    goalPoints(),
    settingsGrid((unit) => [minArea(unit)]),
  ),
  section(
    'Robot',
    settingsGrid(() => ROBOT),
  ),
  section(
    'Blocks',
    settingsGrid(() => BLOCKS),
  ),
  section(
    'Map',
    settingsGrid(() => [NAME], 'named'),
  ),
];
