// What can be done to the selected shape or zone. A table takes its legs along.
import { batch } from '@preact/signals';
import type { MapEdit } from '../../src/map/edit.js';
import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import type { ShapeTarget } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { halfSizeOf } from '../geometry/shapes.js';
import { applyEdit } from '../state/apply-edit.js';
import { commit, knownVersion, lock } from '../state/editing.js';
import { select } from '../state/selection.js';
import { LIST_OF, shapesOf } from '../state/shape-lists.js';
import { selectedShape, selectedTarget, showNotice, state } from '../state/state.js';
import { leastHalfSizeOf, legAfter, legsOf } from './legs.js';
import { editsBetween, moved, withHeight } from './reshape.js';
import type { Drag, Pointer } from './tool.js';

const pathOf = ({ kind, index }: ShapeTarget) => [LIST_OF[kind], index];

function legsAt({ kind, index }: ShapeTarget): { index: number; shape: Shape }[] {
  const { shapes } = state.editableMap.value!;
  return kind === 'shape' ? legsOf(shapes, index).map((leg) => ({ index: leg, shape: shapes[leg] })) : [];
}

function legEdits(legs: ReturnType<typeof legsAt>, before: Shape, after: Shape): MapEdit[] {
  return legs.flatMap(({ index, shape }) =>
    editsBetween(['shapes', index], shape, legAfter(state.terrain.value!, before, after, shape)),
  );
}

export const countLegsOfSelected = (): number => legsAt(selectedTarget.value!).length;

export const leastHalfSizeOfSelected = (): Point =>
  selectedShape.value
    ? leastHalfSizeOf(
        selectedShape.value,
        legsAt(selectedTarget.value!).map(({ shape }) => shape),
      )
    : [0, 0];

/** An edit of a shape's own key, as a field makes it, with what follows from it for its bottom and its legs. */
export function withConsequences(target: ShapeTarget, edit: MapEdit): MapEdit[] {
  const editableMap = state.editableMap.value!;
  const [before, typed] = [editableMap, applyEdit(editableMap, edit)].map(
    (map) => shapesOf(map, target.kind)[target.index],
  );
  if (!before) return [edit];
  const isRaised = typed.height !== null && typed.height !== before.height;
  const after = isRaised ? withHeight(state.terrain.value!, before, typed.height!) : typed;
  return [edit, ...editsBetween(pathOf(target), typed, after), ...legEdits(legsAt(target), before, after)];
}

function withSelected<T>(act: (shape: Shape, target: ShapeTarget, terrain: DrawnTerrain) => T): T | undefined {
  const shape = selectedShape.value;
  if (shape && lock.value) showNotice(lock.value);
  if (!shape || lock.value) return undefined;
  return batch(() => act(shape, selectedTarget.value!, state.terrain.value!));
}

export const changeSelected = (change: (shape: Shape, terrain: DrawnTerrain) => Shape): void =>
  withSelected((shape, target, terrain) => {
    const after = change(shape, terrain);
    commit([...editsBetween(pathOf(target), shape, after), ...legEdits(legsAt(target), shape, after)]);
  });

/** `change` gets the shape as it was when the drag began. */
export const dragSelected = (change: (shape: Shape, pointer: Pointer) => Shape | undefined): Drag | undefined =>
  withSelected((shape, target) => {
    const version = knownVersion.value;
    const legs = legsAt(target);
    let latest = shape;
    return {
      move(pointer) {
        latest = change(shape, pointer) ?? latest;
        state.preview.value = { shape: latest };
      },
      end: () => commit([...editsBetween(pathOf(target), shape, latest), ...legEdits(legs, shape, latest)], version),
    };
  });

const withLegs = (target: ShapeTarget) =>
  [target.index, ...legsAt(target).map(({ index }) => index)].sort((a, b) => a - b);

export const deleteSelected = (): void =>
  withSelected((_, target) => {
    const lastFirst = withLegs(target).reverse();
    commit(lastFirst.map((index) => ({ kind: 'remove', path: pathOf({ ...target, index }) })));
    select();
  });

/** The first of "name 2", "name 3", … that no other of its kind has. */
export function freeName(name: string, kind: ShapeTarget['kind']): string {
  const taken = new Set(shapesOf(state.editableMap.value!, kind).map((shape) => shape.name));
  if (!taken.has(name)) return name;
  const stem = name.replace(/ \d+$/, '');
  let number = 2;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

export const duplicateSelected = (): void =>
  withSelected((shape, original, terrain) => {
    const { kind } = original;
    const offset = Math.max(terrain.block.width, Math.min(...halfSizeOf(shape)));
    const copy = { ...moved(terrain, shape, [offset, -offset]), name: shape.name && freeName(shape.name, kind) };
    const group = withLegs(original);
    const indexOfCopy = (index: number) => group.at(-1)! + 1 + group.indexOf(index);
    const target = { kind, index: indexOfCopy(original.index) };
    const legs = legsAt(original).map((leg) => ({ ...leg, index: indexOfCopy(leg.index) }));
    commit([
      ...group.map((index): MapEdit => ({ kind: 'duplicate', list: LIST_OF[kind], index, to: indexOfCopy(index) })),
      ...editsBetween(pathOf(target), shape, copy),
      ...legEdits(legs, shape, copy),
    ]);
    select(target);
  });
