/// <reference types="vscode-webview" />
import { render } from 'preact';
import type { ToImportView } from '../../src/protocol/import.js';
import { ImportPage } from './page.js';
import { ImportStore } from './store.js';
import './style.css';

const api = acquireVsCodeApi();
const store = new ImportStore((message) => api.postMessage(message));
window.addEventListener('message', ({ data }: MessageEvent<ToImportView>) => store.receive(data));
render(<ImportPage store={store} />, document.body);
store.convert();
