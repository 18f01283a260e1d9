import { store, type ToolName } from '../state/state.js';
import { addTool } from './add-tools.js';
import { brushTool } from './brush-tool.js';
import { reachTool, startTool } from './goal-tools.js';
import { inspectTool, selectTool } from './pick-tools.js';
import type { Tool } from './tool.js';

export const TOOLS: Record<ToolName, Tool> = {
  inspect: inspectTool,
  select: selectTool,
  box: addTool('box', 'b', 'a box'),
  cylinder: addTool('cylinder', 'c', 'a cylinder'),
  slope: addTool('slope', 'l', 'a slope'),
  stairs: addTool('stairs', 's', 'stairs'),
  keepOut: addTool('keepOut', 'k', 'a keep-out zone'),
  start: startTool,
  reach: reachTool,
  brush: brushTool,
};

/** A map that cannot be edited can still be inspected. */
export const activeToolName = ({ tool, lock }: { tool: ToolName; lock?: string }): ToolName =>
  lock ? 'inspect' : tool;

export function chooseTool(tool: ToolName): void {
  const { lock, tab, selection } = store.state;
  if (lock && tool !== 'inspect') return store.update({ notice: lock });
  // What is selected for one tool would only be in the way of another.
  const keepsSelection = tool === (selection?.kind === 'shape' ? 'select' : 'inspect');
  store.update({
    tool,
    preview: undefined,
    notice: undefined,
    bookmark: undefined,
    tab: tool !== 'inspect' ? 'map' : tab === 'map' ? 'plan' : tab,
    selection: keepsSelection ? selection : undefined,
  });
}
