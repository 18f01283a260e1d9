import {
  BufferAttribute,
  BufferGeometry,
  ColorManagement,
  DataTexture,
  Group,
  InstancedMesh,
  LinearFilter,
  LinearSRGBColorSpace,
  LineSegments,
  Mesh,
  RedFormat,
  Scene,
  WebGLRenderer,
  type Material,
  type Object3D,
} from 'three';
import type { Cutaway, WallTiles } from '../geometry/cutaway.js';
import { extentOf, type DrawnTerrain } from '../geometry/terrain.js';
import { patternSizeOf, roundLength } from '../geometry/scale.js';
import type { Hairlines, Mark, Painter, Picture, Solid, ViewCamera } from '../picture/picture.js';
import { sightOf } from '../picture/sight.js';
import { memo } from '../memo.js';
import { lightFieldOf } from './light-field.js';
import { meshesOfMark, meshOfHairlines } from './mark-meshes.js';
import type { Quads, Rims } from './quads.js';
import { sceneUniforms } from './shading.js';
import { solidMaterial } from './solid-material.js';
import { meshesOfSolids } from './solid-meshes.js';
import { rimMaterial, terrainMaterial } from './terrain-materials.js';
import { meshOf } from './terrain-mesh.js';
import { wallMaterial, wallMeshOf } from './wall-mesh.js';

// The palette's colours are to reach the screen as they are written, and so match the legend.
ColorManagement.enabled = false;

/** A shader has no Infinity. */
const UNCUT = 1e30;
/** The opacity of what the terrain hides. */
const GHOST = { pieces: 0.07, robot: 0.6 };

/** None for an empty list, whose shader then need not be compiled. */
function meshesOfQuads({ positions, normals, bottoms, indices }: Quads, material: Material): Mesh[] {
  if (indices.length === 0) return [];
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('facing', new BufferAttribute(normals, 4))
    .setIndex(new BufferAttribute(indices, 1));
  if (bottoms.length > 0) geometry.setAttribute('bottom', new BufferAttribute(bottoms, 1));
  return [new Mesh(geometry, material)];
}

const meshOfRims = ({ positions, bottoms }: Rims, material: Material) =>
  new LineSegments(
    new BufferGeometry()
      .setAttribute('position', new BufferAttribute(new Float32Array(positions), 3))
      .setAttribute('bottom', new BufferAttribute(new Float32Array(bottoms), 1)),
    material,
  );

function textureOf({ columns, rows }: DrawnTerrain, colours: Picture['surface']): DataTexture {
  const texture = new DataTexture(new Uint8Array(colours.buffer), columns, rows);
  texture.needsUpdate = true;
  return texture;
}

const meshesOfMarks = (terrain: DrawnTerrain, marks: Mark[]) => marks.flatMap((mark) => meshesOfMark(terrain, mark));

const meshesOfSome = (isDrawn: (mark: Mark) => unknown) => (terrain: DrawnTerrain, marks: Mark[]) =>
  meshesOfMarks(terrain, marks.filter(isDrawn));

/** Throws if there is no WebGL. */
export class GlPainter implements Painter {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  readonly canvas = this.renderer.domElement;
  private readonly scene = new Scene();
  private readonly uniforms = sceneUniforms();
  private readonly materials = {
    tops: terrainMaterial(this.uniforms, 'tops'),
    sides: terrainMaterial(this.uniforms, 'sides'),
    slabTops: terrainMaterial(this.uniforms, 'tops', true),
    slabSides: terrainMaterial(this.uniforms, 'sides', true),
    rims: rimMaterial(this.uniforms),
    undersides: terrainMaterial(this.uniforms, 'tops', true),
    standing: wallMaterial(this.uniforms, false),
    hanging: wallMaterial(this.uniforms, true),
    pieces: [GHOST.pieces, 0].map((ghost) => solidMaterial(this.uniforms, ghost)),
    robot: [GHOST.robot, 0].map((ghost) => solidMaterial({ ...this.uniforms, cut: { value: UNCUT } }, ghost)),
  };

  private readonly meshOf = memo(meshOf);
  private readonly showWalls = this.layer((terrain: DrawnTerrain, tiles?: WallTiles) => {
    if (!tiles) return [];
    const walls = wallMeshOf(terrain, tiles);
    return (['standing', 'hanging'] as const).flatMap((part) => meshesOfQuads(walls[part], this.materials[part]));
  });
  private readonly showTerrain = this.layer((terrain: DrawnTerrain) =>
    (['slabTops', 'slabSides', 'undersides', 'tops', 'sides'] as const).flatMap((part) =>
      meshesOfQuads(this.meshOf(terrain)[part], this.materials[part]),
    ),
  );
  /** Before the solids, so that it shows through the terrain and does not tint them. */
  private readonly showHiddenMarks = this.layer(meshesOfSome((mark) => mark.isOnlyWhereHidden));
  private readonly showPieces = this.layer((solids: Solid[]) =>
    this.materials.pieces.flatMap((material) => meshesOfSolids(solids, material)),
  );
  private readonly showRobot = this.layer((solids: Solid[]) =>
    this.materials.robot.flatMap((material) => meshesOfSolids(solids, material)),
  );
  private readonly showCliffs = this.layer((terrain: DrawnTerrain, isOn: boolean) =>
    isOn ? [meshOfRims(this.meshOf(terrain).rims, this.materials.rims)] : [],
  );
  private readonly showGroundMarks = this.layer(meshesOfMarks);
  private readonly showHairlines = this.layer((sets: Hairlines[]) => sets.map((set) => meshOfHairlines(set)));
  private readonly showMarks = this.layer(meshesOfSome((mark) => !mark.isOnlyWhereHidden));

  private readonly useSurfaces = memo((terrain: DrawnTerrain, top: Picture['surface'], ground: Picture['surface']) => {
    const { surface, groundSurface } = this.uniforms;
    for (const { value } of [surface, groundSurface]) value?.dispose();
    surface.value = textureOf(terrain, top);
    groundSurface.value = ground === top ? surface.value : textureOf(terrain, ground);
  });

  private readonly useCutaway = memo(({ cellSize }: DrawnTerrain, cutaway?: Cutaway) => {
    if (!cutaway) return;
    const { columns, rows, span, low, high } = cutaway.tiles;
    const texture = new DataTexture(cutaway.lowered, columns, rows, RedFormat);
    texture.magFilter = texture.minFilter = LinearFilter;
    texture.needsUpdate = true;
    this.uniforms.lowered.value?.dispose();
    this.uniforms.lowered.value = texture;
    this.uniforms.tileSize.value = span * cellSize;
    this.uniforms.wallHeights.value.set(low, high);
  });

  private readonly useLight = memo((terrain: DrawnTerrain, pieces: Solid[], cut: number) => {
    const { texture, size } = lightFieldOf(terrain, pieces, cut);
    this.uniforms.light.value?.dispose();
    this.uniforms.light.value = texture;
    this.uniforms.lightExtent.value.set(...size);
  });

  private readonly resize = memo((width: number, height: number, pixelRatio: number) =>
    this.renderer.setDrawingBufferSize(width, height, pixelRatio),
  );

  constructor() {
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.renderer.sortObjects = false;
  }

  paint(picture: Picture, camera: ViewCamera, width: number, height: number): number {
    const { terrain, palette, pieces } = picture;
    this.resize(width, height, devicePixelRatio);
    this.setUniforms(picture);
    this.useSurfaces(terrain, picture.surface, picture.groundSurface);
    this.useCutaway(terrain, sightOf(picture, camera).cutaway);
    this.useLight(terrain, pieces, picture.cut);
    this.showTerrain(terrain);
    this.showWalls(terrain, picture.wallTiles);
    this.showCliffs(terrain, picture.showsCliffs);
    this.showHiddenMarks(terrain, picture.marks);
    this.showPieces(pieces);
    this.showRobot(picture.robot);
    this.showGroundMarks(terrain, picture.groundMarks);
    this.showHairlines(picture.hairlines);
    this.showMarks(terrain, picture.marks);
    // The buffers hold small numbers, so a map far from the origin loses no precision.
    this.scene.position.set(...terrain.origin, terrain.base);
    this.materials.undersides.visible = camera.position.z < terrain.base + terrain.relief;
    this.renderer.setClearColor(palette.backdrop);
    this.renderer.render(this.scene, camera);
    return this.renderer.info.render.calls;
  }

  private setUniforms({ terrain, palette, cut }: Picture): void {
    const { uniforms } = this;
    const extent = extentOf(terrain);
    const gridSize = roundLength(Math.max(...extent) / 6);
    uniforms.extent.value.set(...extent);
    uniforms.cut.value = Math.min(cut, UNCUT);
    uniforms.cellSize.value = terrain.cellSize;
    uniforms.blockHeight.value = terrain.block.height;
    uniforms.gridSize.value = gridSize;
    uniforms.gridShift.value.set(terrain.origin[0] % gridSize, terrain.origin[1] % gridSize);
    uniforms.patternSize.value = patternSizeOf(terrain);
    uniforms.hatchColour.value.set(palette.hatch);
    uniforms.zoneColour.value.set(palette.zone);
    uniforms.plinthColour.value.set(palette.plinth);
    uniforms.bareColour.value.set(palette.bare);
    uniforms.wallColour.value.set(palette.wall);
    uniforms.wallTopColour.value.set(palette.wallTop);
    uniforms.cutColour.value.set(palette.cut);
    uniforms.cliffColour.value.set(palette.cliff);
    uniforms.outlineColour.value.set(palette.outline);
  }

  /** A part of the scene that is built anew when its inputs change. Later layers are drawn later. */
  private layer<A extends unknown[]>(build: (...inputs: A) => Object3D[]): (...inputs: A) => void {
    const group = new Group();
    this.scene.add(group);
    return memo((...inputs: A) => {
      for (const old of group.children) {
        (old as Mesh).geometry.dispose();
        if (old instanceof InstancedMesh) old.dispose();
      }
      group.clear();
      for (const object of build(...inputs)) {
        object.frustumCulled = false;
        group.add(object);
      }
    });
  }
}
