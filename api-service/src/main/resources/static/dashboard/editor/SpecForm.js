import {Members} from '../forms/Members.js';
import {withValue} from '../forms/values.js';
import {el, h} from '../page/elements.js';
import {card} from '../page/widgets.js';

/** @type {Record<string, string[]>} */
const PARAMETERS = {
  uniform: ['lower', 'upper'],
  'log-uniform': ['lower', 'upper'],
  normal: ['mean', 'std'],
  'gaussian-field': ['mean', 'std', 'correlationLength'],
  'log-normal': ['median', 'logStd'],
  fixed: ['value'],
};

/** @param {Tree} old @param {string} type a distribution of another type, which keeps what still applies */
function retyped(old, type) {
  const kept = [...(PARAMETERS[type] ?? []), ...(type === 'fixed' ? [] : ['smoothing'])].filter((name) => name in old);
  return {type, ...Object.fromEntries(kept.map((name) => [name, old[name]]))};
}

/** @param {Tree} spec @param {string[]} path @param {unknown} value Settings of a former type or method go with it. */
function edited(spec, path, value) {
  const parent = path.slice(0, -1);
  if (path.join() === 'method') return withValue(withValue(spec, ['hyperparameters'], undefined), path, value) ?? {};
  if (path.at(-1) === 'type' && typeof value === 'string') {
    return withValue(spec, parent, path[0] === 'prior' ? retyped(spec.prior?.[path[1]] ?? {}, value) : {type: value});
  }
  return withValue(spec, path, value) ?? {};
}

/** @param {string | undefined} length @param {string[]} path */
function unitOf(length, path) {
  if (path.length === 3 && path[1] === 'grid') return ['lat', 'lon'].includes(path[2]) ? '°' : length;
  if (path.length !== 2 || path[0] !== 'prior' || !length) return undefined;
  const speed = `${length}/s`;
  return {velocity: speed, vs: speed, vp: speed, thickness: length, resistivity: 'Ω·m', density: 'g/cm³'}[path[1]];
}

/** @param {Tree} general @param {Tree} prior @param {Api.Fault[]} faults each field, with what its type takes */
function priorSchema(general, prior, faults) {
  const missing = faults.map(({pointer}) => pointer.split('/')).filter((steps) => steps[1] === 'prior' && steps[2]);
  const fields = [...Object.keys(prior), ...missing.map((steps) => steps[2]), 'noiseScale'];
  const {properties} = general.additionalProperties;
  /** @param {string} type */
  function distribution(type) {
    const required = ['type', ...(Object.hasOwn(PARAMETERS, type) ? PARAMETERS[type] : [])];
    const optional = [type === 'log-normal' && 'correlationLength', type !== 'fixed' && 'smoothing']
      .filter(Boolean)
      .map(String);
    return {
      type: 'object',
      required,
      properties: Object.fromEntries([...required, ...optional].map((name) => [name, properties[name]])),
    };
  }
  return {properties: Object.fromEntries(fields.map((field) => [field, distribution(prior[field]?.type)]))};
}

/**
 * @param {{contract: Tree, spec: Tree, filled?: Tree, faults: Api.Fault[], reasons?: Api.Fault[],
 *     change: (spec: Tree) => void}} props
 */
export function SpecForm({contract, spec, filled = {}, faults, reasons, change}) {
  const {properties} = contract.components.schemas.JobSpec;
  /** @type {import('../forms/Members.js').Form} */
  const form = {
    faults,
    reasons,
    set: (path, value) => change(edited(spec, path, value)),
    unitOf: (path) => unitOf((spec.problem ?? filled.problem)?.lengthUnit, path),
  };
  /** @param {string} name @param {Tree} [schema] */
  const part = (name, schema = properties[name]) =>
    h(Members, {form, path: [name], schema, value: spec[name], filled: filled[name]});
  /** @param {string[]} only @param {string[]} required */
  const loose = (only, required) =>
    h(Members, {form, path: [], schema: {properties, required}, value: spec, filled, only});
  const needsData = !spec.priorReplacement && !spec.data?.dataset;
  return [
    el('section.card', loose(['name', 'priority'], ['name'])),
    spec.priorReplacement ? card('Prior replacement', part('priorReplacement')) : card('Problem', part('problem')),
    needsData && card('Survey', part('data')),
    card('Prior', part('prior', priorSchema(properties.prior, spec.prior ?? {}, faults))),
    !spec.priorReplacement && card('Noise', part('noise')),
    card(
      'Method',
      loose(spec.priorReplacement ? ['method', 'seed'] : ['method', 'seed', 'start'], ['method']),
      el('div', {key: spec.method}, part('hyperparameters')),
    ),
  ];
}
