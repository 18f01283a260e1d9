import type { Diagnostic } from '../../map/diagnostics.js';
import type { Plan, Progress } from '../../model/plan.js';
import type { AnalysisScene, TerrainScene } from '../../protocol/view.js';
import type { JobEvent, MapSettings, Outline, TextPlaces } from '../../protocol/worker.js';

/** All that is known about one version of a document. A part that has not changed keeps its identity. */
export interface Synthesis {
  version: number;
  /** `empty`: the text is blank. `invalid`: see `diagnostics`. `failed`: the fault is not the map's; see `failure`. */
  state: 'running' | 'done' | 'cancelled' | 'empty' | 'invalid' | 'failed';
  /** Whether the text has been read, so that `outline` and `map` are there if they ever will be. */
  isRead: boolean;
  outline?: Outline;
  map?: MapSettings;
  progress?: Omit<Progress, 'plan'>;
  /** Always there when `done`. While `running` and after `cancelled`, the best so far. */
  plan?: Plan;
  textPlaces?: TextPlaces;
  diagnostics?: Diagnostic[];
  failure?: string;
  /** Scenes come only while a view holds the document. */
  terrainScene?: TerrainScene;
  analysisScene?: AnalysisScene;
}

export const startOf = (version: number): Synthesis => ({ version, state: 'running', isRead: false });

/** Whether more time would change nothing. A proof over the placements tried may come before the lattice is done. */
const isFinal = ({ proved, scope, stats }: Plan) => proved && (scope !== 'candidates' || stats.search === 'published');

/** A synthesis after one more event of its job. */
export function advance(before: Synthesis, event: JobEvent): Synthesis {
  switch (event.type) {
    case 'read':
      return { ...before, isRead: true, outline: event.outline, map: event.map };
    case 'progress': {
      const { plan = before.plan, ...progress } = event.progress;
      return { ...before, plan, progress };
    }
    case 'scenes': {
      const { terrainScene = before.terrainScene, analysisScene = before.analysisScene } = event;
      return { ...before, terrainScene, analysisScene };
    }
    case 'done': {
      const { plan, textPlaces, analysisScene } = event;
      const state = before.state === 'cancelled' && !isFinal(plan) ? 'cancelled' : 'done';
      return { ...before, state, plan, textPlaces, analysisScene, progress: undefined };
    }
    case 'empty':
      return { ...before, state: 'empty' };
    case 'invalid':
      return { ...before, state: 'invalid', diagnostics: event.diagnostics };
    case 'aborted':
      return { ...before, state: 'cancelled' };
    case 'failed':
      return { ...before, state: 'failed', failure: event.message, plan: undefined };
  }
}
