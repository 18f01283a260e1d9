import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { searchExactly } from '../../src/search/exact/search.js';
import { runSearch } from '../support/search.js';

const FOLDER = '../shared/conflict-trees';

function readInstance(file) {
  const numbers = readFileSync(`${FOLDER}/${file}`, 'utf8')
    .split('\n')
    .filter((line) => /^\s*\d/.test(line))
    .flatMap((line) => line.trim().split(/\s+/).map(Number));
  const [regionCount, edgeCount] = numbers.splice(0, 3);
  const edges = Array.from({ length: edgeCount }, () => {
    const [from, to, blocks] = numbers.splice(0, 3);
    return { from, to, blocks, anchors: [0, 0] };
  });
  const edgeBetween = (u, v) => edges.findIndex(({ from, to }) => (from === u && to === v) || (from === v && to === u));
  const conflicts = edges.map(() => new Set());
  while (numbers.length > 0) {
    const [a, b] = [edgeBetween(...numbers.splice(0, 2)), edgeBetween(...numbers.splice(0, 2))];
    conflicts[a].add(b);
    conflicts[b].add(a);
  }
  const lists = conflicts.map((others) => [...others]);
  const ground = { conflictsOf: (edge) => lists[edge], regionsUnder: () => [], edgesOver: () => [] };
  const targets = Array.from({ length: regionCount }, (_, region) => ({ region, weight: 1 }));
  return { regionCount, edges, home: { region: 0, spot: 0 }, targets, ground };
}

const optima = readFileSync(`${FOLDER}/optima.tsv`, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

test.each(optima)('%s takes %s', (file, optimum) => {
  const problem = readInstance(file);
  const { best, isProved, meetsGoal } = runSearch(searchExactly, problem);
  expect({ blocks: best.blocks, isProved, meetsGoal }).toEqual({
    blocks: Number(optimum),
    isProved: true,
    meetsGoal: true,
  });
  expect(best.built.flatMap(problem.ground.conflictsOf).filter((edge) => best.built.includes(edge))).toEqual([]);
});
