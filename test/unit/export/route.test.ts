import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { exportPlan } from '../../../src/export/export-plan.js';
import { answerQuery } from '../../../src/extension/scene/query.js';
import { piecesInOrder } from '../../../src/model/pieces.js';
import { LegFinder } from '../../../src/plan/route/legs.js';
import { findRoute } from '../../../src/plan/route/route.js';
import { anchorAt } from '../../../src/terrain/patches.js';
import { crowdedBoard } from '../../bench/search-maps.js';
import { box, dice, example, room } from '../../support/maps.js';
import { analysisOf, crackMap, trenchMap, variedMaps, versionTwoMaps } from './plans.js';
import { groundFault, routeFault } from './replay.js';

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const lengthOf = (route) => route.slice(1).reduce((sum, point, i) => sum + distance(point, route[i]), 0);

describe('a route', () => {
  it('keeps the rules, from home to every landing, goal point and any other reached point', async () => {
    let replayed = 0;
    for (const [name, document] of [...variedMaps(), ...versionTwoMaps()]) {
      const analysis = await analysisOf(document);
      const { plan, terrain } = analysis;
      const { columns, rows, cellSize } = terrain.map;
      const { random } = dice(1);
      const reached = [
        ...plan.structures.flatMap(({ start, end, columns }) => [start, end, columns[0].center]),
        ...(plan.points ?? []).filter(({ reached }) => reached).map(({ point }) => point),
      ];
      const anywhere = Array.from({ length: 6 }, () => [random() * columns * cellSize, random() * rows * cellSize]);
      for (const point of [...reached, ...anywhere]) {
        const route = findRoute(analysis, point);
        if (reached.includes(point)) expect(route, `${name}: ${point}`).toBeDefined();
        if (!route) continue;
        const robot = Math.max(terrain.rules.patchSize * cellSize, terrain.map.blocks.size);
        expect(routeFault(analysis, route), name).toBeUndefined();
        expect(distance(route[0], plan.home.point), name).toBeLessThan(robot);
        expect(distance(route.at(-1), point), name).toBeLessThan(robot);
        replayed++;
      }
    }
    expect(replayed).toBeGreaterThan(1000);
  });

  it('is judged by a replay that catches cliffs, holes, slopes and the sides of columns', async () => {
    const steep = box([120, 30], [20, 20], 30, { type: 'slope' });
    const analysis = await analysisOf(room([box([40, 120], [40, 40], 8), box([40, 30], [10, 10], null), steep]));
    const across = ([x, y], [dx, dy]) =>
      routeFault(
        analysis,
        [-1, 1].map((side) => [x + side * dx, y + side * dy, 0]),
      );
    const [{ columns, direction }] = analysis.plan.structures;
    expect(across([40, 30], [20, 0])).toMatch('unknown');
    expect(across([20, 120], [1, 0])).toMatch('cliff');
    expect(across([120, 30], [1, 0])).toMatch('steep');
    expect(across(columns[0].center, [9 * direction[1], 9 * direction[0]])).toMatch('side');
  });

  it('is straight over open floor, and nearly the shortest round a wall', async () => {
    const analysis = await analysisOf(room([box([80, 60], [8, 120], null)], { goal: { start: [20, 20] } }));
    expect(findRoute(analysis, [60, 150])).toEqual([
      [20, 20, 0],
      [60, 150, 0],
    ]);
    const shortest = 2 * Math.hypot(52, 104) + 16;
    expect(lengthOf(findRoute(analysis, [140, 20])) / shortest).toBeCloseTo(1, 1);
  });

  it('stops on the centre line of a ramp, at its height', async () => {
    const analysis = await analysisOf(room([box([80, 80], [40, 40], 8)]));
    const { center } = analysis.plan.structures[0].columns[0];
    expect(findRoute(analysis, [center[0], center[1]]).at(-1)).toEqual([...center, 4]);
  });

  it('stays on the desks over a crack, and stops beside the centre line where that is free ground', async () => {
    const analysis = await analysisOf(crackMap());
    const route = findRoute(analysis, [90, 30]);
    expect([route.at(-1), [...new Set(route.map(([, , z]) => z))]]).toEqual([[90, 30, 40], [40]]);

    const column = { center: [40, 30], ground: 40, pieces: 0, top: 'none' };
    const crossing = {
      from: 0,
      to: 0,
      blocks: 0,
      direction: [1, 0],
      start: [32, 30],
      end: [48, 30],
      columns: [column],
    };
    const overDesk = { ...analysis, plan: { ...analysis.plan, structures: [crossing] } };
    expect(findRoute(overDesk, [40, 32])).toEqual([
      [30, 30, 40],
      [40, 32, 40],
    ]);
  });

  it('stops on a bare column whose ground holds no patch', async () => {
    const analysis = await analysisOf(trenchMap());
    const bare = analysis.plan.structures[0].columns.filter(({ top }) => top === 'none');
    expect(bare.length).toBeGreaterThan(1);
    for (const { center, ground } of bare)
      expect(findRoute(analysis, center).at(-1)).toEqual([...center, ground].map((value) => expect.closeTo(value, 6)));
  });

  it('does not exist to ground that is not reached, or off the map', async () => {
    const analysis = await analysisOf(example('wardrobe'));
    const missed = analysis.plan.regions.find(({ reached }) => !reached);
    for (const point of [missed.point, [-5, 10], [NaN, 0]]) expect(findRoute(analysis, point)).toBeUndefined();
  });
});

describe('the route to a region', () => {
  const maps = () => [
    ...variedMaps(),
    ['chair-pushed-in', { ...example('chair-pushed-in'), version: 1 }],
    ...versionTwoMaps(0),
    ...Array.from({ length: 12 }, (_, seed) => [`crowded ${seed}`, crowdedBoard(seed)]),
  ];

  it('ends on its own free ground, in the view and in the JSON export alike', async () => {
    let moved = 0;
    for (const [name, document] of maps()) {
      const analysis = await analysisOf(document);
      const { plan, terrain } = analysis;
      const { content } = await exportPlan(analysis, { format: 'json', fileName: 'plan.json' });
      const { routes } = JSON.parse(new TextDecoder().decode(content));
      const reached = plan.regions.filter((region) => region.reached);
      const shown = reached.map(({ id }) => ({
        region: id,
        waypoints: answerQuery(analysis, { kind: 'route', region: id }).points,
      }));
      if (!plan.points) expect(routes, name).toEqual(shown);
      for (const { region, waypoints } of [...shown, ...(plan.points ? routes : [])]) {
        const [x, y] = waypoints.at(-1);
        expect(routeFault(analysis, waypoints), name).toBeUndefined();
        expect(groundFault(terrain, plan.structures, [x, y]), name).toBeUndefined();
        expect(terrain.patchRegion[anchorAt(terrain, x, y)], name).toBe(region);
        expect(distance(waypoints[0], plan.home.point), name).toBeLessThan(2 * terrain.map.blocks.size);
        moved += Number(!plan.points && distance([x, y], plan.regions[region].point) > 0);
      }
    }
    expect(moved).toBeGreaterThan(50);
  });

  it('stops beside a ramp that stands on the place asked for', async () => {
    const analysis = await analysisOf(room([box([80, 80], [40, 40], 24)]));
    const { center } = analysis.plan.structures[0].columns[1];
    const end = answerQuery(analysis, { kind: 'route', region: 0, to: center }).points.at(-1);
    expect([end[2], distance(end, center)]).toEqual([0, 8]);
  });

  it('is found with two legs a region, however many structures lie on the way', async () => {
    const steps = 60;
    const stairs = box([12 * steps, 12], [24 * steps, 24], 8 * steps, { type: 'stairs', steps });
    const analysis = await analysisOf({ cellSize: 4, size: [6 * steps, 6], shapes: [stairs] });
    const legs = vi.spyOn(LegFinder.prototype, 'corners');
    onTestFinished(() => legs.mockRestore());
    await exportPlan(analysis, { format: 'json', fileName: 'plan.json' });
    expect([analysis.plan.status, legs.mock.calls.length]).toEqual(['optimal', 2 * steps - 1]);
  });
});

describe('the build order', () => {
  it('lets the robot reach each site with only the earlier structures standing', async () => {
    for (const [name, document] of variedMaps()) {
      const { plan, terrain } = await analysisOf(document);
      for (const [turn, structure] of plan.structures.entries()) {
        const stage = { terrain, plan: { ...plan, structures: plan.structures.slice(0, turn) } };
        const route = findRoute(stage, structure[structure.approach]);
        expect(route, `${name}: structure ${turn}`).toBeDefined();
        expect(routeFault(stage, route), name).toBeUndefined();
      }
    }
  });

  it('stacks column by column away from the robot, each piece on the one before, as the bill lists', async () => {
    for (const document of [example('bridge'), { ...example('stairs'), goal: { start: [215, 115] } }]) {
      const { plan } = await analysisOf(document);
      const pieces = piecesInOrder(plan, { length: 8, width: 8, height: 8 });
      for (const [step, piece] of pieces.entries()) {
        const structure = plan.structures[piece.structure];
        const before = pieces[step - 1];
        const fromRobot = ({ center }) => distance(center, structure[structure.approach]);
        if (piece.level > 0)
          expect(before).toMatchObject({ kind: 'block', center: piece.center, base: piece.base - 8 });
        else {
          expect(piece.base).toBe(structure.columns[piece.column].ground);
          if (before?.structure === piece.structure) expect(fromRobot(piece)).toBeGreaterThan(fromRobot(before));
        }
      }
      const count = (some) => ({
        blocks: some.filter(({ kind }) => kind === 'block').length,
        wedges: some.filter(({ kind }) => kind === 'wedge').length,
      });
      expect(pieces).toHaveLength(plan.blocks);
      expect(plan.bill).toEqual(count(pieces));
      plan.structures.forEach(({ bill }, i) =>
        expect(bill).toEqual(count(pieces.filter(({ structure }) => structure === i))),
      );
    }
  });
});
