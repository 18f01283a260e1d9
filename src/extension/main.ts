import type * as vscode from 'vscode';
import { registerCommands } from './commands/register.js';
import { registerUndoFloor } from './commands/undo-floor.js';
import { registerEditor } from './editor/provider.js';
import { registerExport } from './export/command.js';
import { registerImport } from './import/command.js';
import { registerStatusBar } from './status-bar.js';
import { SynthesisService } from './synthesis/service.js';
import { WorkerPool } from './synthesis/worker-pool.js';
import { registerTests } from './testing/controller.js';
import { registerDiagnostics } from './text/diagnostics.js';
import { registerHovers } from './text/hovers.js';
import { wakeJsonSupport } from './text/json-support.js';
import { registerLenses } from './text/lenses.js';
import { registerSymbols } from './text/symbols.js';

export function activate(context: vscode.ExtensionContext): void {
  const pool = new WorkerPool(context.asAbsolutePath('dist/worker.js'));
  const service = new SynthesisService(pool);
  const editor = registerEditor(context, service);
  registerImport(context);
  context.subscriptions.push(
    service,
    pool,
    registerCommands(context, service, editor),
    registerUndoFloor(),
    registerExport(service, editor),
    registerLenses(service),
    registerDiagnostics(service),
    registerHovers(service),
    registerSymbols(service),
    registerTests(service, pool),
    registerStatusBar(service),
    wakeJsonSupport(),
  );
}
