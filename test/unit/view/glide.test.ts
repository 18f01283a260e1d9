import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { CameraRig, Pose } from '../../../webview/stage/camera.js';
import { Glide } from '../../../webview/stage/glide.js';

const FROM: Pose = { target: [0, 0, 0], direction: [-0.6, 0.01, 0.8], reach: 100 };
const TO: Pose = { target: [10, 0, 0], direction: [-0.6, -0.01, 0.8], reach: 25 };

function glideTo(isStill: boolean) {
  vi.stubGlobal('matchMedia', () => ({ matches: isStill }));
  const rig = { pose: FROM } as CameraRig;
  const glide = new Glide(rig);
  glide.after(() => (rig.pose = TO));
  return { rig, glide };
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  vi.stubGlobal('requestAnimationFrame', (frame: () => void) => setTimeout(frame, 10));
  vi.stubGlobal('document', { body: { classList: { contains: () => false } } });
});
afterEach(() => void vi.useRealTimers());

test('the camera goes the short way round, and ends where it was sent', () => {
  const { rig, glide } = glideTo(false);
  expect(rig.pose.reach).toBe(100);
  vi.advanceTimersByTime(250);
  expect([rig.pose.target[0], rig.pose.reach, rig.pose.direction[0]]).toEqual([5, 50, expect.closeTo(-0.6)]);
  vi.runAllTimers();
  expect([rig.pose.target, rig.pose.reach, glide.destination]).toEqual([TO.target, 25, undefined]);
});

test('a second move builds on the first, and a stop leaves the camera where it is', () => {
  const { rig, glide } = glideTo(false);
  vi.advanceTimersByTime(250);
  glide.after(() => (rig.pose = { ...rig.pose, reach: 2 * rig.pose.reach }));
  expect([rig.pose.target[0], glide.destination]).toEqual([5, { ...TO, reach: 50 }]);
  glide.stop();
  vi.runAllTimers();
  expect(rig.pose.target[0]).toBe(5);
});

test('with reduced motion it is there at once', () => {
  expect(glideTo(true).rig.pose).toBe(TO);
});
