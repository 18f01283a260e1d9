// What can be done to the selected shape.
import type { Shape } from '../../src/map/schema.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { halfSizeOf } from '../geometry/shapes.js';
import { commit, layoutVersion } from '../state/editing.js';
import { select } from '../state/selection.js';
import { selectedShape, store } from '../state/state.js';
import { editsBetween, moved } from './reshape.js';
import type { Drag, Pointer } from './tool.js';

function withSelected<T>(act: (shape: Shape, index: number, terrain: DrawnTerrain) => T): T | undefined {
  const { selection, terrain, lock } = store.state;
  const shape = selectedShape(store.state);
  if (shape && lock) store.update({ notice: lock });
  return shape && !lock ? act(shape, selection!.index, terrain!) : undefined;
}

export const changeSelected = (change: (shape: Shape, terrain: DrawnTerrain) => Shape): void =>
  withSelected((shape, index, terrain) => commit(editsBetween(index, shape, change(shape, terrain))));

/** `change` gets the shape as it was when the drag began. */
export const dragSelected = (change: (shape: Shape, pointer: Pointer) => Shape | undefined): Drag | undefined =>
  withSelected((shape, index) => {
    const version = layoutVersion();
    let latest = shape;
    return {
      move(pointer) {
        latest = change(shape, pointer) ?? latest;
        store.update({ preview: { shape: latest } });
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
  const taken = new Set(store.state.layout?.shapes.map((shape) => shape.name));
  if (!taken.has(name)) return name;
  const stem = name.replace(/ \d+$/, '');
  let number = 2;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

export const duplicateSelected = (): void =>
  withSelected((shape, index, terrain) => {
    const offset = Math.max(terrain.layout.blocks.size, Math.min(...halfSizeOf(shape)));
    const copy = { ...moved(terrain, shape, [offset, -offset]), name: shape.name && freeName(shape.name) };
    commit([{ kind: 'duplicateShape', index }, ...editsBetween(index + 1, shape, copy)]);
    select({ kind: 'shape', index: index + 1 });
  });
