/** On a sphere of radius 6,371 km. */
const METRES_PER_DEGREE = 111_195;

/**
 * The part of a field that one map shows: all of it in 2-D, and a slice in 3-D.
 *
 * @typedef {object} Plane
 * @property {Api.Axis[]} axes those of the whole field
 * @property {Api.Axis} across
 * @property {Api.Axis} up
 * @property {boolean} isSection whether `up` is depth
 * @property {{axis: Api.Axis, index: number}} [cut]
 */

/** @param {Api.Axis} axis @param {number} index without the dust of binary fractions */
export function coordinate(axis, index) {
  return Number((axis.start + index * axis.step).toPrecision(13));
}

/** @param {Api.Axis} axis @param {number} value @param {number} [digits] of a cell that are kept */
export function rounded(axis, value, digits = 1) {
  return Number(value.toFixed(Math.max(0, Math.ceil(digits - Math.log10(axis.step)))));
}

/** @param {Api.Axis} axis */
export function coordinates(axis) {
  return Array.from({length: axis.count}, (_, index) => coordinate(axis, index));
}

/** @param {Api.Axis} axis the outer edges of its first and last cells */
export function extent(axis) {
  return [coordinate(axis, -0.5), coordinate(axis, axis.count - 0.5)];
}

/** @param {Api.Axis} axis @param {number | undefined} value the middle node stands in for none */
export function nearest(axis, value) {
  const index = value === undefined || Number.isNaN(value) ? (axis.count - 1) / 2 : (value - axis.start) / axis.step;
  return Math.max(0, Math.min(axis.count - 1, Math.round(index)));
}

/** @param {string | null} text such as `x:1,y:2` @returns {Api.Point} */
export function readPoint(text) {
  const pairs = (text ?? '').split(',').map((pair) => pair.split(':'));
  return Object.fromEntries(pairs.filter((pair) => pair.length === 2).map(([name, value]) => [name, Number(value)]));
}

/** @param {Api.Point} point */
export function writePoint(point) {
  return Object.entries(point)
    .map((pair) => pair.join(':'))
    .join(',');
}

/** @param {Api.Axis[]} axes @param {Api.Point} point @returns {Api.Point} its nearest node */
export function snap(axes, point) {
  return Object.fromEntries(axes.map((axis) => [axis.name, coordinate(axis, nearest(axis, point[axis.name]))]));
}

/** @param {Api.Axis[]} axes @param {Tree} problem @param {string | null} cutName @param {Api.Point} through @returns {Plane} */
export function planeOf(axes, problem, cutName, through) {
  const axis = axes.length > 2 ? (axes.find(({name}) => name === cutName) ?? axes[0]) : undefined;
  const [up, across] = axes.filter((other) => other !== axis);
  const isSection = up.name === 'z' || Boolean(problem.topography);
  return {axes, up, across, isSection, cut: axis && {axis, index: nearest(axis, through[axis.name])}};
}

/** @param {Plane} plane as the API's `region` */
export function regionOf({cut}) {
  return cut && `${cut.axis.name}:${coordinate(cut.axis, cut.index)}`;
}

/** @param {Plane} plane @param {number[]} values of the whole field */
export function sliceOf({axes, cut}, values) {
  if (!cut) return values;
  const stride = axes.slice(axes.indexOf(cut.axis) + 1).reduce((size, axis) => size * axis.count, 1);
  return values.filter((_, node) => Math.floor(node / stride) % cut.axis.count === cut.index);
}

/** @param {Plane} plane how many times as long a unit of `up` is as one of `across` */
export function unitRatio({axes, up, across, cut}) {
  const lat = axes.find(({name}) => name === 'lat');
  const latitude = lat ? coordinate(lat, cut?.axis === lat ? cut.index : (lat.count - 1) / 2) : 0;
  /** @type {Record<string, number>} */
  const degrees = {lat: METRES_PER_DEGREE, lon: METRES_PER_DEGREE * Math.cos((latitude * Math.PI) / 180)};
  const metres = (/** @type {Api.Axis} */ axis) => degrees[axis.name] ?? (axis.unit === 'km' ? 1000 : 1);
  return metres(up) / metres(across);
}

/** @param {(number | null)[]} values @returns {[number, number]} of those that are finite; never empty */
export function rangeOf(values) {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value !== null && Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  if (least > most) return [0, 1];
  return least < most ? [least, most] : [least, least + (Math.abs(least) / 100 || 1)];
}

/** @param {(number | null)[]} values @returns {[number, number]} */
export function symmetricRange(values) {
  const reach = Math.max(...rangeOf(values).map(Math.abs));
  return [-reach, reach];
}

/** @param {Tree | Api.Point[]} points a spec's list or regular array of them @returns {Api.Point[]} */
export function listPoints(points) {
  if (Array.isArray(points)) return points;
  return Object.entries(points).reduce(
    (list, [name, given]) =>
      list.flatMap((point) =>
        (typeof given === 'number' ? [given] : coordinates(given)).map((value) => ({...point, [name]: value})),
      ),
    /** @type {Api.Point[]} */ ([{}]),
  );
}

/** @param {Record<string, Api.Field>} fields @param {string} name */
export function shapeOf(fields, name) {
  const {axes} = fields[name];
  if (axes.length > 1) return 'grid';
  return name !== 'thickness' && 'thickness' in fields && axes[0].name === 'layer' ? 'layers' : 'list';
}

/** @param {Record<string, Api.Field>} fields those that describe the ground, or else the first */
export function mainFields(fields) {
  const names = Object.keys(fields);
  const placed = names.filter((name) => shapeOf(fields, name) !== 'list');
  return placed.length ? placed : names.slice(0, 1);
}
