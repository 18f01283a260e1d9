/// <reference types="vscode-webview" />
import type { FromImportView, ImportState, ToImportView } from '../../src/protocol/import.js';
import { fill, html } from '../dom.js';
import { setAtOnce } from '../toolkit.js';
import { createForm } from './form.js';
import { createPlanView } from './plan-view.js';
import './style.css';

/** Typing pauses for this long before the preview follows. */
const TYPING_MS = 400;
const ASKS = { cellSize: 'the size of a cell', heightRange: 'the heights of black and white' };

const api = acquireVsCodeApi();
const send = (message: FromImportView) => api.postMessage(message);
let request = 0;
let timer: number | undefined;

const title = html('h1', {}, 'Import');
const form = createForm((isTyping) => convert(isTyping ? TYPING_MS : 0));
const planView = createPlanView();
const status = html('div', { class: 'status', role: 'status' });
const stage = html('span');
const cancel = html('vscode-button', { appearance: 'secondary', onclick: cancelWork }, 'Cancel');
const progress = html('div', { class: 'progress' }, html('vscode-progress-ring'), stage, cancel);
const notes = html('ul', { class: 'notes', 'aria-label': 'What was done' });
const save = html('vscode-button', { onclick: () => save.disabled || send({ type: 'save' }) }, 'Save Map…');
const close = html('vscode-button', { appearance: 'secondary', onclick: () => send({ type: 'close' }) }, 'Close');

function convert(delay = 0): void {
  request++;
  clearTimeout(timer);
  show({ phase: 'working', stage: 'Starting' });
  timer = window.setTimeout(() => send({ type: 'convert', request, options: form.options() }), delay);
}

function cancelWork(): void {
  request++;
  clearTimeout(timer);
  send({ type: 'cancel' });
  show({ phase: 'cancelled' });
}

function noticeOf(state: ImportState): HTMLElement | undefined {
  const again = () => html('vscode-button', { appearance: 'secondary', onclick: () => convert() }, 'Try Again');
  if (state.phase === 'cancelled') return html('div', { class: 'notice' }, html('p', {}, 'Cancelled.'), again());
  if (state.phase === 'unscaled') {
    const wanted = state.missing.map((key) => ASKS[key]).join(' and ');
    return html('div', { class: 'notice ask' }, html('p', {}, `This ${state.kind} has no scale. Enter ${wanted}.`));
  }
  if (state.phase !== 'failed') return undefined;
  const sentence = state.message[0].toUpperCase() + state.message.slice(1);
  return html('div', { class: 'notice error', role: 'alert' }, html('p', {}, sentence), !state.kind && again());
}

function show(state: ImportState): void {
  document.body.dataset.phase = state.phase;
  setAtOnce(save, { disabled: state.phase !== 'ready' });
  if (state.phase === 'working') {
    stage.textContent = `${state.stage}…`;
    fill(status, progress);
    return;
  }
  fill(status, noticeOf(state));
  fill(notes, ...(state.phase === 'ready' ? state.notes.map((note) => html('li', {}, note)) : []));
  form.show(state);
  if ('picture' in state) planView.show(state.picture, state.phase === 'ready');
}

window.addEventListener('message', ({ data }: MessageEvent<ToImportView>) => {
  if (data.type === 'refresh') return convert();
  if (data.request !== request) return;
  title.textContent = `Import ${data.file}`;
  show(data.state);
});

document.body.append(
  html('aside', {}, title, html('div', { class: 'details' }, form.element, notes), html('footer', {}, save, close)),
  html('main', {}, status, planView.element),
);
convert();
