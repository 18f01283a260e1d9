// Shapes have no ids, and their numbers shift, so a shape is known again by what it holds.
import type { Shape } from '../../src/map/schema.js';

const KEYS = ['type', 'name', 'center', 'size', 'radius', 'angle', 'from', 'height', 'bottom', 'steps'] as const;

const valuesOf = (shape: Partial<Record<(typeof KEYS)[number], unknown>>) =>
  KEYS.map((key) => JSON.stringify(shape[key]));
const textOf = (shape: Shape) => valuesOf(shape).join();

/** Whether one could be the other after an edit. */
function areAlike(a: Shape, b: Shape): boolean {
  if (a.name && a.name === b.name) return true;
  const others = valuesOf(b);
  const changed = valuesOf(a).flatMap((value, i) => (value === others[i] ? [] : [KEYS[i]]));
  // A corner's grip changes both of these, as the height's grip does a slab's top and bottom.
  const isResized = !a.name && changed.join() === 'center,size' && overlap(a, b);
  return changed.length <= 1 || isResized || changed.join() === 'height,bottom';
}

function overlap(a: Shape, b: Shape): boolean {
  const reachOf = (shape: Shape) => (shape.type === 'cylinder' ? shape.radius : Math.min(...shape.size) / 2);
  return Math.hypot(a.center[0] - b.center[0], a.center[1] - b.center[1]) < reachOf(a) + reachOf(b);
}

/** For each shape before, the number of one after that is the same, if one is left. */
function pairUnchanged(before: Shape[], after: Shape[]): (number | undefined)[] {
  const [olds, news] = [before.map(textOf), after.map(textOf)];
  // Twins keep their places, so that an edit of one of them is not taken for an edit of the other.
  const stays = (index: number) => olds[index] === news[index];
  const free = new Map<string, number[]>(news.map((text) => [text, []]));
  for (let index = news.length - 1; index >= 0; index--) if (!stays(index)) free.get(news[index])!.push(index);
  return olds.map((text, index) => (stays(index) ? index : free.get(text)?.pop()));
}

/** The number in `after` of a shape of `before`. There is none if it has gone, or if there is any doubt. */
export function followShape(before: Shape[], index: number, after: Shape[]): number | undefined {
  if (!before[index]) return undefined;
  if (before === after) return index;
  const pairs = pairUnchanged(before, after);
  if (pairs[index] !== undefined) return pairs[index];
  const paired = new Set(pairs);
  const heirs = [...after.keys()].filter((i) => !paired.has(i) && areAlike(before[index], after[i]));
  if (heirs.length !== 1) return undefined;
  const hasRival = before.some((shape, i) => i !== index && pairs[i] === undefined && areAlike(shape, after[heirs[0]]));
  return hasRival ? undefined : heirs[0];
}
