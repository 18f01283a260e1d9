import type { Rules } from './rules.js';
import type { Structure } from './structure.js';

type Line = Pick<Structure, 'start' | 'end' | 'direction'>;

/** Whether two structures' rectangles, landing to landing, overlap. Touching is no overlap. */
export function rectanglesOverlap({ block: { width }, tolerance }: Rules, a: Line, b: Line): boolean {
  const ax = a.direction[0];
  const ay = a.direction[1];
  const bx = b.direction[0];
  const by = b.direction[1];
  // All lengths here are doubled, which spares the halves.
  const x = a.start[0] + a.end[0] - b.start[0] - b.end[0];
  const y = a.start[1] + a.end[1] - b.start[1] - b.end[1];
  const lengthA = (a.end[0] - a.start[0]) * ax + (a.end[1] - a.start[1]) * ay + width;
  const lengthB = (b.end[0] - b.start[0]) * bx + (b.end[1] - b.start[1]) * by + width;
  const cos = Math.abs(ax * bx + ay * by);
  const sin = Math.abs(ax * by - ay * bx);
  const slack = 2 * tolerance;
  return (
    Math.abs(y * ax - x * ay) < width + lengthB * sin + width * cos - slack &&
    Math.abs(y * bx - x * by) < width + lengthA * sin + width * cos - slack &&
    Math.abs(x * ax + y * ay) < lengthA + lengthB * cos + width * sin - slack &&
    Math.abs(x * bx + y * by) < lengthB + lengthA * cos + width * sin - slack
  );
}
