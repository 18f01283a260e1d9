// Fields that stand for one value of the map's text.
import { describePath, type JsonPath } from '../../src/base/json-path.js';
import type { MapEdit } from '../../src/map/edit.js';
import type { Layout } from '../../src/protocol/view.js';
import { hasDefault } from '../state/edit-layout.js';
import type { State } from '../state/state.js';
import { sentence } from '../words.js';
import { type Field, numberField, type Rule, textField } from './field.js';

export const FIELD_KEYS = ['emptied', 'lock', 'report'] as const;

export interface FieldSpec {
  label: string;
  path: JsonPath;
  rule: Rule | 'text';
  /** The map's unit, if not given. */
  suffix?: string;
  /** What an empty field means. Without it, a value is needed. */
  placeholder?: string;
  /** What to write for an empty field; by default the key is taken out. */
  empty?: null;
  title?: string;
}

function fieldOf({ label, path, rule, empty, ...options }: FieldSpec, unit: string, parent: () => JsonPath): Field {
  const editsFor = (value: unknown = empty): MapEdit[] => {
    const place = { path: [...parent(), ...path] };
    return [value === undefined ? { kind: 'remove', ...place } : { kind: 'set', ...place, value }];
  };
  return rule === 'text'
    ? textField(label, { editsFor }, options)
    : numberField(label, rule, { editsFor }, { suffix: unit, ...options });
}

const valueAt = (layout: Layout, path: JsonPath) =>
  path.reduce<unknown>((parent, step) => (parent as Record<string, unknown> | undefined)?.[step], layout);

/** The paths of `specs` begin at `parent`, which may move while a field is being typed in. */
export function mapFields(specs: FieldSpec[], unit: string, parent = (): JsonPath => []) {
  const fields = specs.map((spec) => fieldOf(spec, unit, parent));
  let given: string[] | undefined;
  return {
    elements: fields.map(({ element }) => element),
    show(layout: Layout, { emptied, lock, report }: Pick<State, (typeof FIELD_KEYS)[number]>): void {
      given = report?.givenSettings ?? given;
      // A locked form shows an older text than the one that has the problems.
      const problems = lock ? [] : (report?.problems ?? []);
      fields.forEach((field, i) => {
        const path = [...parent(), ...specs[i].path];
        const key = describePath(path);
        const value = emptied.includes(key) ? undefined : (valueAt(layout, path) as string | number | null | undefined);
        const problem = problems.find((one) => describePath(one.path) === key);
        // A default in metres is a product such as 0.08000000000000002.
        const rounded = typeof value === 'number' ? Number(value.toPrecision(15)) : value;
        const isDefault = hasDefault(path) && given?.includes(key) === false;
        field.show(
          rounded,
          Boolean(lock),
          problem && sentence(problem.message.replace(key, specs[i].label)),
          isDefault,
        );
      });
    },
    drop: (reason: string) => fields.forEach((field) => field.drop(reason)),
  };
}
