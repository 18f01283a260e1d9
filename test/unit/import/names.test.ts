import { expect, test } from 'vitest';
import { chooseName, tidyName } from '../../../src/import/names/tidy.js';
import { sheet, solid, standing, table } from './scenes.js';
import { imported, probe } from './support.js';
import { floats, gltf, join, obj, textStl } from './writers.js';

test.each([
  ['Table_01.003', 'Table'],
  ['SM_CoffeeTable_LOD0', 'Coffee Table'],
  ['Primitive_Stairs_Cube.16426', 'Stairs'],
  ['kitchen:chair2|chairShape', 'chair'],
  ['Desk_Desk.001', 'Desk'],
  ['TVStand', 'TV Stand'],
  ['oak-table (2)', 'oak table'],
  ["Anna's toy box", "Anna's toy box"],
  ['bed_3f9a12c4', 'bed'],
  ['Küchentisch.001', 'Küchentisch'],
  ['机', '机'],
  ['=sofa<&>"', 'sofa'],
])('%s is called %s', (raw, name) => expect(tidyName(raw)).toBe(name));

test('what only a tool would say is no name', () => {
  const junk = `Cube.004 Object_12 mesh0 default Box001 pCube3 polySurface12 Material.002 lambert1 Wood_Dark Color_M09 (null)
    Sketchfab_model RootNode(correction_matrix) defaultMaterial 42 ID1234 a3f9c2e1-77b0-4c1d-9e55-0b1f6a7d8c90 Floor_2 caf\uFFFD __`;
  expect(junk.split(/\s+/).filter(tidyName)).toEqual([]);
});

test("a nameless part takes its group's name, and a mere top its owner's too", () => {
  expect(chooseName(['Object_4', 'mesh0', 'Sofa_2', 'Lounge'])).toBe('Sofa');
  expect(chooseName(['Top', 'Desk.001'])).toBe('Desk top');
});

const PARTS = [
  ['Carpet', sheet(0, 0, 3, 2, 0)],
  ['Dining_Table.001', table(0.2, 0.2, 1.2, 1)],
  ['Cube.004', standing(1.6, 0.2, 2, 0.6, 0.3)],
  ['Bench_1', solid(0.2, 1.4, 1.2, 1.54, 0.4, 0.44)],
  ['Bench_2', solid(0.2, 1.54, 1.2, 1.68, 0.4, 0.44)],
  ['Coaster', solid(0.6, 0.6, 0.7, 0.7, 0.72, 0.725)],
  ['Crate', standing(2.3, 1.2, 2.8, 1.7, 0.5)],
];

function namedGltf() {
  const buffer = join(floats(PARTS.flatMap(([, triangles]) => triangles)));
  const before = (part) => PARTS.slice(0, part).reduce((sum, [, triangles]) => sum + triangles.length, 0);
  const document = {
    asset: { version: '2.0' },
    nodes: [
      ...PARTS.map((_, mesh) => ({
        name: mesh === 1 ? 'Dining_Table.001_Varnish_0' : mesh === 3 ? 7 : `Object_${mesh}`,
        mesh,
      })),
      ...PARTS.map(([name], i) => ({ name: name === 'Crate' ? undefined : name, children: [i] })),
      { name: 'Apartment', children: PARTS.map((_, i) => PARTS.length + i) },
    ],
    meshes: PARTS.map(([name], i) => ({
      name: name === 'Crate' ? name : undefined,
      primitives: [{ attributes: { POSITION: i } }],
    })),
    accessors: PARTS.map(([, triangles], i) => ({
      bufferView: 0,
      byteOffset: 36 * before(i),
      componentType: 5126,
      count: 3 * triangles.length,
      type: 'VEC3',
    })),
    bufferViews: [{ buffer: 0, byteLength: buffer.length }],
  };
  return gltf({ document, buffer });
}

/** Faces that the reader drops or cuts into fewer triangles, which must not shift the names after them. */
const FLAWED = `v 0 0 0\nv nan 0 0\n${'f -1 -2 -2\nf -2 -2 -2 -2 -2\n'.repeat(20)}`;
const objWith = (keyword) =>
  PARTS.map(([name, triangles]) => `${keyword} ${name}\n${obj(triangles)}${FLAWED}`).join('');

test.each([
  ['objects.obj', objWith('o')],
  ['groups.obj', `o Flat\n${objWith('g')}`],
  ['solids.stl', PARTS.map(([name, triangles]) => textStl(triangles).replaceAll('part', name)).join('')],
  ['nodes.gltf', namedGltf()],
])('%s names each top after its object, and leaves the floor alone', async (file, content) => {
  const result = await imported(file, content, { unit: 'm', up: 'z' });
  const { nameAt } = probe(result);
  expect([nameAt(40, 40), nameAt(70, 154), nameAt(255, 145)]).toEqual(['Dining Table', 'Bench', 'Crate']);
  expect(result.map.labels).toHaveLength(3);
  expect(result.notes).toContain('Named 3 surfaces');
});

test('one name for the whole scene names nothing', async () => {
  const [floor, ...furniture] = PARTS.map(([, triangles]) => triangles);
  const options = { unit: 'm', up: 'z' };
  expect((await imported('a.obj', `o Office\n${obj(furniture.flat())}`, options)).text).not.toContain('labels');
  const shell = `o Office\n${obj([...floor, ...furniture[0]])}o Crate\n${obj(furniture.at(-1))}`;
  expect((await imported('a.obj', shell, options)).map.labels.map(({ name }) => name)).toEqual(['Crate']);
});
