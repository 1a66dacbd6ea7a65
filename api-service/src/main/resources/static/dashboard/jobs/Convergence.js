import {get, route} from '../api/client.js';
import {isActive, useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {card, pending} from '../page/widgets.js';
import {axis, line} from '../plots/charts.js';
import {series, themed} from '../plots/colours.js';
import {rangeOf} from '../plots/grids.js';
import {Plot} from '../plots/Plot.js';

const POLL_MILLIS = 1000;

/** @param {Api.HistoryPoint[]} points @param {'objective' | 'chiSquaredPerDatum'} name @param {Tree} yaxis */
function curve(points, name, yaxis) {
  const values = /** @type {number[]} */ (points.map((point) => point[name]));
  const trace = line(
    points.map((point) => point.iteration),
    values,
    {color: series(0), width: 1.5},
  );
  return {
    traces: [trace],
    height: 240,
    layout: {xaxis: axis('Iteration', {exponentformat: 'SI'}), yaxis, uirevision: name},
  };
}

/** @param {Api.HistoryPoint[]} points The first steps lie so far below the rest that they would flatten it. */
function objective(points) {
  const last = points[points.length - 1].iteration;
  const [least, most] = rangeOf(points.filter((point) => point.iteration >= last / 8).map((point) => point.objective));
  return curve(
    points,
    'objective',
    axis('Objective', {range: [least - (most - least) / 4, most + (most - least) / 10]}),
  );
}

/** @param {Api.HistoryPoint[]} points */
function misfit(points) {
  const figure = curve(points, 'chiSquaredPerDatum', axis('χ² per datum', {type: 'log', minorloglabels: 'complete'}));
  const noise = line([0, points[points.length - 1].iteration], [1, 1], {color: themed('muted'), width: 1, dash: 'dot'});
  return {...figure, traces: [...figure.traces, noise]};
}

/** @param {{job: Api.Job}} props */
export function Convergence({job}) {
  const path = `${route('jobs', job.id)}/history?limit=10000`;
  /** @type {import('../api/hooks.js').Loaded<Api.Page<Api.HistoryPoint>>} */
  const {value, error} = useLoaded(path, (signal) => get(path, signal), isActive(job) ? POLL_MILLIS : 0);
  if (!value) return card('Convergence', pending(error));
  const points = value.items;
  if (points.length < 2)
    return isActive(job) && card('Convergence', el('p.note', 'The curve begins with the first steps.'));
  return card(
    'Convergence',
    el(
      'div.columns',
      h(Plot, {
        title: 'Objective',
        note: 'The ELBO of a fit; the mean log density of chains and particles',
        figure: () => objective(points),
      }),
      points.some((point) => point.chiSquaredPerDatum !== null) &&
        h(Plot, {title: 'Misfit', note: 'About 1 is a fit to the noise', figure: () => misfit(points)}),
    ),
  );
}
