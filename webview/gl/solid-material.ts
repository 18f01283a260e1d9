import { ShaderMaterial } from 'three';
import { BEHIND_LINES, LIGHTING, NOWHERE, THROUGH_TERRAIN, type Uniforms } from './shading.js';

/** Draws each face with its own outline, so that every piece can be counted. A `ghost` is its opacity where it is hidden. */
export const solidMaterial = (uniforms: Uniforms, ghost = 0): ShaderMaterial =>
  new ShaderMaterial({
    uniforms: { ...uniforms, ghost: { value: ghost } },
    ...BEHIND_LINES,
    ...(ghost > 0 && THROUGH_TERRAIN),
    vertexShader: /* glsl */ `
      uniform float cut;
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
        vec4 place = instanceMatrix * vec4(position, 1.0);
        place.z = min(place.z, cut);
        bool isCutOff = instanceMatrix[3].z - instanceMatrix[2].z / 2.0 >= cut;
        gl_Position = isCutOff ? ${NOWHERE} : projectionMatrix * modelViewMatrix * place;
      }
    `,
    fragmentShader: /* glsl */ `
      uniform vec3 outlineColour;
      uniform float ghost;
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
        gl_FragColor = ghost > 0.0
          ? vec4(mix(colour, outlineColour, ghost * line), ghost + 0.2 * line)
          : vec4(mix(colour, outlineColour, 0.85 * line), 1.0);
      }
    `,
  });
