import type { JobSummary } from '../../../api/client/protocol.js';

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element ${id}`);
  return element as T;
}

/** Strings become text nodes. The page never parses text as HTML. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Unchanged text is left alone, so that it stays selected and a screen reader does not repeat it. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function showState(badge: HTMLElement, { state, status }: JobSummary): void {
  setText(badge, state === 'done' && status ? status.replaceAll('-', ' ') : state);
  Object.assign(badge.dataset, { state, status: status ?? '' });
}
