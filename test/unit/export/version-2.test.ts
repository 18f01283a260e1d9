import { WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import Graph from 'graphology';
import { parse as parseGraphml } from 'graphology-graphml';
import { beforeAll, describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../../src/export/formats.js';
import { billText } from '../../../src/model/pieces.js';
import { describeProof } from '../../../src/plan/explain/summary.js';
import { exported, hostileRoom, parseXml, textOf, wordsOf } from './files.js';
import { analysisOf, bricksMap, CLIFFS_ONLY, crackMap, trenchMap } from './plans.js';

/** From the right desk to the left, so the robot takes it backwards. */
const CROSSING = {
  blocks: 0,
  direction: [-1, 0],
  start: [64, 30],
  end: [46, 30],
  columns: [{ center: [54, 30], ground: 40, pieces: 0, top: 'none' }],
  approach: 'end',
  bill: { blocks: 0, wedges: 0 },
};

let crack, trench, bricks;
beforeAll(async () => {
  [crack, trench, bricks] = await Promise.all(
    [crackMap(), trenchMap(), bricksMap()].map((map) => analysisOf(map, CLIFFS_ONLY)),
  );
  const [from, to] = ['right', 'left'].map((name) => crack.plan.regions.findIndex((region) => region.name === name));
  crack.plan = { ...crack.plan, structures: [{ from, to, ...CROSSING }] };
});

const rowsOf = async (analysis) => (await textOf(analysis, 'csv')).trim().split('\r\n');

it('only a cube is called a cube', () => {
  const blocks = [undefined, { length: 8, width: 8, height: 8 }, { length: 8, width: 8, height: 4 }];
  expect(blocks.map((block) => billText({ blocks: 2, wedges: 1 }, block))).toEqual([
    '2 cubes + 1 wedge',
    '2 cubes + 1 wedge',
    '2 bricks + 1 wedge',
  ]);
});

it('every format holds crossings, bare columns and bricks', async () => {
  for (const analysis of [crack, trench, bricks]) {
    for (const format of Object.keys(EXPORT_FORMATS).filter((name) => name !== 'stl' && name !== 'glb'))
      expect(await textOf(analysis, format), format).not.toMatch(/NaN|undefined|Infinity/);
    const { issues } = await validateBytes((await exported(analysis, 'glb')).content);
    expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  }
});

describe('a crossing', () => {
  it('is a row of the CSV with no step', async () => {
    expect(await rowsOf(crack)).toEqual([
      'step,structure,column,level,piece,x,y,z,yaw,size,unit,from,to,width,height,fromName,toName',
      ',1,,,crossing,55,30,40,0,26,cm,left,right,8,0,left,right',
    ]);
  });

  it('keeps its place in the build order among the pieces', async () => {
    const [ramp] = bricks.plan.structures;
    const structures = [ramp, { ...ramp, ...CROSSING }, ramp];
    const rows = (await rowsOf({ ...bricks, plan: { ...bricks.plan, structures } })).slice(1);
    expect(rows.map((row) => row.split(',', 2).join(':'))).toEqual(['1:1', '2:1', '3:1', ':2', '4:3', '5:3', '6:3']);
  });

  it('is named in the legend, the table and the side views of the sheet', async () => {
    const words = wordsOf(await textOf(crack, 'svg'));
    expect(words.filter((line) => line === 'crossing')).toHaveLength(2);
    expect(words).toEqual(expect.arrayContaining(['left → right', 'a crossing: nothing to build', '46, 30', '64, 30']));
    expect(words.join()).not.toMatch(/uphill|Tallest/);
  });

  it('is a frame of the SDF, where a model with no link would be refused', async () => {
    const { model, frame } = parseXml(await textOf(crack, 'sdf'), ['model', 'frame']).sdf.world;
    expect(model.map(({ name }) => name)).toEqual(['terrain']);
    expect(frame[1]).toEqual({ name: 'crossing_1_right', pose: '0.55 0.3 0.4 0 0 0' });
  });

  it('is a node of the GLB with no mesh', async () => {
    const root = (await new WebIO().readBinary((await exported(crack, 'glb')).content)).getRoot();
    const node = root.listNodes().find((each) => each.getName() === 'crossing');
    expect([node.getTranslation(), node.getExtras(), node.getMesh()]).toEqual([
      [55, 30, 40],
      { length: 26, width: 8 },
      null,
    ]);
  });

  it('is an edge of no blocks, in a graph that says what its status holds over', async () => {
    const plan = { ...crack.plan, scope: 'lattice', latticeBound: 0 };
    const graph = parseGraphml(Graph, await textOf({ ...crack, plan }, 'graphml'));
    const [{ from, to }] = plan.structures;
    expect(graph.getAttributes()).toMatchObject({ status: 'optimal', scope: 'lattice', latticeBound: 0 });
    expect(graph.getEdgeAttributes(from, to)).toMatchObject({ built: true, blocks: 0, crossing: true });
  });
});

describe('blocks that are no cubes', () => {
  it('have their three sides in the CSV, and their centres at half their height', async () => {
    const cells = (await rowsOf(bricks)).slice(1).map((row) => row.split(','));
    expect(cells.map((row) => [7, 9, 13, 14].map((at) => Number(row[at])))).toEqual(
      [2.25, 2.25, 6.75].map((z) => [z, 20, 14, 4.5]),
    );
  });

  it('are bricks on the sheet, which gives the tallest column and the proof', async () => {
    const words = wordsOf(await textOf(bricks, 'svg'));
    expect(words).toEqual(expect.arrayContaining(['Bricks', 'brick on top', '3 bricks; steps 1–3', '2 × 20']));
    expect(words.join(' ')).toContain(`Tallest column: 2 blocks, 9 cm. ${describeProof(bricks.plan)}`);
    expect(words.join()).not.toMatch(/cube|uphill/i);
    expect(wordsOf(await textOf(trench, 'svg'))).toContain('bare column');
  });
});

it('a version-1 export gains nothing', async () => {
  const analysis = await analysisOf(hostileRoom());
  for (const format of ['csv', 'svg', 'graphml'])
    expect(await textOf(analysis, format)).not.toMatch(/width,height|Tallest|scope|latticeBound|crossing/);
});
