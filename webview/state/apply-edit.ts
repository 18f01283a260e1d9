import { describePath, type JsonPath } from '../../src/base/json-path.js';
import type { MapEdit } from '../../src/map/edit.js';
import { type Setting, SETTINGS } from '../../src/model/settings.js';
import type { EditableMap } from '../../src/protocol/view.js';

function withValue(parent: unknown, [step, ...rest]: JsonPath, value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === 'string') {
    const object = (parent ?? {}) as Record<string, unknown>;
    return { ...object, [step]: withValue(object[step], rest, value) };
  }
  const items = (parent ?? []) as unknown[];
  const item = withValue(items[step], rest, value);
  return item === undefined ? items.toSpliced(step, 1) : items.toSpliced(step, 1, item);
}

// A setting that is taken out falls back on a default, which only the next scene can tell.
export const hasDefault = ([group, key]: JsonPath): boolean =>
  Object.entries(SETTINGS).some(([name, settings]) => name === group && Object.hasOwn(settings, key));

/**
 * An edit, and what it does to the settings that take their default from its key, as a block's width does from its
 * size. If the edit breaks the map no scene comes to tell, and their fields must be right for it to be mended.
 */
export function withFollowers(edit: MapEdit, given?: string[]): MapEdit[] {
  if (!given || !('path' in edit) || !hasDefault(edit.path)) return [edit];
  const [group, key] = edit.path;
  const followers = Object.entries<Setting>(SETTINGS[group as keyof typeof SETTINGS])
    .filter(
      ([, { default: fallback }]) => typeof fallback === 'object' && 'sameAs' in fallback && fallback.sameAs === key,
    )
    .map(([name]) => [group, name])
    .filter((path) => !given.includes(describePath(path)));
  return [edit, ...followers.map((path) => ({ ...edit, path }))];
}

/** The paths of the settings that are left to their defaults, after one more edit. */
export function editEmptied(emptied: string[], edit: MapEdit): string[] {
  if (!('path' in edit) || !hasDefault(edit.path)) return emptied;
  const path = describePath(edit.path);
  return edit.kind === 'remove' ? [...emptied, path] : emptied.filter((other) => other !== path);
}

/** What an edit of the text will make of the map. */
export function applyEdit(editableMap: EditableMap, edit: MapEdit): EditableMap {
  switch (edit.kind) {
    case 'set':
      return withValue(editableMap, edit.path, edit.value) as EditableMap;
    case 'remove': {
      // The map has its own lists even where the text leaves them out.
      const isList = edit.path.length === 1 && Array.isArray(editableMap[edit.path[0] as keyof EditableMap]);
      if (hasDefault(edit.path)) return editableMap;
      return withValue(editableMap, edit.path, isList ? [] : undefined) as EditableMap;
    }
    case 'append':
      return { ...editableMap, [edit.list]: [...editableMap[edit.list], edit.item] };
    case 'duplicate': {
      const items: unknown[] = editableMap[edit.list];
      return { ...editableMap, [edit.list]: items.toSpliced(edit.to ?? edit.index, 0, items[edit.index]) };
    }
    case 'brush':
      return editableMap;
  }
}
