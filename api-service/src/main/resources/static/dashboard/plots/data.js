import {number, titled, words} from '../page/format.js';
import {axis, band, line, LOGARITHMIC} from './charts.js';
import {series, SIGNED, themed, translucent} from './colours.js';
import {rangeOf, symmetricRange} from './grids.js';
import {literal} from './Plot.js';

/** @typedef {import('./Plot.js').Figure} Figure */

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

/** More paths than this would be a blot, so only every few are drawn. */
const MOST_PATHS = 3000;

/** @param {Tree} row between its source and receiver; in km on the sphere */
export function distance(row) {
  if (row.sourceLat == null) return Math.hypot(row.receiverX - row.sourceX, row.receiverY - row.sourceY);
  const haversine = (/** @type {number} */ degrees) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const parallels = Math.cos(row.sourceLat * RADIANS) * Math.cos(row.receiverLat * RADIANS);
  const angle = haversine(row.receiverLat - row.sourceLat) + parallels * haversine(row.receiverLon - row.sourceLon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(angle));
}

/**
 * How a kind of data is usually drawn.
 *
 * @param {Tree} first one of its rows
 * @param {string | null | undefined} length its unit of length
 * @returns {{observed: string, x: (row: Tree, index: number) => number, xaxis: Tree, yaxis: Tree,
 *     curveOf: (row: Tree) => string, joined: boolean}}
 */
function convention(first, length) {
  const wave = (/** @type {Tree} */ row) => `${words(row.wave)} ${row.kind}${row.mode ? `, mode ${row.mode}` : ''}`;
  if (hasPaths(first)) {
    const xaxis = axis(titled('distance', 'sourceLat' in first ? 'km' : length));
    const curveOf = (/** @type {Tree} */ row) => (row.period ? `${wave(row)}, ${number(row.period)} s` : '');
    return {observed: 'time', x: distance, xaxis, yaxis: axis('Time (s)'), curveOf, joined: false};
  }
  if ('period' in first && 'velocity' in first) {
    const yaxis = axis(titled('velocity', length && `${length}/s`));
    return {
      observed: 'velocity',
      x: (row) => row.period,
      xaxis: axis('Period (s)', LOGARITHMIC),
      yaxis,
      curveOf: wave,
      joined: true,
    };
  }
  if ('apparentResistivity' in first) {
    return {
      observed: 'apparentResistivity',
      x: (row) => row.ab2 ?? Math.abs(row.electrodeA - row.electrodeM),
      xaxis: axis(titled('ab2' in first ? 'ab2' : 'spacingFromCurrentElectrode', length), LOGARITHMIC),
      yaxis: axis('Apparent resistivity (Ω·m)', LOGARITHMIC),
      curveOf: (row) => (row.mn2 ? `MN/2 = ${number(row.mn2)}` : ''),
      joined: true,
    };
  }
  return {
    observed: 'value',
    x: (_, index) => index + 1,
    xaxis: axis('Row'),
    yaxis: axis('Value'),
    curveOf: () => '',
    joined: true,
  };
}

/** @param {Tree} row */
export function hasPaths(row) {
  return !('sourceZ' in row) && ('sourceX' in row || 'sourceLat' in row);
}

/** @param {Tree[]} rows @param {string | null | undefined} length @param {boolean} [residuals] @returns {Figure} */
export function curves(rows, length, residuals = false) {
  const {observed, x, xaxis, yaxis, curveOf, joined} = convention(rows[0], length);
  const placed = rows.map((row, index) => /** @type {Tree} */ ({...row, x: x(row, index)})).sort((a, b) => a.x - b.x);
  const all = [...new Set(placed.map(curveOf))];
  // A Wenner sounding has another MN in every row.
  const names = all.length > 8 && observed !== 'velocity' ? [''] : all;
  /** @type {(name: string, k: number) => Tree[]} */
  const tracesOf = (name, k) => {
    const members = names.length > 1 ? placed.filter((row) => curveOf(row) === name) : placed;
    const column = (/** @type {string} */ key) => members.map((row) => row[key]);
    const marker = {color: series(k), size: rows.length > 1000 ? 3 : 5.5};
    const points = {type: 'scatter', mode: 'markers', name: literal(name), x: column('x'), marker};
    if (residuals) return [{...points, y: column('residual')}];
    const measured = {
      ...points,
      y: column(observed),
      error_y: {visible: joined, array: column('sigma'), width: 0, thickness: 1},
    };
    if (!('predictedMedian' in members[0])) return [measured];
    const median = line(column('x'), column('predictedMedian'), {color: series(k), width: 1.4});
    return joined
      ? [band(column('x'), column('predictedLow'), column('predictedHigh'), series(k)), median, measured]
      : [
          measured,
          {
            ...median,
            mode: 'markers',
            marker: {...marker, symbol: 'x-thin', line: {color: themed('text'), width: 0.8}},
          },
        ];
  };
  const shown = residuals ? axis('Residual / σ', {zeroline: true, zerolinecolor: themed('muted')}) : yaxis;
  return {traces: names.flatMap(tracesOf), layout: {xaxis, yaxis: shown, showlegend: names.length > 1}, height: 340};
}

/** @param {Tree[]} rows @param {string | null | undefined} length @param {boolean} [isSection] @returns {Figure} */
export function paths(rows, length, isSection = false) {
  const isGlobe = 'sourceLat' in rows[0];
  const [across, up] = isGlobe ? ['Lon', 'Lat'] : ['X', 'Y'];
  const ends = (/** @type {Tree} */ row, /** @type {string} */ name) => [row[`source${name}`], row[`receiver${name}`]];
  const shown = rows.filter((_, index) => index % Math.ceil(rows.length / MOST_PATHS) === 0);
  /** @param {Tree[]} some @param {string} color @param {number} width @param {string} [name] */
  const rays = (some, color, width, name) => ({
    ...line(
      some.flatMap((row) => [...ends(row, across), null]),
      some.flatMap((row) => [...ends(row, up), null]),
      {color, width},
      name,
    ),
    hoverinfo: 'skip',
  });
  const stations = [
    ...new Map(
      rows
        .flatMap((row) => [0, 1].map((end) => [ends(row, across)[end], ends(row, up)[end]]))
        .map((at) => [String(at), at]),
    ).values(),
  ];
  const [south, north] = rangeOf(stations.map((at) => at[1]));
  const hasFit = 'residual' in rows[0];
  return {
    height: 340,
    traces: [
      rays(shown, translucent(themed('muted'), shown.length > 300 ? 0.15 : 0.35), 0.8),
      rays(
        rows.filter((row) => row.residual > 2),
        series(1),
        1.4,
        'Over 2σ late',
      ),
      rays(
        rows.filter((row) => row.residual < -2),
        series(0),
        1.4,
        'Over 2σ early',
      ),
      {
        ...line(
          stations.map((at) => at[0]),
          stations.map((at) => at[1]),
          {},
        ),
        mode: 'markers',
        hoverinfo: 'x+y',
        marker: {symbol: 'triangle-up', size: 9, color: themed('text')},
      },
    ],
    layout: {
      showlegend: hasFit,
      xaxis: axis(titled(across.toLowerCase(), isGlobe ? '°' : length), {showgrid: false}),
      yaxis: axis(titled(isSection ? 'depth' : up.toLowerCase(), isGlobe ? '°' : length), {
        showgrid: false,
        scaleanchor: 'x',
        scaleratio: isGlobe ? 1 / Math.cos(((south + north) / 2) * RADIANS) : 1,
        autorange: isSection ? 'reversed' : true,
      }),
    },
  };
}

/** @param {Tree} row its source, as the API's `where` */
export function shotOf(row) {
  return ['sourceX', 'sourceY', 'sourceZ']
    .filter((name) => row[name] != null)
    .map((name) => `${name}:${row[name]}`)
    .join(',');
}

/** @param {number[][]} traces @returns {[number, number]} clipped, so that the direct wave leaves colour for the rest */
export function amplitudes(traces) {
  const peaks = traces.map((trace) => symmetricRange(trace)[1]).sort((a, b) => a - b);
  const typical = peaks[Math.floor(peaks.length / 2)] / 3;
  return [-typical, typical];
}

/** @param {number[][]} traces @param {Api.Sampling} time @param {[number, number]} range @param {string} label @returns {Figure} */
export function gather(traces, time, [zmin, zmax], label) {
  const colorbar = {title: {text: label}};
  return {
    height: 380,
    traces: [
      {
        type: 'heatmap',
        z: traces,
        transpose: true,
        x0: 1,
        dx: 1,
        y0: time.start,
        dy: time.step ?? 1,
        colorscale: SIGNED,
        zmin,
        zmax,
        colorbar,
        hoverinfo: 'x+y+z',
      },
    ],
    layout: {xaxis: axis('Trace'), yaxis: axis(time.step ? 'Time (s)' : 'Sample', {autorange: 'reversed'})},
  };
}
