// What a user does in the workbench.
import type { Frame, Locator, Page } from 'playwright-core';
import { PATIENCE_MS, waitUntilReady } from './launch.js';

const RETRY_MS = 4000;

/** Repeats a gesture until it succeeds: a view that is still starting can take the focus from under it. */
async function persist<T>(gesture: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await gesture();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

export const quickInput = (page: Page): Locator => page.locator('.quick-input-widget .quick-input-box input');

const quickRow = (page: Page, label: string) =>
  page
    .locator('.quick-input-list .monaco-list-row')
    .filter({ has: page.locator('.label-name', { hasText: label }) })
    .first();

/** Runs a command from the palette, by its title. */
export const palette = (page: Page, title: string): Promise<void> =>
  persist(async () => {
    if (!(await quickInput(page).isVisible())) await page.keyboard.press('F1');
    await quickInput(page).fill(`>${title}`, { timeout: RETRY_MS });
    await quickRow(page, title).click({ timeout: RETRY_MS });
  });

/** Chooses an item of the quick pick that is open or about to open. */
export const pick = (page: Page, label: string): Promise<void> => quickRow(page, label).click();

export const explorerItem = (page: Page, name: string): Locator =>
  page.locator('.explorer-folders-view').getByText(name, { exact: true });

/** Opens a file from the Explorer, in its default editor. */
export async function openFile(page: Page, name: string): Promise<void> {
  await explorerItem(page, name).click();
  await page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
}

/** The page inside the first visible webview that has an element matching `selector`. */
export const webview = (page: Page, selector = 'body > *'): Promise<Frame> =>
  persist(async () => {
    for (const outer of await page.locator('iframe.webview.ready:visible').all()) {
      const inner = await outer.contentFrame().locator('#active-frame').elementHandle({ timeout: RETRY_MS });
      const frame = await inner?.contentFrame();
      if (frame && (await frame.locator(selector).count()) > 0) return frame;
    }
    throw new Error(`No visible webview has ${selector}.`);
  });

export const lenses = (page: Page): Locator => page.locator('.codelens-decoration > :is(a, span)');

/** VS Code at times shows inert copies of lenses from its cache for a moment. Only a live lens is a link. */
export const clickLens = (page: Page, hasText: string): Promise<void> =>
  lenses(page).and(page.locator('a')).filter({ hasText }).click();

export const notifications = (page: Page): Locator => page.locator('.notification-list-item-message');

/** Unsaved edits are dropped. Even with auto save, a late one brings up a dialog that blocks the whole window. */
export const closeAllEditors = (page: Page): Promise<void> =>
  persist(async () => {
    const discard = page.locator('.monaco-dialog-box').getByRole('button', { name: "Don't Save" });
    if (await discard.isVisible()) await discard.click();
    else await palette(page, 'View: Close All Editor Groups');
    await page.locator('.editor-group-container .tab').first().waitFor({ state: 'detached', timeout: RETRY_MS });
  });

/** The command waits until the workbench has saved its state. The browser's own reload can lose the last 5 s of it. */
export async function reloadWindow(page: Page): Promise<void> {
  await Promise.all([page.waitForEvent('load'), palette(page, 'Developer: Reload Window')]);
  await waitUntilReady(page);
}
