import {control, el, h, isTree, useEffect, useId, useRef, useState} from '../page/elements.js';
import {titled, words} from '../page/format.js';
import {isWithin, pointerTo, readInline, writeInline} from './values.js';

/**
 * @typedef {object} Form
 * @property {(path: string[], value: unknown) => void} set
 * @property {Api.Fault[]} faults
 * @property {Api.Fault[]} [reasons] why a value was proposed
 * @property {(path: string[]) => string | undefined} [unitOf]
 */

/**
 * @typedef {object} Place
 * @property {Form} form
 * @property {string[]} path
 * @property {Tree} schema
 * @property {any} value
 * @property {any} [filled] the value with the server's defaults
 */

/** Longer values, such as rows of data, are left to the YAML. */
const LONGEST = 2000;

/** @param {Tree} schema @param {any} value of several schemas that differ by `type`, the one for the value */
function variant(schema, value) {
  const options = /** @type {Tree[]} */ (schema.oneOf ?? []);
  if (!options.length || !options.every((option) => option.properties?.type)) return schema;
  const type = {type: 'string', enum: options.flatMap((option) => option.properties.type.enum)};
  const chosen = options.find((option) => option.properties.type.enum.includes(value?.type)) ?? {
    type: 'object',
    required: ['type'],
  };
  return {...chosen, properties: {...chosen.properties, type}};
}

/** @param {Api.Fault[]} faults @param {string} [id] */
function faultList(faults, id) {
  return (
    faults.length > 0 &&
    el(
      'div.fault.wide',
      {id, role: 'alert'},
      faults.map(({detail}) => el('p', detail)),
    )
  );
}

/** @param {Form} form @param {string} pointer */
function reasonFor({reasons = []}, pointer) {
  return reasons.filter((reason) => reason.pointer === pointer).map(({detail}) => el('p.note.wide', detail));
}

/** @param {Place} place */
function Leaf({form, path, schema, value, filled}) {
  const id = useId();
  const [typed, setTyped] = useState('');
  const pointer = pointerTo(path);
  const faults = form.faults.filter((fault) => isWithin(fault, pointer));
  const usual = writeInline(filled ?? schema.default);
  const text = JSON.stringify(readInline(typed, schema)) === JSON.stringify(value) ? typed : writeInline(value);
  const shared = {
    id,
    name: pointer,
    title: schema.description,
    'aria-invalid': faults.length > 0,
    'aria-describedby': `${id}-fault`,
  };
  /** @param {Event} event */
  function onInput(event) {
    setTyped(control(event).value);
    form.set(path, readInline(control(event).value, schema));
  }
  const options = /** @type {unknown[] | undefined} */ (schema.type === 'boolean' ? [true, false] : schema.enum)?.map(
    String,
  );
  const isLong = text.length > LONGEST;
  const input = options
    ? el(
        'select',
        {...shared, value: text, onInput},
        el('option', {value: ''}, (value === undefined && usual) || '–'),
        [...new Set([...options, text].filter(Boolean))].map((option) => el('option', {value: option}, option)),
      )
    : el('input', {
        ...shared,
        value: isLong ? 'Edit this as YAML' : text,
        readOnly: isLong,
        placeholder: usual.slice(0, 80) || schema.placeholder,
        autocomplete: 'off',
        spellcheck: false,
        onInput,
      });
  const isWide = schema.maxLength || writeInline(value).length > 22;
  return [
    el(
      'div.field',
      {class: isWide && 'wide'},
      el('label', {for: id}, titled(path[path.length - 1], form.unitOf?.(path))),
      input,
    ),
    faultList(faults, `${id}-fault`),
    reasonFor(form, pointer),
  ];
}

/** @param {Place} place */
function Member(place) {
  const schema = variant(place.schema, place.value ?? place.filled);
  if (schema.type !== 'object' || !schema.properties) return h(Leaf, {...place, schema});
  return el(
    'fieldset.wide',
    el('legend', titled(place.path[place.path.length - 1], place.form.unitOf?.(place.path))),
    h(Members, place),
  );
}

/**
 * The controls for an object: its members that are required, given, defaulted or at fault, and a menu of the others.
 *
 * @param {Place & {only?: string[]}} props
 */
export function Members({form, path, schema: general, value: given, filled, only}) {
  const value = isTree(given) ? given : {};
  const schema = variant(general, given ?? filled);
  const pointer = pointerTo(path);
  const below = (/** @type {string} */ name) => pointerTo([...path, name]);
  const frame = useRef(/** @type {HTMLElement | null} */ (null));
  const [added, setAdded] = useState('');

  // A member that the user has emptied or asked for stays, until the type changes.
  const [touched, setTouched] = useState({type: value.type, names: /** @type {string[]} */ ([])});
  const kept = touched.type === value.type ? touched.names : [];
  const keep = (/** @type {string} */ name) => setTouched({type: value.type, names: [...new Set([...kept, name])]});
  useEffect(() => {
    const controls = /** @type {HTMLInputElement[]} */ ([...(frame.current?.querySelectorAll('[name]') ?? [])]);
    if (added) controls.find(({name}) => isWithin({pointer: name, detail: ''}, below(added)))?.focus();
  }, [added]);

  const names = only ?? [...new Set([...Object.keys(schema.properties ?? {}), ...Object.keys(value)])];
  const defaults = isTree(filled) && (value.type === undefined || filled.type === value.type) ? filled : {};
  const shown = names.filter(
    (name) =>
      schema.required?.includes(name) ||
      Object.hasOwn(value, name) ||
      Object.hasOwn(defaults, name) ||
      kept.includes(name) ||
      form.faults.some((fault) => isWithin(fault, below(name))),
  );
  const others = names.filter((name) => !shown.includes(name));
  const own = only
    ? []
    : form.faults.filter((fault) => isWithin(fault, pointer) && !shown.some((name) => isWithin(fault, below(name))));

  /** @param {string} name */
  function member(name) {
    const kind = schema.properties?.[name] ?? (isTree(schema.additionalProperties) ? schema.additionalProperties : {});
    return el(
      'div.contents',
      {key: name, onFocusIn: () => keep(name)},
      h(Member, {form, path: [...path, name], schema: kind, value: value[name], filled: defaults[name]}),
    );
  }
  /** @param {Event} event */
  function add(event) {
    keep(control(event).value);
    setAdded(control(event).value);
    control(event).value = '';
  }
  return el(
    'div.fields',
    {ref: frame},
    faultList(own),
    shown.map(member),
    others.length > 0 &&
      el(
        'select.more',
        {
          class: others.length === 1 && 'single',
          'aria-label': `Add a setting to ${path.join(' ') || 'this'}`,
          onChange: add,
        },
        el('option', {value: ''}, `+ ${others.length > 1 ? 'More' : words(others[0])}`),
        others.map((name) => el('option', {value: name}, words(name))),
      ),
    !only && reasonFor(form, pointer),
  );
}
