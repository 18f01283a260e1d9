import { WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import Graph from 'graphology';
import { parse as parseGraphml } from 'graphology-graphml';
import { describe, expect, it } from 'vitest';
import { exported, parseXml, textOf, wordsOf } from './files.js';
import { analysisOf, crackMap } from './plans.js';
import { routeFault } from './replay.js';
import { termsMap } from './standing.js';

const analysis = await analysisOf(termsMap());
const { plan } = analysis;
const idOf = (name) => plan.regions.findIndex((region) => region.name === name);

describe('what stands', () => {
  it('has no rows in the CSV, whose steps begin at 1', async () => {
    const rows = (await textOf(analysis, 'csv')).trim().split('\r\n').slice(1);
    expect(rows.map((row) => row.split(',', 2).join(':'))).toEqual(['1:3', '2:3', '3:3']);
    expect((await exported(analysis, 'csv')).notes).toEqual(['What stands already has no rows.']);
  });

  it('is marked in the JSON, and is driven over', async () => {
    const { structures, settings, routes } = JSON.parse(await textOf(analysis, 'json'));
    expect([structures.map(({ existing }) => existing), settings]).toEqual([[true, true, undefined], plan.settings]);
    expect(routes.map(({ waypoints }) => routeFault(analysis, waypoints))).toEqual([undefined, undefined, undefined]);
    expect(routes.find(({ region }) => region === idOf('step')).waypoints).toContainEqual([40, 20, 8]);
  });

  it('is in the STL like any other structure', async () => {
    const structures = plan.structures.map((structure) => ({ ...structure, existing: undefined }));
    const [marked, unmarked] = await Promise.all(
      [plan, { ...plan, structures }].map((each) => exported({ ...analysis, plan: each }, 'stl')),
    );
    expect(Buffer.compare(marked.content, unmarked.content)).toBe(0);
    expect([marked.notes.length, unmarked.notes.length]).toEqual([1, 0]);
  });

  it('has its own names and colour in the GLB, and no steps', async () => {
    const { content } = await exported(analysis, 'glb');
    expect((await validateBytes(content)).issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
    const root = (await new WebIO().readBinary(content)).getRoot();
    const [standing, , fresh] = root.listNodes().filter((node) => node.getName().startsWith('structure'));
    const factsOf = (group) => {
      const [piece] = group.listChildren();
      const colour = piece.getMesh().listPrimitives()[0].getMaterial().getName();
      return [group.getName(), group.getExtras().existing, piece.getName(), piece.getExtras().step, colour];
    };
    expect([standing, fresh].map(factsOf)).toEqual([
      ['structure 1 (standing)', true, 'standing wedge 1', undefined, 'standingWedge'],
      ['structure 3', undefined, 'wedge 1', 1, 'wedge'],
    ]);
    expect(root.getDefaultScene().getExtras()).toEqual({ settings: plan.settings });
  });

  it('is solid in the SDF, under its own name', async () => {
    const [, ...models] = parseXml(await textOf(analysis, 'sdf'), ['model', 'link']).sdf.world.model;
    expect(models.map(({ name, link }) => [name, link.length, link.every(({ collision }) => collision)])).toEqual([
      ['standing_structure_1_step', 1, true],
      ['standing_structure_2_ledge', 1, true],
      ['structure_3_crate', 3, true],
    ]);
    expect(models[0].link[0].pose).toMatch(/^0.44 0.2 0.04 /);
  });

  it('is an edge that exists, in a graph that knows what is skipped and what pieces would reach', async () => {
    const graph = parseGraphml(Graph, await textOf(analysis, 'graphml'));
    const edgeTo = (name) => graph.getEdgeAttributes(graph.edges(plan.home.region, idOf(name))[0]);
    expect(['step', 'crate', 'chest'].map(edgeTo)).toMatchObject([
      { built: true, existing: true, blocks: 1, crossing: false },
      { built: true, existing: false, blocks: 3 },
      { built: false, existing: false },
    ]);
    expect(['ledge', 'chest'].map((name) => graph.getNodeAttributes(idOf(name)))).toMatchObject([
      { skipped: true, required: false },
      { skipped: false, wouldTake: 6 },
    ]);
    expect([graph.getAttribute('blocks'), JSON.parse(graph.getAttribute('settings'))]).toEqual([3, plan.settings]);
  });
});

describe('the sheet', () => {
  it('bills and draws from the side only what is still to build', async () => {
    const words = wordsOf(await textOf(analysis, 'svg'));
    const totals = words.flatMap((word, i) => (word === 'Total' ? [words.slice(i + 1, i + 3)] : []));
    expect(totals).toEqual([
      ['1', '2'],
      ['0', '2'],
    ]);
    expect(words.filter((word) => word.includes('; step'))).toEqual(['1 cube + 2 wedges; steps 1–3']);
    expect(words).toEqual(expect.arrayContaining(['Standing already', 'stands already']));
  });

  it('shows the zones, the skipped regions, the stock and the drop', async () => {
    const svg = await textOf(analysis, 'svg');
    parseXml(svg);
    const [, outlines] = /<path d="([^"]*)" fill="none" stroke="#a3199a" stroke-width="1"/.exec(svg);
    expect(outlines.match(/M/g)).toHaveLength(2);
    const words = wordsOf(svg);
    expect(words).toEqual(expect.arrayContaining(['&lt;door&gt;', 'kept clear', 'Skipped', 'skipped', 'z 400']));
    expect(words.join(' ')).toMatch(
      /want of pieces.*Stock: takes 1 of 2 cubes, 2 of 2 wedges.*more than 12 cm.*maxDrop 12/,
    );
  });

  it('keeps the case of a key that begins a warning', async () => {
    const messages = ['built[0] no longer fits', 'goal.skip[1] has no effect', 'the robot is wide'];
    const warned = { ...analysis, plan: { ...plan, warnings: messages.map((message) => ({ message, path: [] })) } };
    expect(wordsOf(await textOf(warned, 'svg')).join(' ')).toContain(
      'built[0] no longer fits. goal.skip[1] has no effect. The robot is wide.',
    );
  });

  it('has no build order when all stands, and a crossing that stands has no row', async () => {
    const { structures } = (await analysisOf(crackMap())).plan;
    const done = await analysisOf(crackMap({ built: structures }));
    const words = wordsOf(await textOf(done, 'svg'));
    expect(words[2]).toMatch(/^Nothing more to build/);
    expect(words.join()).not.toMatch(/Build order|Setting out/);
    expect((await textOf(done, 'csv')).trim().split('\r\n')).toHaveLength(1);
  });
});
