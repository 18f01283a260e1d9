import { cellAt, type Point } from '../model/grid.js';
import { isCrossing, piecesInOrder, piecesStanding, type PlacedPiece, regionsJoinedBy } from '../model/pieces.js';
import type { BlockSize } from '../model/rules.js';
import { regionLabel } from '../plan/explain/region-names.js';
import { channelsOf, type Colour, colourOfPiece, COLOURS } from './colours.js';
import { type Exported, type Subject, textFile, type Writer } from './formats.js';
import { OUTLINES } from './piece-faces.js';
import { centreOf, metresPerUnit, poseOfCrossing, rounded, type Vector, yawOf } from './pose.js';
import { StlFile } from './stl-file.js';
import { coverWithRectangles } from './terrain/rectangles.js';
import type { Relief } from './terrain/relief.js';
import { type Solids, solidsOf, visitAllFaces } from './terrain/solids.js';
import { type Content, element, type Markup, xmlDocument } from './xml.js';

/** Beyond this, one mesh is lighter for a simulator. */
const MAX_BOXES = 1000;
/** The thickness of the plate that a wedge collides as, in block heights. */
const PLATE = 0.05;

const tag = (name: string, ...content: Content[]) => element(name, {}, content);
const numbers = (name: string, ...values: number[]) => tag(name, values.map((value) => rounded(value, 9)).join(' '));
const pose = (place: number[], angles = [0, 0, 0]) => numbers('pose', ...place, ...angles);
const box = (...size: number[]) => tag('geometry', tag('box', numbers('size', ...size)));
const staticModel = (name: string, ...content: Content[]) => element('model', { name }, tag('static', 'true'), content);

/** Gazebo makes topics and paths of names, so they keep to what is safe there. */
const identifier = (text: string) =>
  text
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 60);

function material(colour: Colour): Markup {
  const channels = [...channelsOf(COLOURS[colour]).map((channel) => rounded(channel, 3)), 1];
  return tag('material', numbers('ambient', ...channels), numbers('diffuse', ...channels));
}

const solid = (name: string, colour: Colour, look: Content, body = look) => [
  element('collision', { name: `${name}_collision` }, body),
  element('visual', { name: `${name}_visual` }, look, material(colour)),
];

/** A wedge looks like a prism, but collides as a plate under its slope: every physics engine has boxes. */
function pieceSolid(kind: PlacedPiece['kind'], colour: Colour, block: BlockSize, scale: number): Markup[] {
  const [length, width, height] = [block.length, block.width, block.height].map((side) => side * scale);
  if (kind === 'block') return solid(kind, colour, box(length, width, height));
  const points = OUTLINES.wedge.map(([x, z]) => numbers('point', x * length, z * height));
  const prism = tag('geometry', tag('polyline', points, numbers('height', width)));
  const [pitch, thickness] = [Math.atan2(height, length), PLATE * height];
  const sunk = [(thickness / 2) * Math.sin(pitch), 0, (-thickness / 2) * Math.cos(pitch)];
  const plate = [pose(sunk, [0, -pitch, 0]), box(Math.hypot(length, height), width, thickness)];
  return solid(kind, colour, [pose([0, width / 2, 0], [Math.PI / 2, 0, 0]), prism], plate);
}

/** A model must have a link, so a crossing is a frame. */
function structureElements({ plan, terrain: { map, rules } }: Subject): Markup[] {
  const { block } = rules;
  const scale = metresPerUnit(map);
  const links = plan.structures.map((): Markup[] => []);
  const poseAt = (centre: Vector, direction: Point) =>
    pose(
      centre.map((length) => length * scale),
      [0, 0, yawOf(direction)],
    );
  const addLinks = (pieces: PlacedPiece[], isStanding: boolean) => {
    const solidOf = (kind: PlacedPiece['kind']) => pieceSolid(kind, colourOfPiece(kind, isStanding), block, scale);
    const solids = { block: solidOf('block'), wedge: solidOf('wedge') };
    for (const [index, piece] of pieces.entries()) {
      const name = `${isStanding ? 'standing_' : ''}${piece.kind}_${index + 1}`;
      const place = poseAt(centreOf(piece, block), piece.direction);
      links[piece.structure].push(element('link', { name }, place, solids[piece.kind]));
    }
  };
  addLinks(piecesStanding(plan, block), true);
  addLinks(piecesInOrder(plan, block), false);
  return plan.structures.map((structure, index) => {
    const [, to] = regionsJoinedBy(structure);
    const mark = structure.existing ? 'standing' : '';
    const named = (kind: string) => identifier(`${mark} ${kind} ${index + 1} ${regionLabel(plan.regions[to])}`);
    if (!isCrossing(structure)) return staticModel(named('structure'), links[index]);
    const { centre, heading } = poseOfCrossing(structure, block);
    return element('frame', { name: named('crossing') }, poseAt(centre, heading));
  });
}

function hasSlopes(relief: Relief): boolean {
  const { columns, heights } = relief;
  const slopesTo = (height: number, other: number) => other !== height && relief.joins(height, other);
  return heights.some(
    (height, cell) =>
      slopesTo(height, heights[cell + columns]) || ((cell + 1) % columns > 0 && slopesTo(height, heights[cell + 1])),
  );
}

/** Undefined unless the ground and the slabs are a few level tops with cliffs between them. */
function terrainBoxes({ ground, slabs, walls }: Solids, scale: number): Content[] | undefined {
  if (ground.stride > 1 || hasSlopes(ground) || (slabs && hasSlopes(slabs.top))) return undefined;
  const boxes: Content[] = [];
  const addBoxes = (name: string, relief: Relief, bottomOf: (cell: number) => number, colour?: Colour) => {
    const { heights } = relief;
    const before = boxes.length;
    coverWithRectangles(
      relief,
      (cell) => boxes.length <= MAX_BOXES && relief.isKnown(cell),
      (first, other) =>
        heights[first] === heights[other] &&
        bottomOf(first) === bottomOf(other) &&
        relief.toneOf(first) === relief.toneOf(other),
      ({ left, top, right, bottom }, first) => {
        const low: Vector = [relief.x(left), relief.y(bottom), bottomOf(first)];
        const high: Vector = [relief.x(right), relief.y(top), heights[first]];
        const centre = pose(low.map((least, axis) => ((least + high[axis]) / 2) * scale));
        const shape = box(...low.map((least, axis) => (high[axis] - least) * scale));
        boxes.push(solid(`${name}_${boxes.length - before + 1}`, colour ?? relief.toneOf(first), [centre, shape]));
      },
    );
  };
  addBoxes('ground', ground, () => ground.base);
  if (slabs) addBoxes('slab', slabs.top, (cell) => slabs.bottom.heights[cell]);
  if (walls) addBoxes('wall', walls.top, (cell) => walls.bottom.heights[cell], 'roomWall');
  return boxes.length > MAX_BOXES ? undefined : boxes;
}

function terrainOf(subject: Subject, solids: Solids): { shapes: Content; companion?: Exported['companion'] } {
  const scale = metresPerUnit(subject.terrain.map);
  const boxes = terrainBoxes(solids, scale);
  if (boxes) return { shapes: boxes };
  const { lowest } = solids.ground;
  const file = new StlFile('m');
  visitAllFaces(solids, (face) => file.add(face.map(([x, y, z]) => [x * scale, y * scale, (z - lowest) * scale])));
  const fileName = `${subject.stem.replace(/[^\p{L}\p{M}\p{N}._-]/gu, '_')}.terrain.stl`;
  const mesh = [pose([0, 0, lowest * scale]), tag('geometry', tag('mesh', tag('uri', fileName)))];
  return { shapes: solid('ground', 'home', mesh), companion: { fileName, content: file.bytes() } };
}

export const write: Writer = (subject) => {
  const { map } = subject.terrain;
  const { home } = subject.plan;
  const inMetres = (...lengths: number[]) => lengths.map((length) => length * metresPerUnit(map));
  const solids = solidsOf(subject);
  const { shapes, companion } = terrainOf(subject, solids);
  const sun = [numbers('diffuse', 0.9, 0.9, 0.9, 1), numbers('direction', -0.4, 0.3, -0.87)];
  const world = element(
    'world',
    { name: identifier(subject.title) || 'map' },
    element('light', { name: 'sun', type: 'directional' }, tag('cast_shadows', 'true'), sun),
    home && element('frame', { name: 'home' }, pose(inMetres(...home.point, map.heights[cellAt(map, ...home.point)]))),
    staticModel('terrain', pose(inMetres(...map.origin, 0)), element('link', { name: 'ground' }, shapes)),
    structureElements(subject),
  );
  const notes = companion
    ? [`The terrain is in ${companion.fileName}; keep the two files together.`, ...solids.ground.notes]
    : [];
  return { ...textFile(xmlDocument(element('sdf', { version: '1.7' }, world)), notes), companion };
};
