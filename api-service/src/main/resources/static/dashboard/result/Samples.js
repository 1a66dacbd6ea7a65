import {get} from '../api/client.js';
import {useLoaded} from '../api/hooks.js';
import {el, h, useEffect, useState} from '../page/elements.js';
import {words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {pending, Slider} from '../page/widgets.js';
import {axis, depthAxis, line, staircase, valueAxis} from '../plots/charts.js';
import {series, themed, translucent} from '../plots/colours.js';
import {coordinates, rangeOf, regionOf, shapeOf} from '../plots/grids.js';
import {fieldMap, meanStyle} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {usePlane} from '../plots/Slicing.js';

/** @typedef {import('./Result.js').Subject} Subject */

const PAGES = 40;
const MOST_VALUES = 1_000_000;
const FRAME_MILLIS = 500;

/** @param {{count: number, figure: (index: number) => import('../plots/Plot.js').Figure, children?: Children}} props */
function FlipBook({count, figure, children}) {
  const [playing, setPlaying] = useState(false);
  const index = Math.max(0, Math.min(count, Math.round(Number(useQuery().get('sample'))) || 1) - 1);
  const move = (/** @type {number} */ to) => setQuery({sample: (to % count) + 1});
  useEffect(() => {
    const timer = playing ? setTimeout(() => move(index + 1), FRAME_MILLIS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, index]);
  return el(
    'section.card',
    el(
      'div.toolbar',
      el('button', {onClick: () => setPlaying(!playing)}, playing ? 'Pause' : 'Play'),
      h(Slider, {label: 'Sample', count, index, text: `${index + 1} of ${count}`, move}),
      children,
    ),
    h(Plot, {
      title: `Sample ${index + 1}`,
      note: 'What stays put from one sample to the next is what the data and the prior settle',
      figure: () => figure(index),
    }),
  );
}

/** @param {Subject} subject */
function MapSamples({posterior, setting, field, chooser, api}) {
  const {axes, unit} = posterior.fields[field];
  const {plane, slicer} = usePlane(axes, setting.problem);
  const count = Math.max(4, Math.min(PAGES, Math.floor(MOST_VALUES / (plane.up.count * plane.across.count))));
  const path = api('samples', {field, count, region: regionOf(plane)});
  const {value, error} = useLoaded(path, async (signal) => {
    const models = /** @type {Api.Samples} */ (await get(path, signal)).fields[field];
    return {plane, models, range: rangeOf(models.flatMap(rangeOf))};
  });
  if (!value) return pending(error);
  /** @param {number} index */
  const figure = (index) =>
    fieldMap(value.plane, {...meanStyle(field, unit, value.models[index]), range: value.range, setting, height: 460});
  return h(FlipBook, {count: value.models.length, figure}, chooser, slicer);
}

/** @param {Subject} subject @param {Api.Samples} samples */
function curvesOf({posterior: {fields}, field}, {fields: {thickness, [field]: models}}) {
  const {
    unit,
    axes: [along],
  } = fields[field];
  if (shapeOf(fields, field) === 'list') {
    return {
      curves: models.map((model) => [coordinates(along), model]),
      layout: {xaxis: axis(words(along.name)), yaxis: valueAxis(field, unit)},
    };
  }
  const bottom = 1.15 * rangeOf(thickness.map((layers) => layers.reduce((sum, layer) => sum + layer, 0)))[1];
  const curves = models
    .map((model, k) => staircase(thickness[k], model, bottom))
    .map(({values, depths}) => [values, depths]);
  return {curves, layout: {xaxis: valueAxis(field, unit), yaxis: depthAxis(fields.thickness.unit, bottom)}};
}

/** @param {Subject} subject */
function CurveSamples(subject) {
  const path = subject.api('samples', {count: PAGES});
  const {value, error} = useLoaded(path, async (signal) => curvesOf(subject, await get(path, signal)));
  if (!value) return pending(error);
  const {curves, layout} = value;
  /** @param {number} index */
  const figure = (index) => ({
    traces: [
      ...curves.map(([x, y]) => ({
        ...line(x, y, {color: translucent(themed('muted'), 0.25), width: 1}),
        hoverinfo: 'skip',
      })),
      line(curves[index][0], curves[index][1], {color: series(1), width: 2.5}),
    ],
    layout,
    height: 460,
  });
  return h(FlipBook, {count: curves.length, figure}, subject.chooser);
}

/** @param {Subject} subject */
export function Samples(subject) {
  return h(shapeOf(subject.posterior.fields, subject.field) === 'grid' ? MapSamples : CurveSamples, subject);
}
