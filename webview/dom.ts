import './toolkit.js';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;
type Listeners = { [K in keyof HTMLElementEventMap as `on${K}`]?: (event: HTMLElementEventMap[K]) => void };

const isShown = (child: Child): child is Node | string => child !== false && child !== undefined;

/** Strings become text nodes, so a user's text is never read as markup. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter(isShown));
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
