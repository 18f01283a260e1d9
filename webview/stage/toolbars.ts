import { html } from '../dom.js';
import { iconButton, toolbar } from '../panel/controls.js';
import { store, type ToolName } from '../state/state.js';
import { activeToolName, chooseTool, TOOLS } from '../tools/tools.js';
import type { Stage } from './stage.js';

export function toolsBar(stage: Stage): HTMLElement {
  const names = Object.keys(TOOLS) as ToolName[];
  const buttons = names.map((name) => {
    const { label, key } = TOOLS[name];
    const element = iconButton(name, label, () => {
      chooseTool(name);
      stage.surface.focus();
    });
    return Object.assign(element, { title: `${label} (${key.toUpperCase()})`, ariaKeyShortcuts: key });
  });
  store.watch(['tool', 'lock'], (state) => {
    stage.surface.dataset.tool = activeToolName(state);
    buttons.forEach((element, i) => {
      element.ariaPressed = String(names[i] === activeToolName(state));
      element.ariaDisabled = String(Boolean(state.lock) && names[i] !== 'inspect');
    });
  });
  return Object.assign(toolbar('Tools', buttons), { className: 'tools', ariaOrientation: 'vertical' });
}

export function viewsBar(stage: Stage): HTMLElement {
  const choice = (text: string, title: string, isTopView: boolean) =>
    html('button', { class: 'tool worded', type: 'button', title, onclick: () => store.update({ isTopView }) }, text);
  const [perspective, top] = [choice('3D', 'Perspective view (T)', false), choice('Top', 'Top view (T)', true)];
  store.watch(['isTopView', 'hasWebGl'], ({ isTopView, hasWebGl }) => {
    top.ariaPressed = String(isTopView || !hasWebGl);
    perspective.ariaPressed = String(!isTopView && hasWebGl);
    perspective.ariaDisabled = String(!hasWebGl);
  });
  const fit = iconButton('fit', 'Show the whole map (F)', () => stage.framing.fit());
  return Object.assign(toolbar('View', [perspective, top, fit]), { className: 'views' });
}
