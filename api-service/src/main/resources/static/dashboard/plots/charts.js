import {titled} from '../page/format.js';
import {series, themed, translucent} from './colours.js';
import {coordinates, rangeOf} from './grids.js';
import {axisTitle} from './maps.js';
import {literal} from './Plot.js';

/** @typedef {import('./Plot.js').Figure} Figure */

export const LOGARITHMIC = {type: 'log', exponentformat: 'none', minorloglabels: 'complete', nticks: 4};

/** @param {string} text @param {Tree} [more] */
export function axis(text, more) {
  return {title: {text: literal(text)}, ...more};
}

/** @param {string} field @param {string} unit */
export function valueAxis(field, unit) {
  return axis(titled(field, unit), field === 'resistivity' ? LOGARITHMIC : {});
}

/** @param {number[]} x @param {number[]} y @param {Tree} style @param {string} [name] */
export function line(x, y, style, name) {
  return {type: 'scatter', mode: 'lines', x, y, line: style, name: literal(name ?? ''), showlegend: Boolean(name)};
}

/** @param {number[]} along @param {number[]} low @param {number[]} high @param {string} colour @param {boolean} [upright] */
export function band(along, low, high, colour, upright = false) {
  const [places, values] = [
    [...along, ...along.toReversed()],
    [...low, ...high.toReversed()],
  ];
  const outline = upright ? line(values, places, {width: 0}) : line(places, values, {width: 0});
  return {...outline, fill: 'toself', fillcolor: translucent(colour, 0.22), hoverinfo: 'skip'};
}

/** @param {number} x @param {string} [dash] */
export function rule(x, dash = 'solid') {
  return {type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line: {color: themed('text'), width: 1.2, dash}};
}

/**
 * The share of each bin, with a rule at the mean and dotted ones at the quantiles.
 *
 * @param {Api.Histogram} bins
 * @param {Tree} xaxis
 * @param {number} mean
 * @param {number[]} quantiles
 * @returns {Figure}
 */
export function histogram({edges, counts}, xaxis, mean, quantiles) {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const steps = line(
    edges.flatMap((edge) => [edge, edge]),
    [0, ...counts.flatMap((count) => [count / total, count / total]), 0],
    {color: series(0), width: 1.5},
  );
  return {
    traces: [{...steps, fill: 'tozeroy', fillcolor: translucent(series(0), 0.3), hoverinfo: 'x+y'}],
    layout: {
      xaxis: {...xaxis, showgrid: false},
      yaxis: axis('Share in each bin', {tickformat: '~%', rangemode: 'tozero'}),
      shapes: [rule(mean), ...quantiles.map((value) => rule(value, 'dot'))],
    },
  };
}

/** @param {Api.Marginals} marginals at one point */
export function marginal({field, unit, mean, quantiles, histogram: {edges, counts}}) {
  return histogram({edges, counts: counts[0]}, valueAxis(field, unit), mean[0], [
    quantiles['0.05'][0],
    quantiles['0.95'][0],
  ]);
}

/**
 * Marginals along a line. Each is scaled to its own peak, or a narrow one would hide all the others.
 *
 * @param {Api.Marginals} marginals
 * @param {boolean} isDepth
 * @returns {Figure}
 */
export function density({field, unit, axes, quantiles, histogram: {edges, counts}}, isDepth) {
  const along = axes.find(({count}) => count > 1) ?? axes[0];
  const places = coordinates(along);
  /** @param {string} probability @param {Tree} style @param {string} [name] */
  function curve(probability, style, name) {
    const [x, y] = isDepth ? [quantiles[probability], places] : [places, quantiles[probability]];
    return {...line(x, y, {color: themed('text'), ...style}, name), hoverinfo: 'skip'};
  }
  const shares = {
    type: 'heatmap',
    z: counts.map((row) => row.map((count) => count / Math.max(1, ...row))),
    transpose: !isDepth,
    x: isDepth ? edges : places,
    y: isDepth ? places : edges,
    colorscale: [
      [0, themed('surface')],
      [1, series(0)],
    ],
    showscale: false,
    hoverinfo: 'x+y',
  };
  const values = {...valueAxis(field, unit), showgrid: false, mirror: true};
  const positions = {title: {text: axisTitle(along, isDepth)}, showgrid: false, mirror: true};
  const dotted = {width: 1, dash: 'dot'};
  return {
    traces: [shares, curve('0.5', {width: 1.6}, 'Median'), curve('0.05', dotted, '5 and 95 %'), curve('0.95', dotted)],
    layout: isDepth
      ? {showlegend: true, xaxis: values, yaxis: {...positions, range: rangeOf(places).reverse()}}
      : {showlegend: true, xaxis: {...positions, range: rangeOf(places)}, yaxis: values},
  };
}

/** @param {number[]} thickness @param {number[]} values @param {number} bottom the corners of a layered model */
export function staircase(thickness, values, bottom) {
  const tops = thickness.reduce((depths, layer) => [...depths, depths[depths.length - 1] + layer], [0]);
  return {
    depths: tops.flatMap((top, layer) => [top, tops[layer + 1] ?? Math.max(top, bottom)]),
    values: values.flatMap((value) => [value, value]),
  };
}

/** @param {string} unit @param {number} bottom */
export function depthAxis(unit, bottom) {
  return axis(titled('depth', unit), {range: [bottom, 0]});
}

/** @param {string} field @param {Api.Field} about @param {{name: string, mean: number[], std: number[]}[]} sets @returns {Figure} */
export function errorBars(field, {unit, axes: [index]}, sets) {
  return {
    traces: sets.map(({name, mean, std}, k) => ({
      type: 'scatter',
      mode: 'markers',
      name: literal(name),
      x: coordinates(index).map((place) => place + 0.1 * index.step * (k - (sets.length - 1) / 2)),
      y: mean,
      error_y: {array: std, width: 3},
      marker: {color: series(k), size: 7},
    })),
    layout: {
      showlegend: sets.length > 1,
      xaxis: axis(titled(index.name, index.unit), index.count < 20 ? {dtick: index.step} : {}),
      yaxis: valueAxis(field, unit),
    },
  };
}
