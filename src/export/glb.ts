import { ColorUtils, Document, type Mesh, type Node, type Primitive, type vec4, WebIO } from '@gltf-transform/core';
import type { Point } from '../model/grid.js';
import { isCrossing, piecesInOrder, piecesStanding, type PlacedPiece } from '../model/pieces.js';
import { type Colour, colourOfPiece, COLOURS } from './colours.js';
import type { Subject, Writer } from './formats.js';
import { facesOfPiece } from './piece-faces.js';
import { centreOf, metresPerUnit, namesJoinedBy, poseOfCrossing, yawOf } from './pose.js';
import { stableNamesJoinedBy } from './stable-names.js';
import type { Face } from './terrain/faces.js';
import { type Solids, solidsOf, visitTerrainFaces, visitWallFaces } from './terrain/solids.js';

/** Faces of one colour. They have no normals, so viewers shade them flat. */
class Part {
  private readonly positions: number[] = [];
  private readonly indices: number[] = [];

  constructor(private readonly colour: Colour) {}

  add(face: Face, zeroHeight = 0): void {
    const first = this.positions.length / 3;
    for (const [x, y, z] of face) this.positions.push(x, y, z - zeroHeight);
    for (let last = first + 2; last < first + face.length; last++) this.indices.push(first, last - 1, last);
  }

  primitiveIn(document: Document): Primitive {
    const buffer = document.getRoot().listBuffers()[0] ?? document.createBuffer();
    const accessor = () => document.createAccessor().setBuffer(buffer);
    const material = document
      .createMaterial(this.colour)
      .setBaseColorFactor(ColorUtils.hexToFactor(parseInt(COLOURS[this.colour].slice(1), 16), [0, 0, 0, 1]))
      .setMetallicFactor(0)
      .setRoughnessFactor(0.85);
    return document
      .createPrimitive()
      .setAttribute('POSITION', accessor().setType('VEC3').setArray(new Float32Array(this.positions)))
      .setIndices(accessor().setArray(new Uint32Array(this.indices)))
      .setMaterial(material);
  }
}

function meshOf(document: Document, name: string, solids: Solids, visitFaces: typeof visitTerrainFaces) {
  const parts = new Map<Colour, Part>();
  visitFaces(solids, (face, tone) => {
    if (!parts.has(tone)) parts.set(tone, new Part(tone));
    parts.get(tone)?.add(face, solids.ground.lowest);
  });
  const mesh = parts.size > 0 ? document.createMesh(name) : null;
  for (const part of parts.values()) mesh?.addPrimitive(part.primitiveIn(document));
  return mesh;
}

const turnTo = (direction: Point): vec4 => [0, 0, Math.sin(yawOf(direction) / 2), Math.cos(yawOf(direction) / 2)];

/** A node for each structure, with one in it for each piece. */
function structureNodes(document: Document, { plan, terrain: { rules } }: Subject): Node[] {
  const { block } = rules;
  const groups = plan.structures.map((structure, index) => {
    const { existing, entry } = structure;
    const [from, to] = stableNamesJoinedBy(plan, structure);
    const [fromName, toName] = namesJoinedBy(plan, structure);
    const group = document
      .createNode(`structure ${index + 1}${existing ? ' (standing)' : ''}`)
      .setExtras({ from, to, fromName, toName, ...(existing && { existing, entry }) });
    if (!isCrossing(structure)) return group;
    // It has no mesh, which would pass for a bridge.
    const { centre, heading, length } = poseOfCrossing(structure, block);
    const crossing = document.createNode('crossing').setTranslation(centre).setRotation(turnTo(heading));
    return group.addChild(crossing.setExtras({ length: rules.withoutNoise(length), width: block.width }));
  });

  const meshes = new Map<Colour, Mesh>();
  const addPiece = (piece: PlacedPiece, name: string) => {
    const colour = colourOfPiece(piece.kind, plan.structures[piece.structure].existing);
    if (!meshes.has(colour)) {
      const part = new Part(colour);
      for (const face of facesOfPiece(piece.kind, block)) part.add(face);
      meshes.set(colour, document.createMesh(colour).addPrimitive(part.primitiveIn(document)));
    }
    const node = document.createNode(name).setMesh(meshes.get(colour)!);
    groups[piece.structure].addChild(node.setTranslation(centreOf(piece, block)).setRotation(turnTo(piece.direction)));
    return node;
  };
  piecesStanding(plan, block).forEach((piece, index) => addPiece(piece, `standing ${piece.kind} ${index + 1}`));
  piecesInOrder(plan, block).forEach((piece, index) =>
    addPiece(piece, `${piece.kind} ${index + 1}`).setExtras({ step: index + 1 }),
  );
  return groups;
}

/** glTF is in metres with y up. The root node turns and scales, and all under it is in the map's frame and unit. */
export const write: Writer = async (subject) => {
  const { plan, terrain, title } = subject;
  const { map } = terrain;
  const document = new Document();
  document.getRoot().getAsset().generator = 'Rampwright';
  const scale = metresPerUnit(map);
  const root = document
    .createNode('map')
    .setRotation([-Math.SQRT1_2, 0, 0, Math.SQRT1_2])
    .setScale([scale, scale, scale])
    .setExtras({ unit: map.unit });
  document.getRoot().setDefaultScene(document.createScene(title).setExtras({ settings: plan.settings }).addChild(root));

  // A node's place has double precision and a mesh has not, so the origin stays out of the mesh.
  const solids = solidsOf(subject);
  const nodeAtOrigin = (name: string) =>
    document.createNode(name).setTranslation([...map.origin, solids.ground.lowest]);
  root.addChild(nodeAtOrigin('terrain').setMesh(meshOf(document, 'terrain', solids, visitTerrainFaces)));
  // They have their own node, so that a viewer can hide them.
  const walls = meshOf(document, 'walls', solids, visitWallFaces);
  if (walls) root.addChild(nodeAtOrigin('walls').setMesh(walls));

  for (const group of structureNodes(document, subject)) root.addChild(group);
  return { content: await new WebIO().writeBinary(document), notes: solids.ground.notes };
};
