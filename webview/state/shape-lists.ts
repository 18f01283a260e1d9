// A zone of `keepClear` is selected, moved and resized as a shape is, and so is handled as one without a height.
import type { ShapeList } from '../../src/map/edit.js';
import type { Shape, Zone } from '../../src/map/schema.js';
import type { EditableMap, ShapeTarget } from '../../src/protocol/view.js';
import { memo } from '../memo.js';

export const LIST_OF: Record<ShapeTarget['kind'], ShapeList> = { shape: 'shapes', zone: 'keepClear' };

export const isShapeTarget = <T extends { kind: string }>(selection?: T): selection is T & ShapeTarget =>
  selection !== undefined && selection.kind in LIST_OF;

const asShapes = memo((zones: Zone[]) => zones.map((zone): Shape => ({ ...zone, height: null })));

export const shapesOf = ({ shapes, keepClear }: EditableMap, kind: ShapeTarget['kind']): Shape[] =>
  kind === 'shape' ? shapes : asShapes(keepClear);
