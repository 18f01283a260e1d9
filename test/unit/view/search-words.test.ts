import { expect, test } from 'vitest';
import { sceneOfAnalysis } from '../../../src/extension/scene/scene.js';
import { conflictRow, conflictsRemark, outcomeText } from '../../../webview/panel/search-words.js';
import { stripName } from '../../../webview/words.js';
import { crowdedBoard } from '../../bench/search-maps.js';
import { analysisOf } from '../export/plans.js';

const analyses = await Promise.all(
  Array.from({ length: 25 }, (_, seed) => analysisOf(crowdedBoard(seed), { record: true })),
);

test('only a branch that meets the goal is called a plan', () => {
  const outcomes = new Set();
  for (const analysis of analyses) {
    const { plan, branches, candidates } = analysis;
    for (const [i, step] of sceneOfAnalysis(analysis).branches.entries()) {
      const { tree } = branches[i];
      const linked = new Set([
        plan.home.region,
        ...tree.flatMap((edge) => [candidates[edge].from, candidates[edge].to]),
      ]);
      outcomes.add(step.outcome);
      if (step.outcome === 'plan') {
        expect([plan.status, linked.size]).toEqual(['optimal', plan.regions.length]);
        expect(tree.reduce((sum, edge) => sum + candidates[edge].blocks, 0)).toBeGreaterThanOrEqual(plan.blocks);
      } else if (step.outcome === 'partial plan') {
        expect(step.missed).toBeGreaterThanOrEqual(Math.max(1, plan.regions.length - linked.size));
        expect(outcomeText(plan, step)).toContain(`but miss ${step.missed} required region`);
      }
    }
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['plan', 'partial plan']));
});

test('the list of conflicts accounts for each one that the search met', () => {
  const [{ plan, candidates }] = analyses;
  const met = (...structures) => ({ outcome: 'conflict', tree: [], conflict: { kind: 'collision', structures } });
  const scene = sceneOfAnalysis({
    candidates,
    branches: [met(0, 1), met(2, candidates.length - 1), met(1, 0), met(0, 1)],
  });
  expect(scene.conflicts.map((conflict) => conflictRow(plan, conflict).value)).toEqual([
    'branch 1 and 2 more',
    'branch 2',
  ]);
  const remark = (conflicts, shown = scene) => conflictsRemark({ ...plan, stats: { conflicts } }, shown);
  expect(remark(4)).toBe('The search met 4 conflicts. One that it met again is listed once.');
  expect(remark(900)).toContain('The search met 900 conflicts. Only the first 4 were recorded.');
  const once = { ...scene.conflicts[0], times: 1 };
  expect(remark(1, { conflicts: [once] })).toBe('');
  expect(remark(2, { conflicts: [once, once] })).toContain('Rows that read alike are for other placements.');
  expect(conflictRow(plan, { ...once, kind: 'split', region: 0, culpritCount: 5 }).note).toMatch(/and 3 more$/);
  expect(remark(0, { conflicts: [] })).toBe('The search met none.');
});

test('a ramp has the same name in the search as in the plan', () => {
  let downhill = 0;
  for (const { plan } of analyses) {
    for (const structure of plan.structures) {
      const { from, to, start, end, approach } = structure;
      expect(stripName(plan, { from, to, start, end })).toBe(stripName(plan, structure));
      const isOnlyOne =
        plan.structures.filter((other) => `${[other.from, other.to].sort()}` === `${[from, to].sort()}`).length === 1;
      const elsewhere = { from: to, to: from, start: [0, 0], end: [1, 1] };
      if (isOnlyOne) expect(stripName(plan, elsewhere)).toBe(stripName(plan, structure));
      downhill += Number(approach === 'start');
    }
  }
  expect(downhill).toBeGreaterThan(20);
});
