// The cut is made by pressing each corner down to its height, which leaves every solid capped and costs a frame nothing.
import { ShaderMaterial } from 'three';
import { CUT_SHARE, PATTERN } from '../picture/surface.js';
import { BEHIND_LINES, LIGHTING, NOWHERE, RULING, SHADING, type Uniforms } from './shading.js';

const TERRAIN_VERTEX = /* glsl */ `
  uniform float cut, cellSize;
  attribute vec4 facing;
  #ifdef SLAB
    attribute float bottom;
  #endif
  varying float trueHeight;
  centroid varying vec2 withinTop;
  varying vec3 place;
  flat varying vec2 lighting;
  flat varying vec4 inwardAndOutward;
  ${LIGHTING}

  void main() {
    trueHeight = position.z;
    // A top takes no colour from the cells beside it, though its edges overlap them. Corners begin in the south-west.
    int corner = gl_VertexID & 3;
    withinTop = position.xy + 0.05 * cellSize * vec2(corner == 0 || corner == 3 ? 1.0 : -1.0, corner < 2 ? 1.0 : -1.0);
    place = vec3(position.xy, min(position.z, cut));
    lighting = lightOn(facing.z > 0.0 && position.z > cut ? vec3(0.0, 0.0, 1.0) : facing.xyz / 127.0);
    float turn = facing.w * 1.5707963;
    inwardAndOutward = vec4(-cos(turn), -sin(turn), facing.xy / 127.0);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(place, 1.0);
    #ifdef SLAB
      if (bottom >= cut) gl_Position = ${NOWHERE};
    #endif
  }
`;

const TERRAIN_FRAGMENT = /* glsl */ `
  uniform sampler2D surface, light;
  uniform vec2 extent, lightExtent, gridShift;
  uniform float cellSize, blockHeight, gridSize, patternSize, cut;
  uniform vec3 hatchColour, zoneColour, plinthColour, bareColour, cutColour;
  varying float trueHeight;
  centroid varying vec2 withinTop;
  varying vec3 place;
  flat varying vec2 lighting;
  flat varying vec4 inwardAndOutward;
  ${RULING}
  ${SHADING}

  bool isPattern(vec4 cell, float pattern) {
    return abs(cell.a * 255.0 - pattern) < 8.0;
  }

  void main() {
    #ifdef SIDE
      vec2 owner = place.xy + inwardAndOutward.xy * 0.5 * cellSize;
      vec2 lit = place.xy + inwardAndOutward.zw * 1.5 * cellSize;
    #else
      vec2 owner = withinTop;
      vec2 lit = place.xy;
    #endif
    vec4 cell = texture2D(surface, vec2(owner.x / extent.x, 1.0 - owner.y / extent.y));
    vec2 above = max(texture2D(light, lit / lightExtent).rg - place.z / blockHeight, 0.0);
    vec3 colour = cell.rgb;

    #ifdef SIDE
      float line = ruling(place.z / blockHeight);
      if (isPattern(cell, ${PATTERN.topOnly}.0)) colour = bareColour;
      colour = mix(colour, vec3(0.72), 0.2) * (1.0 - 0.13 * line);
      if (place.z < 0.0 || isPattern(cell, ${PATTERN.plain}.0)) colour = plinthColour;
      // Beyond the map nothing casts a shadow.
      if (lit != clamp(lit, vec2(0.0), extent)) above = vec2(0.0);
    #else
      vec2 grid = (place.xy + gridShift) / gridSize;
      // Ground that was not seen takes little shade, so that it stays in the background.
      bool isPlain = isPattern(cell, ${PATTERN.plain}.0);
      if (isPlain) above *= 0.02;
      colour *= 1.0 - (isPlain ? 0.025 : 0.08) * max(ruling(grid.x), ruling(grid.y));
      vec2 tile = place.xy / patternSize;
      float blur = (fwidth(tile.x) + fwidth(tile.y)) / 2.0;
      if (isPattern(cell, ${PATTERN.netted}.0)) {
        vec2 away = abs(fract(vec2(tile.x + tile.y, tile.x - tile.y) / 1.5) - 0.5);
        float ink = 1.0 - smoothstep(0.05 - blur, 0.05 + blur, min(away.x, away.y));
        colour = mix(colour, zoneColour, 0.14 + 0.5 * ink);
      } else if (cell.a < ${PATTERN.hatched + 8}.0 / 255.0) {
        bool isHatched = isPattern(cell, ${PATTERN.hatched}.0);
        float away = isHatched ? abs(fract(tile.x + tile.y) - 0.5) : length(fract(tile) - 0.5);
        float ink = 1.0 - smoothstep(0.17 - blur, 0.17 + blur, away);
        colour = isHatched ? mix(colour, hatchColour, 0.85 * ink) : colour + 0.16 * ink;
        if (isPattern(cell, ${PATTERN.hidden}.0)) colour = plinthColour;
      }
      if (trueHeight > cut) colour = mix(cell.rgb, cutColour, ${CUT_SHARE});
    #endif

    gl_FragColor = vec4(colour * shading(lighting, above), 1.0);
  }
`;

export const terrainMaterial = (uniforms: Uniforms, part: 'tops' | 'sides', isSlab = false): ShaderMaterial =>
  new ShaderMaterial({
    ...BEHIND_LINES,
    uniforms: { ...uniforms, surface: isSlab ? uniforms.surface : uniforms.groundSurface },
    defines: { SIDE: part === 'sides', SLAB: isSlab },
    vertexShader: TERRAIN_VERTEX,
    fragmentShader: TERRAIN_FRAGMENT,
  });

export const rimMaterial = (uniforms: Uniforms): ShaderMaterial =>
  new ShaderMaterial({
    uniforms,
    transparent: true,
    vertexShader: /* glsl */ `
      uniform float cut;
      attribute float bottom;

      void main() {
        vec4 place = vec4(position.xy, min(position.z, cut), 1.0);
        gl_Position = bottom >= cut ? ${NOWHERE} : projectionMatrix * modelViewMatrix * place;
      }
    `,
    fragmentShader: /* glsl */ `
      uniform vec3 cliffColour;

      void main() {
        gl_FragColor = vec4(cliffColour, 0.55);
      }
    `,
  });
