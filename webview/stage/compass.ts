import { Vector3 } from 'three';
import { html, svg } from '../dom.js';
import { roundLength } from '../geometry/scale.js';

import { lengthText } from '../words.js';
import type { Stage } from './stage.js';

const ARM = 20;
const LONGEST_BAR = 110;

/** The axes as the camera sees them, and a scale bar that is true at the middle of the view. */
export function compass(stage: Stage): HTMLElement {
  const arms = ['x', 'y', 'z'].map((name, axis) => {
    const [line, label] = [svg('line'), svg('text', {}, name)];
    return {
      line,
      label,
      group: svg('g', { class: name }, line, label),
      direction: new Vector3().setComponent(axis, 1),
    };
  });
  const bar = html('div', { class: 'scale' });
  stage.onFrame(({ terrain }) => {
    const { camera, lengthOfPixel } = stage.rig;
    for (const { line, label, group, direction } of arms) {
      const { x, y } = direction.clone().transformDirection(camera.matrixWorldInverse);
      const length = Math.hypot(x, y);
      group.style.visibility = length < 0.1 ? 'hidden' : '';
      const toLabel = ARM + 7 / Math.max(length, 0.1);
      line.setAttribute('x2', `${ARM * x}`);
      line.setAttribute('y2', `${-ARM * y}`);
      label.setAttribute('transform', `translate(${toLabel * x} ${-toLabel * y})`);
    }

    const length = roundLength(LONGEST_BAR * lengthOfPixel);
    bar.style.width = `${length / lengthOfPixel}px`;
    bar.textContent = lengthText(length, terrain);
  });
  const axes = svg(
    'svg',
    { viewBox: '-34 -34 68 68', role: 'img', 'aria-label': 'Axes' },
    ...arms.map(({ group }) => group),
  );
  return html('div', { class: 'compass' }, axes, bar);
}
