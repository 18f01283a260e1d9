import type { MapDocument } from './schema.js';

export const inlineJson = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(', ')}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (entries.length === 0) return '{}';
  return `{ ${entries.map(([key, item]) => `${JSON.stringify(key)}: ${inlineJson(item)}`).join(', ')} }`;
};

/** A list that is the value of a top-level key, one item a line. */
export const listed = (lines: string[]) => (lines.length ? `[\n    ${lines.join(',\n    ')}\n  ]` : '[]');

/** The text of a map, with one shape or one row of heights a line so that diffs stay readable. */
export function writeMap({ shapes, heights, ...settings }: MapDocument): string {
  const lines = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${inlineJson(value)}`);
  if (shapes) lines.push(`"shapes": ${listed(shapes.map(inlineJson))}`);
  if (heights) lines.push(`"heights": ${listed(heights.map((row) => JSON.stringify(row)))}`);
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
