import { DARK, HIGH_CONTRAST, HIGH_CONTRAST_LIGHT, LIGHT } from '../picture/palette.js';
import { state } from './state.js';

const PALETTES = {
  'vscode-high-contrast-light': HIGH_CONTRAST_LIGHT,
  'vscode-high-contrast': HIGH_CONTRAST,
  'vscode-light': LIGHT,
};

export function followTheme(): void {
  const update = () => {
    const palette = Object.entries(PALETTES).find(([name]) => document.body.classList.contains(name))?.[1] ?? DARK;
    const { style } = document.body;
    for (const [name, colour] of Object.entries(palette)) {
      if (typeof colour === 'string') style.setProperty(`--${name}`, colour);
    }
    state.palette.value = palette;
  };
  new MutationObserver(update).observe(document.body, { attributeFilter: ['class'] });
  update();
}
