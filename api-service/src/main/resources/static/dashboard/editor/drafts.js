import {ApiError, get, route} from '../api/client.js';
import {nameOf} from '../page/format.js';

/** @typedef {{spec: Tree, reasons?: Api.Fault[], advice?: string}} Draft */

/** Those that can fit a density with no simulation. */
const REPLACING_METHODS = ['advi-meanfield', 'advi-fullrank', 'psvi', 'flow', 'boosting'];

const LONGEST_NAME = 255;

/** @param {string} id @returns {Promise<Draft>} */
async function proposed(id) {
  try {
    return await get(`${route('datasets', id)}/proposal`);
  } catch (failure) {
    if (!(failure instanceof ApiError) || failure.status !== 422) throw failure;
    return {
      spec: {data: {dataset: id}},
      advice: `No job can be proposed. ${failure.faults.map(({detail}) => detail).join(' ')}`,
    };
  }
}

/** @param {string} id @returns {Promise<Draft>} */
async function replacement(id) {
  /** @type {Api.Posterior} */
  const posterior = await get(route('posteriors', id));
  const {priorStd} = await get(`${route('posteriors', id)}/setting`);
  const earlier = posterior.jobId ? await get(`${route('jobs', posterior.jobId)}/spec`) : {};
  return {
    spec: {
      name: `${nameOf(posterior).slice(0, LONGEST_NAME - 20)}, new prior`,
      priorReplacement: {posterior: id},
      prior: earlier.prior ?? Object.fromEntries(Object.keys(priorStd).map((field) => [field, {type: 'uniform'}])),
      method: REPLACING_METHODS.includes(posterior.method) ? posterior.method : 'auto',
    },
    advice:
      'This takes the old prior out of the posterior and puts the new one in, with no simulation. The new prior must lie within the old one: narrow its bounds, or add smoothing.',
  };
}

/** @param {URLSearchParams} query @returns {Promise<Draft | null>} the spec that an address begins with */
export async function draftOf(query) {
  const [dataset, job, replace, start] = ['dataset', 'job', 'replace', 'start'].map((name) => query.get(name));
  if (replace) return replacement(replace);
  if (job) {
    const spec = await get(`${route('jobs', job)}/spec`);
    if (start) Object.assign(spec, {start: {posterior: start}, priorReplacement: undefined});
    if (dataset) spec.data = spec.data.traces ? {...spec.data, traces: {dataset}} : {dataset};
    return {spec: JSON.parse(JSON.stringify(spec))};
  }
  if (dataset) return proposed(dataset);
  return query.has('as') ? {spec: {}} : null;
}
