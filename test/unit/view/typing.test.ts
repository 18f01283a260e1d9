import { afterEach, expect, test, vi } from 'vitest';
import { openPage } from './page.js';
import { terrainOfMap } from './support.js';

const terrain = terrainOfMap({ size: [4, 4], robot: { width: 10 } });
const PATH = ['robot', 'width'];
const REMOVAL = { kind: 'remove', path: PATH };
const setTo = (value) => [{ kind: 'set', path: PATH, value }];

afterEach(() => vi.useRealTimers());

async function pageWithField() {
  const page = await openPage();
  await page.report(1, 'done', { terrain });
  vi.useFakeTimers();
  const field = new page.Typing({
    label: 'Width',
    read: (text) => (Number.isNaN(Number(text)) ? { fault: 'Enter a number.' } : { value: Number(text) }),
    destination: { editsFor: setTo },
  });
  // As a component would, it shows the map's value after each change of the map or its lock.
  const show = () => queueMicrotask(() => field.show(String(page.state.editableMap.value.robot.width)));
  for (const signal of [page.state.editableMap, page.lock]) signal.subscribe(show);
  await vi.advanceTimersByTimeAsync(0);
  return {
    ...{ ...page, field },
    face: () => ({ text: field.text.value, fault: field.fault.value }),
    type: (text: string) => field.type(text),
    pause: () => vi.advanceTimersByTimeAsync(1000),
    written: () => page.sentOf('edit').map(({ edits }) => edits[0].value),
    draft: () => page.sentOf('draft').at(-1).draft,
  };
}

test('the host has each key as a draft, and the text gets one edit at the pause', async () => {
  const { type, pause, written, draft, face, field } = await pageWithField();
  for (const text of ['2', '24', '24.']) type(text);
  expect([written(), draft()]).toEqual([[], { version: 1, edits: setTo(24) }]);
  await pause();
  expect([written(), draft(), face().text]).toEqual([[24], undefined, '24.']);
  field.finish();
  expect([written(), face().text]).toEqual([[24], '24']);
});

test.each(['a save', 'another selection'])('%s does not wait for the pause', async (cause) => {
  const { type, written, hear, select } = await pageWithField();
  type('24');
  if (cause === 'a save') await hear({ type: 'saving' });
  else select();
  expect(written()).toEqual([24]);
});

test('what is no value is never written, and is not given up without a word', async () => {
  const { type, pause, written, draft, face, field, state } = await pageWithField();
  const refusal = 'Width was not set to "2x". Enter a number.';
  type('2x');
  await pause();
  field.finish();
  expect([face(), draft()]).toEqual([{ text: '2x', fault: 'Enter a number.' }, { fault: refusal }]);
  field.leave();
  expect([face().text, face().fault, state.notice.value]).toEqual(['10', undefined, refusal]);
  expect([written(), draft()]).toEqual([[], undefined]);
});

test('Escape brings back the value from before the typing, written or not', async () => {
  const { type, pause, written, face, field } = await pageWithField();
  type('2');
  field.takeBack();
  await pause();
  expect([written(), face().text]).toEqual([[], '10']);
  type('3');
  await pause();
  field.takeBack();
  await pause();
  expect([written(), face().text]).toEqual([[3, 10], '10']);
});

test('Escape leaves a setting to its default, if it was before', async () => {
  const { pause, sentOf, Typing } = await pageWithField();
  const field = new Typing({
    label: 'Passage',
    read: (text) => ({ value: text }),
    destination: { editsFor: (value) => (value ? setTo(value) : [REMOVAL]) },
  });
  field.show('8', true);
  field.type('6');
  field.takeBack();
  expect(sentOf('edit')).toEqual([]);
  field.type('6');
  await pause();
  field.show('6', false);
  field.takeBack();
  expect(sentOf('edit').map(({ edits }) => edits)).toEqual([setTo('6'), [REMOVAL]]);
});

test("undo is the field's until the typing is written, and then waits behind the edit", async () => {
  const { type, pause, field, stepThroughHistory, sentOf, hear } = await pageWithField();
  type('24');
  expect(field.claims('undo')).toBe(true);
  await pause();
  expect([field.claims('undo'), stepThroughHistory('undo')]).toEqual([false, true]);
  await hear({ type: 'edited', version: 2 });
  expect(stepThroughHistory('undo')).toBe(false);
  expect(sentOf('history')).toEqual([{ type: 'history', step: 'undo' }]);
});

test('typing outlasts a text that is broken and mended from elsewhere', async () => {
  const { type, pause, report, face, sentOf } = await pageWithField();
  type('24');
  await report(2, 'invalid');
  await pause();
  expect(face()).toEqual({ text: '24', fault: expect.stringContaining('behind the text') });
  await report(3, 'done', { terrain: { ...terrain, editableMap: { ...terrain.editableMap } } });
  expect(face()).toEqual({ text: '24', fault: undefined });
  expect(sentOf('edit')).toEqual([{ type: 'edit', version: 3, edits: setTo(24) }]);
});

test('the notice that the view is behind the text goes when the text is mended', async () => {
  const { state, lock, report, commit } = await pageWithField();
  await report(2, 'invalid');
  commit(setTo(24));
  expect(state.notice.value).toMatch(/behind the text/);
  await report(3, 'done', { terrain });
  expect([state.notice.value, lock.value]).toEqual([undefined, undefined]);
});

test('a setting that is taken out is known to be so until a scene tells its default', async () => {
  const { state, report, hear, commit } = await pageWithField();
  commit([{ kind: 'remove', path: PATH }]);
  await hear({ type: 'edited', version: 2 });
  await report(2, 'invalid');
  expect(state.emptied.value).toEqual(['robot.width']);
  await report(3, 'done', { terrain });
  expect(state.emptied.value).toEqual([]);
});
