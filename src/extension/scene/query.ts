import { findRemedies } from '../../plan/explain/remedies.js';
import type { Analysis } from '../../plan/pipeline.js';
import { findRouteOnto } from '../../plan/route/route.js';
import { sideView } from '../../plan/side-view.js';
import type { Answer, Query } from '../../protocol/view.js';
import { branchView } from './branch-view.js';
import { buildPointsView, candidatesView } from './layers.js';

export function answerQuery(analysis: Analysis, query: Query): Answer {
  const { kind } = query;
  switch (kind) {
    case 'sideView': {
      const { ground, ...rest } = sideView(analysis.terrain, analysis.plan.structures[query.structure]);
      return { kind, ...rest, ground: ground.filter(({ height }) => !Number.isNaN(height)) };
    }
    case 'branch':
      return { kind, ...branchView(analysis, analysis.branches[query.branch]) };
    case 'route':
      return { kind, points: findRouteOnto(analysis, query.region, query.to)?.flat() ?? [] };
    case 'remedies':
      return { kind, remedies: findRemedies(analysis, query.region) };
    case 'buildPoints':
      return { kind, ...buildPointsView(analysis) };
    case 'candidates':
      return { kind, ...candidatesView(analysis) };
  }
}
