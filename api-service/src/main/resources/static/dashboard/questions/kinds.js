import {coordinate, shapeOf} from '../plots/grids.js';

/** @typedef {{label: string, members: string[], optional?: string[]}} Kind */

const BODY = {members: ['threshold', 'side', 'region'], optional: ['connectivity', 'includeFixed']};

/** @type {Record<string, Kind>} */
export const KINDS = {
  'body-size': {label: 'How large is the body?', ...BODY},
  'co2-volume': {
    label: 'How much CO₂ does the body hold?',
    members: [...BODY.members, 'rock'],
    optional: [...BODY.optional, 'independentCells'],
  },
  'depth-to-value': {
    label: 'At what depth is a value reached?',
    members: ['threshold', 'side', 'at'],
    optional: ['depths'],
  },
  'region-mean': {label: 'What is the mean of a region?', members: ['region']},
  'time-averaged-velocity': {label: 'What is the time-averaged velocity (Vs30)?', members: ['depths', 'at']},
  conductance: {label: 'What is the conductance?', members: ['depths', 'layer']},
  'transverse-resistance': {label: 'What is the transverse resistance?', members: ['depths', 'layer']},
};

/** A loose sand full of brine, for the user to change. */
const SAND = {
  mineralBulkModulus: 39.3,
  dryBulkModulus: 2.56,
  dryShearModulus: 0.81,
  waterBulkModulus: 2.31,
  co2BulkModulus: 0.08,
  mineralDensity: 2.664,
  waterDensity: 1.03,
  co2Density: 0.7,
  porosity: 0.3,
};

/** @param {import('../result/Result.js').Subject} subject the types that make sense of its field */
export function typesFor({posterior: {fields}, setting: {problem}, field}) {
  const shape = shapeOf(fields, field);
  const hasDepth = shape === 'layers' || fields[field].axes[0].name === 'z' || Boolean(problem.topography);
  /** @type {Record<string, boolean>} */
  const applies = {
    'body-size': shape === 'grid',
    'co2-volume': shape === 'grid' && field === 'velocity',
    'depth-to-value': hasDepth,
    'region-mean': true,
    'time-averaged-velocity': hasDepth && fields[field].unit.endsWith('/s'),
    conductance: field === 'resistivity',
    'transverse-resistance': field === 'resistivity',
  };
  return Object.keys(KINDS).filter((type) => applies[type]);
}

/** @param {import('../result/Result.js').Subject} subject @param {string} type @param {Tree} before what still applies is kept */
export function questionOf({posterior: {fields}, field}, type, before) {
  const {members} = KINDS[type];
  const {axes} = fields[field];
  const middle = Object.fromEntries(
    axes.slice(1).map((axis) => [axis.name, coordinate(axis, Math.floor(axis.count / 2))]),
  );
  const usual = {rock: SAND, at: axes.length > 1 ? middle : undefined};
  const kept = Object.entries({...usual, ...before, side: type === 'depth-to-value' ? 'above' : 'below'}).filter(
    ([name, value]) => members.includes(name) && value !== undefined,
  );
  return {type, field, ...Object.fromEntries(kept)};
}

/** @param {import('../result/Result.js').Subject} subject @param {Tree} general the contract's Question @param {string} type */
export function schemaOf({posterior: {fields}, field}, general, type) {
  const {members, optional = []} = KINDS[type];
  const names = fields[field].axes.map(({name}) => name);
  const spans = shapeOf(fields, field) === 'layers' ? ['z'] : names;
  /** @param {string[]} required @param {Tree} schema @param {Tree} [more] */
  const group = (required, schema, more) => ({
    type: 'object',
    required,
    properties: {...Object.fromEntries(required.map((name) => [name, schema])), ...more},
  });
  const range = {placeholder: 'from, to'};
  const properties = {
    ...general.properties,
    region: group(spans, range, names.length > 1 ? {polygon: {}} : {}),
    at: group(names.slice(1), {}),
    depths: {...general.properties.depths, ...range},
  };
  const required = members.filter((name) => name !== 'at' || names.length > 1);
  const all = [...required, ...optional, 'exceeds', 'name', 'samples', 'seed'];
  return {required, properties: Object.fromEntries(all.map((name) => [name, properties[name]]))};
}
