import type { Point3 } from '../../src/protocol/view.js';
import { html } from '../dom.js';
import { onGround } from '../geometry/ground.js';
import { frameOfShape } from '../geometry/shapes.js';
import { selectedShape, store } from '../state/state.js';
import { banners } from './banners.js';
import { answerCaptures } from './capture.js';
import { compass } from './compass.js';
import { footer } from './footer.js';
import { Gestures } from './gestures.js';
import { handleLayer } from './handles.js';
import { followKeys } from './keys.js';
import { legend } from './legend.js';
import { pinLayer } from './pin-layer.js';
import { Stage } from './stage.js';
import { toolsBar, viewsBar } from './toolbars.js';

/** What must be in sight for a selection that was made in a list, in a lens or in the text. */
function pointsOfSelection(): Point3[] {
  const { ground, plan, selection, search } = store.state;
  if (!ground || !selection) return [];
  const shape = selectedShape(store.state);
  if (shape) return frameOfShape(ground, shape).faces.flat();
  const { kind, index } = selection;
  const region = kind === 'region' ? plan?.regions[index] : undefined;
  const strips =
    kind === 'structure'
      ? plan?.structures.slice(index, index + 1)
      : kind === 'branch'
        ? search?.conflicts[search.branches[index]?.conflict ?? -1]?.strips
        : [];
  const reach = Math.sqrt(region?.area ?? 0) / 8;
  const points = region
    ? [-reach, reach].map((by) => [region.point[0] + by, region.point[1] + by])
    : (strips ?? []).flatMap(({ start, end }) => [start, end]);
  return points.map(([x, y]) => onGround(ground, [x, y]));
}

/** The map with all that lies over it. */
export function viewport(): HTMLElement {
  const stage = new Stage();
  const strip = footer();
  const gestures = new Gestures(stage, strip.describePointer);
  const pins = pinLayer(stage);
  followKeys(stage, gestures);
  answerCaptures(stage, pins);

  let shown = store.state.selection;
  store.watch(['selection'], ({ selection }) => {
    const isFromMap = document.hasFocus() && document.activeElement === stage.surface;
    if (selection !== shown && !isFromMap) stage.framing.bringIntoSight(pointsOfSelection());
    shown = selection;
  });
  window.addEventListener(
    'focus',
    () => document.activeElement === document.body && stage.surface.focus({ focusVisible: false } as FocusOptions),
  );

  const overlays = [pins, handleLayer(stage, gestures), toolsBar(stage), viewsBar(stage), compass(stage)];
  const map = html(
    'div',
    { class: 'stage' },
    stage.surface,
    ...overlays,
    html('div', { class: 'messages' }, legend(), banners()),
  );
  return html('main', {}, map, strip.element);
}
