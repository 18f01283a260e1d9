import { remembered } from '../host.js';
import { bookmarkOf, type Bookmark } from './bookmark.js';
import { store, type State } from './state.js';

const KEYS = ['layers', 'tab', 'tool', 'brush', 'isTopView'] as const;

const choicesOf = (state: Partial<State>): Partial<State> =>
  Object.fromEntries(KEYS.filter((key) => key in state).map((key) => [key, state[key]]));

/** Brings back how the view was set up before a tab switch or a reload. */
export function rememberChoices(): void {
  const choices = remembered<Partial<State>>('choices');
  const place = remembered<Bookmark | undefined>('bookmark');
  store.update({ ...choicesOf(choices.get() ?? {}), bookmark: place.get() });
  store.watch(KEYS, (state) => choices.set(choicesOf(state)));
  store.watch(['selection', 'built', 'bookmark', 'layout', 'plan', 'search'], (state) =>
    place.set(bookmarkOf(state) ?? state.bookmark),
  );
}
