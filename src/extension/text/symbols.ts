import * as vscode from 'vscode';
import { describePath } from '../../base/json-path.js';
import type { Outline, TermPlace, TextSpan } from '../../protocol/worker.js';
import { MAP_SELECTOR, rangeOf } from '../documents.js';
import { plain } from '../notify.js';
import type { SynthesisService } from '../synthesis/service.js';
import { TERM_PATHS } from './term-paths.js';

const MAX_ITEMS = 1000;
const SECTIONS = ['robot', 'blocks', 'goal', 'expect', 'heights', 'overhangs', 'walls'];

/** The shapes, zones and labels by name, which VS Code's JSON outline can only number, among the sections of the map. */
function symbolsOf(document: vscode.TextDocument, { keys, shapes, terms }: Outline): vscode.DocumentSymbol[] {
  const symbol = (name: string, detail: string, kind: vscode.SymbolKind, span: TextSpan) =>
    new vscode.DocumentSymbol(
      plain(name),
      plain(detail),
      kind,
      rangeOf(document, span),
      rangeOf(document, { ...span, length: 0 }),
    );
  const withChildren = (name: string, span: TextSpan, children: vscode.DocumentSymbol[]) =>
    Object.assign(symbol(name, '', vscode.SymbolKind.Namespace, span), { children });
  const itemsOf = (list: TermPlace['key']) =>
    terms
      .filter(({ key, index = Infinity }) => key === list && index < MAX_ITEMS)
      .map(({ name, index, ...span }) =>
        symbol(name?.trim() || describePath([list, index!]), '', vscode.SymbolKind.Field, span),
      );
  /** In a section, or without one at the top of the map. */
  const termsIn = (section?: Outline['keys'][number]) =>
    terms
      .filter(({ key, index }) => index === undefined && TERM_PATHS[key].at(-2) === section?.key)
      // Half-typed text may have a section twice.
      .filter((span) => !section || rangeOf(document, section).contains(rangeOf(document, span)))
      .map((span) => withChildren(span.key, span, itemsOf(span.key)));
  return [
    ...keys.filter(({ key }) => SECTIONS.includes(key)).map((span) => withChildren(span.key, span, termsIn(span))),
    ...termsIn(),
    ...shapes
      .slice(0, MAX_ITEMS)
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
