import {post, remove, route} from '../api/client.js';
import {isActive} from '../api/hooks.js';
import {confirmDeletion} from '../page/dialogs.js';
import {el, h} from '../page/elements.js';
import {duration, nameOf, percent, words} from '../page/format.js';
import {address} from '../page/router.js';
import {Action} from '../page/widgets.js';

/** @param {Api.Job} job */
export function stateBadge(job) {
  return el('span.badge', {class: job.state}, isActive(job) && job.cancelRequested ? 'Cancelling' : words(job.state));
}

/** @param {Api.Job} job */
export function progressBar({progress: {iteration, iterations, etaSeconds}}) {
  const share = Math.min(1, iteration / Math.max(1, iterations));
  return el(
    'div.progress',
    el('progress', {value: share, max: 1, 'aria-label': 'Progress'}),
    el('span.note', percent(share), etaSeconds !== null && ` · ${duration(etaSeconds)} left`),
  );
}

/** @param {Api.Job} job @param {{changed?: () => void, deleted: () => void, look?: string}} options */
export function jobActions(job, {changed, deleted, look}) {
  const path = route('jobs', job.id);
  async function erase() {
    if (await confirmDeletion(nameOf(job), 'Its history, its posterior and the answers from that go with it.')) {
      await remove(path);
      deleted();
    }
  }
  return [
    isActive(job) &&
      !job.cancelRequested &&
      h(Action, {look, run: () => post(`${path}/cancel`).then(changed)}, 'Cancel'),
    job.kind === 'inversion' &&
      el('a.button', {class: look, href: address('/new', {job: job.id})}, 'Run again with changes'),
    h(Action, {look, run: erase}, 'Delete'),
  ];
}
