import * as vscode from 'vscode';
import { messageOf } from '../../base/errors.js';
import { describeDiagnostic } from '../../map/diagnostics.js';
import { checkExpectation } from '../../plan/expect.js';
import { summaryLine } from '../../plan/explain/summary.js';
import { plain } from '../notify.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import type { WorkerPool } from '../synthesis/worker-pool.js';
import { describeMismatches, describeResult } from '../text/wording.js';
import { sendMap, solveSent } from './solve-file.js';
import type { TestList } from './test-list.js';

function messageAt(test: vscode.TestItem, message: vscode.TestMessage, line = test.range?.start.line ?? 0) {
  message.location = new vscode.Location(test.uri!, new vscode.Position(line, 0));
  return message;
}

function report(run: vscode.TestRun, test: vscode.TestItem, synthesis: Synthesis, ms: number): void {
  const { state, map, plan, failure, diagnostics = [] } = synthesis;
  if (state === 'cancelled') return run.skipped(test);
  if (!plan || !map) {
    const messages = diagnostics.map((diagnostic) =>
      messageAt(
        test,
        new vscode.TestMessage(plain(describeDiagnostic(diagnostic))),
        diagnostic.place && diagnostic.place.line - 1,
      ),
    );
    const otherwise = messageAt(test, new vscode.TestMessage(plain(failure ?? 'The file is empty.')));
    return run.errored(test, messages.length > 0 ? messages : otherwise, ms);
  }
  if (!map.expect) return run.skipped(test);

  // The output is a terminal, in which a file's name could hold control codes.
  run.appendOutput(`${test.label.replace(/\p{Cc}/gu, ' ')}: ${summaryLine(plan)}\r\n`, undefined, test);
  const result = plan.scope && describeResult(synthesis);
  if (result) run.appendOutput(`  ${result}\r\n`, undefined, test);
  const mismatches = checkExpectation(map.expect, plan);
  if (mismatches.length === 0) return run.passed(test, ms);
  const actual = { ...map.expect, ...Object.fromEntries(mismatches.map(({ key, actual }) => [key, actual])) };
  const [expectedText, actualText] = [map.expect, actual].map((value) => JSON.stringify(value, null, 2));
  const diff = vscode.TestMessage.diff(describeMismatches(map.expect, plan).join('; '), expectedText, actualText);
  run.failed(test, messageAt(test, diff), ms);
}

/** One map at a time, so that each has the whole of its time limit. */
export async function runTests(
  pool: WorkerPool,
  list: TestList,
  run: vscode.TestRun,
  tests: vscode.TestItem[],
): Promise<void> {
  for (const test of tests) {
    list.noteQueued(test);
    run.enqueued(test);
  }
  for (const test of tests) {
    if (run.token.isCancellationRequested) break;
    run.started(test);
    const start = performance.now();
    try {
      const synthesis = await pool.lend(async (link) => {
        list.noteRun(test, await sendMap(link, test.uri!));
        return solveSent(link, test.uri!, run.token);
      });
      report(run, test, synthesis, performance.now() - start);
    } catch (error) {
      list.noteRun(test, undefined);
      run.errored(test, messageAt(test, new vscode.TestMessage(plain(messageOf(error)))));
    }
  }
  run.end();
}
