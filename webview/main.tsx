import { render } from 'preact';
import { followHistoryKeys } from './history-keys.js';
import { send } from './host.js';
import { Panel } from './panel/panel.js';
import { Viewport } from './stage/viewport.js';
import { followEdits } from './state/editing.js';
import { rememberChoices } from './state/memory.js';
import { keepPageClasses } from './state/page-classes.js';
import { driveEachRoute } from './state/playback.js';
import { followQueries } from './state/queries.js';
import { followResults } from './state/results.js';
import { followSelectionsOfText } from './state/selection.js';
import { followTheme } from './state/theme.js';
import { followTradeOff } from './state/trade-off.js';
import { followSaves } from './state/typing.js';
import './styles/page.css';
import './styles/panel.css';
import './styles/fields.css';
import './styles/summary.css';
import './styles/details.css';
import './styles/trade-off.css';
import './styles/stage.css';
import './styles/overlays.css';

// First, so that the result is on its way while WebGL starts. No message is heard before this script has ended.
send({ type: 'ready' });

rememberChoices();
followTheme();
followResults();
followEdits();
followSaves();
followHistoryKeys();
followQueries();
followTradeOff();
followSelectionsOfText();
driveEachRoute();
keepPageClasses();
render(
  <>
    <Viewport />
    <Panel />
  </>,
  document.body,
);
