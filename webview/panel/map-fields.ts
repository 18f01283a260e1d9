// Fields that stand for one value of the map's text.
import type { JsonPath } from '../../src/map/problems.js';
import type { Layout } from '../../src/protocol/view.js';
import { commit } from '../state/editing.js';
import { numberField, textField, type Field, type Rule } from './field.js';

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

function fieldOf({ label, path, rule, empty, ...options }: FieldSpec, unit: string): Field {
  const write = (value: unknown = empty, version: number) =>
    commit([value === undefined ? { kind: 'remove', path } : { kind: 'set', path, value }], version);
  return rule === 'text'
    ? textField(label, (text, version) => write(text || undefined, version), options)
    : numberField(label, rule, write, { suffix: unit, ...options });
}

const valueAt = (layout: Layout, path: JsonPath) =>
  path.reduce<unknown>((parent, step) => (parent as Record<string, unknown> | undefined)?.[step], layout);

export function mapFields(specs: FieldSpec[], unit: string) {
  const fields = specs.map((spec) => fieldOf(spec, unit));
  return {
    elements: fields.map(({ element }) => element),
    show(layout: Layout, isLocked: boolean): void {
      fields.forEach((field, i) => {
        const value = valueAt(layout, specs[i].path) as string | number | null | undefined;
        // A default in metres is a product such as 0.08000000000000002.
        field.show(typeof value === 'number' ? Number(value.toPrecision(15)) : value, isLocked);
      });
    },
  };
}
