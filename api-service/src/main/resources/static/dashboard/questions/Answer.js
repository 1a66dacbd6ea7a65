import {el, h} from '../page/elements.js';
import {number, percent, plusMinus, titled} from '../page/format.js';
import {facts, warnings} from '../page/widgets.js';
import {axis, histogram} from '../plots/charts.js';
import {SPREADS} from '../plots/colours.js';
import {sliceOf} from '../plots/grids.js';
import {fieldMap} from '../plots/maps.js';
import {Plot} from '../plots/Plot.js';
import {KINDS} from './kinds.js';
import {outline} from './RegionMap.js';

/** @param {Api.Interrogation} answer */
export function titleOf({name, type}) {
  return name || KINDS[type]?.label || type;
}

/** @param {{answer: Api.Interrogation, setting: Api.Setting, plane?: import('../plots/grids.js').Plane}} props */
export function Answer({answer, setting, plane}) {
  const {unit, quantiles, chance, probabilityMap} = answer;
  /** @type {[string, string][]} */
  const figures = Object.entries(quantiles).map(([level, value]) => [
    `${number(100 * Number(level))} % quantile`,
    `${number(value)} ${unit}`,
  ]);
  if (chance) figures.push([`Chance of over ${number(chance.exceeds, 7)} ${unit}`, percent(chance.probability)]);
  figures.push(
    ['Samples', number(answer.sampleCount)],
    ['Monte Carlo error', `${number(answer.monteCarloError, 2)} ${unit}`],
  );

  /** @param {import('../plots/grids.js').Plane} shown @param {number[]} chances */
  function bodyMap(shown, chances) {
    const map = fieldMap(shown, {
      values: sliceOf(shown, chances),
      label: 'Probability',
      colours: SPREADS,
      range: [0, 1],
      setting,
      blocky: true,
      height: 300,
    });
    return {...map, layout: {...map.layout, shapes: outline(shown, answer.question.region)}};
  }
  return el(
    'section.card',
    {'aria-label': 'Answer'},
    el('h2', titleOf(answer)),
    el('p.answer', {role: 'status'}, `${plusMinus(answer.answer, answer.std)} ${unit}`),
    facts(figures),
    warnings(answer.warnings),
    el(
      'div.columns',
      h(Plot, {
        title: 'The answer’s distribution',
        figure: () =>
          histogram(answer.histogram, axis(titled('answer', unit)), answer.answer, Object.values(quantiles)),
      }),
      plane &&
        probabilityMap &&
        h(Plot, {
          title: 'Where the body is',
          note: 'The chance that each cell belongs to it',
          figure: () => bodyMap(plane, probabilityMap),
        }),
    ),
  );
}
