import {get} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {percent, plusMinus, words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {card, Failure, pending, toggle} from '../page/widgets.js';
import {density, marginal} from '../plots/charts.js';
import {SIGNED} from '../plots/colours.js';
import {regionOf, sliceOf, writePoint} from '../plots/grids.js';
import {FADING, fieldMap, meanStyle, spreadStyle} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {coordinateBoxes, mapRow, usePlane} from '../plots/Slicing.js';

/** @typedef {import('./Result.js').Subject} Subject */
/** @typedef {import('../plots/grids.js').Plane} Plane */

/**
 * The statistics of a plane. They come with that plane, since the last ones stay on show while the next load.
 *
 * @param {Subject} subject
 * @param {Plane} plane
 * @returns {import('../api/hooks.js').Loaded<Api.Moments & {plane: Plane}>}
 */
export function useSlice({api, field}, plane) {
  const path = api('slices', {field, region: regionOf(plane)});
  return useLoaded(path, async (signal) => ({...(await get(path, signal)), plane}));
}

/** @param {Subject} subject @param {Plane} plane @param {Api.Point} point @param {AbortSignal} signal */
async function examine({api, field}, plane, point, signal) {
  const free = (/** @type {Api.Axis} */ {name}) =>
    Object.fromEntries(Object.entries(point).filter(([key]) => key !== name));
  const marginals = (/** @type {Api.Point} */ at) =>
    get(api('marginals', {field, at: writePoint(at), bins: 40}), signal);
  /** @type {[Api.Marginals, Api.Correlations, ...Api.Marginals[]]} */
  const [here, correlations, ...profiles] = await Promise.all([
    marginals(point),
    get(api('correlations', {field, at: writePoint(point), region: regionOf(plane)}), signal),
    ...plane.axes.map((axis) => marginals(free(axis))),
  ]);
  return {plane, point, here, correlations, profiles};
}

/** @param {{subject: Subject, plane: Plane, point: Api.Point, move: (to: Api.Point) => void, blocky: boolean}} props */
function AtPoint({subject, plane, point, move, blocky}) {
  const {value, error, stale} = useLoaded(`${writePoint(point)} ${regionOf(plane)}`, (signal) =>
    examine(subject, plane, point, signal),
  );
  const controls = el(
    'div.toolbar',
    coordinateBoxes(plane.axes, point, move),
    el('span.note', 'Click a map to move the point.'),
  );
  if (!value) return card('At a point', controls, pending(error));
  const {here, correlations, profiles, plane: shown} = value;
  const onPick = (/** @type {number} */ x, /** @type {number} */ y) =>
    move({[shown.across.name]: x, [shown.up.name]: y});
  const isDepth = (/** @type {Api.Axis} */ axis) =>
    axis.name === 'z' || (shown.isSection && axis.name === shown.up.name);
  // The point's own 1 would wash out the rest.
  const reach = correlations.correlation.reduce((most, r) => (r < 0.999 ? Math.max(most, Math.abs(r)) : most), 0.25);
  const isFixed = here.std[0] === 0;
  return card(
    'At a point',
    controls,
    el(
      'div.stack',
      {'aria-busy': stale},
      el(
        'div.columns',
        h(Plot, {
          title: 'Marginal',
          note: `${plusMinus(here.mean[0], here.std[0])} ${here.unit}${isFixed ? ', fixed by the prior' : '; dotted at 5 and 95 %'}`,
          figure: () => ({...marginal(here), height: 352}),
        }),
        !isFixed &&
          h(Plot, {
            title: 'Correlation with this point',
            onPick,
            figure: () =>
              fieldMap(shown, {
                values: correlations.correlation,
                label: 'Correlation',
                colours: SIGNED,
                range: [-reach, reach],
                setting: subject.setting,
                marked: value.point,
                blocky,
                height: 300,
              }),
          }),
      ),
      el(
        'div.columns.thirds',
        profiles.map((profile, k) =>
          h(Plot, {
            title: `Profile along ${isDepth(shown.axes[k]) ? 'depth' : words(shown.axes[k].name).toLowerCase()}`,
            figure: () => density(profile, isDepth(shown.axes[k])),
          }),
        ),
      ),
    ),
  );
}

/** @param {Subject} subject */
export function Maps(subject) {
  const {posterior, setting, field, chooser} = subject;
  const query = useQuery();
  const [fades, blocky] = [query.get('fade') !== 'no', query.get('cells') === 'yes'];
  const {plane, point, move, slicer} = usePlane(posterior.fields[field].axes, setting.problem);
  const {value: slice, error, stale} = useSlice(subject, plane);
  if (!slice) return pending(error);

  const {plane: shown, unit, mean, std} = slice;
  const prior = setting.priorStd[field] && sliceOf(shown, setting.priorStd[field]);
  const ratios = prior && std.map((spread, node) => (prior[node] ? spread / prior[node] : 0));
  const isFaded = fades && ratios?.some((ratio) => ratio > FADING[0]);
  const shared = {setting, marked: point, blocky};
  const onPick = (/** @type {number} */ x, /** @type {number} */ y) =>
    move({[shown.across.name]: x, [shown.up.name]: y});
  return [
    el(
      'section.card',
      {'aria-label': 'Maps'},
      el(
        'div.toolbar',
        chooser,
        slicer,
        toggle('Fade where the data say little', fades, (on) => setQuery({fade: on ? null : 'no'})),
        toggle('Show cells', blocky, (on) => setQuery({cells: on ? 'yes' : null})),
      ),
      h(Failure, {error}),
      el(
        'div',
        {'aria-busy': stale},
        mapRow(
          shown,
          h(Plot, {
            title: 'Mean',
            note: isFaded ? `Faded where the spread is over ${percent(FADING[0])} of the prior’s` : undefined,
            onPick,
            figure: () =>
              fieldMap(shown, {
                ...shared,
                ...meanStyle(field, unit, mean),
                spreadOverPrior: isFaded ? ratios : undefined,
              }),
          }),
          h(Plot, {title: 'Spread', onPick, figure: () => fieldMap(shown, {...shared, ...spreadStyle(unit, std)})}),
        ),
      ),
    ),
    h(AtPoint, {subject, plane, point, move, blocky}),
  ];
}
