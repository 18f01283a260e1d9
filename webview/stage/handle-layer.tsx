import { useRef } from 'preact/hooks';
import { Icon } from '../controls/icon.js';
import { lock } from '../state/editing.js';
import { selectedShape, shapeInHand, state } from '../state/state.js';
import { dragSelected } from '../tools/shape-actions.js';
import type { Gestures } from './gestures.js';
import { HANDLES, type Handle } from './handles.js';
import type { Stage } from './stage.js';
import { useFrame } from './use-frame.js';

interface LayerProps {
  stage: Stage;
  gestures: Gestures;
}

function Grip({ stage, gestures, handle }: LayerProps & { handle: Handle }) {
  const { rig } = stage;
  const ref = useRef<HTMLDivElement>(null);
  const isInUse = selectedShape.value !== undefined && !lock.value;
  const placeOf = () =>
    isInUse ? handle.placeOn(state.terrain.value!, shapeInHand.value!, rig.lengthOfPixel) : undefined;
  useFrame(stage, () => {
    const place = placeOf();
    const pixel = place && rig.project(place);
    ref.current!.hidden = !pixel;
    if (pixel) ref.current!.style.translate = `${pixel.x}px ${pixel.y}px`;
  });

  function onPointerDown(event: PointerEvent): void {
    const grip = placeOf();
    gestures.begin(
      event,
      ({ ray }) => grip && dragSelected((shape, pointer) => handle.drag(shape, pointer, grip, ray)),
    );
  }

  return (
    // It is hidden until a frame has placed it.
    <div ref={ref} class={`handle ${handle.kind}`} title={handle.title} hidden onPointerDown={onPointerDown}>
      {handle.kind !== 'resize' && <Icon name={handle.kind} />}
    </div>
  );
}

export const HandleLayer = (props: LayerProps) => (
  <div class="handles" aria-hidden="true">
    {HANDLES.map((handle, i) => (
      <Grip key={i} {...props} handle={handle} />
    ))}
  </div>
);
