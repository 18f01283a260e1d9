// What the materials share.
import { Color, CustomBlending, GreaterDepth, OneFactor, Vector2, type Texture } from 'three';
import { TO_SUN } from './light-field.js';

export const sceneUniforms = () => ({
  surface: { value: null as Texture | null },
  groundSurface: { value: null as Texture | null },
  lowered: { value: null as Texture | null },
  light: { value: null as Texture | null },
  extent: { value: new Vector2() },
  lightExtent: { value: new Vector2() },
  /** The side of a tile of the cutaway, and the heights of a wall that is lowered and of one that is not. */
  tileSize: { value: 1 },
  wallHeights: { value: new Vector2() },
  cut: { value: 0 },
  cellSize: { value: 1 },
  blockHeight: { value: 1 },
  gridSize: { value: 1 },
  gridShift: { value: new Vector2() },
  patternSize: { value: 1 },
  hatchColour: { value: new Color() },
  zoneColour: { value: new Color() },
  plinthColour: { value: new Color() },
  bareColour: { value: new Color() },
  wallColour: { value: new Color() },
  wallTopColour: { value: new Color() },
  cutColour: { value: new Color() },
  cliffColour: { value: new Color() },
  outlineColour: { value: new Color() },
});
export type Uniforms = ReturnType<typeof sceneUniforms>;

export const LIGHTING = /* glsl */ `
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

export const RULING = /* glsl */ `
  // 1 on a line about a pixel wide at each whole number; it fades where such lines would crowd.
  float ruling(float value) {
    float pixel = fwidth(value);
    float line = 1.0 - min(1.0, abs(fract(value - 0.5) - 0.5) / max(pixel, 1e-6));
    return line * (1.0 - smoothstep(0.1, 0.3, pixel));
  }
`;

/** How much of a face's light reaches a place, given how far the shadow and the surroundings stand above it. */
export const SHADING = /* glsl */ `
  float shading(vec2 lighting, vec2 above) {
    float openness = 1.0 - 0.3 * above.g / (above.g + 1.0);
    float sunlit = 1.0 - smoothstep(0.08, 0.7, above.r);
    return (lighting.x + lighting.y * sunlit) * openness;
  }
`;

/** A place outside the view. A face whose corners all go there is not drawn. */
export const NOWHERE = 'vec4(2.0, 2.0, 2.0, 1.0)';

/** Faces are pushed back a little, so that lines which lie on them show. */
export const BEHIND_LINES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 };

/** Among the opaque things, so that it is drawn after the terrain and before the pieces. */
export const THROUGH_TERRAIN = {
  depthFunc: GreaterDepth,
  depthWrite: false,
  blending: CustomBlending,
  blendDstAlpha: OneFactor,
};
