// How each kind of ground is filled. Any two differ in pattern or in lightness, so that they print in black and white.
import type { Point } from '../../model/grid.js';
import { rounded } from '../pose.js';
import { moved } from '../survey/vectors.js';
import { type Content, element } from '../xml.js';
import { INK, line } from './draw.js';

interface Fill {
  colour?: string;
  /** Lines at each of some angles from upright. */
  hatch?: { angles: number[]; pitch: number; width: number; ink: string };
}

const FILLS = {
  home: { colour: '#fbfaf6' },
  reached: { colour: '#9cc6ee' },
  missed: { colour: '#fbdde2', hatch: { angles: [0], pitch: 3.5, width: 0.8, ink: '#c2183f' } },
  skipped: { colour: '#e9e1f5', hatch: { angles: [0, 90], pitch: 5, width: 0.5, ink: '#7d5fb0' } },
  other: { colour: '#e3e2df' },
  wall: { colour: '#7d8796' },
  likelyWall: { colour: '#7d8796' },
  keptOut: { colour: '#eceef1', hatch: { angles: [45, -45], pitch: 4.5, width: 0.7, ink: INK.soft } },
  unseen: { hatch: { angles: [45], pitch: 6, width: 0.5, ink: '#aeb6c0' } },
  overhang: { hatch: { angles: [90], pitch: 4.5, width: 0.55, ink: '#22364f' } },
  zone: { hatch: { angles: [-45], pitch: 6, width: 0.9, ink: INK.zone } },
} satisfies Record<string, Fill>;

export type FillName = keyof typeof FILLS;

/** Covers a rectangle, and more. One broad dashed stroke stays sharp in print, where a pattern is turned into pixels. */
function hatching(name: FillName, [width, height]: Point): Content {
  const { hatch }: Fill = FILLS[name];
  const reach = Math.ceil(Math.hypot(width, height) / 2);
  const middle: Point = [width / 2, height / 2];
  return hatch?.angles.map((angle) => {
    const across: Point = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    return line([moved(middle, across, -reach), moved(middle, across, reach)], {
      stroke: hatch.ink,
      'stroke-width': 2 * reach,
      'stroke-dasharray': `${hatch.width} ${rounded(hatch.pitch - hatch.width, 2)}`,
    });
  });
}

/** Fills a path that lies within a rectangle of this size. */
export function filled(name: FillName, d: string, size: Point, id: string): Content {
  const { colour, hatch }: Fill = FILLS[name];
  if (!hatch) return element('path', { d, fill: colour });
  const [width, height] = size.map(Math.ceil);
  return [
    element('clipPath', { id }, element('path', { d })),
    element(
      'g',
      { 'clip-path': `url(#${id})` },
      colour && element('rect', { width, height, fill: colour }),
      hatching(name, size),
    ),
  ];
}
