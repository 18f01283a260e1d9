import { positionAt } from '../../base/text.js';
import { parseMap } from '../../map/parse.js';
import { outlineOf } from './places.js';

function isReadable(text: string): boolean {
  try {
    parseMap(text);
    return true;
  } catch {
    return false;
  }
}

/** `rampwright check` fails a map that cannot be read, so that is a test too, with or without `expect`. */
export function expectLineOf(text: string): number | undefined {
  const outline = outlineOf(text);
  const offset = outline ? outline.keys.find(({ key }) => key === 'expect')?.offset : /"expect"\s*:/.exec(text)?.index;
  if (offset !== undefined) return positionAt(text, offset).line - 1;
  return isReadable(text) ? undefined : 0;
}
