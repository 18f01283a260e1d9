import { describe, expect, it } from 'vitest';
import { piecesInOrder, piecesStanding } from '../../../src/model/pieces.js';
import { findRoute, findRouteOnto } from '../../../src/plan/route/route.js';
import { box, crampedMap, dice, example, room } from '../../support/maps.js';
import { analysisOf } from './plans.js';
import { routeFault } from './replay.js';
import { withStanding } from './standing.js';

const withStructures = ({ terrain, plan }, structures) => ({ terrain, plan: { ...plan, structures } });
const passes = (route, point) => route.some(([x, y]) => Math.hypot(x - point[0], y - point[1]) < 1e-6);

describe('with structures that stand', () => {
  it('the robot gets to each approach over them and the earlier ones, wherever they lie in the tree', async () => {
    let sites = 0;
    for (const document of [
      example('stairs'),
      example('office'),
      ...Array.from({ length: 30 }, (_, i) => crampedMap(i)),
    ]) {
      const { random } = dice(sites);
      const { structures } = (await analysisOf({ ...document, version: 1 })).plan;
      const indices = [...structures.keys()].filter(() => random() < 0.5).reverse();
      const analysis = await withStanding(document, indices);
      const { plan } = analysis;
      for (let turn = indices.length; turn < structures.length; turn++, sites++) {
        const stage = withStructures(analysis, plan.structures.slice(0, turn));
        const site = plan.structures[turn];
        expect(routeFault(stage, findRoute(stage, site[site.approach]))).toBeUndefined();
      }
      for (const { id } of plan.regions.filter(({ reached }) => reached))
        expect(routeFault(analysis, findRouteOnto(analysis, id).flat())).toBeUndefined();
    }
    expect(sites).toBeGreaterThan(20);
  });

  it('there is no route onto one that is out of reach, nor to what lies beyond it', async () => {
    const analysis = await withStanding(room([box([80, 80], [80, 80], 16), box([80, 80], [24, 24], 32)]), [1]);
    const [upper] = analysis.plan.structures;
    const places = [upper.start, upper.end, upper.columns[0].center];
    for (const place of places) expect(findRoute(analysis, place)).toBeDefined();
    const cutOff = withStructures(analysis, [upper]);
    for (const place of places) expect(findRoute(cutOff, place)).toBeUndefined();
    expect(findRoute(cutOff, [10, 10])).toBeDefined();
  });

  it('the route takes the nearer of two, whichever way it is said to be met', async () => {
    const ramp = (side) => ({
      from: 1,
      to: 0,
      blocks: 1,
      direction: [side, 0],
      start: [80 + 16 * side, 80],
      end: [80 + 32 * side, 80],
      columns: [{ center: [80 + 24 * side, 80], ground: 0, pieces: 1, top: 'wedgeDown' }],
      approach: 'start',
      existing: true,
    });
    for (const side of [-1, 1]) {
      const analysis = await analysisOf(room([box([80, 80], [40, 40], 8)], { goal: { start: [80 + 70 * side, 80] } }));
      const both = withStructures(analysis, [ramp(-1), ramp(1)]);
      const route = findRoute(both, [80, 80]);
      expect([passes(route, ramp(side).end), passes(route, ramp(-side).end)]).toEqual([true, false]);
      const unused = findRoute(both, ramp(-side).columns[0].center);
      expect([routeFault(both, route), routeFault(both, unused)]).toEqual([undefined, undefined]);
    }
  });

  it('their pieces are not among those to place', async () => {
    const { plan, terrain } = await withStanding(example('stairs'), [1]);
    const [toPlace, standing] = [piecesInOrder, piecesStanding].map((piecesOf) => piecesOf(plan, terrain.rules.block));
    expect([toPlace.length, standing.length]).toEqual([plan.blocks, plan.structures[0].blocks]);
    expect([toPlace[0].structure, standing.at(-1).structure]).toEqual([1, 0]);
  });
});
