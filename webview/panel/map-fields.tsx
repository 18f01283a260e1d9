// Fields that stand for one value of the map's text.
import { describePath, type JsonPath } from '../../src/base/json-path.js';
import type { MapEdit } from '../../src/map/edit.js';
import { hasDefault } from '../state/apply-edit.js';
import { lock } from '../state/editing.js';
import { state } from '../state/state.js';
import { sentence } from '../words.js';
import { type FieldProps, NumberField, type Rule, StringField } from './field.js';

export interface FieldSpec extends Pick<FieldProps<unknown>, 'label' | 'placeholder' | 'title'> {
  path: JsonPath;
  rule: Rule | 'text';
  /** The map's unit, if not given. */
  suffix?: string;
  /** What to write for an empty field; by default the key is taken out. */
  empty?: null;
  /** What an empty field takes out, if that is more than its own key. */
  removes?: JsonPath;
  /** What is wrong with a number that keeps the rule. */
  objection?(value: number): string | undefined;
  /** The field's edit, with those that it calls for. */
  withConsequences?(edit: MapEdit): MapEdit[];
}

function valueAt(owner: unknown, path: JsonPath): FieldProps<unknown>['value'] {
  const value = path.reduce((parent, step) => (parent as Record<string, unknown> | undefined)?.[step], owner);
  // No limit is an empty field.
  if (value === Infinity) return undefined;
  // A default in metres is a product such as 0.08000000000000002.
  return typeof value === 'number' ? Number(value.toPrecision(15)) : (value as string | null | undefined);
}

/** What the map's checks have against a value. A fault between two settings is shown at both, as either can mend it. */
function faultAt(path: JsonPath, label: string): string | undefined {
  const key = describePath(path);
  // A locked form shows an older text than the one that has the diagnostics.
  const diagnostics = lock.value ? [] : (state.report.value?.diagnostics ?? []);
  const diagnostic =
    diagnostics.find((one) => describePath(one.path) === key) ??
    diagnostics.find((one) => hasDefault(path) && hasDefault(one.path) && one.message.includes(key));
  return diagnostic && sentence(diagnostic.message.replace(key, label));
}

function MapField({
  path,
  rule,
  empty,
  removes = path,
  withConsequences = (edit) => [edit],
  value,
  ...rest
}: FieldSpec & Pick<FieldProps<unknown>, 'value' | 'whyGone'>) {
  const key = describePath(path);
  const editsFor = (typed: unknown = empty): MapEdit[] =>
    withConsequences(typed === undefined ? { kind: 'remove', path: removes } : { kind: 'set', path, value: typed });
  const props = {
    ...rest,
    value: state.emptied.value.includes(key) ? undefined : value,
    destination: { editsFor },
    isDefault: hasDefault(path) && state.givenSettings.value?.includes(key) === false,
    diagnostic: faultAt(path, rest.label),
  };
  if (rule === 'text') return <StringField {...props} />;
  return <NumberField {...props} rule={rule} suffix={rest.suffix ?? state.terrain.value?.unit} />;
}

interface MapFieldsProps {
  specs: FieldSpec[];
  /** The part of the map at which the paths of `specs` begin, if not the whole. It may move during typing. */
  owner?: { path: JsonPath; value: unknown };
  whyGone?: string;
}

/** A grid of fields. A name in the first place takes a whole row. */
export function MapFields({ specs, owner, whyGone = 'The unit has changed.' }: MapFieldsProps) {
  const { path, value } = owner ?? { path: [], value: state.editableMap.value };
  const unit = state.terrain.value?.unit;
  return (
    <div class={specs[0].rule === 'text' ? 'fields named' : 'fields'}>
      {unit &&
        specs.map((spec) => (
          <MapField
            // A number that was typed in one unit is not written in another.
            key={`${spec.label} ${unit}`}
            {...spec}
            path={[...path, ...spec.path]}
            value={valueAt(value, spec.path)}
            whyGone={whyGone}
          />
        ))}
    </div>
  );
}
