import {get, route} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {number, titled, words} from '../page/format.js';
import {address} from '../page/router.js';
import {card, pending} from '../page/widgets.js';
import {band, depthAxis, errorBars, line, valueAxis} from '../plots/charts.js';
import {series, SIGNED} from '../plots/colours.js';
import {coordinate, coordinates, rangeOf, regionOf, shapeOf, symmetricRange} from '../plots/grids.js';
import {aspectOf, fieldMap, meanStyle, spreadStyle} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {useField, usePlane} from '../plots/Slicing.js';

/** @typedef {{entries: import('./Compare.js').Entry[], field: string, chooser: Children}} Compared */

/** @param {number} index */
export function letter(index) {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}

/** @param {Compared} compared */
function labels({entries}) {
  return entries.map(({posterior}, index) => `${letter(index)} · ${words(posterior.method)}`);
}

/** @param {Compared} compared @param {AbortSignal} signal @param {string} [region] each of the others against the first */
async function compare({entries: [first, ...others], field}, signal, region) {
  const path = `${route('posteriors', first.posterior.id)}/comparison`;
  /** @type {Api.Comparison[]} */
  const pairs = await Promise.all(
    others.map(({posterior}) => get(address(path, {with: posterior.id, field, region}), signal)),
  );
  return {pairs, moments: [pairs[0].posteriors[0], ...pairs.map((pair) => pair.posteriors[1])]};
}

/** @param {Api.Comparison} pair */
function distance({rmsNormalisedDifference, medianStdRatio}) {
  return `The means differ by ${number(rmsNormalisedDifference, 2)} spreads rms; the median spread is ${number(medianStdRatio, 2)} times A’s`;
}

/** @param {Compared} compared */
function MapPanels(compared) {
  const {entries, field, chooser} = compared;
  const {axes, unit} = entries[0].posterior.fields[field];
  const {plane, slicer} = usePlane(axes, entries[0].setting.problem);
  const region = regionOf(plane);
  const {value, error, stale} = useLoaded(`${region}`, async (signal) => ({
    plane,
    ...(await compare(compared, signal, region)),
  }));
  if (!value) return pending(error);
  const {pairs, moments, plane: shown} = value;
  const names = labels(compared);
  /** @param {string} title @param {import('../plots/maps.js').MapOptions} options @param {string} [note] */
  const map = (title, options, note) =>
    h(Plot, {title, note, figure: () => fieldMap(shown, {...options, setting: entries[0].setting, height: 300})});
  const [means, spreads] = [
    rangeOf(moments.flatMap(({mean}) => rangeOf(mean))),
    rangeOf(moments.flatMap(({std}) => rangeOf(std))),
  ];
  const differences = symmetricRange(pairs.flatMap(({difference}) => rangeOf(difference)));
  /** @param {string} title @param {Children[]} maps */
  const row = (title, maps) =>
    card(title, el(aspectOf(shown) > 1.6 ? 'div.columns' : 'div.columns.thirds', {'aria-busy': stale}, maps));
  return [
    (chooser || slicer) && el('div.toolbar', chooser, slicer),
    row(
      'Mean',
      moments.map(({mean}, k) => map(`Mean of ${names[k]}`, {...meanStyle(field, unit, mean), range: means})),
    ),
    row(
      'Spread',
      moments.map(({std}, k) => map(`Spread of ${names[k]}`, {...spreadStyle(unit, std), range: spreads})),
    ),
    row(
      'Difference of the means',
      pairs.map((pair, k) =>
        map(
          `${letter(k + 1)} − A`,
          {values: pair.difference, label: titled('difference', unit), colours: SIGNED, range: differences},
          distance(pair),
        ),
      ),
    ),
  ];
}

/** @param {Compared} compared @param {AbortSignal} signal @returns {Promise<Api.Marginals[]>} at the first one's depths */
async function profiles({entries, field}, signal) {
  /** @param {number} index @param {string} [at] */
  const profile = (index, at) =>
    get(address(`${route('posteriors', entries[index].posterior.id)}/marginals`, {field, at, bins: 1}), signal);
  const first = await profile(0);
  const at = `z:0:${coordinate(first.axes[0], first.axes[0].count - 1)}`;
  return [first, ...(await Promise.all(entries.slice(1).map((_, k) => profile(k + 1, at))))];
}

/** @param {Api.Marginals[]} all @param {string[]} names */
function overlay(all, names) {
  const [
    {
      field,
      unit,
      axes: [z],
    },
  ] = all;
  const depths = coordinates(z);
  return {
    height: 480,
    traces: all.flatMap(({quantiles}, k) => [
      band(depths, quantiles['0.05'], quantiles['0.95'], series(k), true),
      line(quantiles['0.5'], depths, {color: series(k), width: 2}, names[k]),
    ]),
    layout: {showlegend: true, xaxis: valueAxis(field, unit), yaxis: depthAxis(z.unit, depths[depths.length - 1])},
  };
}

/** @param {Compared} compared */
function CurvePanels(compared) {
  const {
    entries: [{posterior}],
    field,
    chooser,
  } = compared;
  const isLayered = shapeOf(posterior.fields, field) === 'layers';
  const {value, error} = useLoaded(field, async (signal) => ({
    ...(await compare(compared, signal)),
    curves: isLayered && (await profiles(compared, signal)),
  }));
  if (!value) return pending(error);
  const {pairs, moments, curves} = value;
  const names = labels(compared);
  const figure = () =>
    curves
      ? overlay(curves, names)
      : errorBars(
          field,
          pairs[0],
          moments.map((one, k) => ({...one, name: names[k]})),
        );
  return el(
    'section.card',
    chooser && el('div.toolbar', chooser),
    h(Plot, {
      title: words(field),
      note: curves ? 'The median, with 5 to 95 %' : 'Mean ± one standard deviation',
      figure,
    }),
    pairs.map((pair, k) => el('p.note', el('strong', `${letter(k + 1)} against A. `), distance(pair), '.')),
  );
}

/** @param {{entries: Compared['entries']}} props */
export function Panels({entries}) {
  const {fields} = entries[0].posterior;
  const {field, chooser} = useField(fields);
  return h(shapeOf(fields, field) === 'grid' ? MapPanels : CurvePanels, {key: field, entries, field, chooser});
}
