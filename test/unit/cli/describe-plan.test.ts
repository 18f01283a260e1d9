import { expect, test } from 'vitest';
import { describePlan } from '../../../src/cli/describe-plan.js';
import { box, room, solve } from '../../support/maps.js';

test('a plan shows what stands, what it takes of the stock, and what is skipped', async () => {
  const shapes = ['book', 'tray', 'mat'].map((name, i) => box([24 + 40 * i, 30], [16, 16], 8, { name }));
  const document = room(shapes, { size: [64, 30] });
  const { regions, structures } = await solve(document);
  const built = structures.filter(({ from, to }) => [from, to].some((id) => regions[id].name === 'book'));
  const goal = { skip: [shapes[0].center, shapes[2].center], stock: { wedges: 5 } };
  const plan = await solve({ ...document, version: 2, built, goal });
  expect(describePlan('map', plan).split('\n').slice(3)).toEqual([
    expect.stringContaining('1 of 5 wedges'),
    expect.stringContaining('1 structure stands already'),
    '  1.   stands  floor to book, built[0]',
    expect.stringMatching(/^ {2}2\. 1 block {3}floor to tray, from \[/),
    '  skipped: book, by goal.skip[0], but reached all the same',
    '  skipped: mat, by goal.skip[1]',
  ]);

  const [standing, fresh] = plan.structures;
  const crowded = describePlan('map', { ...plan, structures: [...Array(50).fill(standing), fresh] });
  expect(crowded).toMatch(/and 10 more; --json lists all\n {2}51\. 1 block /);
});
