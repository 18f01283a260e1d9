import { IconButton } from '../controls/parts.js';
import { Toolbar } from '../controls/toolbar.js';
import { lock } from '../state/editing.js';
import { showsTopView, state, type ToolName } from '../state/state.js';
import { activeToolName, chooseTool, TOOLS } from '../tools/tools.js';
import type { Stage } from './stage.js';

export const ToolsBar = ({ stage }: { stage: Stage }) => (
  <Toolbar label="Tools" class="tools" orientation="vertical">
    {(Object.keys(TOOLS) as ToolName[]).map((name) => (
      <IconButton
        key={name}
        icon={name}
        label={TOOLS[name].label}
        title={`${TOOLS[name].label} (${TOOLS[name].key.toUpperCase()})`}
        aria-keyshortcuts={TOOLS[name].key}
        aria-pressed={name === activeToolName.value}
        aria-disabled={lock.value !== undefined && name !== 'inspect'}
        onClick={() => {
          chooseTool(name);
          stage.surface.focus();
        }}
      />
    ))}
  </Toolbar>
);

export function ViewsBar({ stage }: { stage: Stage }) {
  const choiceOf = (isTopView: boolean) => ({
    class: 'tool worded',
    'aria-pressed': showsTopView.value === isTopView,
    onClick: () => (state.isTopView.value = isTopView),
  });
  return (
    <Toolbar label="View" class="views">
      <button type="button" title="Perspective view (T)" aria-disabled={!state.hasWebGl.value} {...choiceOf(false)}>
        3D
      </button>
      <button type="button" title="Top view (T)" {...choiceOf(true)}>
        Top
      </button>
      <IconButton icon="fit" label="Show the whole map (F)" onClick={() => stage.framing.fit()} />
    </Toolbar>
  );
}
