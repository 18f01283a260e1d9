import type { JsonPath } from '../base/json-path.js';
import type { TextEdit } from '../base/text-edits.js';
import type { Exported, ExportRequest } from '../export/formats.js';
import type { Diagnostic } from '../map/diagnostics.js';
import type { MapEdit } from '../map/edit.js';
import type { HeightMap } from '../map/height-map.js';
import type { Plan, Progress, SynthesisOptions } from '../model/plan.js';
import type { AnalysisOptions } from '../plan/pipeline.js';
import type { AnalysisScene, Answer, Query, TerrainScene, TradeOffScene } from './view.js';

export interface TextSpan {
  offset: number;
  length: number;
}

/** `built`, `keepClear`, `labels`, `goal.skip` or `goal.stock`: the whole property, or with `index` one item of its list. */
export interface TermPlace extends TextSpan {
  key: 'built' | 'keepClear' | 'labels' | 'skip' | 'stock';
  index?: number;
  name?: string;
}

/** Where the parts of a map stand in its text. Any JSON object has one, even if it is not a valid map. */
export interface Outline {
  /** The offset of the opening brace. */
  start: number;
  /** The map's own properties; each span runs from the key to the end of the value. */
  keys: (TextSpan & { key: string; keyLength: number; valueOffset: number })[];
  shapes: (TextSpan & { name?: string; type?: string })[];
  zones: TextSpan[];
  /** The rows of `heights`, and of the two grids of `overhangs`. */
  grids: (TextSpan & { path: JsonPath })[];
  reach: TextSpan[];
  /** The paths of the robot's, the blocks' and the goal's keys, such as "robot.width". */
  settings: string[];
  /** Each property comes before its items. */
  terms: TermPlace[];
}

/** A checked map without its bulk. */
export type MapSettings = Omit<HeightMap, 'heights' | 'overhangs' | 'walls' | 'shapes'>;

export interface Cell {
  span: TextSpan;
  row: number;
  column: number;
  /** -1 if it is in none. */
  region: number;
  /** These two have the shapes painted on. */
  beneath?: { floor: number; underside: number };
  isWall: boolean;
}

/** What ties a plan's regions to the text, beyond the shapes that they name. */
export interface TextPlaces {
  /** By region, for those that are missed and are no shape's top: one of its cells in `heights`. */
  cells: Record<number, TextSpan>;
  /** By shape: the region on the middle of its top, or -1. */
  shapeRegions: Int32Array;
  /** By point of `goal.skip`: the region that it lies on, or -1. */
  skipRegions: number[];
  /** The first of the plan's warnings, each with its place. */
  warnings: Diagnostic[];
}

export type Settings = Required<Pick<SynthesisOptions, 'timeLimit' | 'search'>> & Pick<AnalysisOptions, 'previous'>;

/** What can be asked about the latest text and its job, with the answer to each. */
export interface Requests {
  /** The line of `expect`, from 0. A map that cannot be read and has none gives 0. */
  expectLine: { ask: null; answer: number | undefined };
  /** The cell of `heights` or `overhangs` at an offset. */
  cell: { ask: number; answer: Cell | undefined };
  edit: { ask: MapEdit[]; answer: TextEdit[] };
  export: { ask: ExportRequest; answer: Exported };
  query: { ask: Query; answer: Answer };
  /** The best plan of the trade-off that takes no more than so many blocks. */
  step: { ask: number; answer: Plan | undefined };
}
export type RequestKind = keyof Requests;
export type Request<K extends RequestKind = RequestKind> = { [P in K]: { kind: P; ask: Requests[P]['ask'] } }[K];

export type ToWorker =
  /** A text comes in parts, so that copying it never holds the sender's thread for long. */
  | { type: 'text'; part: string; isFirst: boolean }
  | { type: 'file'; bytes: Uint8Array }
  | { type: 'run'; job: number; settings: Settings }
  /** From now on the job also sends its scenes, those that are ready at once. */
  | { type: 'sendScenes' }
  /** While it is watched, the job follows its plan with the trade-off. */
  | { type: 'watchTradeOff'; isWatched: boolean }
  | { type: 'cancel' }
  /** Ends the job and frees its memory. The trade-off stays, since the next text may have the same. */
  | { type: 'clear' }
  | { type: 'dropTradeOff' }
  | { type: 'request'; id: number; request: Request };

export type JobEnding =
  | { type: 'done'; plan: Plan; textPlaces?: TextPlaces; analysisScene?: AnalysisScene }
  | { type: 'empty' }
  | { type: 'invalid'; diagnostics: Diagnostic[] }
  | { type: 'aborted' }
  | { type: 'failed'; message: string };

export type JobEvent =
  | { type: 'read'; outline?: Outline; map?: MapSettings }
  | { type: 'progress'; progress: Progress }
  | { type: 'scenes'; terrainScene?: TerrainScene; analysisScene?: AnalysisScene }
  | JobEnding;

export type FromWorker =
  | (JobEvent & { job: number })
  | { type: 'tradeOff'; job: number; tradeOff: TradeOffScene }
  | { type: 'answer'; id: number; answer: Requests[RequestKind]['answer'] }
  | { type: 'refusal'; id: number; message: string };
