import { expect, test } from 'vitest';
import { verdictOf } from '../../../webview/panel/verdict.js';

test.each([
  [{ status: 'optimal' }, 'optimal', /over the candidates/],
  [{ status: 'infeasible' }, 'infeasible', /over the candidates/],
  [{ status: 'optimal', scope: 'lattice', latticeBound: 9 }, 'optimal', /over every placement\.$/],
  [{ status: 'infeasible', scope: 'lattice', latticeBound: 9 }, 'infeasible', /over every placement\.$/],
  [{ status: 'feasible', scope: 'lattice', latticeBound: 7 }, 'feasible · ≥ 7', /not proved.*at least 7/],
  [{ status: 'optimal', scope: 'candidates' }, 'best tried', /placements tried\.$/],
  [{ status: 'optimal', scope: 'candidates', latticeBound: 7 }, 'best tried · ≥ 7', /tried\. Over every.*7/],
  [{ status: 'optimal', scope: 'candidates', blocks: 0 }, 'optimal', /every placement/],
  [{ status: 'infeasible', scope: 'candidates', latticeBound: 9 }, 'partial', /placements tried\.$/],
  [{ status: 'infeasible', scope: 'candidates', latticeBound: 0, blocks: 0 }, 'partial', /placements tried\.$/],
  [{ status: 'unknown', scope: 'candidates' }, 'unknown', /not proved/],
])('%o is "%s"', (proof, word, meaning) => {
  expect(verdictOf({ blocks: 9, ...proof })).toMatchObject({ word, meaning: expect.stringMatching(meaning) });
});
