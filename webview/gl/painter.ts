import {
  BufferAttribute,
  BufferGeometry,
  ColorManagement,
  DataTexture,
  Group,
  InstancedMesh,
  LinearSRGBColorSpace,
  Mesh,
  Scene,
  WebGLRenderer,
  type Material,
  type Object3D,
} from 'three';
import { extentOf, type DrawnTerrain } from '../geometry/terrain.js';
import { patternSizeOf, roundLength } from '../geometry/scale.js';
import type { Hairlines, Mark, Painter, Picture, Solid, ViewCamera } from '../picture/picture.js';
import { memo } from '../memo.js';
import { lightFieldOf } from './light-field.js';
import { meshesOfMark, meshOfHairlines } from './mark-meshes.js';
import { terrainMaterial, terrainUniforms, solidMaterial } from './materials.js';
import type { Quads } from './quads.js';
import { meshesOfSolids } from './solid-meshes.js';
import { meshOf } from './terrain-mesh.js';

// The palette's colours are to reach the screen as they are written, and so match the legend.
ColorManagement.enabled = false;

function meshOfQuads({ positions, normals, indices }: Quads, material: Material): Mesh {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('facing', new BufferAttribute(normals, 4))
    .setIndex(new BufferAttribute(indices, 1));
  return new Mesh(geometry, material);
}

const meshesOfMarks = (terrain: DrawnTerrain, marks: Mark[]) => marks.flatMap((mark) => meshesOfMark(terrain, mark));

/** Throws if there is no WebGL. */
export class GlPainter implements Painter {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  readonly canvas = this.renderer.domElement;
  private readonly scene = new Scene();
  private readonly uniforms = terrainUniforms();
  private readonly materials = {
    tops: terrainMaterial(this.uniforms, 'tops'),
    walls: terrainMaterial(this.uniforms, 'walls'),
    solids: solidMaterial(this.uniforms, 'solid'),
    ghosts: solidMaterial(this.uniforms, 'ghost'),
  };

  private readonly meshOf = memo(meshOf);
  private readonly showTerrain = this.layer((terrain: DrawnTerrain) => {
    const { tops, walls } = this.meshOf(terrain);
    return [meshOfQuads(tops, this.materials.tops), meshOfQuads(walls, this.materials.walls)];
  });
  private readonly showPieces = this.layer((solids: Solid[]) =>
    [this.materials.ghosts, this.materials.solids].flatMap((material) => meshesOfSolids(solids, material)),
  );
  private readonly showRobot = this.layer((solids: Solid[]) => meshesOfSolids(solids, this.materials.solids));
  private readonly showCliffs = this.layer((terrain: DrawnTerrain, colour: string, isOn: boolean) =>
    isOn ? [meshOfHairlines({ colour, segments: this.meshOf(terrain).rims }, 0.55)] : [],
  );
  private readonly showGroundMarks = this.layer(meshesOfMarks);
  private readonly showHairlines = this.layer((sets: Hairlines[]) => sets.map((set) => meshOfHairlines(set)));
  private readonly showMarks = this.layer(meshesOfMarks);

  private readonly useSurface = memo(({ columns, rows }: DrawnTerrain, surface: Picture['surface']) => {
    this.uniforms.surface.value?.dispose();
    this.uniforms.surface.value = new DataTexture(new Uint8Array(surface.buffer), columns, rows);
    this.uniforms.surface.value.needsUpdate = true;
  });

  private readonly useLight = memo((terrain: DrawnTerrain, pieces: Solid[]) => {
    const { texture, size } = lightFieldOf(terrain, pieces);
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
    this.useSurface(terrain, picture.surface);
    this.useLight(terrain, pieces);
    this.showTerrain(terrain);
    this.showCliffs(terrain, palette.cliff, picture.showsCliffs);
    this.showPieces(pieces);
    this.showRobot(picture.robot);
    this.showGroundMarks(terrain, picture.groundMarks);
    this.showHairlines(picture.hairlines);
    this.showMarks(terrain, picture.marks);
    // The buffers hold small numbers, so a map far from the origin loses no precision.
    this.scene.position.set(...terrain.origin, terrain.base);
    this.renderer.setClearColor(palette.backdrop);
    this.renderer.render(this.scene, camera);
    return this.renderer.info.render.calls;
  }

  private setUniforms({ terrain, palette }: Picture): void {
    const { uniforms } = this;
    const extent = extentOf(terrain);
    const gridSize = roundLength(Math.max(...extent) / 6);
    uniforms.extent.value.set(...extent);
    uniforms.cellSize.value = terrain.cellSize;
    uniforms.blockHeight.value = terrain.block.height;
    uniforms.gridSize.value = gridSize;
    uniforms.gridShift.value.set(terrain.origin[0] % gridSize, terrain.origin[1] % gridSize);
    uniforms.patternSize.value = patternSizeOf(terrain);
    uniforms.hatchColour.value.set(palette.hatch);
    uniforms.zoneColour.value.set(palette.zone);
    uniforms.slabColour.value.set(palette.slab);
    uniforms.bareColour.value.set(palette.bare);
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
