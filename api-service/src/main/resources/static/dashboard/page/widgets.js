import {ApiError} from '../api/client.js';
import {control, el, h, useEffect, useId, useState} from './elements.js';

/** @param {{title: string, note?: Children, children?: Children}} props the children are the view's actions */
export function Heading({title, note, children}) {
  useEffect(() => {
    document.title = `${title} · Posterra`;
  }, [title]);
  return el('div.heading', el('div', el('h1', title), note && el('div.note.row', note)), el('div.row', children));
}

/** @param {string} title @param {...Children} content */
export function card(title, ...content) {
  return el('section.card', el('h2', title), ...content);
}

/** @param {{error?: Error}} props */
export function Failure({error}) {
  if (!error) return null;
  const faults = error instanceof ApiError && error.faults.length > 1 ? error.faults : [];
  return el(
    'div.notice.bad',
    {role: 'alert'},
    faults.length
      ? el(
          'ul',
          faults.map(({pointer, detail}) => el('li', el('code', pointer), ' ', detail)),
        )
      : error.message,
  );
}

/** @param {Error} [error] what stands in for something that has not loaded */
export function pending(error) {
  return error ? h(Failure, {error}) : el('p.loading', {role: 'status'}, 'Loading…');
}

/** @param {string[]} list */
export function warnings(list) {
  return (
    list.length > 0 &&
    el(
      'div.notice.caution',
      el(
        'ul',
        {'aria-label': 'Warnings'},
        list.map((text) => el('li', text)),
      ),
    )
  );
}

/** @param {[string, Children][]} pairs */
export function facts(pairs) {
  return el(
    'dl.facts',
    pairs.map(([name, value]) => el('div', el('dt', name), el('dd', value))),
  );
}

/** @param {string} label @param {Children[]} headings @param {(Children[] | import('preact').VNode<any>)[]} rows */
export function table(label, headings, rows) {
  return el(
    'div.scroll',
    {tabIndex: 0, role: 'region', 'aria-label': label},
    el(
      'table',
      el(
        'thead',
        el(
          'tr',
          headings.map((heading) => el('th', {scope: 'col'}, heading)),
        ),
      ),
      el(
        'tbody',
        rows.map((row) =>
          Array.isArray(row)
            ? el(
                'tr',
                row.map((cell) => el('td', cell)),
              )
            : row,
        ),
      ),
    ),
  );
}

/**
 * A button that waits for its work, and shows why that failed.
 *
 * @param {{run: () => Promise<unknown>, look?: string, label?: string, children?: Children}} props
 */
export function Action({run, look, label, children}) {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState('');
  async function onClick() {
    if (busy) return;
    setBusy(true);
    setError('');
    await run().catch((failure) => setError(failure.message));
    setBusy(false);
  }
  return [
    el('button', {type: 'button', class: look, 'aria-label': label, 'aria-busy': busy, onClick}, children),
    error && el('span.fault', {role: 'alert'}, error),
  ];
}

/** @param {{label: string, value: string, options: string[][], choose: (value: string) => void}} props */
export function Choice({label, value, options, choose}) {
  const id = useId();
  return el(
    'div.inline',
    el('label', {for: id}, label),
    el(
      'select',
      {id, value, onChange: (/** @type {Event} */ event) => choose(control(event).value)},
      options.map(([key, text]) => el('option', {value: key}, text)),
    ),
  );
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} set */
export function toggle(label, checked, set) {
  const onChange = (/** @type {Event} */ event) => set(control(event).checked);
  return el('label.inline', el('input', {type: 'checkbox', checked, onChange}), label);
}

/** @param {{label: string, count: number, index: number, text: string, move: (index: number) => void}} props */
export function Slider({label, count, index, text, move}) {
  const onInput = (/** @type {Event} */ event) => move(control(event).valueAsNumber);
  return el(
    'div.inline.slider',
    el('input', {
      type: 'range',
      min: 0,
      max: count - 1,
      value: index,
      'aria-label': label,
      'aria-valuetext': text,
      onInput,
    }),
    el('span', text),
  );
}

/** @param {{take: (file: File) => void, children?: Children}} props */
export function DropZone({take, children}) {
  const [over, setOver] = useState(false);
  /** @param {DragEvent} event */
  function onDrop(event) {
    setOver(false);
    const file = event.dataTransfer?.files[0];
    if (file) take(file);
  }
  /** @param {Event} event */
  function onChange(event) {
    const file = control(event).files?.[0];
    if (file) take(file);
    control(event).value = '';
  }
  return el(
    'label.drop',
    {class: over && 'over', onDrop, onDragOver: () => setOver(true), onDragLeave: () => setOver(false)},
    el('input.unseen', {type: 'file', onChange}),
    children,
  );
}
