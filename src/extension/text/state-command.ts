import type * as vscode from 'vscode';
import type { RevealTarget } from '../../protocol/view.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { describeResult } from './wording.js';

/** The underscore keeps it out of the commands that VS Code lists: its arguments are no promise. */
export const REVEAL_COMMAND = '_rampwright.reveal';

type Click = Omit<vscode.Command, 'title'>;

export const revealCommand = (uri: vscode.Uri, target: RevealTarget): Click => ({
  command: REVEAL_COMMAND,
  tooltip: 'Show in 3D',
  arguments: [uri, target],
});

/** What a click on the state of a synthesis does. */
export function commandFor(uri: vscode.Uri, synthesis: Synthesis): Click {
  const { state } = synthesis;
  if (state === 'empty')
    return { command: 'rampwright.newMap', tooltip: 'Fill this file with a map', arguments: [uri] };
  if (state === 'invalid' || state === 'failed')
    return { command: 'workbench.action.problems.focus', tooltip: 'Show Problems' };
  const reveal = revealCommand(uri, { kind: 'plan' });
  const result = describeResult(synthesis);
  return result ? { ...reveal, tooltip: `${reveal.tooltip}. ${result}` } : reveal;
}
