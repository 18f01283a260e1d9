import { parentPort } from 'node:worker_threads';
import type { FromWorker } from '../../protocol/worker.js';

const WORTH_MOVING_BYTES = 2 ** 16;

function largeBuffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.byteLength >= WORTH_MOVING_BYTES) found.add(value.buffer as ArrayBuffer);
  } else if (typeof value === 'object' && value !== null) {
    for (const part of Object.values(value)) largeBuffersIn(part, found);
  }
  return found;
}

/** Large arrays are copied here and then moved. A plain post would leave the copying to the host's thread. */
export function post(message: FromWorker): void {
  if (largeBuffersIn(message).size === 0) return parentPort!.postMessage(message);
  const copy = structuredClone(message);
  parentPort!.postMessage(copy, [...largeBuffersIn(copy)]);
}
