import {useLayoutEffect, useState} from './elements.js';

/**
 * A value outside any component, which components may follow.
 *
 * @template T
 */
export class Signal extends EventTarget {
  /** @param {T} value */
  constructor(value) {
    super();
    this.value = value;
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    this.dispatchEvent(new Event('change'));
  }
}

/** @template T @param {Signal<T>} signal @returns {T} */
export function useSignal(signal) {
  const [, setSeen] = useState(signal.value);
  useLayoutEffect(() => {
    const update = () => setSeen(signal.value);
    signal.addEventListener('change', update);
    update();
    return () => signal.removeEventListener('change', update);
  }, [signal]);
  return signal.value;
}
