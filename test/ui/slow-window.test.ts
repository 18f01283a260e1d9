// The gestures that the other tests rely on, in a window that hangs or redraws at the worst moment.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { closeAllEditors, launchVSCode, openFile, palette, pick, quickInput, RETRY_MS } from '../vscode/index.js';

let vscode;
beforeAll(async () => {
  vscode = await launchVSCode({ files: { 'notes.txt': '' } });
});
afterAll(() => vscode?.close());

const hangAtNextClick = () =>
  vscode.page.evaluate((duration) => {
    const hang = () => {
      for (const end = Date.now() + duration; Date.now() < end;);
    };
    addEventListener('click', hang, { capture: true, once: true });
  }, RETRY_MS + 1000);

test('a command runs once, however late the window answers', async () => {
  await hangAtNextClick();
  await palette(vscode.page, 'File: New Untitled Text File');
  await palette(vscode.page, 'View: Split Editor Right');
  await vscode.page.locator('.editor-group-container').nth(1).locator('.tab').waitFor();
  expect(await vscode.page.locator('.tab').allInnerTexts()).toEqual(['Untitled-1', 'Untitled-1']);
  await closeAllEditors(vscode.page);
});

test("a command's own question is left open, however late the window answers", async () => {
  await hangAtNextClick();
  await palette(vscode.page, 'Rampwright: New Map');
  await pick(vscode.page, 'Random room');
  await vscode.page.getByText('The same seed always gives the same map').waitFor();
  expect(await quickInput(vscode.page).inputValue()).toMatch(/^\d+$/);
});

test('the palette replaces a question that was left open', async () => {
  await palette(vscode.page, 'Rampwright: Open Example');
  await vscode.page.getByText('Five steps').waitFor();
  await palette(vscode.page, 'File: New Untitled Text File');
  await expect.poll(() => vscode.page.locator('.tab').allInnerTexts()).toEqual(['Untitled-1']);
});

test('a file opens and an item is picked, though their lists are redrawn under the pointer', async () => {
  const { page } = vscode;
  // VS Code takes the rows out and puts them back, as when a new file has appeared.
  await page.evaluate(() =>
    addEventListener('mousedown', ({ target }) => {
      const row = target.closest('.monaco-list-row');
      row?.parentNode.append(row);
    }),
  );
  await openFile(page, 'notes.txt');
  await palette(page, 'Rampwright: New Map');
  await pick(page, 'Random room');
  await expect.poll(() => quickInput(page).inputValue()).toMatch(/^\d+$/);
});
