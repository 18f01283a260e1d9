import { WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import Graph from 'graphology';
import { parse as parseGraphml } from 'graphology-graphml';
import { DoubleSide, Mesh, MeshBasicMaterial, Raycaster, Vector3 } from 'three';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { describe, expect, it } from 'vitest';
import { cellCentre } from '../../../src/model/grid.js';
import { box, dice, room } from '../../support/maps.js';
import { exported, parseXml, textOf } from './files.js';
import { analysisOf, CLIFFS_ONLY, tableMap } from './plans.js';

const table = await analysisOf(tableMap(), CLIFFS_ONLY);

const meshOf = (bytes) =>
  new Mesh(new STLLoader().parse(bytes.slice().buffer), new MeshBasicMaterial({ side: DoubleSide }));

/** The heights at which a plumb line meets faces, from the top down: negative where the face looks down. */
const facesOver = (mesh, x, y, lift = 0) =>
  new Raycaster(new Vector3(x + 1e-3, y + 2e-3, 1000), new Vector3(0, 0, -1))
    .intersectObject(mesh)
    .map(({ point, face }) => Math.sign(face.normal.z) * Number((point.z + lift).toFixed(3)));

/** Places in `tableMap`, and the solids over each from the top down, as top and underside. The base is at -2. */
const SOLIDS = [
  ['a table', [100, 60], [72, 68, 0, -2]],
  ['its leg', [73, 43], [72, -2]],
  ['a wall', [1, 60], [150, -2]],
  ['a wall with room beneath', [1, 99], [150, 30, 0, -2]],
  ['a shelf whose top is unknown', [170, 100], [42, 40, 0, -2]],
  ['ground that was not seen', [199, 1], []],
];

describe('overhangs and walls', () => {
  it.each(SOLIDS)('the STL holds %s', async (_, [x, y], heights) => {
    const mesh = meshOf((await exported(table, 'stl')).content);
    expect(facesOver(mesh, x, y, 10)).toEqual(heights.map((z, i) => (i % 2 ? -1 : 1) * (z + 10)));
  });

  it.each(SOLIDS)('the SDF collides with %s', async (_, [x, y], heights) => {
    const [terrain] = parseXml(await textOf(table, 'sdf'), ['model', 'collision']).sdf.world.model;
    const spans = terrain.link.collision.flatMap(({ pose, geometry }) => {
      const [centre, size] = [pose, geometry.box.size].map((text) => text.split(' ').map((metres) => metres * 100));
      const holds = Math.abs(x - centre[0]) < size[0] / 2 + 1e-6 && Math.abs(y + 0.1 - centre[1]) < size[1] / 2;
      return holds ? [centre[2] + size[2] / 2, centre[2] - size[2] / 2] : [];
    });
    expect(spans.sort((a, b) => b - a)).toEqual(heights.map((z) => expect.closeTo(z, 5)));
  });

  it("the JSON's route leads under a table, on the floor", async () => {
    const shapes = [box([80, 80], [40, 160], 72, { bottom: 68 })];
    const goal = { start: [20, 80], reach: [[140, 80]] };
    const { routes } = JSON.parse(
      await textOf(await analysisOf(room(shapes, { version: 2, goal }), CLIFFS_ONLY), 'json'),
    );
    expect(routes.map(({ waypoints }) => waypoints)).toEqual([
      [
        [20, 80, 0],
        [140, 80, 0],
      ],
    ]);
  });

  it('the GLB has the floor beneath in its terrain, and a node for the walls', async () => {
    const { content } = await exported(table, 'glb');
    expect((await validateBytes(content)).issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
    const nodes = (await new WebIO().readBinary(content)).getRoot().listNodes();
    const heightsOf = (name, colour) => {
      const parts = nodes.find((node) => node.getName() === name).getMesh();
      const part = parts.listPrimitives().find((each) => each.getMaterial().getName() === colour);
      const positions = [...part.getAttribute('POSITION').getArray()];
      return [...new Set(positions.filter((_, i) => i % 3 === 2))].sort((a, b) => a - b);
    };
    expect(heightsOf('terrain', 'beneath')).toEqual([0]);
    expect(heightsOf('terrain', 'wall')).toContain(68);
    expect(heightsOf('walls', 'roomWall')).toEqual([-2, 30, 150]);
  });

  it("ragged slabs are closed, leave the map's headroom, and are the same in the SDF's mesh", async () => {
    for (let seed = 0; seed < 6; seed++) {
      const { between, oneOf } = dice(seed);
      const grid = (make) => Array.from({ length: 12 }, (_, row) => Array.from({ length: 12 }, (_, i) => make(row, i)));
      const heights = grid(() => oneOf(0, 1, 40, 41, 43, 44, 70, null));
      const underside = grid((row, i) => (heights[row][i] > 1 ? oneOf(null, 20, heights[row][i], 39) : null));
      const floor = grid((row, i) => underside[row][i] && between(0, 2));
      const document = { version: 2, cellSize: 2, heights, overhangs: { floor, underside } };
      const ragged = await analysisOf(document, { timeLimit: 0 });
      const mesh = meshOf((await exported(ragged, 'stl')).content);
      const { position } = mesh.geometry.attributes;
      // In a closed surface the volume comes out the same along every axis.
      const volumes = new Vector3();
      for (let i = 0; i < position.count; i += 3) {
        const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(position, i + corner));
        const area = b.clone().sub(a).cross(c.clone().sub(a));
        volumes.add(area.multiply(a.add(b).add(c).addScalar(3000)));
      }
      expect([volumes.x / volumes.z, volumes.y / volumes.z]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
      for (const [cell, height] of underside.flat().entries()) {
        if (height === null) continue;
        const faces = facesOver(mesh, ...cellCentre(ragged.terrain.map, cell), 10);
        expect(faces.map(Math.sign)).toEqual([1, -1, 1, -1]);
        expect(Math.abs(-faces[1] - 10 - height)).toBeLessThan(0.21);
      }
      const { companion } = await exported(ragged, 'sdf');
      expect(meshOf(companion.content).geometry.attributes.position.count).toBe(position.count);
    }
  });
});

it('fields that programs read keep their names for regions, and new fields have those for people', async () => {
  const shapes = [30, 120].map((x, i) => box([x, 120], [30 + i * 4, 30], 8, { name: 'chair' }));
  const analysis = await analysisOf(room([...shapes, box([80, 30], [30, 30], 16)], { version: 2 }), CLIFFS_ONLY);
  const expected = [
    ['chair (region 1)', 'chair (2)'],
    ['chair (region 2)', 'chair'],
    ['region 3', 'top at 16 cm'],
  ];
  const rows = (await textOf(analysis, 'csv')).trim().split('\r\n').slice(1);
  expect(new Set(rows.map((row) => row.split(',').slice(11).join()))).toEqual(
    new Set(expected.map(([stable, shown]) => `region 0,${stable},8,8,floor,${shown}`)),
  );
  const graph = parseGraphml(Graph, await textOf(analysis, 'graphml'));
  expect(graph.mapNodes((_, { label, displayName }) => [label, displayName]).slice(1)).toEqual(expected);
  const nodes = (await new WebIO().readBinary((await exported(analysis, 'glb')).content)).getRoot().listNodes();
  const ends = nodes.map((node) => node.getExtras()).flatMap(({ to, toName }) => (to ? [[to, toName]] : []));
  expect(ends.sort()).toEqual(expected);
  expect(await textOf(analysis, 'sdf')).toMatch(/name="structure_\d_region_3"/);
});
