import * as vscode from 'vscode';
import type { Outline } from '../../protocol/worker.js';

/** More would hold the host's thread, and nobody reads that far. */
const MAX_SHAPE_LENSES = 1000;

/** Offsets in the text. */
interface Places {
  top: number;
  expect?: number;
  shapes: number[];
}

function follow(places: Places, { rangeOffset, rangeLength, text }: vscode.TextDocumentContentChangeEvent): Places {
  const survives = (offset: number) => offset < rangeOffset || offset >= rangeOffset + rangeLength;
  const move = (offset: number) => (offset < rangeOffset ? offset : offset + text.length - rangeLength);
  const { top, expect, shapes } = places;
  return {
    top: survives(top) ? move(top) : 0,
    expect: expect !== undefined && survives(expect) ? move(expect) : undefined,
    shapes: shapes.filter(survives).map(move),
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
        shapes: outline.shapes.slice(0, MAX_SHAPE_LENSES).map(({ offset }) => offset),
      });
    }
    return this.known.get(document) ?? { top: 0, shapes: [] };
  }

  dispose(): void {
    this.listener.dispose();
  }
}
