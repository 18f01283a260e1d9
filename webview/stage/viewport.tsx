import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { activeToolName } from '../tools/tools.js';
import { Banners } from './banners.js';
import { answerCaptures } from './capture.js';
import { Compass } from './compass.js';
import { CutSlider } from './cut-slider.js';
import { Footer } from './footer.js';
import { Gestures } from './gestures.js';
import { HandleLayer } from './handle-layer.js';
import { followKeys } from './keys.js';
import { Legend } from './legend.js';
import { PinLayer } from './pin-layer.js';
import { PreviewFrame } from './preview-frame.js';
import { describePointer } from './readout.js';
import { Stage } from './stage.js';
import { steerCamera } from './steer-camera.js';
import { ToolsBar, ViewsBar } from './toolbars.js';

/** What it starts lasts as long as the page. */
function startStage(surface: HTMLElement) {
  const stage = new Stage(surface);
  const gestures = new Gestures(stage, describePointer);
  followKeys(stage, gestures);
  answerCaptures(stage);
  steerCamera(stage);
  window.addEventListener(
    'focus',
    () => document.activeElement === document.body && surface.focus({ focusVisible: false } as FocusOptions),
  );
  return { stage, gestures };
}

/** The map with all that lies over it. */
export function Viewport() {
  const surface = useRef<HTMLDivElement>(null);
  const [started, setStarted] = useState<ReturnType<typeof startStage>>();
  useLayoutEffect(() => setStarted(startStage(surface.current!)), []);
  return (
    <main>
      <div class="stage">
        <div
          ref={surface}
          class="surface"
          tabIndex={0}
          role="application"
          aria-label="Map"
          aria-describedby="hint"
          data-tool={activeToolName}
        />
        {started && (
          <>
            <PinLayer stage={started.stage} />
            <HandleLayer {...started} />
            <ToolsBar stage={started.stage} />
            <ViewsBar stage={started.stage} />
            <CutSlider />
            <Compass stage={started.stage} />
          </>
        )}
        <PreviewFrame />
        <div class="messages">
          <Legend />
          <Banners />
        </div>
      </div>
      <Footer />
    </main>
  );
}
