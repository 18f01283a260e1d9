import * as vscode from 'vscode';
import type { Outline, TermPlace } from '../../protocol/worker.js';

/** More would hold the host's thread, and nobody reads that far. */
const MAX_LENSES = 1000;

/** Offsets in the text. */
interface Places {
  top: number;
  expect?: number;
  shapes: number[];
  terms: TermPlace[];
}

/** Zones and skipped points say too little for a line each. */
const hasLens = ({ key, index }: TermPlace) => index === undefined || (key === 'built' && index < MAX_LENSES);

function follow(places: Places, { rangeOffset, rangeLength, text }: vscode.TextDocumentContentChangeEvent): Places {
  const survives = (offset: number) => offset < rangeOffset || offset >= rangeOffset + rangeLength;
  const move = (offset: number) => (offset < rangeOffset ? offset : offset + text.length - rangeLength);
  const { top, expect, shapes, terms } = places;
  return {
    top: survives(top) ? move(top) : 0,
    expect: expect !== undefined && survives(expect) ? move(expect) : undefined,
    shapes: shapes.filter(survives).map(move),
    terms: terms.filter(({ offset }) => survives(offset)).map((term) => ({ ...term, offset: move(term.offset) })),
  };
}

/** Keeps each lens's line while half-typed text has no outline. Without that the text would jump at every key. */
export class LensPlaces implements vscode.Disposable {
  private readonly known = new WeakMap<vscode.TextDocument, Places>();
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    const places = this.known.get(document);
    if (places) this.known.set(document, contentChanges.reduce(follow, places));
  });

  of(document: vscode.TextDocument, outline: Outline | undefined): Places {
    if (outline) {
      this.known.set(document, {
        top: outline.start,
        expect: outline.keys.find(({ key }) => key === 'expect')?.offset,
        shapes: outline.shapes.slice(0, MAX_LENSES).map(({ offset }) => offset),
        terms: outline.terms.filter(hasLens),
      });
    }
    return this.known.get(document) ?? { top: 0, shapes: [], terms: [] };
  }

  dispose(): void {
    this.listener.dispose();
  }
}
