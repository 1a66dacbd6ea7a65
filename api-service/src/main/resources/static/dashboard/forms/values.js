import {isTree} from '../page/elements.js';

/** No dates, and `y` is a name rather than yes. */
const YAML = {schema: jsyaml.CORE_SCHEMA, noCompatMode: true, noRefs: true, lineWidth: -1};

/** @param {Tree} spec */
export function toYaml(spec) {
  return jsyaml.dump(spec, {...YAML, flowLevel: 3});
}

/** @param {string} text Throws if it is not YAML, or holds what JSON cannot. */
export function fromYaml(text) {
  return JSON.parse(JSON.stringify(jsyaml.load(text, YAML) ?? null));
}

/** @param {unknown} value as one line, with no brackets round a list of several */
export function writeInline(value) {
  if (value == null || typeof value === 'string') return value ?? '';
  const text = jsyaml.dump(value, {...YAML, flowLevel: 0}).trim();
  return Array.isArray(value) && value.length > 1 ? text.slice(1, -1) : text;
}

/** @param {string} text @param {Tree} schema What cannot be read stays text, for the server to say what it wants. */
export function readInline(text, schema) {
  if (text.trim() === '') return undefined;
  if (schema.type === 'string') return text;
  try {
    const list = fromYaml(`[${text}]`);
    return list.length === 1 && (schema.type !== 'array' || Array.isArray(list[0])) ? list[0] : list;
  } catch {
    return text;
  }
}

/**
 * A copy with one member changed. An undefined one is removed, and so is each object that this leaves empty.
 *
 * @param {unknown} tree
 * @param {string[]} path
 * @param {unknown} value
 * @returns {any}
 */
export function withValue(tree, [name, ...rest], value) {
  if (name === undefined) return value;
  const given = isTree(tree) ? tree : {};
  const members = Object.entries({...given, [name]: withValue(given[name], rest, value)}).filter(
    ([, member]) => member !== undefined,
  );
  return members.length ? Object.fromEntries(members) : undefined;
}

/** @param {string[]} path */
export function pointerTo(path) {
  return path.map((name) => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** @param {Api.Fault} fault @param {string} pointer */
export function isWithin(fault, pointer) {
  return fault.pointer === pointer || fault.pointer.startsWith(`${pointer}/`);
}
