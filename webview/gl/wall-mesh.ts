// Walls at their full height, which the shader lowers. No face crosses the border of a tile of the cutaway, so each
// follows its slope exactly and no crack opens between two.
import { ShaderMaterial } from 'three';
import type { WallTiles } from '../geometry/cutaway.js';
import { type DrawnTerrain, WALL } from '../geometry/terrain.js';
import { Quads } from './quads.js';
import { BEHIND_LINES, LIGHTING, SHADING, type Uniforms } from './shading.js';
import { downhillAt, SIDES } from './sides.js';

/** In cells. A scanned wall is ragged, and is lit as the smooth one that it stands for. */
const NORMAL_REACH = 7;
/** A side that goes on for these steps is truly straight. */
const STRAIGHT = Array.from({ length: NORMAL_REACH }, (_, i) => i + 1);

/** Those that hang are over doorways. */
export function wallMeshOf(terrain: DrawnTerrain, { span, high }: WallTiles): { standing: Quads; hanging: Quads } {
  const { columns, rows, cellSize, blanks, ground, undersides } = terrain;
  const [standing, hanging] = [new Quads(), new Quads()];
  const isWall = (column: number, row: number) =>
    column >= 0 && row >= 0 && column < columns && row < rows && blanks![row * columns + column] === WALL;
  const hangs = (column: number, row: number) => undersides !== undefined && undersides[row * columns + column] >= 0;
  const bottomAt = (column: number, row: number) =>
    isWall(column, row) ? (hangs(column, row) ? undersides! : ground)[row * columns + column] : high;
  const mask = { levelAt: (column: number, row: number) => Number(isWall(column, row)) };
  const [xOf, yOf] = [(column: number) => column * cellSize, (row: number) => (rows - row) * cellSize];

  /** How many cells from this one on are alike within its tile, going east or south. 0 unless it is the first. */
  const runAt = (column: number, row: number, east: number, isAlike: (column: number, row: number) => boolean) => {
    const place = (east ? column : row) % span;
    const holds = (step: number) => isAlike(column + step * east, row + step * (1 - east));
    if (place > 0 && holds(-1)) return 0;
    let length = 1;
    while (place + length < span && holds(length)) length++;
    return length;
  };

  const addCell = (column: number, row: number) => {
    const [bottom, quads] = [bottomAt(column, row), hangs(column, row) ? hanging : standing];
    if (bottom >= high) return;
    const widthAt = (c: number, r: number) =>
      bottomAt(c, r) === bottom ? runAt(c, r, 1, (other) => bottomAt(other, r) === bottom) : 0;
    const width = widthAt(column, row);
    const depth = width && runAt(column, row, 0, (c, r) => widthAt(c, r) === width);
    if (depth > 0) {
      const [west, east, north, south] = [xOf(column), xOf(column + width), yOf(row), yOf(row + depth)];
      quads.face(0, 0, 1).bottom(bottom);
      quads.corner(west, south, high).corner(east, south, high).corner(east, north, high).corner(west, north, high);
    }
    for (const { out, left, right } of SIDES) {
      const isBare = (c: number, r: number) => bottomAt(c, r) === bottom && bottomAt(c + out[0], r + out[1]) > bottom;
      const length = isBare(column, row) ? runAt(column, row, Math.abs(out[1]), isBare) : 0;
      if (length === 0) continue;
      const [c0, c1] = [left, right].map((corner) => column + (corner & 1) * (out[1] ? length : 1));
      const [r0, r1] = [left, right].map((corner) => row + (corner >> 1) * (out[0] ? length : 1));
      const goesOn = (sign: number) =>
        STRAIGHT.every((step) => isBare(column + sign * step * out[1], row + sign * step * out[0]));
      const [x, y] = goesOn(1) || goesOn(-1) ? [0, 0] : downhillAt(mask, (c0 + c1) / 2, (r0 + r1) / 2, 1, NORMAL_REACH);
      const facing = x * out[0] - y * out[1] > -0.5 * Math.hypot(x, y) ? [x, y] : [out[0], -out[1]];
      quads.face(facing[0], facing[1], 0).bottom(bottom);
      quads.corner(xOf(c0), yOf(r0), bottom).corner(xOf(c1), yOf(r1), bottom);
      quads.corner(xOf(c1), yOf(r1), high).corner(xOf(c0), yOf(r0), high);
    }
  };
  for (let cell = blanks!.indexOf(WALL); cell >= 0; cell = blanks!.indexOf(WALL, cell + 1)) {
    addCell(cell % columns, Math.floor(cell / columns));
  }
  return { standing, hanging };
}

export const wallMaterial = (uniforms: Uniforms, hangs: boolean): ShaderMaterial =>
  new ShaderMaterial({
    ...BEHIND_LINES,
    uniforms,
    defines: { HANGS: hangs },
    vertexShader: /* glsl */ `
      uniform sampler2D lowered;
      uniform vec2 extent, wallHeights;
      uniform float tileSize, blockHeight, cut;
      attribute vec4 facing;
      attribute float bottom;
      varying vec3 place;
      varying float sunk;
      flat varying vec2 lighting;
      flat varying vec4 normalAndBottom;
      ${LIGHTING}

      void main() {
        vec2 corner = vec2(position.x, extent.y - position.y) / tileSize;
        sunk = texture2D(lowered, (corner + 0.5) / vec2(textureSize(lowered, 0))).r;
        float top = mix(wallHeights.y, wallHeights.x, sunk);
        // A wall over a doorway goes altogether. One that stands on high ground keeps a stump.
        #ifndef HANGS
          top = max(top, bottom + 0.5 * blockHeight);
        #endif
        place = vec3(position.xy, min(min(position.z, top), cut));
        lighting = lightOn(facing.xyz / 127.0);
        normalAndBottom = vec4(facing.xyz / 127.0, bottom);
        gl_Position = projectionMatrix * modelViewMatrix * vec4(place, 1.0);
      }
    `,
    fragmentShader: /* glsl */ `
      uniform sampler2D light;
      uniform vec2 lightExtent;
      uniform float cellSize, blockHeight;
      uniform vec3 wallColour, wallTopColour;
      varying vec3 place;
      varying float sunk;
      flat varying vec2 lighting;
      flat varying vec4 normalAndBottom;
      ${SHADING}

      void main() {
        #ifdef HANGS
          if (place.z < normalAndBottom.w) discard;
        #endif
        vec2 lit = place.xy + normalAndBottom.xy * 1.5 * cellSize;
        float above = max(texture2D(light, lit / lightExtent).g - place.z / blockHeight, 0.0);
        vec3 side = wallColour * shading(mix(lighting, vec2(0.8, 0.1), 0.35), vec2(0.0, above));
        vec3 top = mix(wallTopColour, side, 0.25 * sunk);
        gl_FragColor = vec4(normalAndBottom.z > 0.5 ? top : side, 1.0);
      }
    `,
  });
