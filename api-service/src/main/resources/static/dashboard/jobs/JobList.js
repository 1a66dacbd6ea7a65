import {get} from '../api/client.js';
import {isActive, useLoaded} from '../api/hooks.js';
import {control, el, h, useState} from '../page/elements.js';
import {duration, moment, nameOf, words} from '../page/format.js';
import {address, setQuery, useQuery} from '../page/router.js';
import {Choice, Failure, Heading, pending, table} from '../page/widgets.js';
import {Examples} from './Examples.js';
import {jobActions, progressBar, stateBadge} from './parts.js';

const STATES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'];
const PAGE = 100;
const MOST = 10_000;
const POLL_MILLIS = 1000;

/** @param {Api.Job} job @param {() => void} refresh */
function row(job, refresh) {
  const count = job.warnings.length;
  const outcome = job.posteriorId
    ? [
        el('a', {href: `/posteriors/${job.posteriorId}`}, 'Result'),
        count > 0 && el('span.note', ` · ${count} warning${count > 1 ? 's' : ''}`),
      ]
    : el('span.note.clipped', job.error);
  return el(
    'tr',
    {key: job.id},
    el(
      'td.name',
      el('a', {href: `/jobs/${job.id}`}, nameOf(job)),
      el('div.note', `${words(job.method ?? job.kind)} · ${moment(job.createdAt)}`),
    ),
    el('td', stateBadge(job)),
    el('td', isActive(job) ? progressBar(job) : outcome),
    el('td', job.attempts ? duration(job.solverSeconds) : '–'),
    el('td', el('div.row.end', jobActions(job, {changed: refresh, deleted: refresh, look: 'quiet'}))),
  );
}

export function JobList() {
  const query = useQuery();
  const [state, text] = [query.get('state') ?? '', query.get('find') ?? ''];
  const [limit, setLimit] = useState(PAGE);
  const [edition, setEdition] = useState(0);
  const path = address('/v1/jobs', {state, limit});
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Api.Job>>} */
  const {value: page, error, stale} = useLoaded(`${path} ${edition}`, (signal) => get(path, signal), POLL_MILLIS);
  if (!page) return [h(Heading, {title: 'Jobs'}), pending(error)];
  if (page.items.length === 0 && !state && !stale) {
    const note = el(
      'span',
      'There are no jobs yet. Run an example, or ',
      el('a', {href: '/new'}, 'bring your own data'),
      '.',
    );
    return [h(Heading, {title: 'Jobs', note}), h(Examples, null)];
  }
  const jobs = page.items.filter((job) =>
    `${job.name} ${job.method} ${job.id}`.toLowerCase().includes(text.toLowerCase()),
  );
  const onInput = (/** @type {Event} */ event) => setQuery({find: control(event).value});
  return [
    h(
      Heading,
      {title: 'Jobs'},
      el('input', {
        type: 'search',
        placeholder: 'Filter by name or method',
        'aria-label': 'Filter',
        value: text,
        onInput,
      }),
      h(Choice, {
        label: 'State',
        value: state,
        options: [['', 'Any'], ...STATES.map((key) => [key, words(key)])],
        choose: (key) => setQuery({state: key}),
      }),
    ),
    h(Failure, {error}),
    el(
      'section.card.list',
      jobs.length
        ? table(
            'Jobs',
            ['Job', 'State', 'Progress', 'Solver time', el('span.unseen', 'Actions')],
            jobs.map((job) => row(job, () => setEdition((last) => last + 1))),
          )
        : el('p.note', page.next ? `None of the newest ${limit} jobs matches.` : 'No job matches.'),
    ),
    page.next &&
      limit < MOST &&
      el('div.row', el('button', {onClick: () => setLimit(Math.min(MOST, 2 * limit))}, 'Show older jobs')),
  ];
}
