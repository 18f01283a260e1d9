import { expect, test, vi } from 'vitest';
import { DocumentTarget } from '../../../src/extension/editor/document-target.js';
import { EditQueue } from '../../../src/extension/editor/edit-queue.js';

const { openTextDocument } = vi.hoisted(() => ({ openTextDocument: vi.fn() }));
vi.mock('vscode', () => ({ workspace: { openTextDocument } }));

function queueOnClosedDocument(textOnDisk: string) {
  const closed = { version: 7, isClosed: true, getText: () => 'as closed' };
  const reopened = { version: 1, isClosed: false, getText: () => textOnDisk };
  openTextDocument.mockResolvedValue(reopened);
  const edit = async (document, version) =>
    !document.isClosed && version === document.version && ++document.version > 0;
  return { reopened, queue: new EditQueue(new DocumentTarget(closed, { edit })) };
}

test('edits that come after their document has closed are made to it all the same', async () => {
  const { queue, reopened } = queueOnClosedDocument('as closed');
  expect(await Promise.all([queue.push(7, []), queue.push(7, [])])).toEqual([{ version: 8 }, { version: 9 }]);
  expect(reopened.version).toBe(3);
});

test('they are refused if the file holds another text', async () => {
  const { queue, reopened } = queueOnClosedDocument('changed');
  expect(await queue.push(7, [])).toHaveProperty('refusal');
  expect(reopened.version).toBe(1);
});
