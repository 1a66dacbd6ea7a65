import {useGet} from '../api/hooks.js';
import {el, h} from '../page/elements.js';
import {number, plusMinus, titled, words} from '../page/format.js';
import {setQuery, useQuery} from '../page/router.js';
import {card, pending, table} from '../page/widgets.js';
import {axis, marginal} from '../plots/charts.js';
import {SIGNED} from '../plots/colours.js';
import {shapeOf} from '../plots/grids.js';
import {Plot} from '../plots/Plot.js';

/** @typedef {import('./Result.js').Subject} Subject */
/** @typedef {{field: string, index: number, key: string, label: string}} Parameter */

const MOST_LISTED = 300;
const MOST_IN_MATRIX = 1000;

/** @param {Api.Posterior} posterior @returns {string[]} the fields whose values each mean something alone */
function listedFields({fields}) {
  const varyingLayers = 'cellCount' in fields;
  return Object.keys(fields).filter((name) => {
    const [first, ...others] = fields[name].axes;
    return others.length === 0 && first.name !== 'z' && !(varyingLayers && first.name === 'layer');
  });
}

/** @param {Api.Correlations} correlations */
function matrixFigure({matrix, axes: [index]}) {
  const ticks = axis(words(index.name), {showgrid: false, dtick: Math.ceil(index.count / 12)});
  return {
    traces: [
      {
        type: 'heatmap',
        z: matrix,
        colorscale: SIGNED,
        zmin: -1,
        zmax: 1,
        colorbar: {title: {text: 'Correlation'}},
        hoverinfo: 'x+y+z',
      },
    ],
    layout: {xaxis: ticks, yaxis: {...ticks, autorange: 'reversed'}},
    aspect: 1,
    height: 260,
  };
}

/** @param {{subject: Subject, parameter: Parameter}} props */
function Detail({subject: {api, posterior, field: main}, parameter: {field, index, label}}) {
  const [along] = posterior.fields[field].axes;
  const hasMatrix = shapeOf(posterior.fields, main) === 'list' && along.count > 1 && along.count <= MOST_IN_MATRIX;
  /** @type {import('../api/hooks.js').Loaded<Api.Marginals>} */
  const {value, error} = useGet(api('marginals', {field, at: `${along.name}:${index}`}));
  /** @type {import('../api/hooks.js').Loaded<Api.Correlations>} */
  const {value: correlations} = useGet(hasMatrix ? api('correlations', {field}) : null);
  return el(
    'div.stack',
    value ? h(Plot, {title: label, note: 'Dotted at 5 and 95 %', figure: () => marginal(value)}) : pending(error),
    hasMatrix && correlations && h(Plot, {title: 'Correlations', figure: () => matrixFigure(correlations)}),
  );
}

/** @param {Subject} subject The values that are not on a map, in a table. */
export function Parameters(subject) {
  const {posterior, api} = subject;
  const names = listedFields(posterior);
  const chosenKey = useQuery().get('value');
  /** @type {import('../api/hooks.js').Loaded<Api.Statistics>} */
  const {value: statistics, error} = useGet(names.length ? api('statistics', {quantiles: '0.05,0.95'}) : null);
  if (!names.length) return null;
  if (!statistics) return pending(error);

  const parameters = names.flatMap((field) => {
    const {
      unit,
      axes: [along],
    } = posterior.fields[field];
    return Array.from({length: along.count}, (_, index) => {
      const label = titled(field, unit) + (along.name === 'index' ? '' : `, ${along.name} ${index}`);
      return {field, index, key: `${field}:${index}`, label: along.name === 'parameter' ? `Parameter ${index}` : label};
    });
  });
  const chosen = parameters.find(({key}) => key === chosenKey) ?? parameters[0];
  const rows = parameters.slice(0, MOST_LISTED).map(({field, index, key, label}) => {
    const {mean, std, quantiles} = statistics.fields[field];
    const button = el(
      'button.link',
      {'aria-pressed': key === chosen.key, onClick: () => setQuery({value: key})},
      label,
    );
    return [
      button,
      plusMinus(mean[index], std[index]),
      number(quantiles['0.05'][index]),
      number(quantiles['0.95'][index]),
    ];
  });
  return card(
    'Parameters',
    parameters.length > MOST_LISTED && el('p.note', `The first ${MOST_LISTED}. The downloads have them all.`),
    el(
      'div.columns.top',
      table('Parameters', ['Parameter', 'Mean ± spread', '5 %', '95 %'], rows),
      h(Detail, {subject, parameter: chosen}),
    ),
  );
}
