/// <reference types="vscode-webview" />
import { batch } from '@preact/signals';
import type { FromView, ToView } from '../src/protocol/view.js';

const api = acquireVsCodeApi<Record<string, unknown>>();

export const send = (message: FromView): void => api.postMessage(message);

/** Effects run once the whole message has been taken in. */
export function receive<T extends ToView['type']>(type: T, hear: (message: ToView & { type: T }) => void): void {
  window.addEventListener(
    'message',
    ({ data }: MessageEvent<ToView & { type: T }>) => data.type === type && batch(() => hear(data)),
  );
}

/** A value that outlives the page, which VS Code throws away on a tab switch or a reload. */
export const remembered = <T>(key: string) => ({
  get: () => api.getState()?.[key] as T | undefined,
  set: (value: T): void => void api.setState({ ...api.getState(), [key]: value }),
});
