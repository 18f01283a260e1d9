import type { JsonPath } from '../base/json-path.js';
import type { Point, Point3 } from './grid.js';
import type { RecordedSettings } from './settings.js';
import type { Landing, Structure } from './structure.js';
import type { Unit } from './units.js';

export const STATUSES = ['optimal', 'feasible', 'infeasible', 'unknown'] as const;
export type Status = (typeof STATUSES)[number];

/** What a proof holds over: every lattice structure and the candidates, or the candidates alone. */
export type Scope = 'lattice' | 'candidates';

export const SEARCHES = ['exact', 'published'] as const;
export type SearchName = (typeof SEARCHES)[number];

export const DEFAULT_OPTIONS = { timeLimit: 10, search: 'exact' } as const;

export interface PlanRegion {
  id: number;
  /** The name of a label on it, or else of the shape whose top it is. */
  name?: string;
  /** The index of that shape in the map. */
  shape?: number;
  /** The index of that label in the map. */
  label?: number;
  area: number;
  /** The median height. */
  height: number;
  /** A place on the region. */
  point: Point;
  /** Whether the goal asks for it. */
  required: boolean;
  /** The index of a point of `goal.skip` that lies on it. */
  skip?: number;
  reached: boolean;
  /** For a region that is not reached: the reason, in words that a person can act on. */
  why?: string;
  /** Where the stock is the reason: the pieces that a way to it would add to this plan. */
  wouldTake?: Bill;
  /** The regions that `why` names, each in double quotes. */
  mentions?: number[];
  /** Where no structure leads to it, or to any region that it could be reached from. */
  nearestMiss?: NearestMiss;
}

/** Where reached ground comes closest to a group of regions that nothing leads into. */
export interface NearestMiss {
  /** On the reached side, and on the other: x, y and the height there. */
  from: Point3;
  to: Point3;
  /** The regions at those two places. */
  regions: [from: number, to: number];
}

/** The distance between the edges of its two cells, roughly: 0 where they touch. */
export const widthOfMiss = ({ from, to }: NearestMiss, cellSize: number): number =>
  Math.max(0, Math.hypot(to[0] - from[0], to[1] - from[1]) - cellSize);

/** A point of `goal.reach`. */
export interface PlanPoint {
  point: Point;
  region: number;
  reached: boolean;
}

/** The pieces to fetch, by kind. */
export interface Bill {
  blocks: number;
  wedges: number;
}

export interface PlanStructure extends Structure {
  /** The landing that the robot arrives at, and builds from. */
  approach: Landing;
  bill: Bill;
  /** It stands already, and is no part of the plan's `blocks` or `bill`. The robot may never get to it. */
  existing?: true;
  /** For one that stands: its index in the map's `built`. */
  entry?: number;
}

/** A way in which a plan that keeps the rules may still fail a real robot, or a part of the map that it sets aside. */
export interface PlanWarning {
  message: string;
  /** The part of the map that it is about. */
  path: JsonPath;
  /** An index into the plan's structures. */
  structure?: number;
}

export interface PlanStats {
  search: SearchName;
  candidates: number;
  /** Conflicts and splits that the search met. */
  conflicts: number;
  branches: number;
  /** Milliseconds by stage; `lattice` is the part of `search` that went on scanning it. All else in a search that ran to its end is the same on every run. */
  ms: { terrain: number; candidates: number; search: number; lattice?: number; total: number };
}

export interface Plan {
  version: 1;
  unit: Unit;
  status: Status;
  blocks: number;
  /** No plan in the scope meets the goal (if partial: reaches the same regions) with fewer blocks. */
  lowerBound: number;
  /** Whether it is proved that no plan in the scope reaches more, or as much with fewer blocks. */
  proved: boolean;
  /** What `status`, `lowerBound` and `proved` hold over. Absent for a version-1 map, where it is the candidates. */
  scope?: Scope;
  /**
   * No plan of lattice structures and candidates that reaches as much takes fewer blocks. Absent until the whole
   * lattice is accounted for.
   */
  latticeBound?: number;
  /** Where the robot begins; absent in a map with no region. */
  home?: { region: number; point: Point };
  regions: PlanRegion[];
  /** Present with `goal.reach`. */
  points?: PlanPoint[];
  /** Those that stand already, and then the rest in the order in which to build them. */
  structures: PlanStructure[];
  bill: Bill;
  /** Absent when there are none. */
  warnings?: PlanWarning[];
  /** The robot, blocks and goal that it was made for. Absent in a plan saved by the first release. */
  settings?: RecordedSettings;
  stats: PlanStats;
}

export interface Progress {
  /** For a version-2 map, `search` gives the first plan, and follows `lattice` again if that leaves a gap. */
  stage: 'terrain' | 'candidates' | 'search' | 'lattice';
  /** The share of the stage that is done, where that is known. */
  fraction?: number;
  branches: number;
  lowerBound: number;
  /** Set when a better plan has been found, and in the last report. It is sound, unless `built` has cut home up and it does not mend that. */
  plan?: Plan;
}

export interface SynthesisOptions {
  /** Seconds; 10 by default. */
  timeLimit?: number;
  search?: SearchName;
  /** Ends the work early, with the best plan so far. If the regions are not yet known, it rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface TradeOffOptions extends Pick<SynthesisOptions, 'timeLimit' | 'signal'> {
  /** Leaves out the plans that the map's `goal.stock` does not allow. By default the stock is set aside. */
  withinStock?: boolean;
  /** Hears of the plans so far, each time they are bettered. */
  onProgress?: (plans: Plan[]) => void;
}

export const meetsGoal = ({ status }: Pick<Plan, 'status'>): boolean => status === 'optimal' || status === 'feasible';

/** What the goal asks for: its points, or else the required regions. */
export const targetsOf = ({ points, regions }: Pick<Plan, 'points' | 'regions'>): (PlanPoint | PlanRegion)[] =>
  points ?? regions.filter(({ required }) => required);
