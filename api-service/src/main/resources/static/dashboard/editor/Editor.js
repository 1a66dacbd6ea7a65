import {ApiError, isOutage, post, save} from '../api/client.js';
import {pause, useLoaded} from '../api/hooks.js';
import {fromYaml, toYaml} from '../forms/values.js';
import {control, el, h, isTree, useRef, useState} from '../page/elements.js';
import {bytes, duration, number, words} from '../page/format.js';
import {navigate, setQuery, useQuery} from '../page/router.js';
import {Action, facts, Failure, warnings} from '../page/widgets.js';
import {SpecForm} from './SpecForm.js';

/** A spec is checked once the typing has stopped for this long. */
const TYPING_MILLIS = 400;

/** @param {Tree} spec @param {AbortSignal} signal @returns {Promise<{valid?: Api.Validation, faults: Api.Fault[]}>} */
async function validate(spec, signal) {
  await pause(TYPING_MILLIS);
  try {
    return {valid: await post('/v1/jobs/validate', spec, signal), faults: []};
  } catch (failure) {
    if (!(failure instanceof ApiError) || isOutage(failure)) throw failure;
    return {faults: failure.faults};
  }
}

/** @param {{spec: Tree, change: (spec: Tree) => void, fail: (reason: string) => void}} props */
function YamlBox({spec, change, fail}) {
  const [text, setText] = useState(() => (Object.keys(spec).length ? toYaml(spec) : ''));
  /** @param {Event} event */
  function onInput(event) {
    setText(control(event).value);
    try {
      const parsed = fromYaml(control(event).value) ?? {};
      if (isTree(parsed)) change(parsed);
      else fail('A spec is a map with problem, data and prior.');
    } catch (failure) {
      fail(`This is not YAML: ${/** @type {Error} */ (failure).message.split('\n')[0]}`);
    }
  }
  return el('textarea', {
    'aria-label': 'The spec as YAML',
    rows: 28,
    spellcheck: false,
    wrap: 'off',
    value: text,
    onInput,
  });
}

/** @param {Tree} spec @param {string} pointer as text, to compare */
function valueAt(spec, pointer) {
  return JSON.stringify(
    pointer
      .split('/')
      .slice(1)
      .reduce((tree, name) => tree?.[name], spec),
  );
}

/** @param {Api.Validation} valid */
function estimate({method, parameterCount, estimate: {memoryBytes, seconds}}) {
  return facts([
    ['Parameters', number(parameterCount)],
    ['Method', words(method)],
    ['Memory', bytes(memoryBytes)],
    ['Time, about', duration(seconds)],
  ]);
}

/** @param {{contract: Tree, draft: import('./drafts.js').Draft}} props */
export function Editor({contract, draft}) {
  const [spec, setSpec] = useState(draft.spec);
  const [unreadable, setUnreadable] = useState('');
  const asYaml = useQuery().get('as') === 'yaml';
  const isEmpty = Object.keys(spec).length === 0;
  const {
    value: check,
    error,
    stale,
  } = useLoaded(isEmpty ? null : JSON.stringify(spec), (signal) => validate(spec, signal));
  const filled = useRef(/** @type {Tree | undefined} */ (undefined));
  filled.current = check?.valid?.spec ?? filled.current;
  const faults = check?.faults ?? [];
  const frame = useRef(/** @type {HTMLElement | null} */ (null));

  /** @param {Tree} next */
  function change(next) {
    setUnreadable('');
    setSpec(next);
  }
  async function submit() {
    if (unreadable || (faults.length > 0 && !stale)) {
      /** @type {HTMLElement | null | undefined} */ (
        frame.current?.querySelector('[aria-invalid=true], textarea')
      )?.focus();
    } else {
      navigate(`/jobs/${(await post('/v1/jobs', spec)).id}`);
    }
  }
  /** @param {string} label @param {string} as */
  function mode(label, as) {
    const onClick = () => {
      setUnreadable('');
      setQuery({as});
    };
    return el('button', {type: 'button', 'aria-pressed': asYaml === (as === 'yaml'), onClick}, label);
  }
  // The reason for a proposed value is not one for the user's own.
  const reasons = draft.reasons?.filter(({pointer}) => valueAt(spec, pointer) === valueAt(draft.spec, pointer));
  const trouble = unreadable ? [{pointer: '', detail: unreadable}] : faults;
  return el(
    'div.stack',
    {ref: frame},
    el(
      'div.row.apart',
      el('div.switch', mode('Form', 'form'), mode('YAML', 'yaml')),
      el('button.quiet', {onClick: () => save(new Blob([toYaml(spec)]), 'job.yaml')}, 'Save job.yaml'),
    ),
    draft.advice && el('div.notice', draft.advice),
    asYaml
      ? h(YamlBox, {spec, change, fail: setUnreadable})
      : h(SpecForm, {contract, spec, filled: filled.current, faults, reasons, change}),
    warnings(check?.valid?.warnings ?? []),
    h(Failure, {error}),
    el(
      'section.card.submit',
      {'aria-label': 'Estimate', 'aria-busy': stale && !isEmpty},
      trouble.length > 0
        ? el(
            'ul.fault',
            trouble.map(({pointer, detail}) => el('li', pointer && el('code', pointer), ' ', detail)),
          )
        : check?.valid
          ? estimate(check.valid)
          : el('p.note', isEmpty ? 'The estimate follows the spec.' : 'Checking…'),
      h(Action, {look: 'primary', run: submit}, 'Submit'),
    ),
  );
}
