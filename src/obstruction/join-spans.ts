import { DisjointSets } from '../base/disjoint-sets.js';
import { OPEN_SOUTH } from '../terrain/flags.js';
import { type LowGround, sidesOf } from '../terrain/low-ground.js';
import type { Terrain } from '../terrain/terrain.js';
import { spanFrom, type Spans } from './spans.js';

function opensSouth(flags: Uint8Array, first: number, last: number): boolean {
  for (let patch = first; patch <= last; patch++) if (flags[patch] & OPEN_SOUTH) return true;
  return false;
}

/** Joins each span from index `begin` to `end` with those above it. `offset` is the number of their first patch. */
function joinRows(
  spans: Spans,
  begin: number,
  end: number,
  columns: number,
  flags: Uint8Array,
  offset: number,
  sets: DisjointSets,
): void {
  for (let i = begin, above = begin; i < end; i += 2) {
    const first = spans[i] - columns;
    const last = spans[i + 1] - columns;
    while (spans[above + 1] < first) above += 2;
    for (let j = above; spans[j] <= last; j += 2) {
      if (opensSouth(flags, Math.max(first, spans[j]) - offset, Math.min(last, spans[j + 1]) - offset))
        sets.join(i >> 1, j >> 1);
    }
  }
}

/** Joins each low span, from index `begin` on, with the ordinary ones that its exits lead onto. */
function joinExits({ map }: Terrain, low: LowGround, spans: Spans, begin: number, sets: DisjointSets): void {
  for (const [side, step] of sidesOf(map).entries()) {
    const exits = low.exits[side];
    const shift = step - low.flags.length;
    for (let i = begin, next = 2 * spanFrom(exits, spans[begin]); i < spans.length && next < exits.length; i += 2) {
      while (next < exits.length && exits[next + 1] < spans[i]) next += 2;
      for (let exit = next; exit < exits.length && exits[exit] <= spans[i + 1]; exit += 2) {
        const first = Math.max(spans[i], exits[exit]) + shift;
        const last = Math.min(spans[i + 1], exits[exit + 1]) + shift;
        for (let j = 2 * spanFrom(spans, first); spans[j] <= last; j += 2) sets.join(i >> 1, j >> 1);
      }
    }
  }
}

/** The sets of spans that the robot can drive between. */
export function joinSpans(terrain: Terrain, spans: Spans): DisjointSets {
  const { map, flags, low } = terrain;
  const sets = new DisjointSets(spans.length / 2);
  const firstLow = low ? 2 * spanFrom(spans, flags.length) : spans.length;
  joinRows(spans, 0, firstLow, map.columns, flags, 0, sets);
  if (low && firstLow < spans.length) {
    joinRows(spans, firstLow, spans.length, map.columns, low.flags, flags.length, sets);
    joinExits(terrain, low, spans, firstLow, sets);
  }
  return sets;
}
