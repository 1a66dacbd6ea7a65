import {titled} from '../page/format.js';
import {SPREADS, themed, translucent, VALUES} from './colours.js';
import {coordinate, extent, rangeOf, unitRatio} from './grids.js';
import {literal} from './Plot.js';

/** @typedef {import('./grids.js').Plane} Plane */

/** The veil thickens as the spread goes from the first to the second share of the prior's. */
export const FADING = [0.8, 0.95];

/**
 * @typedef {object} MapOptions
 * @property {number[]} values of the plane
 * @property {string} label of the colour bar
 * @property {(string | number)[][]} colours
 * @property {[number, number]} [range]
 * @property {Partial<Api.Setting>} [setting]
 * @property {number[]} [spreadOverPrior] fades the map where the data say little
 * @property {Api.Point} [marked]
 * @property {boolean} [blocky]
 * @property {number} [height]
 */

/** @param {Plane} plane @param {(number | null)[]} values @param {boolean} blocky */
function heatmap({across, up}, values, blocky) {
  return {
    type: 'heatmap',
    z: Array.from({length: up.count}, (_, row) => values.slice(row * across.count, (row + 1) * across.count)),
    x0: across.start,
    dx: across.step,
    y0: up.start,
    dy: up.step,
    zsmooth: blocky ? false : 'best',
    hoverongaps: false,
  };
}

/** @param {Plane} plane @param {Api.Point[]} points @param {string} name @param {Tree} marker */
function stations({across, up, cut}, points, name, marker) {
  // A map shows them all, as seen from above. A section shows those that lie in it.
  const isNear = (/** @type {Api.Point} */ point) =>
    !cut ||
    cut.axis.name === 'z' ||
    Math.abs(point[cut.axis.name] - coordinate(cut.axis, cut.index)) <= cut.axis.step / 2;
  const [west] = extent(across);
  const unwrap = (/** @type {number} */ x) => (across.name === 'lon' ? west + ((((x - west) % 360) + 360) % 360) : x);
  const shown = points.filter(isNear);
  return {
    type: 'scatter',
    mode: 'markers',
    name,
    x: shown.map((point) => unwrap(point[across.name])),
    y: shown.map((point) => point[up.name] ?? 0),
    marker: {line: {color: '#111', width: 0.8}, ...marker},
    hoverinfo: 'skip',
  };
}

/** @param {Plane} plane @param {Partial<Api.Setting>} setting */
function survey(plane, {problem, sources = [], receivers = []}) {
  const size = sources.length + receivers.length > 50 ? 6 : 9;
  if (problem?.type !== 'acoustic') {
    return [stations(plane, [...sources, ...receivers], 'Stations', {symbol: 'triangle-up', color: '#fff', size})];
  }
  return [
    stations(plane, receivers, 'Receivers', {symbol: 'triangle-down', color: '#fff', size}),
    stations(plane, sources, 'Sources', {symbol: 'star', color: '#ff5a4d', size: 10}),
  ];
}

/** @param {Plane} plane @param {{x: number[], y: number[]}} ground */
function air({across, up}, {x, y}) {
  const [left, right] = [Math.min(extent(across)[0], x[0]), Math.max(extent(across)[1], x[x.length - 1])];
  const sky = Math.min(extent(up)[0], rangeOf(y)[0]) - up.step;
  return {
    type: 'scatter',
    mode: 'lines',
    x: [left, left, ...x, right, right],
    y: [sky, y[0], ...y, y[y.length - 1], sky],
    fill: 'toself',
    fillcolor: themed('surface'),
    line: {color: themed('text'), width: 1},
    hoverinfo: 'skip',
  };
}

/** @param {Api.Axis} axis @param {boolean} [isDepth] */
export function axisTitle(axis, isDepth = axis.name === 'z') {
  return literal(titled(isDepth ? 'depth' : axis.name, ['lat', 'lon'].includes(axis.name) ? '°' : axis.unit));
}

/** @param {Plane} plane its width over its height, on the ground */
export function aspectOf(plane) {
  return (plane.across.count * plane.across.step) / (plane.up.count * plane.up.step * unitRatio(plane));
}

/** @param {Plane} plane @param {MapOptions} options @returns {import('./Plot.js').Figure} */
export function fieldMap(
  plane,
  {values, label, colours, range, setting = {}, spreadOverPrior, marked, blocky = false, height},
) {
  const {across, up} = plane;
  const [zmin, zmax] = range ?? rangeOf(values);
  const veil = themed('veil');
  const traces = [
    {
      ...heatmap(plane, values, blocky || values.some((value) => value === null)),
      colorscale: colours,
      zmin,
      zmax,
      colorbar: {title: {text: literal(label)}},
      hovertemplate: '%{z:.4~r} at %{x:.6~r}, %{y:.6~r}<extra></extra>',
    },
    spreadOverPrior && {
      ...heatmap(plane, spreadOverPrior, blocky),
      colorscale: [
        [0, translucent(veil, 0)],
        [1, translucent(veil, 0.7)],
      ],
      zmin: FADING[0],
      zmax: FADING[1],
      showscale: false,
      hoverinfo: 'skip',
    },
    setting.problem?.topography && air(plane, setting.problem.topography),
    ...survey(plane, setting),
    marked &&
      stations({...plane, cut: undefined}, [marked], 'Point', {
        symbol: 'circle-open',
        color: '#ff4fa3',
        size: 15,
        line: {width: 2.5},
      }),
  ].filter(Boolean);
  const frame = {showgrid: false, mirror: true, constrain: 'domain'};
  return {
    traces,
    height,
    aspect: aspectOf(plane),
    layout: {
      uirevision: `${across.name},${up.name}`,
      xaxis: {...frame, title: {text: axisTitle(across)}, range: extent(across)},
      yaxis: {
        ...frame,
        title: {text: axisTitle(up, plane.isSection)},
        range: plane.isSection ? extent(up).reverse() : extent(up),
        scaleanchor: 'x',
        scaleratio: unitRatio(plane),
      },
    },
  };
}

/** @param {string} field @param {string} unit @param {number[]} values */
export function meanStyle(field, unit, values) {
  return {values, label: titled(field, unit), colours: VALUES};
}

/** @param {string} unit @param {number[]} values */
export function spreadStyle(unit, values) {
  return {values, label: titled('standardDeviation', unit), colours: SPREADS};
}
