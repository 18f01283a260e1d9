import { Color, CustomBlending, GreaterDepth, OneFactor, ShaderMaterial, Vector2, type Texture } from 'three';
import { PATTERN } from '../picture/surface.js';
import { TO_SUN } from './light-field.js';

export const terrainUniforms = () => ({
  surface: { value: null as Texture | null },
  light: { value: null as Texture | null },
  extent: { value: new Vector2() },
  lightExtent: { value: new Vector2() },
  cellSize: { value: 1 },
  blockHeight: { value: 1 },
  gridSize: { value: 1 },
  gridShift: { value: new Vector2() },
  patternSize: { value: 1 },
  hatchColour: { value: new Color() },
  zoneColour: { value: new Color() },
  slabColour: { value: new Color() },
  bareColour: { value: new Color() },
  outlineColour: { value: new Color() },
});
export type Uniforms = ReturnType<typeof terrainUniforms>;

const LIGHTING = /* glsl */ `
  const vec3 TO_SUN = vec3(${TO_SUN.toArray().join(', ')});

  // Level ground in the sun shows its own colour. A fill light from the viewer's left keeps the sides apart.
  // The first number is the light that always reaches a face, and the second the sun's.
  vec2 lightOn(vec3 normal) {
    float sun = max(0.0, dot(normal, TO_SUN)) / TO_SUN.z;
    vec2 right = vec2(viewMatrix[0].x, viewMatrix[1].x);
    float fill = dot(normal.xy, 0.1 * vec2(right.y, -right.x) - 0.1 * right);
    return vec2(0.68 + 0.1 * normal.z + fill, 0.22 * sun);
  }
`;

const RULING = /* glsl */ `
  // 1 on a line about a pixel wide at each whole number; it fades where such lines would crowd.
  float ruling(float value) {
    float pixel = fwidth(value);
    float line = 1.0 - min(1.0, abs(fract(value - 0.5) - 0.5) / max(pixel, 1e-6));
    return line * (1.0 - smoothstep(0.1, 0.3, pixel));
  }
`;

const TERRAIN_VERTEX = /* glsl */ `
  attribute vec4 facing;
  varying vec3 place;
  flat varying vec2 lighting;
  flat varying vec4 inwardAndOutward;
  ${LIGHTING}

  void main() {
    place = position;
    lighting = lightOn(facing.xyz / 127.0);
    float turn = facing.w * 1.5707963;
    inwardAndOutward = vec4(-cos(turn), -sin(turn), facing.xy / 127.0);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

const TERRAIN_FRAGMENT = /* glsl */ `
  uniform sampler2D surface, light;
  uniform vec2 extent, lightExtent, gridShift;
  uniform float cellSize, blockHeight, gridSize, patternSize;
  uniform vec3 hatchColour, zoneColour, slabColour, bareColour;
  varying vec3 place;
  flat varying vec2 lighting;
  flat varying vec4 inwardAndOutward;
  ${RULING}

  bool isPattern(vec4 cell, float pattern) {
    return abs(cell.a * 255.0 - pattern) < 8.0;
  }

  void main() {
    #ifdef WALL
      vec2 owner = place.xy + inwardAndOutward.xy * 0.5 * cellSize;
      vec2 lit = place.xy + inwardAndOutward.zw * 1.5 * cellSize;
    #else
      vec2 owner = place.xy;
      vec2 lit = place.xy;
    #endif
    vec4 cell = texture2D(surface, vec2(owner.x / extent.x, 1.0 - owner.y / extent.y));
    vec2 above = max(texture2D(light, lit / lightExtent).rg - place.z / blockHeight, 0.0);
    vec3 colour = cell.rgb;

    #ifdef WALL
      float line = ruling(place.z / blockHeight);
      if (isPattern(cell, ${PATTERN.topOnly}.0)) colour = bareColour;
      colour = mix(colour, vec3(0.72), 0.2) * (1.0 - 0.13 * line);
      if (place.z < 0.0) colour = slabColour;
      // Beyond the map nothing casts a shadow.
      if (lit != clamp(lit, vec2(0.0), extent)) above = vec2(0.0);
    #else
      vec2 grid = (place.xy + gridShift) / gridSize;
      colour *= 1.0 - 0.08 * max(ruling(grid.x), ruling(grid.y));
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
        if (isPattern(cell, ${PATTERN.hidden}.0)) colour = slabColour;
      }
    #endif

    float openness = 1.0 - 0.3 * above.g / (above.g + 1.0);
    float sunlit = 1.0 - smoothstep(0.08, 0.7, above.r);
    gl_FragColor = vec4(colour * (lighting.x + lighting.y * sunlit) * openness, 1.0);
  }
`;

/** Faces are pushed back a little, so that lines which lie on them show. */
const BEHIND_LINES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 };

export const terrainMaterial = (uniforms: Uniforms, part: 'tops' | 'walls'): ShaderMaterial =>
  new ShaderMaterial({
    ...BEHIND_LINES,
    uniforms,
    defines: { WALL: part === 'walls' },
    vertexShader: TERRAIN_VERTEX,
    fragmentShader: TERRAIN_FRAGMENT,
  });

/** Among the opaque things, so that it is drawn after the terrain and before the pieces themselves. */
const THROUGH_TERRAIN = {
  depthFunc: GreaterDepth,
  depthWrite: false,
  blending: CustomBlending,
  blendDstAlpha: OneFactor,
};

/** Draws each face with its own outline, so that every piece can be counted. A ghost shows where the terrain hides it. */
export const solidMaterial = (uniforms: Uniforms, part: 'solid' | 'ghost'): ShaderMaterial =>
  new ShaderMaterial({
    uniforms: { ...uniforms, isGhost: { value: part === 'ghost' } },
    ...BEHIND_LINES,
    ...(part === 'ghost' && THROUGH_TERRAIN),
    vertexShader: /* glsl */ `
      attribute vec4 edges;
      varying vec4 toEdges;
      varying vec3 colour, onSlope;
      ${LIGHTING}

      void main() {
        toEdges = edges;
        onSlope = vec3(position.xy, isOrthographic && normal.x < 0.0 && normal.z > 0.0);
        // A slope's normal shrinks along each side that the piece is stretched by.
        mat3 sides = mat3(instanceMatrix);
        vec3 squares = vec3(dot(sides[0], sides[0]), dot(sides[1], sides[1]), dot(sides[2], sides[2]));
        vec2 lighting = lightOn(normalize(sides * (normal / squares)));
        colour = instanceColor * min(1.03, 0.08 + lighting.x + lighting.y);
        gl_Position = projectionMatrix * modelViewMatrix * instanceMatrix * vec4(position, 1.0);
      }
    `,
    fragmentShader: /* glsl */ `
      uniform vec3 outlineColour;
      uniform bool isGhost;
      varying vec4 toEdges;
      varying vec3 colour, onSlope;

      void main() {
        vec4 pixel = max(fwidth(toEdges), 1e-6);
        vec4 lines = (1.0 - smoothstep(0.3, 1.1, toEdges / pixel)) * (1.0 - 0.85 * smoothstep(0.12, 0.5, pixel));
        float line = max(max(lines.x, lines.y), max(lines.z, lines.w));
        // From straight above a wedge is a square, so a chevron points uphill on it.
        float grain = max(length(fwidth(onSlope.xy)), 1e-6);
        float away = max(abs(onSlope.x - 0.14 + 1.2 * abs(onSlope.y)), abs(onSlope.y) - 0.24) / grain;
        line = max(line, 0.7 * onSlope.z * (1.0 - smoothstep(0.3, 1.1, away)) * (1.0 - smoothstep(0.15, 0.3, grain)));
        gl_FragColor = isGhost ? vec4(colour, 0.07 + 0.2 * line) : vec4(mix(colour, outlineColour, 0.85 * line), 1.0);
      }
    `,
  });
