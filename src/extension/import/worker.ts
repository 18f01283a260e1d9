import { parentPort } from 'node:worker_threads';
import type { ToImportWorker } from '../../protocol/import.js';
import { previewer } from './preview.js';

const port = parentPort!;
const preview = previewer((message) =>
  port.postMessage(message, message.map ? [message.map.buffer as ArrayBuffer] : []),
);
port.on('message', (request: ToImportWorker) => void preview(request));
