import type { Point } from '../../src/map/height-map.js';
import type { Shape } from '../../src/map/schema.js';
import type { Plan } from '../../src/plan/types.js';
import type { AnalysisScene, Answer, Layout, Point3, QueryKind, Report } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { DARK, type Palette } from '../picture/palette.js';
import type { Bookmark } from './bookmark.js';
import { Store } from './store.js';

export type Selection = (
  | { kind: 'shape' | 'structure' | 'branch'; index: number }
  /** `point` is where the region was clicked. */
  | { kind: 'region'; index: number; point?: Point }
) & {
  /** It is an earlier choice, found again in a new text, plan or page. */
  isCarriedOver?: boolean;
};

const DEFAULT_LAYERS = {
  regions: true,
  height: false,
  cliffs: true,
  unknown: true,
  buildPoints: false,
  candidates: false,
  plan: true,
  conflicts: true,
  labels: true,
};
export type Layers = typeof DEFAULT_LAYERS;

export type NewShapeKind = Shape['type'] | 'keepOut';
export type ToolName = 'inspect' | 'select' | NewShapeKind | 'start' | 'reach' | 'brush';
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

/** The worker's answers about what is selected or switched on. */
type Answers = { [K in QueryKind]?: Answer<K> };

export interface State extends Answers {
  report?: Report;
  terrain?: DrawnTerrain;
  /** The terrain's layout, with the view's own edits that have not yet come back. */
  layout?: Layout;
  /** The paths that those edits have taken out. Only the next scene can tell their defaults. */
  emptied: string[];
  plan?: Plan;
  search?: AnalysisScene;
  /** Whether they are left over from an earlier run. */
  isTerrainStale: boolean;
  isPlanStale: boolean;
  /** Why the map cannot be edited just now. */
  lock?: string;

  selection?: Selection;
  /** An earlier selection or place in the build, which a result that is still to come may bring back. */
  bookmark?: Bookmark;
  layers: Layers;
  tab: TabName;
  tool: ToolName;
  brush: Brush;
  preview?: Preview;
  /** How many pieces stand, while the build is played or scrubbed. */
  built?: number;
  /** The share of its route that the robot has driven. */
  driven: number;
  isTopView: boolean;
  hasWebGl: boolean;
  palette: Palette;
  notice?: string;
}

export const store = new Store<State>({
  emptied: [],
  isTerrainStale: false,
  isPlanStale: false,
  layers: DEFAULT_LAYERS,
  tab: 'plan',
  tool: 'inspect',
  brush: { mode: 'height', width: 5 },
  driven: 0,
  isTopView: false,
  hasWebGl: true,
  palette: DARK,
});

export const selectedIndex = (selection: Selection | undefined, kind: Selection['kind']): number | undefined =>
  selection?.kind === kind ? selection.index : undefined;

export const selectedShape = ({ selection, layout }: Pick<State, 'selection' | 'layout'>): Shape | undefined =>
  layout?.shapes[selectedIndex(selection, 'shape') ?? -1];
