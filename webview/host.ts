/// <reference types="vscode-webview" />
import type { FromView, ToView } from '../src/protocol/view.js';

const api = acquireVsCodeApi<Record<string, unknown>>();

export const send = (message: FromView): void => api.postMessage(message);

export function receive<T extends ToView['type']>(type: T, hear: (message: ToView & { type: T }) => void): void {
  window.addEventListener(
    'message',
    ({ data }: MessageEvent<ToView & { type: T }>) => data.type === type && hear(data),
  );
}

/** A value that outlives the page, which VS Code throws away on a tab switch or a reload. */
export const remembered = <T>(key: string) => ({
  get: () => api.getState()?.[key] as T | undefined,
  set: (value: T): void => void api.setState({ ...api.getState(), [key]: value }),
});
