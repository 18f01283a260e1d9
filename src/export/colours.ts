import type { PlacedPiece } from '../model/pieces.js';
import type { Plan } from '../model/plan.js';
import { isSkipped } from '../plan/explain/terms.js';

/** What a cell of ground is to the plan. */
export type Tone = 'home' | 'reached' | 'missed' | 'skipped' | 'other';

/** By region. */
export const tonesOf = ({ regions, home }: Plan): Tone[] =>
  regions.map((region) => {
    if (region.reached) return region.id === home?.region ? 'home' : 'reached';
    return region.required ? 'missed' : isSkipped(region) ? 'skipped' : 'other';
  });

export const COLOURS = {
  home: '#dfe5ec',
  reached: '#a3cbf0',
  missed: '#f2b3bf',
  skipped: '#d9cdea',
  other: '#cbcac6',
  beneath: '#c9d2dd',
  /** The side of a cliff or a slab. */
  wall: '#8793a3',
  roomWall: '#ece7de',
  block: '#f59b23',
  wedge: '#ffd25e',
  standingBlock: '#5f9c86',
  standingWedge: '#a5d2bf',
  crossing: '#4a3a22',
  stripe: '#fff6dc',
} as const;

export type Colour = keyof typeof COLOURS;

export const colourOfPiece = (kind: PlacedPiece['kind'], isStanding = false): Colour =>
  !isStanding ? kind : kind === 'block' ? 'standingBlock' : 'standingWedge';

/** Red, green and blue from 0 to 1. */
export const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
