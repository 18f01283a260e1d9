import { finish } from '../base/work.js';
import type { Terrain } from '../terrain/terrain.js';
import { Division, regionSpans } from './fragments.js';
import type { Footprint } from './occupancy.js';
import { subtractSpans, unionOf } from './spans.js';

export interface Piece {
  region: number;
  area: number;
  /** It holds an anchor, or it holds the robot and covers `minArea`. */
  counts: boolean;
}

export interface PiecesLeft {
  /** The piece of each patch, or -1. */
  label: Int32Array;
  pieces: Piece[];
}

/** What is left of every region once the columns stand. */
export function piecesLeft(terrain: Terrain, footprints: Footprint[]): PiecesLeft {
  const { map, patchRegion } = terrain;
  const removed = unionOf(footprints.map((footprint) => footprint.removed));
  const label = new Int32Array(patchRegion.length).fill(-1);
  const pieces: Piece[] = [];
  for (const [region, whole] of finish(regionSpans(terrain)).entries()) {
    const division = new Division(terrain, subtractSpans(whole, removed));
    for (let piece = 0; piece < division.pieceCount; piece++) {
      const spans = division.spansOf(piece);
      for (let i = 0; i < spans.length; i += 2) label.fill(pieces.length, spans[i], spans[i + 1] + 1);
      pieces.push({
        region,
        area: division.nodesUnder(piece) * map.cellSize ** 2,
        counts: division.standsAlone(piece),
      });
    }
  }
  for (const anchor of footprints.flatMap(({ anchors }) => anchors)) {
    if (label[anchor] >= 0) pieces[label[anchor]].counts = true;
  }
  return { label, pieces };
}
