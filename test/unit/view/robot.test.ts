import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { DARK } from '../../../webview/picture/palette.js';
import { robotSolids } from '../../../webview/picture/robot.js';
import { terrainOfMap } from './support.js';

const terrain = terrainOfMap({ size: [60, 20], robot: { width: 16 } });

/** Points about the middle of a track's underside. Its very nose meets a step before it has risen. */
function undersideAt(route, driven) {
  const { matrix } = robotSolids(terrain, DARK, [10, 20], route, driven)[1];
  return [-0.15, 0, 0.15].map((along) => new Vector3(along, 0, -0.5).applyMatrix4(matrix));
}

test('the robot goes up and down steps on their edges, not through them', () => {
  const heightAt = (x) => (x < 40 || x > 100 ? 0 : x < 60 || x > 80 ? 4 : 8);
  const route = [
    [10, 20, 0],
    ...[40, 60, 80, 100].flatMap((x) => [-1, 1].map((side) => [x, 20, heightAt(x + side)])),
    [118, 20, 0],
  ];
  for (let driven = 0; driven <= 1; driven += 0.005) {
    const clearances = undersideAt(route, driven).map(({ x, z }) => z - heightAt(x));
    expect(Math.min(...clearances)).toBeGreaterThan(-1e-6);
    expect(Math.min(...clearances)).toBeLessThan(4);
  }
});

test('it lies flat on a long slope', () => {
  const route = [
    [0, 20, 0],
    [100, 20, 30],
  ];
  for (const { x, z } of undersideAt(route, 0.5)) expect(z).toBeCloseTo(0.3 * x, 6);
});
