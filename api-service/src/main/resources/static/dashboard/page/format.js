/** @type {Record<string, string>} */
const NAMES = {
  'advi-fullrank': 'Full-rank ADVI',
  'advi-meanfield': 'Mean-field ADVI',
  ab2: 'AB/2',
  bulkEss: 'Bulk ESS',
  chiSquaredPerDatum: 'χ² per datum',
  elbo: 'ELBO',
  elboStandardError: 'Standard error of the ELBO',
  fitChiSquaredPerDatum: 'χ² per datum of the fit',
  lat: 'Latitude',
  lon: 'Longitude',
  mclmc: 'MCLMC',
  medianEss: 'Median ESS',
  mn2: 'MN/2',
  nuts: 'NUTS',
  paretoK: 'Pareto k',
  psvi: 'PSVI',
  rHat: 'R-hat',
  rjmcmc: 'Reversible jump',
  ssvgd: 'Stochastic SVGD',
  svgd: 'SVGD',
  tailEss: 'Tail ESS',
  x: 'x',
  y: 'y',
  z: 'z',
};

/** @param {string} key a name of the API, such as `lengthUnit` */
export function words(key) {
  if (Object.hasOwn(NAMES, key)) return NAMES[key];
  const text = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll('-', ' ');
  return (text.charAt(0).toUpperCase() + text.slice(1)).replace(/co2/i, 'CO₂');
}

/** @param {string} key @param {string | null} [unit] */
export function titled(key, unit) {
  return unit ? `${words(key)} (${unit})` : words(key);
}

/** @param {number | null | undefined} value @param {number} [digits] significant ones; the whole part is never cut */
export function number(value, digits = 3) {
  if (value == null || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return value.toExponential(digits - 1).replace('e+', 'e');
  const rounding = size >= 10 ** digits ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits};
  return value.toLocaleString('en', rounding).replace(/^-/, '−');
}

/** @param {number} value @param {number} spread whose second digit is the last that the value shows */
export function plusMinus(value, spread) {
  if (!(spread > 0)) return number(value, 5);
  const extra = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread));
  return `${number(value, Math.max(1, Math.min(10, 2 + extra)))} ± ${number(spread, 2)}`;
}

/** @param {number} share */
export function percent(share) {
  return `${Math.round(100 * share)} %`;
}

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds == null) return '–';
  if (seconds < 99.5) return seconds < 0.1 ? '< 0.1 s' : `${number(seconds, 2)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${number(seconds / 3600, 2)} h` : `${number(seconds / 86400, 2)} days`;
}

/** @param {number} count */
export function bytes(count) {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(count) / 3)));
  return `${number(count / 1000 ** power, 2)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, {
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
  });
}

/** @param {{id: string, name: string | null}} thing */
export function nameOf(thing) {
  return thing.name || `Unnamed ${thing.id.slice(0, 8)}`;
}
