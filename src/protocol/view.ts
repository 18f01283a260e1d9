// What the 3D view draws, and the messages between it and the extension host.
import type { Diagnostic } from '../map/diagnostics.js';
import type { MapEdit } from '../map/edit.js';
import type { HeightMap, Walls } from '../map/height-map.js';
import type { Grid, Point, Point3 } from '../model/grid.js';
import type { Plan, Progress, SearchName } from '../model/plan.js';
import type { BlockSize } from '../model/rules.js';
import type { Placed, Structure } from '../model/structure.js';
import type { Remedy } from '../plan/explain/remedies.js';
import type { TradeOff, TradeOffStep } from '../plan/trade-off.js';
import type { Branch, Conflict } from '../search/trace.js';

export type { Point3 };

export const REGION_COLOUR_COUNT = 9;

/** The parts of a map that the view's tools and forms change. */
export type EditableMap = Pick<
  HeightMap,
  'version' | 'name' | 'shapes' | 'keepClear' | 'built' | 'labels' | 'robot' | 'blocks' | 'goal'
>;

/** A map's ground, with one value a cell in each array. A huge map is thinned to every `stride`-th cell. */
export interface TerrainScene extends Grid, Pick<HeightMap, 'name' | 'unit'> {
  stride: number;
  editableMap: EditableMap;
  block: BlockSize;
  /** The lowest height. */
  base: number;
  /** The highest height above `base`. */
  relief: number;
  /** Above `base`: the height of the lowest wide region, which a scan's stray pits lie below. */
  floorLevel: number;
  /** Above `base`, so that single precision is enough; NaN is unknown. */
  heights: Float32Array;
  /** The space beneath the cells' tops, above `base`; NaN where it is solid. Absent when the map has none. */
  overhangs?: { floor: Float32Array; underside: Float32Array };
  /** `height` is above `base`, and `cells` has 1 for each wall. Absent when the map does not say. */
  walls?: Walls;
  /** Neighbours whose heights differ by more than this have a cliff between them. */
  cliffHeight: number;
  steep: Uint8Array;
  /** -1 where the robot cannot stand. */
  regions: Int8Array | Int16Array | Int32Array;
  /** The region that the robot is in when it drives beneath an overhang, or by its edge; -1 elsewhere. */
  lowRegions?: Int8Array | Int16Array | Int32Array;
  /** By region: a colour's number, which differs from its neighbours'. The largest region has 0. */
  regionColours: Uint8Array;
  /** For each point of `goal.skip`: the region that it lies on, or -1. */
  skipRegions: number[];
}

/** A structure from landing to landing, without its columns. */
export type Strip = Pick<Structure, 'from' | 'to' | 'start' | 'end'>;

export interface SceneConflict {
  kind: Conflict['kind'];
  /** The first branch that met it. */
  branch: number;
  /** The number of recorded branches that met it. */
  times: number;
  /** The region that is split. */
  region?: number;
  /** The first two of the structures to blame. */
  strips: Strip[];
  /** The number of them in all. */
  culpritCount: number;
}

export interface SceneBranch extends Pick<Branch, 'depth' | 'best' | 'outcome' | 'missed'> {
  /** Absent at a dead end. */
  bound?: number;
  /** An index into the scene's conflicts. */
  conflict?: number;
}

/** The part of the search that was recorded. */
export interface AnalysisScene {
  conflicts: SceneConflict[];
  branches: SceneBranch[];
}

/** Distances run along the structure from the centre of its first landing. */
export interface SideView {
  ground: { distance: number; height: number }[];
  landings: { distance: number; ground: number }[];
  columns: { distance: number; ground: number; levels: [number, number]; forward: [number, number] }[];
}

export interface BranchView {
  /** The structures that were tried, but for the culprits. */
  tree: Structure[];
  /** The structures of the branch's conflict. */
  culprits: Structure[];
  /** For a split: each cell's fragment of the region, counted from 1, or 0. */
  cellFragments?: Uint8Array;
  fragments: { area: number; point: Point }[];
}

export interface BuildPointsView {
  /** Five numbers each: x and y from the origin, the height above the base, and the normal. */
  points: Float32Array;
  /** For each point, an index into `verdicts`. The first is that of the points that were kept. */
  verdictOfPoint: Uint8Array;
  verdicts: { words: string; count: number }[];
}

export interface CandidatesView {
  /** Line segments along the candidates' tops, as pairs of points from the origin and above the base. */
  segments: Float32Array;
  /** The number of candidates that they stand for, which is less than the total in a sample. */
  drawn: number;
  total: number;
}

export interface RouteView {
  /** Empty when there is no way there. */
  points: Point3[];
}

/** `gain` is the required area beyond home that it reaches; with `goal.reach`, the number of points. */
export type SceneStep = Pick<TradeOffStep, 'blocks' | 'bill' | 'proved' | 'scope'> & { gain: number };

/** The trade-off so far, without its plans. */
export interface TradeOffScene extends Pick<TradeOff, 'measure'> {
  steps: SceneStep[];
  /** `cancelled`: it was cut short or never begun, and will not go on. */
  state: 'running' | 'done' | 'cancelled' | 'failed';
  failure?: string;
}

/** What the view asks for only when it is to be shown. */
export interface Queries {
  sideView: { ask: { structure: number }; answer: SideView };
  branch: { ask: { branch: number }; answer: BranchView };
  /** Onto a region, as near to `to` as its free ground allows. */
  route: { ask: { region: number; to?: Point }; answer: RouteView };
  /** The changes of a setting that open a way toward a region that is not reached. */
  remedies: { ask: { region: number }; answer: { remedies: Remedy[] } };
  buildPoints: { ask: object; answer: BuildPointsView };
  candidates: { ask: object; answer: CandidatesView };
}
export type QueryKind = keyof Queries;
export type Query<K extends QueryKind = QueryKind> = { [P in K]: { kind: P } & Queries[P]['ask'] }[K];
export type Answer<K extends QueryKind = QueryKind> = { [P in K]: { kind: P } & Queries[P]['answer'] }[K];

/** An item of `shapes`, or of `keepClear`. */
export type ShapeTarget = { kind: 'shape' | 'zone'; index: number };

export type RevealTarget = { kind: 'plan' } | { kind: 'shape' | 'structure' | 'region'; index: number };

/** How the synthesis of the document's current text stands. */
export interface Report {
  version: number;
  state: 'running' | 'done' | 'cancelled' | 'empty' | 'invalid' | 'failed';
  progress?: Omit<Progress, 'plan'>;
  diagnostics: Diagnostic[];
  /** Absent until the map has been read. */
  warnings?: Diagnostic[];
  /** The settings that the text gives, such as "robot.width". Absent until it has been read. */
  givenSettings?: string[];
  readOnly: boolean;
  search: SearchName;
}

/** The bulky parts of a result. Each is sent once, and belongs to the report that it comes with. */
export interface ResultParts {
  terrain?: TerrainScene;
  plan?: Plan;
  search?: AnalysisScene;
}

export type HostCommand = 'synthesize' | 'cancel' | 'newMap' | 'exportPlan';

/** What is typed in a field and not yet in the text: the edits that would put it there, or why it cannot go there. */
export type Draft = { version: number; edits: MapEdit[] } | { fault: string };

export type ToView =
  /** `isNewRun`: whatever came before is out of date. */
  | ({ type: 'report'; report: Report; isNewRun: boolean } & ResultParts)
  | { type: 'answer'; id: number; answer?: Answer }
  | { type: 'tradeOff'; version: number; tradeOff: TradeOffScene }
  /** Answers each `askStep`; without a plan if the text has moved on. */
  | { type: 'step'; plan?: Plan }
  /** `version` is the document's after the edit; absent if the edit was refused. */
  | { type: 'edited'; version?: number; refusal?: string }
  | { type: 'reveal'; target: RevealTarget }
  | { type: 'cursor'; version: number; target: ShapeTarget }
  /** The document is about to be saved, with the draft. */
  | { type: 'saving' }
  | { type: 'capture' };

export type FromView =
  | { type: 'ready' }
  | { type: 'query'; id: number; version: number; query: Query }
  /** The trade-off is worked out only while its chart can be seen. */
  | { type: 'watchTradeOff'; isWatched: boolean }
  /** For the plan of the trade-off that takes so many blocks. */
  | { type: 'askStep'; version: number; blocks: number }
  /** The plan after the next edit is to keep these, and not those of the last plan. */
  | { type: 'keepPlacements'; placements: Placed[] }
  /** `version` is that of the text which the gesture was made on. */
  | { type: 'edit'; version: number; edits: MapEdit[] }
  /** Replaces the last one. The page gets no word before it is thrown away, so the host keeps this for it. */
  | { type: 'draft'; draft?: Draft }
  /** To be done after the edits that are on their way. */
  | { type: 'history'; step: 'undo' | 'redo' }
  | { type: 'command'; command: HostCommand }
  | { type: 'setSearch'; search: SearchName }
  | { type: 'showDiagnostic'; place: Diagnostic['place'] }
  | { type: 'shapeSelected'; version: number; target: ShapeTarget }
  | { type: 'captured'; png?: Uint8Array };
