import * as v from 'valibot';
import { STATUSES } from '../model/plan.js';
import {
  describeSetting,
  MAP_DEFAULTS,
  MAP_VERSIONS,
  type Setting,
  SETTINGS,
  SHAPE_DEFAULTS,
} from '../model/settings.js';
import { TOPS } from '../model/structure.js';
import { UNITS } from '../model/units.js';
import { MAP_LIMITS } from './limits.js';

const about = <T extends v.GenericSchema>(schema: T, text: string) =>
  v.pipe(schema, v.description<v.InferOutput<T>, string>(text));
const optional = <T extends v.GenericSchema>(schema: T, text: string) => v.optional(about(schema, text));

const coordinate = v.pipe(v.number(), v.minValue(-MAP_LIMITS.magnitude), v.maxValue(MAP_LIMITS.magnitude));
const positive = v.pipe(v.number(), v.gtValue(0), v.maxValue(MAP_LIMITS.magnitude));
const nonNegative = v.pipe(v.number(), v.minValue(0));
const whole = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least));
const pair = <T extends v.GenericSchema>(item: T) => v.strictTuple([item, item]);
const point = pair(coordinate);

const placed = {
  name: optional(v.string(), 'Shown in the editor, and given to the region on top of the shape.'),
  center: about(point, 'The middle of the shape, as [x, y].'),
};
const rectangular = {
  ...placed,
  size: about(pair(positive), "Length along the shape's own x and y."),
  angle: optional(coordinate, `Degrees, anticlockwise about the centre. Default ${SHAPE_DEFAULTS.angle}.`),
};
const slab = {
  bottom: optional(
    coordinate,
    'Needs version 2. Makes it a slab with its underside at this height: what was there stays as the floor beneath. Default: solid.',
  ),
};
const flat = { height: about(v.nullable(coordinate), 'Height of the top; null makes a keep-out zone.'), ...slab };
const rising = {
  from: optional(coordinate, `Height at the low end. Default ${SHAPE_DEFAULTS.from}.`),
  height: about(coordinate, "Height at the far end of the shape's own x."),
  ...slab,
};

const shapeSchema = v.variant('type', [
  v.object({ type: about(v.literal('box'), 'A rectangle with a flat top.'), ...rectangular, ...flat }),
  v.object({
    type: about(v.literal('cylinder'), 'A disc with a flat top.'),
    ...placed,
    radius: about(positive, 'Radius of the disc.'),
    ...flat,
  }),
  v.object({ type: about(v.literal('slope'), 'A rectangle that rises evenly.'), ...rectangular, ...rising }),
  v.object({
    type: about(v.literal('stairs'), 'A rectangle that rises in equal steps.'),
    ...rectangular,
    ...rising,
    steps: about(whole(1), 'Number of steps; the last is at `height`.'),
  }),
]);

const zoneName = { name: optional(v.string(), 'Shown in the editor.') };
const zoneSchema = v.variant('type', [
  v.object({ type: about(v.literal('box'), 'A rectangle.'), ...rectangular, ...zoneName }),
  v.object({
    type: about(v.literal('cylinder'), 'A disc.'),
    ...placed,
    ...zoneName,
    radius: about(positive, 'Radius of the disc.'),
  }),
]);

const fromPlan = optional(v.unknown(), 'May be copied from a plan, and has no effect.');
const columnSchema = v.object({
  center: about(point, 'The middle of the column, as [x, y].'),
  ground: about(coordinate, 'Height of the ground under it.'),
  pieces: about(v.pipe(whole(0), v.maxValue(MAP_LIMITS.columnPieces)), 'Blocks and wedges in it.'),
  top: about(v.picklist(TOPS), 'Its top piece; a wedge rises or falls along the direction.'),
});
const builtSchema = v.object({
  blocks: about(whole(0), 'The pieces in all of its columns.'),
  direction: about(point, 'The unit vector from its start to its end.'),
  start: about(point, 'The middle of its first landing.'),
  end: about(point, 'The middle of its last landing.'),
  columns: about(v.pipe(v.array(columnSchema), v.minLength(1)), 'From its start to its end.'),
  from: fromPlan,
  to: fromPlan,
  approach: fromPlan,
  bill: fromPlan,
  existing: fromPlan,
  entry: fromPlan,
});

const stockSchema = v.object({
  blocks: optional(whole(0), 'Most blocks that are no wedges. Default: no limit.'),
  wedges: optional(whole(0), 'Most wedges. Default: no limit.'),
  total: optional(whole(0), 'Most pieces of both kinds together. Default: no limit.'),
});

const share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const RANGES = { positive, nonNegative, share, count: whole(0), flag: v.boolean() };

function entriesOf<Group extends Record<string, Setting>>(group: Group) {
  const entries = Object.entries(group).map(([key, setting]) => [
    key,
    optional(
      RANGES[setting.range],
      `${setting.since ? `Needs version ${setting.since}. ` : ''}${describeSetting(setting)}`,
    ),
  ]);
  return Object.fromEntries(entries) as {
    -readonly [Key in keyof Group]: ReturnType<typeof optional<(typeof RANGES)[Group[Key]['range']]>>;
  };
}

const goalSchema = v.object({
  start: optional(point, 'Where the robot begins. Default: the first point of `reach`, else the largest region.'),
  reach: optional(
    v.pipe(v.array(point), v.maxLength(MAP_LIMITS.reachPoints)),
    'Link only these points, and `start` if given. Default: link every region.',
  ),
  skip: optional(
    v.pipe(v.array(point), v.maxLength(MAP_LIMITS.skipPoints)),
    'Needs version 2. The regions at these points need not be reached.',
  ),
  stock: optional(stockSchema, 'Needs version 2. The pieces at hand: the plan reaches as much as it can with them.'),
  ...entriesOf(SETTINGS.goal),
});

const rowsOfHeights = v.array(v.array(v.nullable(v.number())));
const overhangsSchema = v.object({
  floor: about(rowsOfHeights, "Rows as in `heights`: the ground beneath each cell's top; null where it is solid."),
  underside: about(
    rowsOfHeights,
    'Rows as in `heights`: where the space over that ground ends; null where it is solid.',
  ),
});

const wallsSchema = v.object({
  height: about(coordinate, 'How high they are known to be.'),
  rows: about(v.array(v.string()), 'For each row, the top one first: its columns that are wall, such as "0-3 17".'),
});

const labelSchema = v.object({
  name: about(v.string(), 'What the region is called.'),
  point: about(point, 'A place on the region, as [x, y].'),
});

const expectSchema = v.object({
  status: optional(v.picklist(STATUSES), 'The status that the plan must have.'),
  regions: optional(whole(0), 'The number of regions that the map must have.'),
  blocks: optional(whole(0), 'The number of blocks that the plan must take.'),
});

/** The one source of the map's types, its checks and its JSON schema. */
export const mapSchema = v.object({
  $schema: optional(v.string(), 'A JSON schema, for other editors.'),
  version: optional(
    v.picklist(MAP_VERSIONS),
    `The rules that the map is solved by. In version 2 columns must stand, blocks may have any shape, and every placement is tried. Version 1 keeps its results for good. Default ${MAP_DEFAULTS.version}.`,
  ),
  name: optional(v.string(), 'Title of the map.'),
  unit: optional(v.picklist(UNITS), `Unit of every length in the map and in its plan. Default ${MAP_DEFAULTS.unit}.`),
  cellSize: about(positive, "Side of a grid cell; at most a block's length and its width."),
  size: optional(pair(whole(1)), '[columns, rows]; required without `heights`.'),
  origin: optional(point, `The lower-left corner. x runs right and y up. Default [${MAP_DEFAULTS.origin.join(', ')}].`),
  robot: optional(v.object(entriesOf(SETTINGS.robot)), 'What the robot can drive over.'),
  blocks: optional(v.object(entriesOf(SETTINGS.blocks)), 'The blocks and wedges that it builds with.'),
  goal: optional(goalSchema, 'What it must reach.'),
  expect: optional(expectSchema, 'Makes the map a test.'),
  source: optional(v.record(v.string(), v.unknown()), 'How the map was imported. It has no effect on the plan.'),
  shapes: optional(v.pipe(v.array(shapeSchema), v.maxLength(MAP_LIMITS.shapes)), 'Painted over `heights` in order.'),
  keepClear: optional(
    v.pipe(v.array(zoneSchema), v.maxLength(MAP_LIMITS.shapes)),
    'Needs version 2. The robot may drive in these zones, but builds nothing there.',
  ),
  built: optional(
    v.pipe(v.array(builtSchema), v.maxLength(MAP_LIMITS.builtStructures)),
    'Needs version 2. Structures that stand already, written as in a plan.',
  ),
  labels: optional(
    v.pipe(v.array(labelSchema), v.maxLength(MAP_LIMITS.labels)),
    'Names for the regions at these points. They have no effect on what is built.',
  ),
  heights: optional(rowsOfHeights, 'Rows of heights, the top row first; null is unknown or keep-out. Default: all 0.'),
  overhangs: optional(
    overhangsSchema,
    'Needs version 2. The space beneath furniture. A row may stop after its last overhang.',
  ),
  walls: optional(
    wallsSchema,
    'Which of the null cells in `heights` are walls; the rest were not seen. It has no effect on the plan.',
  ),
});

export type MapDocument = v.InferOutput<typeof mapSchema>;
export type Shape = v.InferOutput<typeof shapeSchema>;
export type Zone = v.InferOutput<typeof zoneSchema>;
export type Label = v.InferOutput<typeof labelSchema>;
export type Expectation = v.InferOutput<typeof expectSchema>;
