import {route} from '../api/client.js';
import {useGet} from '../api/hooks.js';
import {Convergence} from '../jobs/Convergence.js';
import {el, h} from '../page/elements.js';
import {number, words} from '../page/format.js';
import {card, facts, table} from '../page/widgets.js';

/** @param {number | boolean | string} value */
function shown(value) {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return typeof value === 'number' ? number(value, 4) : words(value);
}

/** @param {import('./Result.js').Subject} subject */
export function Diagnostics({
  posterior: {
    jobId,
    choice,
    diagnostics: {fields = {}, ...figures},
  },
}) {
  /** @type {import('../api/hooks.js').Loaded<Api.Job>} */
  const {value: job} = useGet(jobId && route('jobs', jobId));
  const columns = ['spreadOverPrior', 'leastSpreadOverPrior', 'boundMass', 'nodesAtBound'];
  return [
    card(
      'Diagnostics',
      choice && el('p', choice.reason),
      facts(
        Object.entries(figures)
          .filter(([, value]) => value != null)
          .map(([name, value]) => [words(name), shown(value)]),
      ),
      table(
        'Fields',
        ['Field', 'Spread over the prior’s, median', 'Least', 'Most mass near a bound', 'Nodes at a bound'],
        Object.entries(fields).map(([name, field]) => [
          words(name),
          ...columns.map((column) => number(field[column], 2)),
        ]),
      ),
    ),
    job && h(Convergence, {job}),
  ];
}
