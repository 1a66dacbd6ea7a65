export const {h, render} = preact;
export const {useEffect, useErrorBoundary, useId, useLayoutEffect, useMemo, useRef, useState} = preactHooks;

/**
 * An element, as in `el('p.note', {id}, 'text')`. The attributes may be left out. Strings only ever become text.
 *
 * @param {string} selector its tag, and its classes after dots
 * @param {...(Tree | Children)} parts
 * @returns {import('preact').VNode<any>}
 */
export function el(selector, ...parts) {
  const [tag, ...classes] = selector.split('.');
  const attributes = /** @type {Tree} */ (isTree(parts[0]) && !preact.isValidElement(parts[0]) ? parts.shift() : {});
  const className = [...classes, attributes.class].filter(Boolean).join(' ') || undefined;
  return h(tag, {...attributes, class: className}, ...parts);
}

/** @param {unknown} value @returns {value is Tree} */
export function isTree(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** @param {Event} event @returns {HTMLInputElement} the control whose listener this is */
export function control(event) {
  return /** @type {HTMLInputElement} */ (event.currentTarget);
}
