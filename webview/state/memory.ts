import { remembered } from '../host.js';
import { store, type State } from './state.js';

const KEYS = ['selection', 'layers', 'tab', 'tool', 'brush', 'isTopView'] as const;

/** Brings back how the view was set up before a tab switch or a reload. */
export function rememberChoices(): void {
  const memory = remembered<Partial<State>>('choices');
  store.update(memory.get() ?? {});
  store.watch(KEYS, (state) => memory.set(Object.fromEntries(KEYS.map((key) => [key, state[key]]))));
}
