import Graph from 'graphology';
import { parse as parseGraphml } from 'graphology-graphml';
import { beforeAll, describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../../src/export/formats.js';
import { verifyPlan } from '../../../src/verify/verify.js';
import { example, room } from '../../support/maps.js';
import { exported, HOSTILE, hostileRoom, parseXml, textOf } from './files.js';
import { analysisOf } from './plans.js';
import { routeFault } from './replay.js';

let analysis;
beforeAll(async () => void (analysis = await analysisOf(hostileRoom())));

describe('JSON', () => {
  it('is the plan, with a sound route to each reached region or point', async () => {
    const { routes, ...plan } = JSON.parse(await textOf(analysis, 'json'));
    expect(plan).toEqual(analysis.plan);
    expect(verifyPlan(analysis.terrain.map, plan).sound).toBe(true);
    const reached = plan.regions.filter(({ reached }) => reached);
    expect(routes.map(({ region, waypoints }) => [region, waypoints.at(-1)[2]])).toEqual(
      reached.map(({ id, height }) => [id, height]),
    );
    for (const { waypoints } of routes) expect(routeFault(analysis, waypoints)).toBeUndefined();

    const toPoints = JSON.parse(await textOf(await analysisOf(example('reach-table')), 'json'));
    expect(toPoints.routes.map(({ region }) => region)).toEqual(toPoints.points.map(({ region }) => region));
  });
});

describe('CSV', () => {
  it('lists every piece with its step and pose', async () => {
    const step = { type: 'box', name: 'step', center: [80, 20], size: [40, 40], height: 16 };
    const text = await textOf(await analysisOf(room([step], { size: [50, 20], goal: { start: [10, 20] } })), 'csv');
    expect(text.split('\r\n')).toEqual([
      'step,structure,column,level,piece,x,y,z,yaw,size,unit,from,to',
      '1,1,1,1,wedge,48,20,4,0,8,cm,region 0,step',
      '2,1,2,1,block,56,20,4,0,8,cm,region 0,step',
      '3,1,2,2,wedge,56,20,12,0,8,cm,region 0,step',
      '',
    ]);
  });

  it('lets no name start a formula or break a row', async () => {
    const text = await textOf(analysis, 'csv');
    expect(text).toContain(",'=1+1\r\n");
    expect(text).toContain(`,"a,""b"";'@c\n'-d"\r\n`);
    expect(text).toMatch(/^\uFEFFstep.*стол/s);
  });
});

describe('SVG', () => {
  it('has a side view of each structure, the bill, the reasons, and names as text', async () => {
    const text = await textOf(analysis, 'svg');
    const words = [];
    const elements = new Set();
    const walk = (name, node) => {
      if (Array.isArray(node)) return node.forEach((each) => walk(name, each));
      if (name === '#text') words.push(node);
      elements.add(name);
      if (typeof node === 'object') for (const entry of Object.entries(node)) walk(...entry);
    };
    const { svg } = parseXml(text);
    walk('svg', svg);
    expect(svg.title).toBe(HOSTILE[0]);
    expect([...elements].filter((name) => /^(img|script|on|href)/.test(name))).toEqual([]);
    expect(words.filter((line) => line.includes(' → '))).toHaveLength(3);
    expect(words).toEqual(expect.arrayContaining([HOSTILE[0], HOSTILE[1], '3 × 8', 'Total', 'Not reached']));
    expect(text).not.toContain('\u0007');
  });
});

describe('GraphML', () => {
  it('reads back as the regions, joined by the structures and the other candidates', async () => {
    const graph = parseGraphml(Graph, await textOf(analysis, 'graphml'));
    const { regions, structures, blocks } = analysis.plan;
    expect(graph.getAttributes()).toMatchObject({ name: HOSTILE[0], blocks, unit: 'cm' });
    for (const { id, name, point, height, reached } of regions) {
      const label = name?.replace('\u0007', '\uFFFD') ?? `region ${id}`;
      expect(graph.getNodeAttributes(id)).toMatchObject({ label, x: point[0], y: point[1], z: height, reached });
    }
    for (const [i, { from, to, blocks }] of structures.entries()) {
      expect(graph.getEdgeAttributes(from, to)).toMatchObject({ built: true, structure: i + 1, blocks });
    }
    expect(graph.reduceEdges((sum, _, { candidates }) => sum + candidates, 0)).toBe(analysis.candidates.length);
  });
});

describe('every format', () => {
  it.each([
    ['a bare floor', room([])],
    ['unknown ground alone', { cellSize: 2, heights: [[null, null]] }],
    ['a single cell', { cellSize: 2, heights: [[3]] }],
    ['a bridge', example('bridge')],
  ])('exports %s, the same each time', async (_, document) => {
    const bare = await analysisOf(document);
    for (const format of Object.keys(EXPORT_FORMATS)) {
      const [first, second] = [await exported(bare, format), await exported(bare, format)].map(({ content }) =>
        Buffer.from(content),
      );
      expect(first.length).toBeGreaterThan(50);
      expect(first.equals(second)).toBe(true);
      if (format !== 'stl' && format !== 'glb') expect(first.toString()).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
});

it.each(['csv', 'svg', 'graphml'])('%s tells the treads of one flight apart', async (format) => {
  const text = await textOf(await analysisOf(example('stairs')), format);
  for (const height of [16, 32]) expect(text).toContain(`stairs (${height} cm)`);
});
