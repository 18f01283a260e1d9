import { createScanner, findNodeAtLocation, type JSONScanner, type Node } from 'jsonc-parser';
import { describePath, type JsonPath } from '../base/json-path.js';
import { counted, excerpt } from '../base/text.js';
import { errorAt, MapError } from './diagnostics.js';
import { scanHeights } from './height-rows.js';
import { MAP_LIMITS } from './limits.js';
import { readNumber } from './numbers.js';
import type { RowLengths } from './row-lengths.js';
import { findUnclosed } from './unclosed.js';

type Draft = { -readonly [Key in keyof Node]: Node[Key] };

/** jsonc-parser's own tree has no limit on depth, keeps duplicate keys and refuses NaN, so only its scanner is used. */
class TreeReader {
  private readonly scanner: JSONScanner;
  private readonly path: JsonPath = [];
  private values = 0;
  rowLengths?: RowLengths;

  constructor(private readonly text: string) {
    this.scanner = createScanner(text, true);
    if (text[0] === '\uFEFF') this.scanner.setPosition(1);
  }

  read(): Node {
    this.scanner.scan();
    if (this.first === '') this.fail('the file is empty; a map needs at least "cellSize" and "size"');
    const root = this.value(undefined);
    if (this.first !== '') this.unexpected('nothing may follow the map');
    return root;
  }

  /** The first character of the current token; empty at the end. */
  private get first(): string {
    return this.text.charAt(this.scanner.getTokenOffset());
  }

  private get token(): string {
    return this.text.slice(this.scanner.getTokenOffset(), this.scanner.getPosition());
  }

  private value(parent: Node | undefined): Node {
    if (++this.values > MAP_LIMITS.values) {
      this.fail(`the limit is ${counted(MAP_LIMITS.values, 'value')} outside "heights" and "overhangs"`);
    }
    if (this.path.length > MAP_LIMITS.nesting) this.fail(`values are nested more than ${MAP_LIMITS.nesting} deep`);
    const node: Draft = { type: 'null', offset: this.scanner.getTokenOffset(), length: 0, parent };
    if (this.path.length === 1 && this.path[0] === 'heights') {
      const { columns, rows, lengths, end } = scanHeights(this.text, node.offset);
      this.rowLengths = lengths;
      node.type = 'array';
      node.value = [columns, rows];
      this.scanner.setPosition(end);
    } else if (this.isAtOverhangRows) this.overhangRows(node);
    else if (this.first === '{') this.object(node);
    else if (this.first === '[') this.array(node);
    else this.literal(node);
    node.length = this.scanner.getPosition() - node.offset;
    this.scanner.scan();
    return node;
  }

  private get isAtOverhangRows(): boolean {
    const [key, grid] = this.path;
    return (
      this.path.length === 2 && key === 'overhangs' && (grid === 'floor' || grid === 'underside') && this.first === '['
    );
  }

  /** A version-1 map may hold any JSON here, so a fault in the rows is left for whoever reads them. */
  private overhangRows(node: Draft): void {
    try {
      this.scanner.setPosition(scanHeights(this.text, node.offset, undefined, [...this.path]).end);
      node.type = 'array';
    } catch (rowFault) {
      try {
        this.array(node);
      } catch {
        throw rowFault;
      }
    }
  }

  private literal(node: Draft): void {
    const { token } = this;
    if (this.first === '"') {
      if (this.scanner.getTokenError()) this.fail('this text has no closing quote, or holds a tab or a bad escape');
      node.type = 'string';
      node.value = this.scanner.getTokenValue();
    } else if (token === 'true' || token === 'false') {
      node.type = 'boolean';
      node.value = token === 'true';
    } else {
      const number = readNumber(token);
      if (number === undefined) this.unexpected(`${describePath(this.path) || 'the map'} needs a value here`);
      node.type = Number.isNaN(number) ? 'null' : 'number';
      node.value = Number.isNaN(number) ? null : number;
    }
  }

  private array(node: Draft): void {
    const children: Node[] = (node.children = []);
    node.type = 'array';
    const isShapes = this.path.length === 1 && this.path[0] === 'shapes';
    this.items(']', () => {
      if (isShapes && children.length === MAP_LIMITS.shapes) {
        this.fail(`the limit is ${counted(MAP_LIMITS.shapes, 'shape')}`);
      }
      this.path.push(children.length);
      children.push(this.value(node));
      this.path.pop();
    });
  }

  private object(node: Draft): void {
    const children: Node[] = (node.children = []);
    const seen = new Set<string>();
    node.type = 'object';
    this.items('}', () => {
      if (this.first !== '"') this.unexpected('a key in double quotes, or "}", is needed here');
      const property: Draft = { type: 'property', offset: this.scanner.getTokenOffset(), length: 0, parent: node };
      const name = this.scanner.getTokenValue();
      if (seen.has(name)) this.fail(`"${excerpt(name)}" is given twice; keep one`);
      seen.add(name);
      const key = this.value(property);
      if (this.token !== ':') this.unexpected(`":" is needed after "${excerpt(name)}"`);
      property.colonOffset = this.scanner.getTokenOffset();
      this.scanner.scan();
      this.path.push(name);
      const value = this.value(property);
      this.path.pop();
      property.children = [key, value];
      property.length = value.offset + value.length - property.offset;
      children.push(property);
    });
  }

  private items(close: string, readItem: () => void): void {
    this.scanner.scan();
    while (this.first !== close) {
      readItem();
      if (this.first === ',') this.scanner.scan();
      else if (this.first !== close) this.unexpected(`"," or "${close}" is needed here`);
    }
  }

  private unexpected(need: string): never {
    this.fail(`${need}; found ${this.first ? excerpt(this.token) : 'the end of the file'}`);
  }

  private fail(message: string): never {
    throw errorAt(this.text, this.scanner.getTokenOffset(), this.token.length, this.path, message);
  }
}

/** A bracket that is left open is the cause of whatever goes wrong after it. */
function causeOf(error: unknown, text: string): unknown {
  if (!(error instanceof MapError)) return error;
  const unclosed = findUnclosed(text);
  return unclosed && unclosed.place!.offset <= error.problems[0].place!.offset ? new MapError([unclosed]) : error;
}

/**
 * The text as a tree with positions. Comments, trailing commas and NaN (as null) are accepted.
 * `heights` is a leaf whose value is its [columns, rows], and the rows of `overhangs` are leaves too.
 */
export function readJsonTree(text: string): Node {
  const reader = new TreeReader(text);
  let root: Node;
  try {
    root = reader.read();
  } catch (error) {
    throw causeOf(error, text);
  }
  const columns = readNumber(String(findNodeAtLocation(root, ['size', 0])?.value));
  const oddRows = reader.rowLengths?.diagnostics(text, columns) ?? [];
  if (oddRows.length) throw new MapError(oddRows);
  return root;
}
