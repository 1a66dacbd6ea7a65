import {el, useEffect, useRef} from './elements.js';
import {Signal, useSignal} from './signals.js';

/** @typedef {{title: string, text: string, verb: string, secret?: string}} Prompt `secret` labels a password box */

const waiting = new Signal(/** @type {(Prompt & {settle: (answer: string | null) => void})[]} */ ([]));

/** @param {Prompt} prompt @returns {Promise<string | null>} what was typed, or null if the user declined */
export function ask(prompt) {
  return new Promise((settle) => waiting.set([...waiting.value, {...prompt, settle}]));
}

/** @param {string} name @param {string} loss */
export async function confirmDeletion(name, loss) {
  return (await ask({title: `Delete “${name}”?`, text: loss, verb: 'Delete'})) !== null;
}

export function Dialogs() {
  const [prompt] = useSignal(waiting);
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useEffect(() => dialog.current?.showModal(), [prompt]);
  if (!prompt) return null;

  /** @param {Event} event @param {boolean} agreed */
  function close(event, agreed) {
    event.preventDefault();
    const typed = dialog.current?.querySelector('input')?.value ?? '';
    dialog.current?.querySelector('form')?.reset();
    dialog.current?.close();
    waiting.set(waiting.value.slice(1));
    prompt.settle(agreed ? typed.trim() : null);
  }
  const decline = (/** @type {Event} */ event) => close(event, false);
  return el(
    'dialog',
    {ref: dialog, 'aria-labelledby': 'dialog-title', onCancel: decline},
    el(
      'form.stack',
      {onSubmit: (/** @type {Event} */ event) => close(event, true)},
      el('h2', {id: 'dialog-title'}, prompt.title),
      el('p', prompt.text),
      // A header can carry nothing but ASCII.
      prompt.secret &&
        el('label.field', prompt.secret, el('input', {type: 'password', required: true, pattern: '[ -~]+'})),
      el(
        'div.row.end',
        el('button', {type: 'button', onClick: decline}, 'Cancel'),
        el(prompt.secret ? 'button.primary' : 'button.danger', prompt.verb),
      ),
    ),
  );
}
