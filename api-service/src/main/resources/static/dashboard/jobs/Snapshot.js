import {get, route} from '../api/client.js';
import {useGet, useLoaded} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {number, words} from '../page/format.js';
import {card} from '../page/widgets.js';
import {band, depthAxis, errorBars, line, staircase, valueAxis} from '../plots/charts.js';
import {series} from '../plots/colours.js';
import {coordinates, mainFields, shapeOf, sliceOf} from '../plots/grids.js';
import {fieldMap, meanStyle, spreadStyle} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {mapRow, usePlane} from '../plots/Slicing.js';

const POLL_MILLIS = 1000;

/** @param {{field: string, moments: Api.Moments, problem: Tree}} props */
function Maps({field, moments: {axes, unit, mean, std}, problem}) {
  const {plane, slicer} = usePlane(axes, problem);
  const shared = {setting: {problem}, height: 320};
  return [
    slicer && el('div.toolbar', slicer),
    mapRow(
      plane,
      h(Plot, {
        title: 'Mean',
        figure: () => fieldMap(plane, {...shared, ...meanStyle(field, unit, sliceOf(plane, mean))}),
      }),
      h(Plot, {title: 'Spread', figure: () => fieldMap(plane, {...shared, ...spreadStyle(unit, sliceOf(plane, std))})}),
    ),
  ];
}

/** @param {Record<string, Api.Moments>} fields @param {string} field */
function layers(fields, field) {
  const {
    thickness,
    [field]: {unit, mean, std},
    [`${field}ByDepth`]: byDepth,
  } = fields;
  const deepest = 1.25 * thickness.mean.reduce((sum, layer) => sum + layer, 0);
  const corners = (/** @type {number[]} */ values) => staircase(thickness.mean, values, deepest);
  // Where the number of layers varies, the mean of the third layer means nothing.
  const [depths, centre, spread] = byDepth
    ? [coordinates(byDepth.axes[0]), byDepth.mean, byDepth.std]
    : [corners(mean).depths, corners(mean).values, corners(std).values];
  const edge = (/** @type {number} */ sign) => centre.map((value, k) => Math.max(value / 10, value + sign * spread[k]));
  return {
    height: 340,
    traces: [band(depths, edge(-1), edge(1), series(0), true), line(centre, depths, {color: series(0), width: 2})],
    layout: {xaxis: valueAxis(field, unit), yaxis: depthAxis(thickness.unit, depths[depths.length - 1])},
  };
}

/** @param {Record<string, Api.Moments>} fields @param {Tree} problem */
function moments(fields, problem) {
  const names = mainFields(fields);
  if (shapeOf(fields, names[0]) === 'grid') return h(Maps, {field: names[0], moments: fields[names[0]], problem});
  const figure = (/** @type {string} */ name) =>
    shapeOf(fields, name) === 'layers'
      ? layers(fields, name)
      : errorBars(name, fields[name], [{name, ...fields[name]}]);
  return el(
    'div.columns',
    names.map((name) =>
      h(Plot, {title: words(name), note: 'Mean ± one standard deviation', figure: () => figure(name)}),
    ),
  );
}

/** @param {string} id @param {AbortSignal} signal @returns {Promise<Record<string, Api.Moments>>} */
async function finalMoments(id, signal) {
  const path = route('posteriors', id);
  const [posterior, statistics] = await Promise.all([get(path, signal), get(`${path}/statistics`, signal)]);
  return Object.fromEntries(
    Object.keys(posterior.fields).map((name) => [name, {...posterior.fields[name], ...statistics.fields[name]}]),
  );
}

/** @param {{job: Api.Job, problem: Tree}} props The mean and spread as they stand, and in the end the posterior's. */
export function Snapshot({job, problem}) {
  /** @type {import('../api/hooks.js').Loaded<Api.Snapshot | null>} */
  const {value: snapshot} = useGet(job.posteriorId ? null : `${route('jobs', job.id)}/snapshot`, POLL_MILLIS);
  const {value: final} = useLoaded(job.posteriorId, (signal) => finalMoments(String(job.posteriorId), signal));
  const fields = final ?? snapshot?.fields;
  return card(
    final || !snapshot ? 'Mean and spread' : `Mean and spread at iteration ${number(snapshot.iteration)}`,
    fields ? moments(fields, problem) : el('p.note', 'They appear once the job has run for a moment.'),
  );
}
