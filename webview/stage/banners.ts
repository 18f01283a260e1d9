// Whatever keeps the view from being a true picture of the text is said here, over the map.
import type { Report } from '../../src/protocol/view.js';
import { fillIfChanged, html, type Child } from '../dom.js';
import { send } from '../host.js';
import { icon } from '../icons.js';
import { button, iconButton, note } from '../panel/controls.js';
import { problemList } from '../panel/problem-list.js';
import { store } from '../state/state.js';

const banner = (kind: string, ...children: Child[]) => html('div', { class: `banner ${kind}` }, ...children);

function problemsBanner({ state, problems }: Report, isStale: boolean): HTMLElement {
  const title =
    state === 'failed'
      ? 'The synthesis failed'
      : `The map has ${problems.length === 1 ? 'an error' : `${problems.length} errors`}`;
  return banner(
    'problems',
    html('h2', {}, icon('warning'), title),
    problemList(problems),
    isStale && note('Stale: this is the last version that could be read.'),
  );
}

const invitation = ({ readOnly }: Report) =>
  banner(
    'invitation',
    icon('stairs'),
    html('h2', {}, 'This file is empty'),
    note('Start from an empty room, an example or a random map.'),
    !readOnly && button('Start a map', () => send({ type: 'command', command: 'newMap' }), 'primary'),
  );

export function banners(): HTMLElement {
  const element = html('div', { class: 'banners', role: 'alert' });
  store.watch(['report', 'isTerrainStale', 'hasWebGl', 'notice'], ({ report, isTerrainStale, hasWebGl, notice }) => {
    const shown = [
      report?.state === 'empty' && invitation(report),
      !!report?.problems.length && problemsBanner(report, isTerrainStale),
      report?.state === 'cancelled' &&
        isTerrainStale &&
        banner('quiet', 'Stale: the synthesis was cancelled before it had read the map.'),
      !!notice &&
        banner(
          'notice',
          html('span', {}, notice),
          iconButton('close', 'Dismiss', () => store.update({ notice: undefined })),
        ),
      !!report?.readOnly && banner('quiet', 'Read-only'),
      !hasWebGl && report?.state !== 'empty' && banner('quiet', 'WebGL is not available, so this is the top view.'),
    ];
    // An alert is read out whenever it is written.
    fillIfChanged(element, ...shown);
  });
  return element;
}
