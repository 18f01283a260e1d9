import * as vscode from 'vscode';
import { RampwrightError } from '../../base/errors.js';
import { decodeText } from '../../base/text.js';
import { emptyRoom, randomBoard, randomRoom } from '../../map/generate.js';
import type { MapDocument } from '../../map/schema.js';
import { writeMap } from '../../map/write.js';
import { LATEST_MAP_VERSION, type MapVersion } from '../../model/settings.js';
import { fileNameOf, MAP_SUFFIX, replaceText } from '../documents.js';
import { type Draft, openDraft } from './draft.js';

const MAX_SEED = 2 ** 31 - 1;

type Choice = vscode.QuickPickItem & { make?(): Draft | Promise<Draft | undefined> };

async function exampleChoices(extensionUri: vscode.Uri): Promise<Choice[]> {
  const folder = vscode.Uri.joinPath(extensionUri, 'media', 'examples');
  const files = (await vscode.workspace.fs.readDirectory(folder)).map(([file]) => file).sort();
  return Promise.all(
    files.map(async (file) => {
      const text = decodeText(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, file)));
      const { name, expect }: MapDocument = JSON.parse(text);
      const stem = file.slice(0, -MAP_SUFFIX.length);
      const result = expect?.status === 'optimal' ? `${expect.blocks} blocks` : 'a partial plan';
      return { label: name ?? stem, description: `${stem} · ${result}`, make: () => ({ stem, text }) };
    }),
  );
}

type Generate = (seed: number, options: { version: MapVersion }) => MapDocument;

const seeded = (stem: string, generate: Generate) => async () => {
  const seed = await vscode.window.showInputBox({
    title: 'Seed',
    prompt: 'The same seed always gives the same map.',
    value: String(Math.floor(Math.random() * 10_000)),
    validateInput: (text) =>
      /^\d+$/.test(text.trim()) && Number(text) <= MAX_SEED ? undefined : `Enter a whole number from 0 to ${MAX_SEED}.`,
  });
  if (seed === undefined) return undefined;
  return { stem: `${stem}-${Number(seed)}`, text: writeMap(generate(Number(seed), { version: LATEST_MAP_VERSION })) };
};

const FRESH_MAPS: Choice[] = [
  {
    label: 'Empty room',
    description: '3 m × 2.4 m of floor',
    make: () => ({ stem: 'room', text: writeMap(emptyRoom()) }),
  },
  { label: 'Random room', description: 'furniture at any angle', make: seeded('room', randomRoom) },
  { label: 'Random board', description: '3 × 3 squares, up to 24 cm high', make: seeded('board', randomBoard) },
  {
    label: 'Crowded random board',
    description: '6 × 6 small squares, where ramps compete for room',
    make: seeded('crowded', (seed, options) => randomBoard(seed, { ...options, squares: 6, side: 32, maxHeight: 32 })),
  },
];

async function choose(title: string, choices: Choice[]): Promise<Draft | undefined> {
  const choice = await vscode.window.showQuickPick(choices, { title, matchOnDescription: true });
  return choice?.make?.();
}

async function fill(uri: vscode.Uri, text: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.getText().trim() !== '')
    throw new RampwrightError(`${fileNameOf(uri)} is not empty, so it was left as it is.`);
  await replaceText(document, text);
}

/** Fills the empty file that is named, or else opens a new one. */
export async function newMap(extensionUri: vscode.Uri, emptyFile?: unknown): Promise<void> {
  const heading = { label: 'Examples', kind: vscode.QuickPickItemKind.Separator };
  const draft = await choose('New Map', [...FRESH_MAPS, heading, ...(await exampleChoices(extensionUri))]);
  if (draft) await (emptyFile instanceof vscode.Uri ? fill(emptyFile, draft.text) : openDraft(draft));
}

/** Opens a copy, so that the example can be changed freely. */
export async function openExample(extensionUri: vscode.Uri): Promise<void> {
  const draft = await choose('Open Example', await exampleChoices(extensionUri));
  if (draft) await openDraft(draft);
}
