import { action, computed } from '@preact/signals';
import { lock } from '../state/editing.js';
import { selectedTarget, showNotice, state, type ToolName } from '../state/state.js';
import { addTool, canKeepClear } from './add-tools.js';
import { brushTool } from './brush-tool.js';
import { reachTool, startTool } from './goal-tools.js';
import { inspectTool, selectTool } from './pick-tools.js';
import { canAddTable, tableTool } from './table-tool.js';
import type { Tool } from './tool.js';

export const TOOLS: Record<ToolName, Tool> = {
  inspect: inspectTool,
  select: selectTool,
  box: addTool('box', 'b', 'a box'),
  cylinder: addTool('cylinder', 'c', 'a cylinder'),
  slope: addTool('slope', 'l', 'a slope'),
  stairs: addTool('stairs', 's', 'stairs'),
  table: tableTool,
  keepOut: addTool('keepOut', 'k', 'a keep-out zone'),
  keepClear: {
    ...addTool('keepClear', 'z', 'a keep-clear zone'),
    hint: 'Click or drag where the robot may drive, but must build nothing',
  },
  start: startTool,
  reach: reachTool,
  brush: brushTool,
};

/** A map that cannot be edited can still be inspected. */
export const activeToolName = computed((): ToolName => (lock.value ? 'inspect' : state.tool.value));

export const activeTool = computed(() => TOOLS[activeToolName.value]);

export const chooseTool = action((tool: ToolName): void => {
  const { tab, selection, layers } = state;
  if (lock.value && tool !== 'inspect') return showNotice(lock.value);
  state.needsUpgrade.value = undefined;
  if ((tool === 'keepClear' && !canKeepClear()) || (tool === 'table' && !canAddTable())) return;
  if (tool === 'keepClear' && !layers.value.keepClear) layers.value = { ...layers.value, keepClear: true };
  state.tool.value = tool;
  state.preview.value = undefined;
  state.notice.value = undefined;
  state.bookmark.value = undefined;
  if (tool !== 'inspect') tab.value = 'map';
  else if (tab.value === 'map') tab.value = 'plan';
  // What is selected for one tool would only be in the way of another.
  if (tool !== (selectedTarget.value ? 'select' : 'inspect')) selection.value = undefined;
});
