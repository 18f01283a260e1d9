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
  const [regionCount, candidateCount] = numbers.splice(0, 3);
  const candidates = Array.from({ length: candidateCount }, () => {
    const [from, to, blocks] = numbers.splice(0, 3);
    return { from, to, blocks, anchors: [0, 0] };
  });
  const candidateBetween = (u, v) =>
    candidates.findIndex(({ from, to }) => (from === u && to === v) || (from === v && to === u));
  const conflicts = candidates.map(() => new Set());
  while (numbers.length > 0) {
    const [a, b] = [candidateBetween(...numbers.splice(0, 2)), candidateBetween(...numbers.splice(0, 2))];
    conflicts[a].add(b);
    conflicts[b].add(a);
  }
  const lists = conflicts.map((others) => [...others]);
  const obstruction = {
    collisionsOf: (candidate) => lists[candidate],
    *update() {},
    regionsUnderExisting: new Set(),
    regionsUnder: () => [],
    candidatesOver: () => [],
  };
  const targets = Array.from({ length: regionCount }, (_, region) => ({ region, weight: 1 }));
  return { regionCount, candidates, home: { region: 0, patch: 0 }, targets, obstruction };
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
  expect(
    best.built.flatMap(problem.obstruction.collisionsOf).filter((candidate) => best.built.includes(candidate)),
  ).toEqual([]);
});
