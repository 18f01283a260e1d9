import { html } from '../dom.js';
import { banners } from './banners.js';
import { answerCaptures } from './capture.js';
import { compass } from './compass.js';
import { footer } from './footer.js';
import { Gestures } from './gestures.js';
import { handleLayer } from './handles.js';
import { followKeys } from './keys.js';
import { legend } from './legend.js';
import { pinLayer } from './pin-layer.js';
import { keepSelectionInSight } from './selection-in-sight.js';
import { Stage } from './stage.js';
import { toolsBar, viewsBar } from './toolbars.js';

/** The map with all that lies over it. */
export function viewport(): HTMLElement {
  const stage = new Stage();
  const strip = footer();
  const gestures = new Gestures(stage, strip.describePointer);
  const pins = pinLayer(stage);
  followKeys(stage, gestures);
  answerCaptures(stage, pins);

  keepSelectionInSight(stage);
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
