import assert from 'node:assert/strict';
import {test} from 'node:test';
import {bytes, duration, number, plusMinus} from '../../main/resources/static/dashboard/page/format.js';
import {listPoints, planeOf, sliceOf, snap, unitRatio} from '../../main/resources/static/dashboard/plots/grids.js';

/** @param {string} name @param {number} count @param {number} [start] @param {string} [unit] */
const axis = (name, count, start = 0, unit = 'km') => ({name, unit, start, step: 0.1, count});

test('a slice holds the nodes of its plane in rows, along any axis', () => {
  const axes = [axis('z', 2), axis('y', 3), axis('x', 4)];
  const digits = [0, 1].flatMap((z) => [0, 1, 2].flatMap((y) => [0, 1, 2, 3].map((x) => 100 * z + 10 * y + x)));
  const slice = (/** @type {string} */ name) => sliceOf(planeOf(axes, {}, name, {z: 0.1, y: 0.2, x: 0.3}), digits);
  assert.deepEqual(slice('z'), digits.slice(12));
  assert.deepEqual(slice('y'), [20, 21, 22, 23, 120, 121, 122, 123]);
  assert.deepEqual(slice('x'), [3, 13, 23, 103, 113, 123]);
});

test('a point goes to the nearest node on the grid', () => {
  assert.deepEqual(snap([axis('z', 5), axis('y', 5), axis('x', 5)], {z: 0.31, y: -7}), {z: 0.3, y: 0, x: 0.2});
});

test('a degree of longitude is half as long at 60°', () => {
  const axes = [axis('z', 3), axis('lat', 3, 59.9, 'degrees'), axis('lon', 3, 0, 'degrees')];
  assert.ok(Math.abs(unitRatio(planeOf(axes, {}, 'z', {})) - 2) < 1e-9);
  assert.ok(Math.abs(1 / unitRatio(planeOf(axes, {}, 'lat', {})) - (Math.PI * 6371) / 360) < 1e-3);
});

test('a regular array of stations is listed', () => {
  assert.deepEqual(listPoints({z: 5, x: {start: 1, step: 2, count: 2}}), [
    {z: 5, x: 1},
    {z: 5, x: 3},
  ]);
});

test('numbers keep the digits that matter', () => {
  assert.deepEqual(
    [12345.6, -0.012345, 2e-7, null].map((value) => number(value)),
    ['12,346', '−0.0123', '2.00e-7', '–'],
  );
  assert.deepEqual([plusMinus(1.23456, 0.0123), plusMinus(2345.6, 12.3)], ['1.235 ± 0.012', '2,346 ± 12']);
  assert.deepEqual([duration(12.34), duration(600), bytes(2.5e9), bytes(0)], ['12 s', '10 min', '2.5 GB', '0 B']);
});
