// What the user is looking at, in terms that outlast the numbers of one result.
import { computed } from '@preact/signals';
import type { Shape } from '../../src/map/schema.js';
import { cellAt } from '../../src/model/grid.js';
import type { Plan, PlanRegion } from '../../src/model/plan.js';
import type { Structure } from '../../src/model/structure.js';
import type { ShapeTarget } from '../../src/protocol/view.js';
import { followShape } from './follow-shape.js';
import { isShapeTarget, shapesOf } from './shape-lists.js';
import { type Selection, state } from './state.js';

export type Bookmark =
  (ShapeTarget & { shapes: Shape[] }) | { selection: Selection; mark: string } | { built: number; mark: string };

type Place = { selection?: Selection; built?: number };

/** A bookmark is written out whenever the camera rests. */
const MOST_SHAPES = 2000;

const markOf = (...parts: unknown[]) => JSON.stringify(parts);
const markOfStructure = ({ start, end, blocks }: Structure) => markOf(start, end, blocks);
const markOfRegion = ({ point, height, area }: PlanRegion) => markOf(point, height, area);
const markOfBuild = ({ blocks, structures }: Plan) =>
  markOf(blocks, structures.length, structures.slice(0, 50).map(markOfStructure));

/** There is none past the last of a kind. */
function markAt(kind: Selection['kind'], index: number): string | undefined {
  const [plan, search] = [state.plan.value, state.search.value];
  if (kind === 'region') return plan?.regions[index] && markOfRegion(plan.regions[index]);
  if (kind === 'structure') return plan?.structures[index] && markOfStructure(plan.structures[index]);
  const branch = search?.branches[index];
  return branch && markOf(plan?.stats.candidates, index, branch, search.conflicts[branch.conflict ?? -1]);
}

function indexOfMark(kind: Selection['kind'], wanted: string): number | undefined {
  for (let index = 0; ; index++) {
    const mark = markAt(kind, index);
    if (!mark) return undefined;
    if (mark === wanted) return index;
  }
}

export const currentBookmark = computed((): Bookmark | undefined => {
  const [selection, built] = [state.selection.value, state.built.value];
  const [editableMap, plan] = [state.editableMap.value, state.plan.value];
  if (!selection) return plan && built !== undefined ? { built, mark: markOfBuild(plan) } : undefined;
  const { kind, index } = selection;
  if (isShapeTarget(selection)) {
    const shapes = editableMap && shapesOf(editableMap, selection.kind);
    return shapes && shapes.length <= MOST_SHAPES ? { kind: selection.kind, index, shapes } : undefined;
  }
  const mark = markAt(kind, index);
  return mark ? { selection, mark } : undefined;
});

/** Where a bookmark is in the result, if it is there. */
export function findBookmark(bookmark: Bookmark): Place | undefined {
  const [terrain, editableMap, plan] = [state.terrain.value, state.editableMap.value, state.plan.value];
  if ('built' in bookmark) return plan && markOfBuild(plan) === bookmark.mark ? { built: bookmark.built } : undefined;
  if ('shapes' in bookmark) {
    // One that an earlier release left has no kind.
    const { kind = 'shape', shapes } = bookmark;
    const index = editableMap && followShape(shapes, bookmark.index, shapesOf(editableMap, kind));
    return index === undefined ? undefined : { selection: { kind, index, isCarriedOver: true } };
  }
  const index = indexOfMark(bookmark.selection.kind, bookmark.mark);
  if (index === undefined) return undefined;
  const selection = { ...bookmark.selection, index, isCarriedOver: true };
  // Something else may now stand where a region was clicked.
  if (selection.kind === 'region' && selection.point && terrain?.regions[cellAt(terrain, ...selection.point)] !== index)
    delete selection.point;
  return { selection };
}
