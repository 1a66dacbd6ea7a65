import {Signal, useSignal} from './signals.js';

/** @typedef {Record<string, string | number | null | undefined>} Query */

export const location = new Signal(new URL(window.location.href));

/** @param {string} path @param {Query} [query] whose empty members are left out */
export function address(path, query = {}) {
  const pairs = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const text = String(new URLSearchParams(pairs.map(([name, value]) => [name, String(value)])));
  return text ? `${path}?${text.replaceAll('%2C', ',').replaceAll('%3A', ':')}` : path;
}

/** @param {string} href */
export function navigate(href) {
  history.pushState(null, '', href);
  location.set(new URL(window.location.href));
  scrollTo(0, 0);
}

export function useQuery() {
  return useSignal(location).searchParams;
}

let pendingAddress = 0;

/**
 * Keeps a view's settings in its address, without a step in the history.
 *
 * @param {Query} changes
 */
export function setQuery(changes) {
  const {pathname, searchParams} = location.value;
  const url = new URL(address(pathname, {...Object.fromEntries(searchParams), ...changes}), location.value);
  location.set(url);
  // Browsers refuse more than a few changes a second, and a slider makes many.
  clearTimeout(pendingAddress);
  pendingAddress = window.setTimeout(() => location.value === url && history.replaceState(null, '', url), 150);
}

export function followLinks() {
  addEventListener('popstate', () => location.set(new URL(window.location.href)));
  addEventListener('click', (event) => {
    const link = event.target instanceof Element && event.target.closest('#app a[href]:not([target])');
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
      event.preventDefault();
      navigate(String(link.getAttribute('href')));
    }
  });
}
