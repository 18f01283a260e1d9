import fc from 'fast-check';
import { findNodeAtLocation, parse, parseTree } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { applyTextEdits, composeTextEdits } from '../../../src/base/text-edits.js';
import { editMap, type MapEdit } from '../../../src/map/edit.js';
import { parseMap } from '../../../src/map/parse.js';

const edited = (text: string, ...edits: MapEdit[]) => applyTextEdits(text, editMap(text, edits));
const set = (path, value): MapEdit => ({ kind: 'set', path, value });
const remove = (...path): MapEdit => ({ kind: 'remove', path });
const DRUM = { type: 'cylinder', center: [1, 2], radius: 3, height: 4 } as const;
const DRUM_TEXT = '{ "type": "cylinder", "center": [1, 2], "radius": 3, "height": 4 }';

const ROOM = `{
  // the lab
  "cellSize": 2,
  "size": [3, 2],
  "shapes": [
    { "type": "box", "center": [1.0, /* y */ 2], "size": [4, 4], "height": 8, "_note": "mine" }, // desk
    { "type": "box", "center": [9, 9], "size": [4, 4], "height": 8 } // shelf
  ]
}
`;

describe('editMap', () => {
  test('changes only the numbers that differ', () => {
    const edits = editMap(ROOM, [set(['shapes', 0, 'center'], [1, 5]), set(['shapes', 0, 'height'], 8)]);
    expect(edits).toEqual([{ offset: ROOM.indexOf('2], "size": [4'), length: 1, text: '5' }]);
  });

  test('adds a key in the style of its object, with the objects on the way to it', () => {
    expect(edited(ROOM, set(['shapes', 1, 'angle'], 30))).toContain('"height": 8, "angle": 30 } // shelf');
    expect(edited(ROOM, set(['robot', 'width'], 10), set(['robot', 'maxStep'], 2))).toContain(
      '  ],\n  "robot": { "width": 10, "maxStep": 2 }\n}',
    );
    expect(edited(ROOM, set(['goal', 'reach', 0], [1, 1]), set(['goal', 'reach', 1], [2, 2]))).toContain(
      '"goal": { "reach": [[1, 1], [2, 2]] }',
    );
  });

  test('leaves a remark on the line that it is about', () => {
    expect(edited(ROOM, { kind: 'append', list: 'shapes', item: DRUM })).toContain(
      `8 }, // shelf\n    ${DRUM_TEXT}\n  ]`,
    );
  });

  test('takes the remark at the end of a line away with the line', () => {
    const without = (word: string) => ROOM.replace(new RegExp(`.*${word}\n`), '');
    expect(edited(ROOM, remove('shapes', 0))).toBe(without('desk'));
    expect(edited(ROOM, remove('shapes', 1))).toBe(without('shelf').replace('}, // desk', '} // desk'));
    const text = '{\r\n  // above\r\n  "a": {\r\n    "b": 1\r\n  } /* x */, /* y */ // z\r\n  "c": 2\r\n}';
    expect(edited(text, remove('a'))).toBe('{\r\n  // above\r\n  "c": 2\r\n}');
  });

  test('keeps the remark of a line that is shared', () => {
    const text = '{\n  "a": 1, "b": 2, // both\n  "c": 3\n}';
    expect(edited(text, remove('a'))).toBe(text.replace('"a": 1, ', ''));
    expect(edited(text, remove('b'))).toBe(text.replace('"b": 2, ', ''));
  });

  test('duplicates a shape with its comments and unknown keys', () => {
    const lines = edited(ROOM, { kind: 'duplicate', list: 'shapes', index: 0 }).split('\n');
    expect(`${lines[6]} // desk`).toBe(lines[5]);
  });

  test('undoes an addition exactly by a removal', () => {
    expect(edited(ROOM, { kind: 'append', list: 'shapes', item: DRUM }, remove('shapes', 2))).toBe(ROOM);
    expect(edited(ROOM, set(['shapes', 1, 'angle'], 30), remove('shapes', 1, 'angle'))).toBe(ROOM);
  });

  test('keeps tabs and CRLF, and puts new keys before the grid', () => {
    const text = '{\r\n\t"cellSize": 2,\r\n\t"heights": [[0, 0]]\r\n}';
    expect(edited(text, { kind: 'append', list: 'shapes', item: DRUM })).toBe(
      `{\r\n\t"cellSize": 2,\r\n\t"shapes": [\r\n\t\t${DRUM_TEXT}\r\n\t],\r\n\t"heights": [[0, 0]]\r\n}`,
    );
  });

  test('starts a line for the first shape again after the last was removed', () => {
    const text = `{\n  "shapes": [\n    ${DRUM_TEXT}\n  ]\n}`;
    expect(edited(text, remove('shapes', 0), { kind: 'append', list: 'shapes', item: DRUM })).toBe(text);
  });

  test('paints single cells, whatever stands between them', () => {
    const text = '{ "cellSize": 2, "heights": [[0, NaN, 1.50], /* row */ ["3", null, 0]] }';
    expect(edited(text, { kind: 'brush', cells: [4, 1, 2, 0], heights: [7, 6, 1.5, null] })).toBe(
      '{ "cellSize": 2, "heights": [[null, 6, 1.50], /* row */ ["3", 7, 0]] }',
    );
  });

  test('gives a map of shapes its grid with the first stroke', () => {
    const text = edited('{ "cellSize": 2, "size": [3, 2] }', { kind: 'brush', cells: [1, 5], heights: 8 });
    expect([...parseMap(text).heights]).toEqual([0, 8, 0, 0, 0, 8]);
  });

  test('refuses what it cannot do, and says why', () => {
    expect(() => editMap(ROOM, [set(['shapes', 5, 'height'], 1)])).toThrow('no shapes[5]');
    expect(() => editMap(ROOM, [{ kind: 'duplicate', list: 'shapes', index: 2 }])).toThrow('no shapes[2]');
    expect(() => editMap('{ "cellSize": ', [set(['name'], 'x')])).toThrow('line 1');
    expect(() => editMap('{ "size": [1e9, 1e9] }', [{ kind: 'brush', cells: [0], heights: 1 }])).toThrow('size');
  });

  test('does to text in any layout what it would do to the values, and loses no comment but that of a removed line', () => {
    const countComments = (text: string) => text.split('c,').length - 1;
    const commentsOfLine = (text: string, path) => {
      const value = findNodeAtLocation(parseTree(text), path);
      if (!value) return 0;
      const { offset, length } = value.parent.type === 'property' ? value.parent : value;
      const rest = /^.*/.exec(text.slice(offset + length))[0];
      const isAlone =
        /\n[ \t]*$/.test(text.slice(0, offset)) && /^[\s,]*$/.test(rest.replace(/\/\* c, \*\/|\/\/ c,/g, ''));
      return isAlone ? countComments(rest) : 0;
    };
    const gaps = fc.infiniteStream(fc.constantFrom('', '', ' ', '\n  ', '\r\n\t', ' /* c, */ ', ' // c,\n'));
    const steps = fc.array(fc.tuple(fc.constantFrom('set', 'remove', 'add', 'copy'), fc.nat(3)), { maxLength: 6 });
    const check = (spaces, trailing: boolean, actions) => {
      const gap = () => spaces.next().value;
      const list = (items: string[]) =>
        items.map((item) => gap() + item + gap()).join(',') + (trailing ? `,${gap()}` : '');
      const text = `{${list(['"k0": 0', '"k1": 1', `"shapes": [${list(['1', '2', '3'])}]`])}}`;
      const model = parse(text);
      const edits = actions.map(([action, n]): MapEdit => {
        const index = n % model.shapes.length;
        if (action === 'set') return set([`k${n}`], (model[`k${n}`] = 'x"'));
        if (action === 'remove' && n % 2 === 0) return (delete model[`k${n}`], remove(`k${n}`));
        if (action === 'add' || !model.shapes.length)
          return (model.shapes.push(DRUM), { kind: 'append', list: 'shapes', item: DRUM });
        if (action === 'remove') return (model.shapes.splice(index, 1), remove('shapes', index));
        model.shapes.splice(index, 0, model.shapes[index]);
        return { kind: 'duplicate', list: 'shapes', index };
      });
      const errors = [];
      const result = edited(text, ...edits);
      expect(parse(result, errors, { allowTrailingComma: true })).toEqual(model);
      expect(errors).toEqual([]);
      const removed = edits.map((edit, i) =>
        edit.kind === 'remove' ? commentsOfLine(edited(text, ...edits.slice(0, i)), edit.path) : 0,
      );
      expect(countComments(result)).toBe(removed.reduce((left, count) => left - count, countComments(text)));
    };
    fc.assert(fc.property(gaps, fc.boolean(), steps, check), { seed: 1, numRuns: 2000 });
  });
});

test('composed text edits do what their parts do in turn', () => {
  const drafts = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.string({ maxLength: 3 })), { maxLength: 5 });
  const fit = (text: string, list) => {
    let end = 0;
    const edits = list.map(([skip, length, inserted]) => ({
      offset: (end += skip + length) - length,
      length,
      text: inserted,
    }));
    return edits.filter(({ offset, length }) => offset + length <= text.length);
  };
  const check = (text: string, a, b) => {
    const first = fit(text, a);
    const between = applyTextEdits(text, first);
    const second = fit(between, b);
    expect(applyTextEdits(text, composeTextEdits(first, between, second))).toBe(applyTextEdits(between, second));
  };
  fc.assert(fc.property(fc.string({ minLength: 8, maxLength: 20 }), drafts, drafts, check), { seed: 1, numRuns: 2000 });
});
