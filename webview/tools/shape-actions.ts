// What can be done to the selected shape or zone.
import { batch } from '@preact/signals';
import type { Shape } from '../../src/map/schema.js';
import type { ShapeTarget } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { halfSizeOf } from '../geometry/shapes.js';
import { commit, knownVersion, lock } from '../state/editing.js';
import { select } from '../state/selection.js';
import { LIST_OF, shapesOf } from '../state/shape-lists.js';
import { selectedShape, selectedTarget, showNotice, state } from '../state/state.js';
import { editsBetween, moved } from './reshape.js';
import type { Drag, Pointer } from './tool.js';

const pathOf = ({ kind, index }: ShapeTarget) => [LIST_OF[kind], index];

function withSelected<T>(act: (shape: Shape, target: ShapeTarget, terrain: DrawnTerrain) => T): T | undefined {
  const shape = selectedShape.value;
  if (shape && lock.value) showNotice(lock.value);
  if (!shape || lock.value) return undefined;
  return batch(() => act(shape, selectedTarget.value!, state.terrain.value!));
}

export const changeSelected = (change: (shape: Shape, terrain: DrawnTerrain) => Shape): void =>
  withSelected((shape, target, terrain) => commit(editsBetween(pathOf(target), shape, change(shape, terrain))));

/** `change` gets the shape as it was when the drag began. */
export const dragSelected = (change: (shape: Shape, pointer: Pointer) => Shape | undefined): Drag | undefined =>
  withSelected((shape, target) => {
    const version = knownVersion.value;
    let latest = shape;
    return {
      move(pointer) {
        latest = change(shape, pointer) ?? latest;
        state.preview.value = { shape: latest };
      },
      end: () => commit(editsBetween(pathOf(target), shape, latest), version),
    };
  });

export const deleteSelected = (): void =>
  withSelected((_, target) => {
    commit([{ kind: 'remove', path: pathOf(target) }]);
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
  withSelected((shape, { kind, index }, terrain) => {
    const offset = Math.max(terrain.block.width, Math.min(...halfSizeOf(shape)));
    const copy = { ...moved(terrain, shape, [offset, -offset]), name: shape.name && freeName(shape.name, kind) };
    const target = { kind, index: index + 1 };
    commit([{ kind: 'duplicate', list: LIST_OF[kind], index }, ...editsBetween(pathOf(target), shape, copy)]);
    select(target);
  });
