import * as v from 'valibot';
import { describePath } from '../base/json-path.js';
import { excerpt } from '../base/text.js';
import { type Scope, STATUSES } from '../model/plan.js';
import { TOPS } from '../model/structure.js';
import { UNITS } from '../model/units.js';

const number = v.pipe(v.number(), v.finite());
const count = v.pipe(number, v.integer(), v.minValue(0));
const point = v.strictTuple([number, number]);

/** Another program may write `false` where ours leaves the key out. */
const flag = v.pipe(
  v.boolean(),
  v.transform((isSet) => isSet || undefined),
);
const bill = v.optional(v.object({ blocks: count, wedges: count }));
const column = v.object({ center: point, ground: number, pieces: count, top: v.picklist(TOPS) });

/** The keys that a plan is judged by. Any others may come and go. */
const planSchema = v.object({
  version: v.optional(v.literal(1)),
  unit: v.optional(v.picklist(UNITS)),
  status: v.picklist(STATUSES),
  blocks: count,
  lowerBound: v.optional(number),
  scope: v.optional(v.picklist(['lattice', 'candidates'] satisfies Scope[])),
  latticeBound: v.optional(number),
  home: v.optional(v.object({ region: count })),
  regions: v.array(v.object({ id: count, reached: v.optional(v.boolean()) })),
  points: v.optional(v.array(v.object({ reached: v.boolean() }))),
  structures: v.array(
    v.object({
      from: count,
      to: count,
      blocks: count,
      direction: point,
      start: point,
      end: point,
      columns: v.pipe(v.array(column), v.minLength(1)),
      approach: v.optional(v.picklist(['start', 'end'])),
      bill,
      existing: v.optional(flag),
      entry: v.optional(count),
    }),
  ),
  bill,
});

const mapInstead = v.object({ cellSize: v.unknown(), status: v.optional(v.never()) });

export type ClaimedPlan = v.InferOutput<typeof planSchema>;
export type ClaimedStructure = ClaimedPlan['structures'][number];

/** The plan, or what keeps the value from being one. */
export function readPlan(value: unknown): ClaimedPlan | string {
  const result = v.safeParse(planSchema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], input, expected, received }] = result.issues;
  const name = describePath(path.map(({ key }) => key as string | number));
  // A map's version must not be taken for that of a later plan.
  if (v.is(mapInstead, value)) return 'status is missing: this is a map, not a plan';
  if (name === 'version' && typeof input === 'number' && input > 1) {
    return `this plan is version ${input}, and this Rampwright reads version 1: update the extension`;
  }
  if (!name) return `a plan must be an object; found ${excerpt(received)}`;
  if (input === undefined) return `${name} is missing`;
  return `${name} must be ${expected ?? 'a whole or finite number'}; found ${excerpt(received)}`;
}
