import {get, route} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {nameOf, number, words} from '../page/format.js';
import {address, useQuery} from '../page/router.js';
import {Heading, pending} from '../page/widgets.js';
import {listPoints, shapeOf} from '../plots/grids.js';
import {useField} from '../plots/Slicing.js';
import {Questions} from '../questions/Questions.js';
import {DataFit} from './DataFit.js';
import {Diagnostics} from './Diagnostics.js';
import {Downloads} from './Downloads.js';
import {Layers} from './Layers.js';
import {Maps} from './Maps.js';
import {Parameters} from './Parameters.js';
import {Samples} from './Samples.js';
import {Verdict} from './Verdict.js';

/**
 * What every tab is given.
 *
 * @typedef {object} Subject
 * @property {Api.Posterior} posterior
 * @property {Api.Setting} setting
 * @property {string} field
 * @property {Children} chooser of the field
 * @property {(part: string, query?: import('../page/router.js').Query) => string} api the address of one of its routes
 */

/** @param {Subject} subject */
function Model(subject) {
  const shape = shapeOf(subject.posterior.fields, subject.field);
  return [shape === 'grid' && h(Maps, subject), shape === 'layers' && h(Layers, subject), h(Parameters, subject)];
}

/** @type {Record<string, [string, import('preact').FunctionComponent<Subject>]>} */
const TABS = {
  model: ['Model', Model],
  samples: ['Samples', Samples],
  fit: ['Data fit', DataFit],
  questions: ['Questions', Questions],
  diagnostics: ['Diagnostics', Diagnostics],
  downloads: ['Downloads', Downloads],
};

/** @param {string} id @param {AbortSignal} signal @returns {Promise<{posterior: Api.Posterior, setting: Api.Setting}>} */
export async function loadPosterior(id, signal) {
  const posterior = await get(route('posteriors', id), signal);
  const setting = await get(`${route('posteriors', id)}/setting`, signal);
  // A posterior keeps only a few shots, and its job's spec may list them all.
  if (setting.problem.type === 'acoustic' && posterior.jobId) {
    const {data} = await get(`${route('jobs', posterior.jobId)}/spec`, signal);
    if (data?.sources) setting.sources = listPoints(data.sources);
  }
  return {posterior, setting};
}

/** @param {{posterior: Api.Posterior, setting: Api.Setting, tab: string}} props */
function Tabs({posterior, setting, tab}) {
  const query = useQuery();
  const {field, chooser} = useField(posterior.fields);
  const place = Object.fromEntries(['field', 'at', 'cut'].map((name) => [name, query.get(name)]));
  /** @type {Subject['api']} */
  const api = (part, parameters) => address(`${route('posteriors', posterior.id)}/${part}`, parameters);
  return [
    el(
      'nav.tabs',
      {'aria-label': 'Views of the result'},
      Object.entries(TABS).map(([key, [label]]) =>
        el(
          'a',
          {href: address(`/posteriors/${posterior.id}/${key}`, place), 'aria-current': key === tab ? 'page' : null},
          label,
        ),
      ),
    ),
    h(TABS[tab][1], {key: `${tab} ${field}`, posterior, setting, field, chooser, api}),
  ];
}

/** @param {{id: string, tab?: string}} props */
export function Result({id, tab = 'model'}) {
  const {value, error} = useLoaded(id, (signal) => loadPosterior(id, signal));
  if (!value) return [h(Heading, {title: 'Result'}), pending(error)];
  const {posterior, setting} = value;
  const methods = (posterior.choice?.methods ?? [posterior.method]).map(words).join(', then ');
  return [
    h(
      Heading,
      {
        title: nameOf(posterior),
        note: `${words(setting.problem.type)} · ${methods} · ${number(posterior.parameterCount)} parameters`,
      },
      posterior.jobId && el('a.button', {href: `/jobs/${posterior.jobId}`}, 'Its job'),
      el('a.button', {href: address('/compare', {ids: id})}, 'Compare'),
      posterior.jobId && el('a.button', {href: address('/new', {job: posterior.jobId})}, 'Run again with changes'),
    ),
    h(Verdict, {posterior}),
    h(Tabs, {posterior, setting, tab: Object.hasOwn(TABS, tab) ? tab : 'model'}),
  ];
}
