import { useRef } from 'preact/hooks';
import { pins, type Pin } from '../picture/pins.js';
import { select } from '../state/selection.js';
import { placePins } from './pin-placing.js';
import type { Stage } from './stage.js';
import { useFrame } from './use-frame.js';

/** A label that stays keeps its element, and with it its size, its place and a click that has begun. */
const keyOf = ({ kind, text, detail, selects, isSelected }: Pin) =>
  JSON.stringify([kind, text, detail, selects, isSelected]);

const Label = ({ kind, text, detail, selects, isSelected }: Pin) => (
  <div class={`pin ${kind}${isSelected ? ' selected' : ''}`} onClick={() => selects && select(selects)}>
    <b>{text}</b>
    {detail && <span>{detail}</span>}
  </div>
);

/** The lists in the panel say all that the pins do, so screen readers are spared them. */
export function PinLayer({ stage }: { stage: Stage }) {
  const layer = useRef<HTMLDivElement>(null);
  const rendered = pins.value;
  useFrame(stage, (picture) => placePins(stage, picture, rendered, layer.current!));
  return (
    <div
      ref={layer}
      class="pins"
      aria-hidden="true"
      // A label takes clicks, but is not to get in the way of zooming or of the readout.
      onPointerMove={(event) => stage.surface.dispatchEvent(new PointerEvent('pointermove', event))}
      onWheel={(event) => stage.surface.dispatchEvent(new WheelEvent('wheel', event))}
    >
      <svg>
        {rendered.map((pin) => (
          <path key={keyOf(pin)} class="leader" />
        ))}
      </svg>
      {rendered.map((pin) => (
        <Label key={keyOf(pin)} {...pin} />
      ))}
    </div>
  );
}
