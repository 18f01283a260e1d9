/** Finished XML. Any plain string is text, so users' names cannot become markup. */
export class Markup {
  constructor(readonly xml: string) {}
}

export type Content = Markup | string | number | false | undefined | Content[];
export type Attributes = Record<string, string | number | undefined>;

/** Most text needs no escape, and the full test is slow. */
const PLAIN = /^[\w .,:#()-]*$/;

/** XML 1.0 has no way to write most control characters, or half of a surrogate pair. */
const escaped = (text: string | number) =>
  typeof text === 'number' || PLAIN.test(text)
    ? text
    : text
        .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
        .replace(/[<>&"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

function flatten(content: Content, into: (Markup | string | number)[] = []) {
  if (Array.isArray(content)) for (const child of content) flatten(child, into);
  else if (content !== false && content !== undefined) into.push(content);
  return into;
}

/** Elements that hold only elements are indented; text is left as it is. */
export function element(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(value)}"`,
  );
  const children = flatten(content);
  if (children.length === 0) return new Markup(`<${name}${pairs.join('')}/>`);
  const inside = children.every((child) => child instanceof Markup)
    ? `${children.map(({ xml }) => `\n${xml}`.replaceAll('\n', '\n  ')).join('')}\n`
    : children.map((child) => (child instanceof Markup ? child.xml : escaped(child))).join('');
  return new Markup(`<${name}${pairs.join('')}>${inside}</${name}>`);
}

export const xmlDocument = (root: Markup): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root.xml}\n`;
