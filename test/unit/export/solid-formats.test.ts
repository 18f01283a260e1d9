import { getBounds, WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BoxGeometry, DoubleSide, Euler, Matrix4, Mesh, MeshBasicMaterial, Raycaster, Vector3 } from 'three';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { solidsOf } from '../../../src/export/terrain/solids.js';
import { importMap } from '../../../src/import/import-map.js';
import { parseMap } from '../../../src/map/parse.js';
import { cellAt, cellCentre } from '../../../src/model/grid.js';
import { levelsOf } from '../../../src/model/structure.js';
import { example, room, roughMap } from '../../support/maps.js';
import { exported, HOSTILE, hostileRoom, parseXml, textOf } from './files.js';
import { analysisOf, bricksMap, CLIFFS_ONLY, inUnit, trenchMap } from './plans.js';

let analysis;
beforeAll(async () => void (analysis = await analysisOf(hostileRoom())));

const geometryOf = (bytes) => new STLLoader().parse(bytes.slice().buffer);

/** Two places on the top of each column, `aside` block widths from its centre line, as the plan has them. */
const columnTops = ({ structures }, { length, width, height } = { length: 8, width: 8, height: 8 }, aside = 0) =>
  structures.flatMap(({ direction: [dx, dy], columns }) =>
    columns.flatMap((column) =>
      [-0.25, 0.25].map((along) => {
        const [near, far] = levelsOf(column);
        const z = column.ground + (near + (far - near) * (along + 0.5)) * height;
        const [ahead, left] = [along * length, aside * width];
        return [column.center[0] + ahead * dx - left * dy, column.center[1] + ahead * dy + left * dx, z];
      }),
    ),
  );

/** Plans of blocks that are no cubes, with places near the rims of their stacks. */
const shapedPlans = () =>
  Promise.all(
    [trenchMap(), bricksMap()].map(async (document) => {
      const shaped = await analysisOf(document, CLIFFS_ONLY);
      const structures = shaped.plan.structures.map((structure) => ({
        ...structure,
        columns: structure.columns.filter(({ pieces }) => pieces > 0),
      }));
      return {
        shaped,
        tops: [-0.45, 0.45].flatMap((aside) => columnTops({ structures }, shaped.terrain.rules.block, aside)),
      };
    }),
  );

function heightOver(mesh, x, y) {
  return new Raycaster(new Vector3(x, y, 1000), new Vector3(0, 0, -1)).intersectObject(mesh)[0]?.point.z;
}

describe('STL', () => {
  it("has each column's top where the plan says, in the map's frame", async () => {
    const mesh = new Mesh(geometryOf((await exported(analysis, 'stl')).content));
    for (const [x, y, z] of columnTops(analysis.plan)) expect(heightOver(mesh, x, y)).toBeCloseTo(z, 3);
    expect(heightOver(mesh, 140, -30)).toBe(24);
  });

  it('has blocks of any shape', async () => {
    for (const { shaped, tops } of await shapedPlans()) {
      const mesh = new Mesh(geometryOf((await exported(shaped, 'stl')).content));
      expect(tops.map(([x, y]) => heightOver(mesh, x, y))).toEqual(tops.map(([, , z]) => expect.closeTo(z, 3)));
    }
  });

  it('imports again, with no option, as the map with the pieces standing', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'rampwright-stl-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const shapes = hostileRoom().shapes.slice(0, 3);
    const built = await analysisOf({ ...hostileRoom(), shapes });
    writeFileSync(join(folder, 'room.stl'), (await exported(built, 'stl')).content);
    const map = parseMap((await importMap(join(folder, 'room.stl'))).text);
    expect(map.unit).toBe('cm');
    // A cell takes the highest point over it, and a wedge rises by a cell in each cell.
    for (const [x, y, z] of columnTops(built.plan)) {
      expect(Math.abs(map.heights[cellAt(map, x, y)] - z)).toBeLessThanOrEqual(1.5 * map.cellSize);
    }
    for (const { point, height } of built.plan.regions)
      expect(map.heights[cellAt(map, ...point)]).toBeCloseTo(height, 1);
  });

  it('is closed, and faces outward, over rough ground with holes and slopes', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const rough = await analysisOf(roughMap(seed), { timeLimit: 0 });
      const geometry = geometryOf((await exported(rough, 'stl')).content);
      const corner = (i) => new Vector3().fromBufferAttribute(geometry.attributes.position, i);
      // In a closed surface the volume comes out the same along every axis.
      const volumes = new Vector3();
      for (let i = 0; i < geometry.attributes.position.count; i += 3) {
        const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
        const area = b.clone().sub(a).cross(c.clone().sub(a)).divideScalar(2);
        volumes.add(area.multiply(a.add(b).add(c).divideScalar(3).addScalar(1000)));
      }
      expect(volumes.z).toBeGreaterThan(0);
      expect([volumes.x / volumes.z, volumes.y / volumes.z]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);

      const { map } = rough.terrain;
      const mesh = new Mesh(geometry, new MeshBasicMaterial({ side: DoubleSide }));
      for (let node = 0; node < map.heights.length; node += 97) {
        const height = heightOver(mesh, ...cellCentre(map, node));
        if (Number.isNaN(map.heights[node])) expect(height).toBeUndefined();
        else expect(Math.abs(height - map.heights[node])).toBeLessThanOrEqual(map.robot.maxStep);
      }
    }
  });

  it('warns where single precision is too coarse, and where the terrain is thinned', async () => {
    const far = await analysisOf(room([], { origin: [5e7, 5e8] }));
    expect((await exported(far, 'stl')).notes).toEqual([expect.stringMatching(/single precision/)]);
    const { ground: relief } = solidsOf(
      await analysisOf(
        { ...roughMap(1), heights: roughMap(1).heights.map((row) => row.map((_, i) => i % 3)) },
        { timeLimit: 0 },
      ),
      300,
    );
    expect(relief.detail).toBeLessThanOrEqual(300);
    expect(relief.notes).toEqual([expect.stringMatching(/sampled every/)]);
  });
});

describe('GLB', () => {
  it('passes the glTF validator', async () => {
    const others = [roughMap(3), room([]), { cellSize: 2, heights: [[null]] }].map((document) => analysisOf(document));
    for (const each of [analysis, ...(await Promise.all(others))]) {
      const { issues } = await validateBytes((await exported(each, 'glb')).content);
      expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
    }
  });

  it('is in metres with y up, with a node for each piece', async () => {
    const root = (await new WebIO().readBinary((await exported(analysis, 'glb')).content)).getRoot();
    const [scene] = root.listScenes();
    const { min, max } = getBounds(scene);
    expect(scene.getName()).toBe(HOSTILE[0]);
    expect([...min, ...max]).toEqual([1, -0.02, -0.9, 2.6, 4, 0.7].map((value) => expect.closeTo(value, 5)));
    const pieces = root.listNodes().filter((node) => node.getExtras().step);
    expect(pieces).toHaveLength(analysis.plan.blocks);
    const slopes = pieces
      .filter((node) => node.getName().startsWith('wedge'))
      .flatMap((node) =>
        [-2, 2].map((along) =>
          new Vector3(along, 0, along).applyMatrix4(new Matrix4().fromArray(node.getWorldMatrix())),
        ),
      );
    for (const [x, y, z] of columnTops(analysis.plan)) {
      expect(
        Math.min(...slopes.map((point) => point.distanceTo(new Vector3(x, z, -y).divideScalar(100)))),
      ).toBeLessThan(1e-6);
    }
  });
});

describe('SDF', () => {
  const worldOf = async (each) => parseXml(await textOf(each, 'sdf'), ['model', 'link', 'collision']).sdf.world;
  const numbers = (text = '0 0 0 0 0 0') => text.split(' ').map(Number);
  const matrixOf = ({ pose }) => {
    const [x, y, z, ...angles] = numbers(pose);
    return new Matrix4().makeRotationFromEuler(new Euler(...angles, 'ZYX')).setPosition(x, y, z);
  };

  /** The highest collision box over a place, in metres. */
  function surfaceAt(world, x, y) {
    const tops = world.model.flatMap((model) =>
      model.link.flatMap((link) =>
        link.collision.map((collision) => {
          const mesh = new Mesh(new BoxGeometry(...numbers(collision.geometry.box.size)));
          mesh.matrixWorld = matrixOf(model).multiply(matrixOf(link)).multiply(matrixOf(collision));
          return heightOver(mesh, x, y) ?? -Infinity;
        }),
      ),
    );
    return Math.max(...tops);
  }

  it('collides where the plan says, in metres with z up', async () => {
    const world = await worldOf(analysis);
    const tops = analysis.plan.regions.map(({ point, height }) => [...point, height]);
    for (const [x, y, z] of [...columnTops(analysis.plan), ...tops]) {
      expect(surfaceAt(world, x / 100, y / 100)).toBeCloseTo(z / 100, 5);
    }
    expect(numbers(world.frame.pose).slice(0, 2)).toEqual(analysis.plan.home.point.map((length) => length / 100));
    for (const { name } of [world, ...world.model]) expect(name).toMatch(/^\w+$/);
  });

  it('collides as blocks of any shape', async () => {
    for (const { shaped, tops } of await shapedPlans()) {
      const world = await worldOf(shaped);
      for (const [x, y, z] of tops) expect(surfaceAt(world, x / 100, y / 100)).toBeCloseTo(z / 100, 5);
    }
  });

  it('is the same world from a map in any unit', async () => {
    const [inMetres, inMillimetres] = await Promise.all(
      ['m', 'mm'].map((unit) => analysisOf(inUnit(example('stairs'), unit))),
    );
    expect(await textOf(inMetres, 'sdf')).toBe(await textOf(inMillimetres, 'sdf'));
  });

  it('puts sloping ground in a mesh beside it', async () => {
    const sloping = await analysisOf(example('slopes'));
    const { companion, notes } = await exported(sloping, 'sdf');
    const [{ geometry }] = (await worldOf(sloping)).model[0].link[0].collision;
    expect([geometry.mesh.uri, companion.fileName]).toEqual(['my_room.terrain.stl', 'my_room.terrain.stl']);
    expect(notes[0]).toContain(companion.fileName);
    const mesh = new Mesh(geometryOf(companion.content));
    for (const { point, height } of sloping.plan.regions.slice(1)) {
      expect(heightOver(mesh, point[0] / 100, point[1] / 100)).toBeCloseTo(height / 100, 5);
    }
  });
});
