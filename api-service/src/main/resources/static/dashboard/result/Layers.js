import {useGet} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {plusMinus, words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {card, pending} from '../page/widgets.js';
import {axis, density, depthAxis, line, marginal} from '../plots/charts.js';
import {series, translucent} from '../plots/colours.js';
import {coordinate, coordinates, readPoint, snap, writePoint} from '../plots/grids.js';
import {Plot} from '../plots/Plot.js';
import {coordinateBoxes} from '../plots/Slicing.js';

/** @typedef {import('./Result.js').Subject} Subject */

/** @param {Api.Axis} z @param {number[]} values @param {Tree} xaxis @param {number} [height] */
function againstDepth(z, values, xaxis, height) {
  const trace = {
    ...line(values, coordinates(z), {color: series(0), width: 1.5}),
    fill: 'tozerox',
    fillcolor: translucent(series(0), 0.3),
  };
  return {traces: [trace], height, layout: {xaxis, yaxis: depthAxis(z.unit, coordinate(z, z.count - 1))}};
}

/** @param {{subject: Subject, z: Api.Axis, point: Api.Point, move: (to: Api.Point) => void}} props */
function AtDepth({subject: {api, field}, z, point, move}) {
  const at = writePoint(point);
  /** @type {import('../api/hooks.js').Loaded<Api.Marginals>} */
  const {value: here, error, stale} = useGet(api('marginals', {field, at, bins: 60}));
  /** @type {import('../api/hooks.js').Loaded<Api.Correlations>} */
  const {value: along} = useGet(api('correlations', {field, at}));
  return card(
    'At a depth',
    el('div.toolbar', coordinateBoxes([z], point, move), el('span.note', 'Click the profile to move the point.')),
    here
      ? el(
          'div.columns',
          {'aria-busy': stale},
          h(Plot, {
            title: 'Marginal',
            note: `${plusMinus(here.mean[0], here.std[0])} ${here.unit}; dotted at 5 and 95 %`,
            figure: () => marginal(here),
          }),
          along &&
            h(Plot, {
              title: 'Correlation with this depth',
              figure: () => againstDepth(along.axes[0], along.correlation, axis('Correlation', {range: [-1.05, 1.05]})),
            }),
        )
      : pending(error),
  );
}

/** @param {Subject} subject */
export function Layers(subject) {
  const {api, field, chooser} = subject;
  const query = useQuery();
  /** @type {import('../api/hooks.js').Loaded<Api.Marginals>} */
  const {value: profile, error} = useGet(api('marginals', {field, bins: 120}));
  if (!profile) return pending(error);
  const [z] = profile.axes;
  const point = snap([z], readPoint(query.get('at')));
  const move = (/** @type {Api.Point} */ to) => setQuery({at: writePoint(snap([z], to))});
  const onPick = (/** @type {number} */ _, /** @type {number} */ depth) => move({z: depth});
  const {interfaces} = profile;
  function figure() {
    const {traces, layout} = density(/** @type {Api.Marginals} */ (profile), true);
    const mark = {
      type: 'line',
      xref: 'paper',
      x0: 0,
      x1: 1,
      y0: point.z,
      y1: point.z,
      line: {color: '#ff4fa3', width: 1},
    };
    return {traces, layout: {...layout, shapes: [mark]}, height: 460};
  }
  /** @param {number[]} chances */
  function boundaries(chances) {
    const drawn = againstDepth(
      z,
      chances,
      axis('Chance in each step of depth', {tickformat: '~%', rangemode: 'tozero'}),
      460,
    );
    // With the room of its neighbour's legend, so that their depths line up.
    return {...drawn, layout: {...drawn.layout, showlegend: true}};
  }
  return [
    el(
      'section.card',
      {'aria-label': 'Profile'},
      chooser && el('div.toolbar', chooser),
      el(
        'div.columns.major',
        h(Plot, {
          title: `${words(field)} against depth`,
          note: 'Stronger colour is more probable at that depth',
          onPick,
          figure,
        }),
        interfaces && h(Plot, {title: 'Interfaces', onPick, figure: () => boundaries(interfaces)}),
      ),
    ),
    h(AtDepth, {subject, z, point, move}),
  ];
}
