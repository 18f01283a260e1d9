import Flatbush from 'flatbush';
import { grown } from '../base/grown.js';
import type { Work } from '../base/work.js';
import type { Candidate } from '../candidates/candidate.js';
import { inCells, type Ray, rayOf } from '../model/grid.js';
import { type BareColumns, bareColumnsOf, FootprintRaster } from '../terrain/footprint-raster.js';
import type { Terrain } from '../terrain/terrain.js';
import { removedPatches } from './occupancy.js';
import { rectanglesOverlap } from '../model/overlap.js';
import { type Spans, type Window, windowAround } from './spans.js';

/** The ray from a candidate's first column. */
interface Row extends Ray {
  bare: BareColumns;
}

/** Answers where candidates lie and which of them collide. Each answer is worked out when it is first asked for. */
export class CandidateIndex {
  private readonly raster: FootprintRaster;
  /** For each candidate that has been taken in, once it has been needed. */
  private readonly rows: (Row | undefined)[] = [];
  /** Left, top, right and bottom of the cells that each candidate and its anchors may touch. */
  private boxes = new Int32Array();
  private tree?: Flatbush;
  private readonly collisions = new Map<number, number[]>();
  private readonly over = new Map<number, number[]>();
  private readonly removed = new Map<number, Spans>();

  constructor(
    private readonly terrain: Terrain,
    private readonly candidates: readonly Candidate[],
  ) {
    this.raster = new FootprintRaster(terrain);
  }

  /** Takes in the candidates that were added to the list since the last call. */
  *update(): Work<void> {
    const { candidates, rows } = this;
    const count = candidates.length;
    if (count === rows.length) return;
    const boxes = grown(this.boxes, 4 * count);
    // A Flatbush cannot grow, so it is packed afresh.
    const tree = new Flatbush(count, 16, Int32Array);
    for (let index = 0; index < count; index++) {
      const at = 4 * index;
      if (index === rows.length) {
        this.writeBox(candidates[index], boxes, at);
        rows.push(undefined);
      }
      tree.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      if (index % 1024 === 1023) yield;
    }
    tree.finish();
    this.boxes = boxes;
    this.tree = tree;
    this.collisions.clear();
    this.over.clear();
  }

  private writeBox({ start, end, direction, anchors }: Candidate, boxes: Int32Array, at: number): void {
    const { map, rules } = this.terrain;
    const { patchSize } = rules;
    const startX = inCells(map, start[0] - map.origin[0]);
    const startY = inCells(map, start[1] - map.origin[1]);
    const endX = inCells(map, end[0] - map.origin[0]);
    const endY = inCells(map, end[1] - map.origin[1]);
    const reach = ((Math.abs(direction[0]) + Math.abs(direction[1])) * rules.blockInCells.width) / 2;
    const [columnA, columnB] = [anchors[0] % map.columns, anchors[1] % map.columns];
    const [rowA, rowB] = [(anchors[0] - columnA) / map.columns, (anchors[1] - columnB) / map.columns];
    boxes[at] = Math.min(Math.floor(Math.min(startX, endX) - reach), columnA, columnB);
    boxes[at + 1] = Math.min(Math.floor(map.rows - Math.max(startY, endY) - reach), rowA, rowB);
    boxes[at + 2] = Math.max(Math.ceil(Math.max(startX, endX) + reach), Math.max(columnA, columnB) + patchSize) - 1;
    boxes[at + 3] =
      Math.max(Math.ceil(map.rows - Math.min(startY, endY) + reach), Math.max(rowA, rowB) + patchSize) - 1;
  }

  private rowOf(index: number): Row {
    return (this.rows[index] ??= this.measureRow(this.candidates[index]));
  }

  private measureRow({ firstColumn, direction, columnCount, profile }: Candidate): Row {
    const { map, rules } = this.terrain;
    const { x, y, dx, dy } = rayOf(map, firstColumn, direction);
    const piecesIn = (column: number) => Math.max(profile[3 * column + 1], profile[3 * column + 2]);
    return { x, y, dx, dy, bare: bareColumnsOf(rules, columnCount, piecesIn) };
  }

  /** Whether a column of the candidate removes the patch. */
  removes(index: number, patch: number): boolean {
    const { columnCount } = this.candidates[index];
    const row = this.rowOf(index);
    return this.raster.columnsCover(row, 0, columnCount, patch, row.bare);
  }

  collide(a: number, b: number): boolean {
    const first = this.candidates[a];
    const second = this.candidates[b];
    return (
      rectanglesOverlap(this.terrain.rules, first, second) ||
      this.removes(a, second.anchors[0]) ||
      this.removes(a, second.anchors[1]) ||
      this.removes(b, first.anchors[0]) ||
      this.removes(b, first.anchors[1])
    );
  }

  collisionsOf(index: number): number[] {
    let found = this.collisions.get(index);
    if (!found) {
      const [left, top, right, bottom] = this.boxes.subarray(4 * index, 4 * index + 4);
      found =
        this.tree?.search(left, top, right, bottom, (other) => other !== index && this.collide(index, other)) ?? [];
      this.collisions.set(index, found);
    }
    return found;
  }

  /** The candidates that remove a patch. */
  candidatesOver(patch: number): number[] {
    let found = this.over.get(patch);
    if (!found) {
      const window = windowAround([patch, patch], this.terrain.map, 0);
      found = this.near(window, (index) => this.removes(index, patch));
      this.over.set(patch, found);
    }
    return found;
  }

  /** The candidates that may remove a patch of the window and that pass the test. */
  near({ left, top, right, bottom }: Window, test: (index: number) => boolean): number[] {
    const extra = this.terrain.rules.patchSize - 1;
    return this.tree?.search(left, top, right + extra, bottom + extra, test) ?? [];
  }

  /** Whether the candidate may remove a patch of the window. */
  isNear(index: number, { left, top, right, bottom }: Window): boolean {
    const { boxes } = this;
    const extra = this.terrain.rules.patchSize - 1;
    const at = 4 * index;
    return (
      boxes[at] <= right + extra && boxes[at + 1] <= bottom + extra && boxes[at + 2] >= left && boxes[at + 3] >= top
    );
  }

  removedBy(index: number): Spans {
    let spans = this.removed.get(index);
    if (!spans) {
      const row = this.rowOf(index);
      spans = removedPatches(this.terrain, this.raster, row, this.candidates[index].columnCount, row.bare);
      this.removed.set(index, spans);
    }
    return spans;
  }
}
