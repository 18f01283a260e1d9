import './toolkit.js';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;
type Listeners = { [K in keyof HTMLElementEventMap as `on${K}`]?: (event: HTMLElementEventMap[K]) => void };

const isShown = (child: Child): child is Node | string => child !== false && child !== undefined;

/**
 * Strings become text nodes, so a user's text is never read as markup. A child that is already in its place stays
 * there: one that is taken out, even for a moment, loses the focus and a click that has begun on it.
 */
export function fill(parent: Element, ...children: Child[]): void {
  const nodes = new Set(children.filter(isShown).map((child) => (typeof child === 'string' ? new Text(child) : child)));
  for (const old of [...parent.childNodes]) if (!nodes.has(old)) old.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/** Keeps the old children if the new ones read the same. */
export function fillIfChanged(parent: Element, ...children: Exclude<Child, string>[]): void {
  const text = children.map((child) => (child ? child.textContent : '')).join('');
  if (text !== parent.textContent) fill(parent, ...children);
}

function build<T extends Element>(element: T, attributes: Attributes | Listeners, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value as EventListener);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, ...children);
  return element;
}

/** An element with attributes, listeners such as `onclick`, and children. */
export const html = <K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Listeners & Record<string, unknown> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] => build(document.createElement(tag), attributes, children);

export const svg = <K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] => build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
