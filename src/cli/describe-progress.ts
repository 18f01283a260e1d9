import { counted } from '../base/text.js';
import type { Plan, Progress } from '../model/plan.js';
import type { MapVersion } from '../model/settings.js';
import { boundsOf } from '../plan/explain/summary.js';

/** One line for a terminal. `best` is the last plan that was reported. */
export function describeProgress(progress: Progress, version: MapVersion, best?: Plan): string {
  const { stage, fraction = 0, branches, lowerBound } = progress;
  const percent = `${Math.round(100 * fraction)}%`;
  if (stage === 'terrain') return 'finding regions';
  if (stage === 'candidates') return `finding candidates, ${percent}`;
  const soFar = best ? [`best ${counted(best.blocks, 'block')}`] : [];
  if (stage === 'lattice') return ['trying every placement', percent, ...soFar].join(', ');
  const bounds =
    version >= 2
      ? boundsOf({ lowerBound, latticeBound: best?.latticeBound })
      : lowerBound
        ? [`at least ${lowerBound}`]
        : [];
  return `searching: ${[counted(branches, 'branch', 'branches'), ...soFar, ...bounds].join(', ')}`;
}
