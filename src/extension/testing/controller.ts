import * as vscode from 'vscode';
import type { SynthesisService } from '../synthesis/service.js';
import type { WorkerPool } from '../synthesis/worker-pool.js';
import { runTests } from './run.js';
import { TestList } from './test-list.js';
import { watchTests } from './watch.js';

/** Shows the maps that are tests in the Test Explorer. Nothing is searched or watched until tests are asked for. */
export function registerTests(service: SynthesisService, pool: WorkerPool): vscode.Disposable {
  const controller = vscode.tests.createTestController('rampwright', 'Rampwright');
  const list = new TestList(controller, pool);
  let watcher: vscode.Disposable | undefined;

  function discover(): Promise<void> {
    watcher ??= watchTests(list);
    return list.scan();
  }

  async function run(request: vscode.TestRunRequest): Promise<void> {
    watcher ??= watchTests(list);
    // The watcher does not hear of every new map.
    if (!request.include) await list.scan();
    const chosen = (request.include ?? list.tests).filter((test) => !request.exclude?.includes(test));
    await runTests(pool, list, controller.createTestRun(request), chosen);
  }

  controller.resolveHandler = discover;
  controller.refreshHandler = discover;
  controller.createRunProfile('Solve', vscode.TestRunProfileKind.Run, run, true);

  return vscode.Disposable.from(
    controller,
    service.onDidChange((change) => list.followSynthesis(change)),
    new vscode.Disposable(() => watcher?.dispose()),
  );
}
