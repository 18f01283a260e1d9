import type { MapDocument } from './schema.js';

export const inlineJson = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(', ')}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (entries.length === 0) return '{}';
  return `{ ${entries.map(([key, item]) => `${JSON.stringify(key)}: ${inlineJson(item)}`).join(', ')} }`;
};

/** A list, one item a line, that is the value of a key so many objects deep. */
export function listed(lines: string[], depth = 1): string {
  const indent = '  '.repeat(depth);
  return lines.length ? `[\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}]` : '[]';
}

const rowLines = (rows: unknown[]) => rows.map((row) => JSON.stringify(row));
const nested = (members: Record<string, string>) =>
  `{\n${Object.entries(members)
    .map(([key, value]) => `    "${key}": ${value}`)
    .join(',\n')}\n  }`;

/** The text of a map, with one shape, label or row a line so that diffs stay readable. */
export function writeMap({ shapes, labels, heights, overhangs, walls, ...settings }: MapDocument): string {
  const lines = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${inlineJson(value)}`);
  if (labels) lines.push(`"labels": ${listed(labels.map(inlineJson))}`);
  if (shapes) lines.push(`"shapes": ${listed(shapes.map(inlineJson))}`);
  if (heights) lines.push(`"heights": ${listed(rowLines(heights))}`);
  if (overhangs) {
    const [floor, underside] = [overhangs.floor, overhangs.underside].map((rows) => listed(rowLines(rows), 2));
    lines.push(`"overhangs": ${nested({ floor, underside })}`);
  }
  if (walls) lines.push(`"walls": ${nested({ height: `${walls.height}`, rows: listed(rowLines(walls.rows), 2) })}`);
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
