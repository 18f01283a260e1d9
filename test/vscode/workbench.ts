// What a user does in the workbench.
import type { Dialog, Frame, Locator, Page } from 'playwright-core';
import { PATIENCE_MS, waitUntilReady } from './launch.js';

export const RETRY_MS = 4000;

/**
 * Repeats a gesture until it succeeds: a view that is still starting can take the focus from under it. A click or a
 * key that times out may have landed all the same, so only what is harmless twice may have a short timeout.
 */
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

/**
 * Clicks in one step. VS Code redraws its lists and toolbars at times of its own, such as half a second after
 * a file has appeared, and a real click is lost if that falls between the press and the release.
 */
export const activate = (target: Locator): Promise<void> => target.filter({ visible: true }).dispatchEvent('click');

export const quickInput = (page: Page): Locator => page.locator('.quick-input-widget .quick-input-box input');

const ROWS = '.quick-input-list .monaco-list-row';

const quickRow = (page: Page, label: string) =>
  page
    .locator(ROWS)
    .filter({ has: page.locator('.label-name', { hasText: label }) })
    .first();

/** Runs in the page and in one go, so that the answer is certain however long the window hangs. */
function clickCommand({ rows, title }: { rows: string; title: string }): boolean {
  const hasFocus = document.activeElement?.closest('.quick-input-widget');
  const hasTitle = (row: Element) => row.querySelector('.label-name')?.textContent.includes(title);
  const row = hasFocus && [...document.querySelectorAll<HTMLElement>(rows)].find(hasTitle);
  row?.click();
  return Boolean(row);
}

/** If this throws, the command has not run. */
async function tryCommand(page: Page, title: string): Promise<void> {
  const input = quickInput(page).and(page.getByPlaceholder('Type the name of a command to run'));
  await page.keyboard.press('F1');
  await input.fill(`>${title}`, { timeout: RETRY_MS });
  await quickRow(page, title).waitFor({ timeout: RETRY_MS });
  if (!(await page.evaluate(clickCommand, { rows: ROWS, title }))) throw new Error(`The palette lost "${title}".`);
}

/** Runs a command from the palette, by its title, exactly once. */
export const palette = (page: Page, title: string): Promise<void> => persist(() => tryCommand(page, title));

/** Chooses an item of the quick pick that is open or about to open. */
export const pick = (page: Page, label: string): Promise<void> => activate(quickRow(page, label));

export const explorerItem = (page: Page, name: string): Locator =>
  page.locator('.explorer-folders-view').getByText(name, { exact: true });

/** By keyboard, because a menu that has just opened ignores clicks until a timer of its own has run. */
export async function explorerMenu(page: Page, file: string, item: string): Promise<void> {
  await explorerItem(page, file).click({ button: 'right' });
  await page.getByRole('menuitem', { name: item }).hover();
  await page.locator('.monaco-menu .action-item.focused', { hasText: item }).waitFor();
  await page.keyboard.press('Enter');
}

/** Opens a file from the Explorer, in its default editor. */
export async function openFile(page: Page, name: string): Promise<void> {
  await activate(explorerItem(page, name));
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
    else await tryCommand(page, 'View: Close All Editor Groups');
    await page.locator('.editor-group-container .tab').first().waitFor({ state: 'detached', timeout: RETRY_MS });
  });

export async function closeFolder(page: Page): Promise<void> {
  await page.goto(`${new URL(page.url()).origin}/?ew=true`);
  await waitUntilReady(page);
}

/** False if VS Code objects, which it does until unsaved text has been backed up, a second after it changed. */
async function tryReload(page: Page): Promise<boolean> {
  let settle: (hasReloaded: boolean) => void;
  const outcome = new Promise<boolean>((resolve) => (settle = resolve));
  const onLoad = () => settle(true);
  // With no listener, Playwright would leave the page all the same, and the text would be lost.
  const onDialog = (dialog: Dialog) => void dialog.dismiss().then(() => settle(false));
  page.on('load', onLoad).on('dialog', onDialog);
  try {
    await palette(page, 'Developer: Reload Window');
    return await outcome;
  } finally {
    page.off('load', onLoad).off('dialog', onDialog);
  }
}

/** The command waits until the workbench has saved its state. The browser's own reload can lose the last 5 s of it. */
export async function reloadWindow(page: Page): Promise<void> {
  await persist(async () => {
    if (!(await tryReload(page))) throw new Error('VS Code has changes that a reload would lose.');
  });
  await waitUntilReady(page);
}
