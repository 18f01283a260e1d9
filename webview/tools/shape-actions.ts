// What can be done to the selected shape.
import { batch } from '@preact/signals';
import type { Shape } from '../../src/map/schema.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { halfSizeOf } from '../geometry/shapes.js';
import { commit, knownVersion, lock } from '../state/editing.js';
import { select } from '../state/selection.js';
import { selectedShape, showNotice, state } from '../state/state.js';
import { editsBetween, moved } from './reshape.js';
import type { Drag, Pointer } from './tool.js';

function withSelected<T>(act: (shape: Shape, index: number, terrain: DrawnTerrain) => T): T | undefined {
  const shape = selectedShape.value;
  if (shape && lock.value) showNotice(lock.value);
  if (!shape || lock.value) return undefined;
  return batch(() => act(shape, state.selection.value!.index, state.terrain.value!));
}

export const changeSelected = (change: (shape: Shape, terrain: DrawnTerrain) => Shape): void =>
  withSelected((shape, index, terrain) => commit(editsBetween(index, shape, change(shape, terrain))));

/** `change` gets the shape as it was when the drag began. */
export const dragSelected = (change: (shape: Shape, pointer: Pointer) => Shape | undefined): Drag | undefined =>
  withSelected((shape, index) => {
    const version = knownVersion.value;
    let latest = shape;
    return {
      move(pointer) {
        latest = change(shape, pointer) ?? latest;
        state.preview.value = { shape: latest };
      },
      end: () => commit(editsBetween(index, shape, latest), version),
    };
  });

export const deleteSelected = (): void =>
  withSelected((_, index) => {
    commit([{ kind: 'remove', path: ['shapes', index] }]);
    select();
  });

/** The first of "name 2", "name 3", … that no shape has. */
export function freeName(name: string): string {
  const taken = new Set(state.editableMap.value?.shapes.map((shape) => shape.name));
  if (!taken.has(name)) return name;
  const stem = name.replace(/ \d+$/, '');
  let number = 2;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

export const duplicateSelected = (): void =>
  withSelected((shape, index, terrain) => {
    const offset = Math.max(terrain.block.width, Math.min(...halfSizeOf(shape)));
    const copy = { ...moved(terrain, shape, [offset, -offset]), name: shape.name && freeName(shape.name) };
    commit([{ kind: 'duplicateShape', index }, ...editsBetween(index + 1, shape, copy)]);
    select({ kind: 'shape', index: index + 1 });
  });
