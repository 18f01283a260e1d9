// What the view knows. A value is replaced, never changed. Effects run as soon as a signal is set, so whatever sets
// several is an `action`, or runs in one.
import { computed, signal, type Signal } from '@preact/signals';
import type { Shape } from '../../src/map/schema.js';
import type { Point } from '../../src/model/grid.js';
import type { Plan } from '../../src/model/plan.js';
import type {
  AnalysisScene,
  Answer,
  EditableMap,
  Point3,
  QueryKind,
  Report,
  ShapeTarget,
  TradeOffScene,
} from '../../src/protocol/view.js';
import { countSteps } from '../geometry/build-steps.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { DARK, type Palette } from '../picture/palette.js';
import type { Bookmark } from './bookmark.js';
import { isShapeTarget, shapesOf } from './shape-lists.js';

export type Selection = (
  | ShapeTarget
  | { kind: 'structure' | 'branch'; index: number }
  /** `point` is where the region was clicked. */
  | { kind: 'region'; index: number; point?: Point }
) & {
  /** It is an earlier choice, found again in a new text, plan or page. */
  isCarriedOver?: boolean;
};

export const DEFAULT_LAYERS = {
  regions: true,
  height: false,
  cliffs: true,
  unknown: true,
  walls: true,
  clutter: false,
  keepClear: true,
  buildPoints: false,
  candidates: false,
  plan: true,
  conflicts: true,
  labels: true,
};
export type Layers = typeof DEFAULT_LAYERS;

export type NewShapeKind = Shape['type'] | 'keepOut' | 'keepClear';
export type ToolName = 'inspect' | 'select' | NewShapeKind | 'table' | 'start' | 'reach' | 'brush';
export type TabName = 'plan' | 'search' | 'map' | 'layers';

export interface Brush {
  mode: 'height' | 'mend' | 'unknown';
  /** In cells. */
  width: number;
  /** By default, a block above the ground where the stroke begins. */
  height?: number;
}

/** A gesture that is under way. */
export interface Preview {
  shape?: Shape;
  /** The brush's outline and trail. */
  paths?: Point3[][];
}

export const state = {
  report: signal<Report>(),
  terrain: signal<DrawnTerrain>(),
  /** The terrain's map, with the view's own edits that have not yet come back. */
  editableMap: signal<EditableMap>(),
  /** The paths that those edits have taken out. Only the next scene can tell their defaults. */
  emptied: signal<string[]>([]),
  plan: signal<Plan>(),
  search: signal<AnalysisScene>(),
  tradeOff: signal<TradeOffScene>(),
  /** Whether they are left over from an earlier run. */
  isTerrainStale: signal(false),
  isPlanStale: signal(false),
  isTradeOffStale: signal(false),
  /** These two stay while the next version is read. */
  warnings: signal<Report['warnings']>(),
  givenSettings: signal<Report['givenSettings']>(),

  selection: signal<Selection>(),
  /** An earlier selection or place in the build, which a result that is still to come may bring back. */
  bookmark: signal<Bookmark>(),
  /** The edit on its way was made on the selection's card, so the next plan is to bring that card back. */
  keepsSelection: signal(false),
  /** The plan of a step of the trade-off, drawn in place of the map's own. */
  previewedPlan: signal<Plan>(),
  layers: signal(DEFAULT_LAYERS),
  tab: signal<TabName>('plan'),
  /** Absent until the user has opened or closed it. */
  isTradeOffOpen: signal<boolean>(),
  tool: signal<ToolName>('inspect'),
  brush: signal<Brush>({ mode: 'height', width: 5 }),
  preview: signal<Preview>(),
  /** How many steps are done, while the build is played or scrubbed. */
  built: signal<number>(),
  /** The share of its route that the robot has driven. */
  driven: signal(0),
  /** The height at which the scene is cut, in the map's unit. */
  cut: signal<number>(),
  isTopView: signal(false),
  hasWebGl: signal(true),
  palette: signal<Palette>(DARK),
  notice: signal<string>(),
  /** What was asked of a version-1 map that only version 2 can do. */
  needsUpgrade: signal<string>(),
};

/** The worker's answers about what is selected or switched on. */
export const answers: { [K in QueryKind]: Signal<Answer<K> | undefined> } = {
  sideView: signal(),
  branch: signal(),
  route: signal(),
  remedies: signal(),
  buildPoints: signal(),
  candidates: signal(),
};

export const runState = computed(() => state.report.value?.state ?? 'running');

export const buildSteps = computed(() => countSteps(state.plan.value?.structures ?? []));

/** The lattice may take seconds, and the plan from the cliffs is looked at meanwhile. */
export const isScanningLattice = computed(() => state.report.value?.progress?.stage === 'lattice');

/** Without WebGL there is no other view. */
export const showsTopView = computed(() => state.isTopView.value || !state.hasWebGl.value);

const indexOfSelected = (kind: Selection['kind']) =>
  computed(() => (state.selection.value?.kind === kind ? state.selection.value.index : undefined));

/** The selection's number, under its kind. */
export const selectedIndex = {
  structure: indexOfSelected('structure'),
  region: indexOfSelected('region'),
  branch: indexOfSelected('branch'),
};

/** The selection, if it is a shape or a zone. */
export const selectedTarget = computed((): ShapeTarget | undefined => {
  const selection = state.selection.value;
  return isShapeTarget(selection) ? selection : undefined;
});

export const selectedShape = computed(() => {
  const [editableMap, target] = [state.editableMap.value, selectedTarget.value];
  return editableMap && target && shapesOf(editableMap, target.kind)[target.index];
});

/** The shape that is being drawn or dragged, or else the selected one. */
export const shapeInHand = computed(() => state.preview.value?.shape ?? selectedShape.value);

export function showNotice(notice?: string): void {
  state.notice.value = notice;
}
