import assert from 'node:assert/strict';
import {test} from 'node:test';
import {api, eventually, exampleFile, invert, plot, visit} from './browser.js';
import {button, link, sees, fixture} from './fixture.js';

const QUICK = {method: 'advi-meanfield', hyperparameters: {iterations: 30}};

/** @param {number} step @param {number} count */
const axis = (step, count) => ({start: 0, step, count});

/** @param {string} name */
const upload = async (name) => ({dataset: (await api('/v1/datasets', await exampleFile(name))).id});

test('layers are a density against depth, with curves and Vs30', async () => {
  const {page} = fixture;
  const id = await invert({
    ...QUICK,
    problem: {
      type: 'dispersion',
      lengthUnit: 'm',
      layers: 2,
      vp: {type: 'ratio', ratio: 2},
      density: {type: 'gardner'},
    },
    data: await upload('dispersion-curves/curves.csv'),
    prior: {
      thickness: {type: 'uniform', lower: 5, upper: 20},
      vs: {type: 'uniform', lower: [100, 400], upper: [350, 1000]},
    },
  });
  await visit(page, `/posteriors/${id}`);
  const {traces, layout} = await plot(page, 'Vs against depth');
  assert.deepEqual(traces[1].x, (await api(`/v1/posteriors/${id}/marginals?field=vs`)).quantiles['0.5']);
  assert.ok(layout.yaxis.range[0] > layout.yaxis.range[1], 'Depth runs down');
  await link('Data fit').click();
  assert.ok((await plot(page, 'Observed and predicted')).traces.some(({name}) => name === 'Love phase'));
  await link('Questions').click();
  await page.getByLabel('Question', {exact: true}).and(page.locator('select')).selectOption('time-averaged-velocity');
  await button('Ask').click();
  await sees(/± .* m\/s/);
});

test('a slider goes through the slices of a volume', async () => {
  const {page} = fixture;
  const id = await invert({
    ...QUICK,
    problem: {type: 'surface-wave', lengthUnit: 'km', grid: {z: axis(3, 3), y: axis(10, 5), x: axis(8, 6)}},
    data: await upload('surface-wave-checkerboard/times.csv'),
    prior: {vs: {type: 'uniform', lower: {byDepth: [1.7, 2.4, 3.3]}, upper: {byDepth: [2.3, 3.2, 3.7]}}},
  });
  const {mean} = (await api(`/v1/posteriors/${id}/statistics`)).fields.vs;
  await visit(page, `/posteriors/${id}`);
  await page.getByRole('slider').press('End');
  await eventually(async () => assert.deepEqual((await plot(page, 'Mean')).traces[0].z.flat(), mean.slice(60)));
  await page.getByLabel('Slice', {exact: true}).selectOption('y');
  await eventually(async () => assert.deepEqual((await plot(page, 'Mean')).traces[0].z[1], mean.slice(42, 48)));
});

test('waveforms are shown as gathers', async () => {
  const {page} = fixture;
  const problem = {
    type: 'acoustic',
    lengthUnit: 'm',
    spaceOrder: 4,
    grid: {z: axis(20, 10), x: axis(20, 16)},
    wavelet: {type: 'ricker', frequency: 6, delay: 0.25},
    time: axis(0.01, 60),
  };
  const survey = {sources: {z: 10, x: {start: 30, step: 80, count: 4}}, receivers: {z: 170, x: axis(70, 5)}};
  const {datasetId} = await api('/v1/simulations', {problem, data: survey, model: {velocity: 2000}, store: true});
  const prior = {velocity: {type: 'uniform', lower: 1800, upper: 2200}};
  const id = await invert({
    ...QUICK,
    problem,
    data: {...survey, traces: {dataset: datasetId}},
    noise: {relative: 0.05},
    prior,
  });
  await visit(page, `/posteriors/${id}`);
  assert.deepEqual((await plot(page, 'Mean')).traces.find(({name}) => name === 'Sources')?.x, [30, 110, 190, 270]);
  await link('Data fit').click();
  const {items} = await api(`/v1/posteriors/${id}/predictive?limit=1`);
  assert.deepEqual((await plot(page, 'Predicted')).traces[0].z[0], items[0].predictedMedian);
});
