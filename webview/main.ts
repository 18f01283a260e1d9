import { followHistoryKeys } from './history-keys.js';
import { send } from './host.js';
import { panel } from './panel/panel.js';
import { viewport } from './stage/viewport.js';
import { followEdits } from './state/editing.js';
import { rememberChoices } from './state/memory.js';
import { driveEachRoute } from './state/playback.js';
import { followQueries } from './state/queries.js';
import { followResults } from './state/results.js';
import { followSelectionsOfText } from './state/selection.js';
import { store } from './state/state.js';
import { followTheme } from './state/theme.js';
import { followSaves } from './state/typing.js';
import './styles/page.css';
import './styles/panel.css';
import './styles/summary.css';
import './styles/details.css';
import './styles/stage.css';
import './styles/overlays.css';

/** The headline says at once that a plan is out of date. The rest fades later, so that a quick plan brings no flicker. */
const FADE_DELAY_MS = 300;

// First, so that the result is on its way while WebGL starts. No message is heard before this script has ended.
send({ type: 'ready' });

rememberChoices();
followTheme();
followResults();
followEdits();
followSaves();
followHistoryKeys();
followQueries();
followSelectionsOfText();
driveEachRoute();
document.body.append(viewport(), panel());

let fading: number | undefined;
store.watch(
  ['report', 'terrain', 'isTerrainStale', 'isPlanStale'],
  ({ report, terrain, isTerrainStale, isPlanStale }) => {
    document.body.dataset.state = report?.state ?? 'running';
    // A new class on the body means a new theme, to the toolkit too, and restyles the whole page.
    const { classList } = document.documentElement;
    classList.toggle('blank', !terrain);
    classList.toggle('stale-plan', isPlanStale);
    if (isTerrainStale || isPlanStale) fading ??= window.setTimeout(() => classList.add('faded'), FADE_DELAY_MS);
    else {
      clearTimeout(fading);
      fading = undefined;
      classList.remove('faded');
    }
  },
);
