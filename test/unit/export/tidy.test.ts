import { describe, expect, it } from 'vitest';
import { randomBoard, randomRoom } from '../../../src/map/generate.js';
import { verifyPlan } from '../../../src/verify/verify.js';
import { box, example, room } from '../../support/maps.js';
import { drivesOf } from './drives.js';
import { analysisOf, inUnit, variedMaps } from './plans.js';

const outcomeOf = ({ status, blocks, lowerBound, proved, regions, points }) => ({
  verdict: [status, blocks, lowerBound, proved],
  reached: [...regions, ...(points ?? [])].map(({ reached }) => reached),
});

describe('tidying', () => {
  it('changes neither the cost, nor what is reached, nor the soundness', async () => {
    let changed = 0;
    for (const [name, document] of variedMaps()) {
      const [raw, { plan, terrain }] = [await analysisOf(document, { tidy: false }), await analysisOf(document)];
      expect(outcomeOf(plan), name).toEqual(outcomeOf(raw.plan));
      expect(verifyPlan(terrain.map, plan).faults, name).toEqual([]);
      if (JSON.stringify(plan.structures) !== JSON.stringify(raw.plan.structures)) changed++;
    }
    expect(changed).toBeGreaterThan(40);
  });

  it('shortens and straightens the drives', async () => {
    for (const document of [
      { ...example('stairs'), version: 1 },
      { ...example('chair-pulled-out'), version: 1 },
      randomRoom(1),
      randomBoard(1),
    ]) {
      const [before, after] = [
        drivesOf(await analysisOf(document, { tidy: false })),
        drivesOf(await analysisOf(document)),
      ];
      expect(after.total).toBeLessThan(before.total);
      expect(after.turning).toBeLessThan(before.turning);
    }
  });

  it('puts the ramps of a staircase in line with home', async () => {
    const stairs = box([150, 80], [180, 100], 48, { type: 'stairs', steps: 3 });
    const { plan } = await analysisOf(room([stairs], { size: [120, 80], goal: { start: [10, 70] } }));
    expect(plan.structures.map(({ start, end }) => [start[1], end[1]])).toEqual(Array(3).fill([70, 70]));
  });

  it('keeps a ramp clear of the corner that is nearest to home', async () => {
    const { plan } = await analysisOf(room([box([110, 110], [60, 60], 16)], { goal: { start: [10, 20] } }));
    const [{ start, end, approach }] = plan.structures;
    const top = approach === 'start' ? end : start;
    expect(top).toEqual([84, 88]);
  });

  it('gives the same places on every run and in every unit', async () => {
    for (const document of [
      { ...example('stairs'), version: 1 },
      randomBoard(5),
      randomBoard(6, { squares: 4 }),
      randomRoom(2),
    ]) {
      const placesIn = async (unit, perCm) =>
        (await analysisOf(inUnit(document, unit))).plan.structures.map(({ start, end }) =>
          [...start, ...end].map((length) => (length / perCm).toFixed(4)),
        );
      const places = await placesIn('cm', 1);
      expect([await placesIn('cm', 1), await placesIn('m', 0.01), await placesIn('mm', 10)]).toEqual([
        places,
        places,
        places,
      ]);
    }
  });
});
