import type { Report, ToView } from '../../protocol/view.js';
import type { Synthesis } from '../synthesis/synthesis.js';

/** The message that brings a view from the synthesis that it has, `known`, to the current one. */
export function reportOf(
  synthesis: Synthesis,
  known: Synthesis | undefined,
  circumstances: Pick<Report, 'readOnly' | 'search'>,
): ToView {
  const { version, state, progress, failure, map, outline, terrainScene, plan, analysisScene } = synthesis;
  const diagnostics = failure ? [{ message: failure, path: [] }] : (synthesis.diagnostics ?? []);
  // A run on the same text, after Synthesize or a new setting, starts by forgetting what was read.
  const isNewRun = known?.version !== version || (known.isRead && !synthesis.isRead);
  const ifNew = <T>(part: T, knownPart: T) => (part === knownPart ? undefined : part);
  return {
    type: 'report',
    report: {
      version,
      state,
      progress,
      diagnostics,
      warnings: map?.warnings,
      givenSettings: outline?.settings,
      ...circumstances,
    },
    isNewRun,
    terrain: ifNew(terrainScene, known?.terrainScene),
    plan: ifNew(plan, known?.plan),
    search: ifNew(analysisScene, known?.analysisScene),
  };
}
