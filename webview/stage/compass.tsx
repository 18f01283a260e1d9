import { useRef } from 'preact/hooks';
import { Vector3 } from 'three';
import { roundLength } from '../geometry/scale.js';
import { lengthText } from '../words.js';
import type { Stage } from './stage.js';
import { useFrame } from './use-frame.js';

const ARM = 20;
const LONGEST_BAR = 110;
const AXES = ['x', 'y', 'z'];

function Arm({ stage, axis }: { stage: Stage; axis: number }) {
  const group = useRef<SVGGElement>(null);
  useFrame(stage, () => {
    const [line, label] = group.current!.children;
    const { x, y } = new Vector3().setComponent(axis, 1).transformDirection(stage.rig.camera.matrixWorldInverse);
    const length = Math.hypot(x, y);
    group.current!.style.visibility = length < 0.1 ? 'hidden' : '';
    const toLabel = ARM + 7 / Math.max(length, 0.1);
    line.setAttribute('x2', `${ARM * x}`);
    line.setAttribute('y2', `${-ARM * y}`);
    label.setAttribute('transform', `translate(${toLabel * x} ${-toLabel * y})`);
  });
  return (
    <g ref={group} class={AXES[axis]}>
      <line />
      <text>{AXES[axis]}</text>
    </g>
  );
}

/** The axes as the camera sees them, and a scale bar that is true at the middle of the view. */
export function Compass({ stage }: { stage: Stage }) {
  const bar = useRef<HTMLDivElement>(null);
  useFrame(stage, ({ terrain }) => {
    const { lengthOfPixel } = stage.rig;
    const length = roundLength(LONGEST_BAR * lengthOfPixel);
    bar.current!.style.width = `${length / lengthOfPixel}px`;
    bar.current!.textContent = lengthText(length, terrain);
  });
  return (
    <div class="compass">
      <svg viewBox="-34 -34 68 68" role="img" aria-label="Axes">
        {AXES.map((name, axis) => (
          <Arm key={name} stage={stage} axis={axis} />
        ))}
      </svg>
      <div ref={bar} class="scale" />
    </div>
  );
}
