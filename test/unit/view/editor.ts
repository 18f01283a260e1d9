// The editor's whole page in jsdom, with what a user does in it. Only WebGL is stood in for.
// Timers stand still until a test moves them on, so no pause in the typing comes by chance.
import { parse } from 'jsonc-parser';
import { render } from 'preact';
import { Vector3 } from 'three';
import { afterEach, vi } from 'vitest';
import type { FromView, ToView } from '../../../src/protocol/view.js';
import type { Picture, ViewCamera } from '../../../webview/picture/picture.js';
import { act, fireEvent, nextFrame, screen, within } from './dom.js';
import { Host, type Circumstances } from './host.js';

type Point = [x: number, y: number];

const [WIDTH, HEIGHT] = [800, 800];

/** The last frame. */
export const drawn = {} as { picture: Picture; camera: ViewCamera };

vi.doMock('../../../webview/gl/painter.js', () => ({
  GlPainter: class {
    canvas = document.createElement('canvas');
    paint(picture: Picture, camera: ViewCamera) {
      // The robot of an earlier test's page may still be driving.
      if (this.canvas.isConnected) Object.assign(drawn, { picture, camera });
      return 1;
    }
  },
}));
vi.stubGlobal(
  'ResizeObserver',
  class {
    constructor(private readonly onResize: () => void) {}
    disconnect() {}
    observe(surface: Element) {
      Object.defineProperties(surface, { clientWidth: { value: WIDTH }, clientHeight: { value: HEIGHT } });
      queueMicrotask(this.onResize);
    }
  },
);
/** The chart is out of sight until a test scrolls to it. */
let onSight: ((entries: object[]) => void)[] = [];
let isChartInSight = false;
vi.stubGlobal(
  'IntersectionObserver',
  class {
    constructor(private readonly hear: (entries: object[]) => void) {}
    disconnect = () => (onSight = onSight.filter((other) => other !== this.hear));
    observe() {
      onSight.push(this.hear);
      queueMicrotask(() => this.hear([{ isIntersecting: isChartInSight }]));
    }
  },
);
Object.assign(Element.prototype, { setPointerCapture() {}, releasePointerCapture() {} });

export let host: Host;
let listeners = [];

function closePage(): void {
  render(null, document.body);
  for (const { target, spy } of listeners) {
    for (const call of spy.mock.calls) target.removeEventListener(...call);
    spy.mockRestore();
  }
  listeners = [];
  vi.clearAllTimers();
  document.documentElement.className = '';
}

async function loadPage(): Promise<void> {
  vi.resetModules();
  vi.stubGlobal('acquireVsCodeApi', () => host.api);
  listeners = [window, document].map((target) => ({ target, spy: vi.spyOn(target, 'addEventListener') }));
  await import('../../../webview/main.js');
}

afterEach(() => {
  host.close();
  closePage();
  isChartInSight = false;
  vi.useRealTimers();
});

export const tell = (data: ToView): void => void window.dispatchEvent(new MessageEvent('message', { data }));

/** Until the host has no more to do, and the view has drawn what it was told. */
export async function settle(): Promise<void> {
  do {
    await host.finishWork();
    await nextFrame();
    await nextFrame();
  } while (host.isBusy);
}

/** Does not wait for the plan. */
export async function startEditor(text: string, circumstances: Partial<Circumstances> = {}): Promise<void> {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  host = new Host(text, { readOnly: false, search: 'exact', ...circumstances }, tell);
  await loadPage();
}

export const openEditor = (...args: Parameters<typeof startEditor>) => startEditor(...args).then(settle);

/** As after a tab switch or a reload. */
export async function reopenEditor(): Promise<void> {
  await wait(1000);
  closePage();
  await loadPage();
  await settle();
}

export async function wait(ms: number): Promise<void> {
  act(() => void vi.advanceTimersByTime(ms));
  await settle();
}

export async function scrollChart(isIntersecting: boolean): Promise<void> {
  isChartInSight = isIntersecting;
  act(() => onSight.forEach((hear) => hear([{ isIntersecting }])));
  await settle();
}

/** Somebody else changes the text. */
export async function rewrite(text: string): Promise<void> {
  host.rewrite(text);
  await settle();
}

export const map = () => parse(host.text);

export const sentOf = (type: FromView['type']) => host.heard.filter((message) => message.type === type);

export const find = (selector: string) => document.querySelector<HTMLElement>(selector)!;

export const textOf = (selector: string) => find(selector)?.textContent;

export const textsOf = (selector: string) => [...document.querySelectorAll(selector)].map((one) => one.textContent);

export const headline = () => textsOf('h1 > *').join(' ');

export async function click(element: Element): Promise<void> {
  fireEvent.click(element);
  await settle();
}

/** Of the page's own or of the toolkit. */
export const buttonNamed = (name: string): HTMLElement =>
  screen.queryByLabelText(name, { selector: 'button' }) ??
  screen.getByText(name, { selector: 'button, vscode-button' });

export const press = (name: string) => click(buttonNamed(name));

export const openTab = (name: string) => click(screen.getByText(name, { selector: 'vscode-panel-tab' }));

export const list = (name: string) => screen.getByLabelText(name, { selector: '[role=listbox]' });

export const row = (listName: string, text: string): HTMLElement =>
  within(list(listName))
    .getAllByText((content) => content.includes(text))[0]
    .closest('[role=option]')!;

export async function slide(label: string, value: number): Promise<void> {
  fireEvent.input(screen.getByLabelText(label), { target: { value } });
  await settle();
}

/** Each goes to whatever has the focus, and may have a modifier, as in "Shift+ArrowUp". */
export async function keys(...chords: string[]): Promise<void> {
  for (const chord of chords) {
    const [, modifier, key] = /^(?:(\w+)\+)?(.+)$/.exec(chord)!;
    fireEvent.keyDown(document.activeElement!, {
      key,
      shiftKey: modifier === 'Shift',
      ctrlKey: modifier === 'Control',
    });
  }
  await settle();
}

export const focus = (element: HTMLElement): void => void act(() => element.focus());

/** It works in the map's coordinates, at a height of 0 unless one is given. */
export const mouse = {
  send(type: 'pointerDown' | 'pointerMove' | 'pointerUp', [x, y, z = 0]: number[], target = find('.surface')): void {
    const seen = new Vector3(x, y, z).project(drawn.camera);
    const [clientX, clientY] = [((1 + seen.x) * WIDTH) / 2, ((1 - seen.y) * HEIGHT) / 2];
    fireEvent[type](target, { clientX, clientY, pointerType: 'mouse' });
  },
  /** `grip` is an element that lies over the map at `from`. */
  async drag(from: number[], to: number[], grip?: HTMLElement): Promise<void> {
    mouse.send('pointerDown', from, grip);
    mouse.send('pointerMove', to);
    mouse.send('pointerUp', to);
    await settle();
  },
  click: (point: Point) => mouse.drag(point, point),
};

/** What the view says of a place, given in pixels from the middle of the map's pane. */
export function readoutAt([x, y]: Point): string {
  fireEvent.pointerMove(find('.surface'), { clientX: WIDTH / 2 + x, clientY: HEIGHT / 2 + y });
  return textOf('.readout');
}
