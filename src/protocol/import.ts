import type { ImportOptions } from '../import/options.js';
import type { Grid } from '../model/grid.js';

/** Heights in centimetres, thinned to what a screen can show. NaN was not seen, and Infinity is a wall. */
export interface Picture extends Grid {
  heights: Float32Array;
  /** The height of the space beneath each cell's top; NaN where it is solid. */
  headroom?: Float32Array;
  /** 1 for each cell of a region in `goal.skip`. */
  skipped?: Uint8Array;
}

/** Which settings apply: those of a cloud or mesh, of an image, or of a grid of lengths. */
export type SourceKind = 'geometry' | 'image' | 'grid';

export type ImportState =
  | { phase: 'working'; stage: string }
  | { phase: 'ready'; kind: SourceKind; picture: Picture; used: ImportOptions; notes: string[] }
  /** The picture holds the file's bare values. */
  | { phase: 'unscaled'; kind: SourceKind; picture: Picture; missing: ('cellSize' | 'heightRange')[] }
  /** Without a `kind` the file was not read, and no setting can help. */
  | { phase: 'failed'; kind?: SourceKind; message: string }
  | { phase: 'cancelled' };

export interface ToImportWorker {
  path: string;
  options: ImportOptions;
}

/** A file as it was just before it was read. The stamp differs after any change. */
export interface SourceFile {
  path: string;
  stamp: string;
}

/** `map` comes with the phase `ready`, as UTF-8. `sources` come with every phase but `working`. */
export interface FromImportWorker {
  state: ImportState;
  map?: Uint8Array;
  sources?: SourceFile[];
}

/** The page numbers its requests, so that it can tell a state that answers an earlier one. */
export type FromImportView =
  { type: 'convert'; request: number; options: ImportOptions } | { type: 'cancel' | 'save' | 'close' };

/** `refresh` has the page ask again, with the settings that it shows. */
export type ToImportView = { type: 'state'; request: number; file: string; state: ImportState } | { type: 'refresh' };
