import {download, get, isOutage, route} from '../api/client.js';
import {isActive, useGet, useJob} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {duration, moment, nameOf, number, words} from '../page/format.js';
import {navigate} from '../page/router.js';
import {Action, facts, Heading, pending, warnings} from '../page/widgets.js';
import {toYaml} from '../forms/values.js';
import {Verdict} from '../result/Verdict.js';
import {Convergence} from './Convergence.js';
import {jobActions, progressBar, stateBadge} from './parts.js';
import {Snapshot} from './Snapshot.js';

/** @param {Api.Job} job */
function status(job) {
  const {iteration, iterations, gradientEvaluations} = job.progress;
  return el(
    'section.card',
    isActive(job) && progressBar(job),
    facts([
      ['Iteration', isActive(job) ? `${number(iteration)} of ${number(iterations)}` : number(iteration)],
      ['Gradients', number(gradientEvaluations)],
      ['Solver time', duration(job.solverSeconds)],
      ['Attempts', job.attempts],
    ]),
  );
}

/** @param {string} id */
async function downloadPredictions(id) {
  const {format} = await get(route('datasets', id));
  await download(`${route('datasets', id)}/content`, `predictions.${format}`);
}

/** @param {{id: string}} props */
export function JobView({id}) {
  const {job, error} = useJob(id);
  /** @type {import('../api/hooks.js').Loaded<Tree>} */
  const {value: spec} = useGet(job ? `${route('jobs', id)}/spec` : null);
  /** @type {import('../api/hooks.js').Loaded<Api.Posterior>} */
  const {value: posterior} = useGet(job?.posteriorId ? route('posteriors', job.posteriorId) : null);
  if (!job) return [h(Heading, {title: 'Job'}), pending(error)];
  const isInversion = job.kind === 'inversion';
  const note = [
    el('span', {role: 'status'}, stateBadge(job)),
    `${words(job.method ?? job.kind)} · submitted ${moment(job.createdAt)}`,
  ];
  return [
    h(
      Heading,
      {title: nameOf(job), note},
      jobActions(job, {deleted: () => navigate('/')}),
      job.datasetId &&
        h(Action, {look: 'primary', run: () => downloadPredictions(String(job.datasetId))}, 'Download the predictions'),
      job.posteriorId && el('a.button.primary', {href: `/posteriors/${job.posteriorId}`}, 'Open the result'),
    ),
    isOutage(error) &&
      el(
        'div.notice.caution',
        {role: 'alert'},
        'The server cannot be reached, or is busy. This page carries on as soon as it is back.',
      ),
    job.waitReason && el('div.notice.caution', job.waitReason),
    job.error && el('div.notice.bad', job.error),
    posterior ? h(Verdict, {posterior}) : warnings(job.warnings),
    status(job),
    isInversion && spec && (isActive(job) || job.posteriorId) && h(Snapshot, {job, problem: spec.problem}),
    isInversion && h(Convergence, {job}),
    spec && el('details.card', el('summary', 'The spec, with its defaults'), el('pre', {tabIndex: 0}, toYaml(spec))),
  ];
}
