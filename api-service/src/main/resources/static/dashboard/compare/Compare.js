import {get, route} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {duration, moment, nameOf, number, words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {card, Choice, Heading, pending, table} from '../page/widgets.js';
import {loadPosterior} from '../result/Result.js';
import {letter, Panels} from './Panels.js';
import {usePosteriors} from './PosteriorList.js';

/** @typedef {{posterior: Api.Posterior, setting: Api.Setting, job: Api.Job | null}} Entry */

/** @param {string} id @param {AbortSignal} signal @returns {Promise<Entry>} */
async function load(id, signal) {
  const {posterior, setting} = await loadPosterior(id, signal);
  return {posterior, setting, job: posterior.jobId ? await get(route('jobs', posterior.jobId), signal) : null};
}

/** @param {Entry[]} entries @param {(id: string) => void} drop */
function costs(entries, drop) {
  const rows = entries.map(({posterior, job}, index) => {
    const {gradientEvaluations, chiSquaredPerDatum, elbo, converged} = posterior.diagnostics;
    return el(
      'tr',
      el('td.name', el('a', {href: `/posteriors/${posterior.id}`}, `${letter(index)} · ${nameOf(posterior)}`)),
      [
        words(posterior.method),
        number(gradientEvaluations),
        duration(job?.solverSeconds),
        number(chiSquaredPerDatum, 2),
        number(elbo, 4),
        converged ? 'Yes' : 'No',
      ].map((cell) => el('td', cell)),
      el('td', el('button.quiet', {onClick: () => drop(posterior.id)}, 'Remove')),
    );
  });
  const headings = [
    'Posterior',
    'Method',
    'Gradients',
    'Solver time',
    'χ² per datum',
    'ELBO',
    'Settled',
    el('span.unseen', 'Actions'),
  ];
  return card('Cost and fit', table('Cost and fit', headings, rows));
}

export function Compare() {
  const ids = [...new Set((useQuery().get('ids') ?? '').split(',').filter(Boolean))];
  const {value: all} = usePosteriors();
  const {
    value: entries,
    error,
    stale,
  } = useLoaded(ids.join(), (signal) => Promise.all(ids.map((id) => load(id, signal))));
  const describe = (/** @type {Api.Listed} */ one) =>
    [nameOf(one), words(one.method), one.createdAt && moment(one.createdAt)].join(' · ');
  const options = (all?.items ?? []).filter(({id}) => !ids.includes(id)).map((one) => [one.id, describe(one)]);
  const shown = stale ? undefined : entries;
  return [
    h(
      Heading,
      {
        title: 'Compare',
        note: 'On shared scales. The first posterior is the reference, and the others are shown at its nodes.',
      },
      h(Choice, {
        label: 'Add',
        value: '',
        options: [['', 'Choose a posterior'], ...options],
        choose: (id) => setQuery({ids: [...ids, id].join()}),
      }),
    ),
    !shown && pending(error),
    shown && shown.length > 0 && costs(shown, (id) => setQuery({ids: ids.filter((other) => other !== id).join()})),
    shown &&
      (shown.length > 1
        ? h(Panels, {entries: shown})
        : el('div.notice', ids.length ? 'Add another posterior.' : 'Add two or more posteriors.')),
  ];
}
