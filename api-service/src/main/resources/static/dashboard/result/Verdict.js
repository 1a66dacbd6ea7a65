import {el} from '../page/elements.js';
import {number, percent} from '../page/format.js';

/** @typedef {{level: 'good' | 'caution' | 'bad' | 'unknown', title: string, text: string}} Check */

// The limits at which the server warns.
const POOR_FIT = 3;
const UNINFORMED = 0.9;

const ROUGH_FIT = 2;

/** @param {Api.Posterior} posterior @returns {Check} */
function settling({partial, diagnostics: {converged, rHat, change}}) {
  if (partial) return {level: 'bad', title: 'Cancelled', text: 'This is only where the run had got to.'};
  const evidence =
    rHat != null
      ? `The chains have an R-hat of ${number(rHat, 4)}.`
      : change != null
        ? `It moved ${number(change, 2)} spreads in the latter half of the run.`
        : '';
  return converged
    ? {level: 'good', title: 'Settled', text: evidence}
    : {level: 'caution', title: evidence ? 'Not settled' : 'Not known to have settled', text: evidence};
}

/** @param {Api.Posterior} posterior @returns {Check} */
function fit({warnings, diagnostics: {chiSquaredPerDatum: chi}}) {
  if (chi == null) return {level: 'unknown', title: 'Fit not known', text: 'No sample was checked against the data.'};
  const text = `χ² is ${number(chi, 2)} per datum; about 1 is a fit to the noise.`;
  if (chi <= POOR_FIT) return {level: 'good', title: chi > ROUGH_FIT ? 'Fits the data roughly' : 'Fits the data', text};
  // Student-t errors expect outliers, and the server then gives no warning.
  return warnings.some((warning) => warning.includes('chi-squared'))
    ? {level: 'bad', title: 'Does not fit the data', text}
    : {level: 'caution', title: 'Some data are far from the fit', text};
}

/** @param {Api.Posterior} posterior @returns {Check[]} */
function learning({diagnostics: {fields = {}}}) {
  const ofModel = Object.entries(/** @type {Tree} */ (fields)).filter(([name]) => name !== 'noiseScale');
  const least = Math.min(...ofModel.map(([, field]) => field.leastSpreadOverPrior ?? Infinity));
  if (least === Infinity) return [];
  const text = `At best, the spread is ${least < 0.01 ? 'under 1 %' : percent(least)} of the prior’s.`;
  return [
    least > UNINFORMED
      ? {level: 'bad', title: 'The data say little', text}
      : {level: 'good', title: 'The data are informative', text},
  ];
}

/** @param {{posterior: Api.Posterior}} props */
export function Verdict({posterior}) {
  const checks = [settling(posterior), fit(posterior), ...learning(posterior)];
  const has = (/** @type {string} */ level) => checks.some((check) => check.level === level);
  const [level, headline] = has('bad')
    ? ['bad', 'Do not rely on this result yet']
    : has('caution') || posterior.warnings.length > 0
      ? ['caution', 'Use this result with care']
      : ['good', 'The diagnostics found nothing wrong'];
  const marks = {good: '✓', caution: '!', bad: '✕', unknown: '?'};
  return el(
    'section.card.verdict',
    {class: level, 'aria-label': 'Verdict'},
    el('h2', headline),
    el(
      'ul.checks',
      checks.map((check) =>
        el(
          'li',
          {class: check.level},
          el('span.mark', {'aria-hidden': true}, marks[check.level]),
          el('div', el('strong', check.title), el('p.note', check.text)),
        ),
      ),
    ),
    posterior.warnings.length > 0 &&
      el(
        'ul.remarks',
        {'aria-label': 'Warnings'},
        posterior.warnings.map((text) => el('li', text)),
      ),
  );
}
