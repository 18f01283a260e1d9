import * as vscode from 'vscode';
import type { Outline, TextSpan } from '../../protocol/worker.js';
import { MAP_SELECTOR, rangeOf } from '../documents.js';
import { plain } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';

const MAX_SHAPES = 1000;
const SECTIONS = ['robot', 'blocks', 'goal', 'expect', 'heights'];

/** The shapes by name, which VS Code's JSON outline can only number, among the sections of the map. */
function symbolsOf(document: vscode.TextDocument, { keys, shapes }: Outline): vscode.DocumentSymbol[] {
  const symbol = (name: string, detail: string, kind: vscode.SymbolKind, span: TextSpan) =>
    new vscode.DocumentSymbol(
      plain(name),
      plain(detail),
      kind,
      rangeOf(document, span),
      rangeOf(document, { ...span, length: 0 }),
    );
  return [
    ...keys
      .filter(({ key }) => SECTIONS.includes(key))
      .map((span) => symbol(span.key, '', vscode.SymbolKind.Namespace, span)),
    ...shapes
      .slice(0, MAX_SHAPES)
      .map(({ name, type = '', ...span }, index) =>
        symbol(name?.trim() || `shapes[${index}]`, type, vscode.SymbolKind.Field, span),
      ),
  ];
}

export function registerSymbols(service: SynthesisService): vscode.Disposable {
  async function provideDocumentSymbols(document: vscode.TextDocument) {
    const { outline } = await service.read(document);
    return outline && symbolsOf(document, outline);
  }
  return vscode.languages.registerDocumentSymbolProvider(
    MAP_SELECTOR,
    { provideDocumentSymbols },
    { label: 'Rampwright' },
  );
}
