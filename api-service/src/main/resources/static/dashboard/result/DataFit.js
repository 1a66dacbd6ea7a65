import {useGet} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {number, percent} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {card, Choice, facts, pending} from '../page/widgets.js';
import {axis, band, histogram, line} from '../plots/charts.js';
import {series, themed} from '../plots/colours.js';
import {amplitudes, curves, gather, hasPaths, paths, shotOf} from '../plots/data.js';
import {Plot} from '../plots/Plot.js';

/** @typedef {import('./Result.js').Subject} Subject */

const MOST_ROWS = 10_000;

/** @param {Api.Predictive['summary']} summary beside the standard normal that they would follow */
function residuals({histogram: bins, meanResidual}) {
  const figure = histogram(bins, axis('Residual / σ'), meanResidual, []);
  const width = bins.edges[1] - bins.edges[0];
  const places = Array.from({length: 81}, (_, k) => k / 10 - 4);
  const normal = places.map((x) => (width * Math.exp(-(x ** 2) / 2)) / Math.sqrt(2 * Math.PI));
  return {
    ...figure,
    height: 340,
    traces: [...figure.traces, line(places, normal, {color: themed('muted'), width: 1.5, dash: 'dot'})],
  };
}

/** @param {Tree} row @param {Api.Sampling} time */
function wiggle(row, {start, step, count}) {
  const times = Array.from({length: count}, (_, k) => start + k * (step ?? 1));
  return {
    traces: [
      band(times, row.predictedLow, row.predictedHigh, series(1)),
      line(times, row.trace, {color: themed('text'), width: 1.2}, 'Observed'),
      line(times, row.predictedMedian, {color: series(1), width: 1.5}, 'Predicted, with 5 to 95 %'),
    ],
    layout: {showlegend: true, xaxis: axis('Time (s)'), yaxis: axis('Amplitude')},
  };
}

/** @param {{api: Subject['api'], shots: string[], time: Api.Sampling}} props */
function Gathers({api, shots, time}) {
  const query = useQuery();
  const shot = shots.find((known) => known === query.get('shot')) ?? shots[0];
  /** @type {import('../api/hooks.js').Loaded<Api.Predictive>} */
  const {value, error, stale} = useGet(api('predictive', {where: shot, limit: MOST_ROWS}));
  if (!value) return card('Gathers', pending(error));
  const rows = value.items;
  const trace = Math.max(
    1,
    Math.min(rows.length, Math.round(Number(query.get('trace'))) || Math.ceil(rows.length / 2)),
  );
  const range = amplitudes(rows.map((row) => row.trace));
  const onPick = (/** @type {number} */ x) => setQuery({trace: Math.round(x)});
  /** @param {string} title @param {string} column @param {[number, number]} limits @param {string} label */
  const panel = (title, column, limits, label) =>
    h(Plot, {
      title,
      onPick,
      figure: () =>
        gather(
          rows.map((row) => row[column]),
          time,
          limits,
          label,
        ),
    });
  const place = (/** @type {string} */ key) => key.replace(/source(.):/g, (_, name) => ` ${name.toLowerCase()} = `);
  return card(
    'Gathers',
    el(
      'div.toolbar',
      h(Choice, {
        label: 'Shot at',
        value: shot,
        options: shots.map((key) => [key, place(key)]),
        choose: (key) => setQuery({shot: key}),
      }),
      h(Choice, {
        label: 'Trace',
        value: String(trace),
        options: rows.map((_, k) => [`${k + 1}`, `${k + 1}`]),
        choose: (key) => setQuery({trace: key}),
      }),
      el(
        'span.note',
        value.next ? `The first ${rows.length} traces of the shot` : 'A posterior keeps up to three shots.',
      ),
    ),
    el(
      'div.columns.thirds',
      {'aria-busy': stale},
      panel('Observed', 'trace', range, 'Amplitude'),
      panel('Predicted', 'predictedMedian', range, 'Amplitude'),
      panel('Residual', 'residual', [-4, 4], 'Residual / σ'),
    ),
    h(Plot, {title: `Trace ${trace}`, figure: () => wiggle(rows[trace - 1], time)}),
  );
}

/** @param {Subject} subject */
export function DataFit({posterior, setting: {problem}, api}) {
  const isKnown = posterior.figures.includes('fit');
  /** @type {import('../api/hooks.js').Loaded<Api.Predictive>} */
  const {value, error} = useGet(isKnown ? api('predictive', {traces: 'false', limit: MOST_ROWS}) : null);
  if (!isKnown)
    return el(
      'div.notice',
      'No sample of this posterior was checked against the data. A prior replacement needs refinement iterations for that, and a cancelled job needs to run to its end.',
    );
  if (!value) return pending(error);
  const {summary, items: rows, time} = value;
  const length = problem.lengthUnit;
  const areTimes = hasPaths(rows[0]);
  return [
    time && h(Gathers, {api, time, shots: [...new Set(rows.map(shotOf))]}),
    el(
      'section.card',
      {'aria-label': 'Residuals'},
      facts([
        ['Data', number(summary.dataCount)],
        ['Mean residual', `${number(summary.meanResidual, 2)} σ`],
        ['RMS residual', `${number(summary.rmsResidual, 2)} σ`],
        ['Within the 90 % band', percent(summary.coverage)],
      ]),
      value.next && !time && el('p.note', `The points are those of the first ${number(rows.length)} rows.`),
      el(
        'div.columns',
        !time &&
          h(Plot, {
            title: 'Observed and predicted',
            note: areTimes
              ? 'Dots are data, and crosses the median prediction'
              : 'Dots are data ± σ; lines are the median prediction, with 5 to 95 %',
            figure: () => curves(rows, length),
          }),
        !time &&
          h(Plot, {title: 'Residuals', note: 'Observed less predicted', figure: () => curves(rows, length, true)}),
        h(Plot, {
          title: 'Distribution of the residuals',
          note: 'The dotted curve is what normal noise of that σ would give',
          figure: () => residuals(summary),
        }),
        areTimes && h(Plot, {title: 'Paths', figure: () => paths(rows, length, Boolean(problem.topography))}),
      ),
    ),
  ];
}
