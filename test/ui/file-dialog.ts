import { join } from 'node:path';
import { expect } from 'vitest';
import { quickInput, type VSCode } from '../vscode/index.js';

/** A closed dialog keeps its last path, and one that is opening overwrites what is typed with what it proposes. */
export async function acceptPath({ page, folder }: VSCode, proposed: string, name = proposed): Promise<void> {
  await quickInput(page).waitFor();
  await expect.poll(() => quickInput(page).inputValue()).toBe(`${folder}/${proposed}`);
  if (name !== proposed) await quickInput(page).fill(join(folder, name));
  await page.keyboard.press('Enter');
}
