import { effect } from '@preact/signals';
import { remembered } from '../host.js';
import { currentBookmark, type Bookmark } from './bookmark.js';
import { DEFAULT_LAYERS, state } from './state.js';

const CHOICES = ['layers', 'tab', 'tool', 'brush', 'cut', 'isTopView', 'isTradeOffOpen'] as const;

/** Brings back how the view was set up before a tab switch or a reload. */
export function rememberChoices(): void {
  const choices = remembered<Record<string, unknown>>('choices');
  const place = remembered<Bookmark | undefined>('bookmark');
  const earlier = choices.get() ?? {};
  for (const name of CHOICES) if (name in earlier) Object.assign(state[name], { value: earlier[name] });
  // An earlier release may have had fewer layers.
  state.layers.value = { ...DEFAULT_LAYERS, ...state.layers.value };
  state.bookmark.value = place.get();
  effect(() => choices.set(Object.fromEntries(CHOICES.map((name) => [name, state[name].value]))));
  effect(() => place.set(currentBookmark.value ?? state.bookmark.value));
}
