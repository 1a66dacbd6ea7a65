import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {test} from 'node:test';
import {api, eventually, exampleFile, pixelsOf, plot, visit} from './browser.js';
import {button, field, link, sees, fixture} from './fixture.js';

const MARKUP = '<img src=x onerror=alert(1)> & <a href="/x">名前</a>';

/** Of the ring's posterior. */
let route = '';

test('an empty list offers the examples, and one click runs one', async () => {
  const {page} = fixture;
  await page.goto('/');
  await button('Run Clay between dry sand and bedrock').click();
  await page.waitForURL(/\/jobs\//);
  await button('Delete').click();
  await page.getByRole('dialog').getByRole('button', {name: 'Delete'}).click();
  await sees('There are no jobs yet');
  assert.deepEqual((await api('/v1/jobs')).items, []);
});

test('a file becomes a job, and errors appear at their field', async () => {
  const {page} = fixture;
  fixture.expected = /status of 422/;
  await link('New job').click();
  await page.locator('[type=file]').setInputFiles({name: 'empty.csv', mimeType: 'text/csv', buffer: Buffer.from(' ')});
  await sees('The file is empty');
  const buffer = await exampleFile('ring-tomography/traveltimes.csv');
  await page.locator('[type=file]').setInputFiles({name: MARKUP, mimeType: 'text/csv', buffer});
  assert.equal((await plot(page, 'Stations and paths')).traces.at(-1)?.x.length, 16);
  await sees('Time, about');

  await field('/problem/grid/x/count').fill('many');
  await page.locator('[name="/problem/grid/x/count"][aria-invalid=true]').waitFor();
  await button('YAML').click();
  const yaml = page.getByLabel('The spec as YAML');
  assert.match(await yaml.inputValue(), /count: many/);
  await yaml.fill('problem: [');
  await sees('This is not YAML');
  await yaml.fill(`
problem: {type: traveltime, lengthUnit: km, grid: {y: {start: -5, step: 1, count: 11}, x: {start: -6, step: 1, count: 13}}}
data: {dataset: ${new URL(page.url()).searchParams.get('dataset')}}
prior: {velocity: {type: uniform, lower: 0.5, upper: 3}}`);
  await button('Form').click();
  await field('/name').fill(MARKUP);
  await field('/method').selectOption('psvi');
  await field('/hyperparameters/iterations').fill('400');
  await page.getByRole('region', {name: 'Estimate'}).getByText('143', {exact: true}).waitFor();
  await button('Submit').click();
  await link('Open the result').click();
  await page.getByRole('region', {name: 'Verdict'}).waitFor();
  assert.equal(await page.getByRole('heading', {level: 1}).textContent(), MARKUP);
  route = `/v1${new URL(page.url()).pathname}`;
  assert.equal((await api(route)).diagnostics.iterations, 400);
});

test('the maps are the statistics, and a click gives that node’s marginal', async () => {
  const {page} = fixture;
  const {mean, std} = (await api(`${route}/statistics`)).fields.velocity;
  const [values, veil] = (await plot(page, 'Mean')).traces;
  assert.deepEqual(values.z.flat(), mean);
  assert.deepEqual((await plot(page, 'Spread')).traces[0].z.flat(), std);
  assert.ok(veil.z[0][0] > veil.zmin && veil.z[5][9] < veil.zmin, 'A corner is faded, and the ring is not');

  const at = await pixelsOf(page, 'Mean');
  assert.ok(Math.abs((at(1, 0)[0] - at(0, 0)[0]) / (at(0, 0)[1] - at(0, 1)[1]) - 13 / 11) < 0.01, 'The aspect is true');
  await page.mouse.click(...at(8.5 / 13, 4.5 / 11));
  await page.waitForURL(/at=y:-1,x:2/);
  const marginal = await api(`${route}/marginals?at=x:2,y:-1`);
  await eventually(async () => assert.equal((await plot(page, 'Marginal')).layout.shapes[0].x0, marginal.mean[0]));
  await eventually(async () => assert.ok((await plot(page, 'Correlation with this point')).traces[0].z[4][8] > 0.999));
  await plot(page, 'Profile along x');
});

test('samples, the data fit and downloads', async () => {
  const {page} = fixture;
  await link('Samples').click();
  await page.getByRole('slider', {name: 'Sample'}).press('ArrowRight');
  const [, second] = (await api(`${route}/samples?count=2`)).fields.velocity;
  await eventually(async () => assert.deepEqual((await plot(page, 'Sample 2')).traces[0].z.flat(), second));
  await link('Data fit').click();
  assert.equal((await plot(page, 'Residuals')).traces[0].y.length, 120);
  await link('Diagnostics').click();
  assert.equal((await plot(page, 'Objective')).traces[0].x.at(-1), 400);
  await link('Downloads').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Posterra file').click()]);
  await link('Posteriors').click();
  const buffer = await readFile(await download.path());
  await page.locator('[type=file]').setInputFiles({name: 'ring.posterra', mimeType: 'application/zip', buffer});
  await plot(page, 'Mean');
  assert.ok(!page.url().includes(route.slice('/v1'.length)), 'The copy is shown');
});

test('a drawn region and a threshold give an answer', async () => {
  const {page} = fixture;
  fixture.expected = /status of 422/;
  await visit(page, `${route.slice('/v1'.length)}/questions`);
  await button('Ask').click();
  await page.locator('[name="/threshold"][aria-invalid=true]').waitFor();
  await field('/threshold').fill('1.5');
  const at = await pixelsOf(page, 'Mean');
  await page.mouse.move(...at(3 / 13, 2 / 11));
  await page.mouse.down();
  await page.mouse.move(...at(10 / 13, 9 / 11), {steps: 4});
  await page.mouse.up();
  await eventually(async () => assert.match(await field('/region/x').inputValue(), /^-3\.\d, 3\.\d$/));
  await button('Ask').click();
  const drawn = await plot(page, 'Where the body is');
  const direct = await api(`${route}/interrogations`, {
    type: 'body-size',
    threshold: 1.5,
    region: {x: [-3, 3], y: [-3, 3]},
  });
  assert.deepEqual(drawn.traces[0].z.flat(), direct.probabilityMap);
  const shown = parseFloat(String(await page.locator('.answer').textContent()));
  assert.ok(Math.abs(shown - direct.answer) < direct.std / 10, `${shown} against ${direct.answer}`);

  await field('/threshold').fill('1.8');
  await button('Ask').click();
  await eventually(async () => assert.ok(parseFloat(String(await page.locator('.answer').textContent())) > shown));
});

test('the prior is replaced, and the two are compared on shared scales', async () => {
  const {page} = fixture;
  await link('Replace the prior').click();
  await field('/prior/velocity/upper').fill('2.5');
  await field('/hyperparameters/iterations').fill('300');
  await button('Submit').click();
  await link('Open the result').click();
  await sees('Fit not known');
  await page.getByRole('main').getByRole('link', {name: 'Compare'}).click();
  await page.getByLabel('Add').selectOption(String(route.split('/').at(-1)));
  const [first, second] = [await plot(page, 'Mean of A · PSVI'), await plot(page, 'Mean of B · PSVI')].map(
    ({traces}) => traces[0],
  );
  assert.deepEqual([first.zmin, first.zmax], [second.zmin, second.zmax]);
  assert.notDeepEqual(first.z, second.z);
  await page.getByRole('cell', {name: '800'}).waitFor();
});

test('a running job updates through an outage, and is cancelled from the list', async () => {
  const {page, relay} = fixture;
  fixture.expected = /net::ERR_/;
  await visit(page, `/new?job=${(await api(route)).jobId}`);
  await field('/name').fill('Endless');
  await field('/hyperparameters/iterations').fill('100000000');
  await button('Submit').click();
  const heading = page.getByRole('heading', {name: /at iteration/});
  await plot(page, 'Spread');
  relay.cut();
  await sees('The server cannot be reached');
  const before = await heading.textContent();
  relay.isUp = true;
  await page.getByText('The server cannot be reached').waitFor({state: 'hidden'});
  await eventually(async () => assert.notEqual(await heading.textContent(), before));

  await link('Jobs').click();
  await page.getByLabel('Filter').fill('endl');
  await link(MARKUP).waitFor({state: 'hidden'});
  await button('Cancel').click();
  await link('Result').click();
  await sees('Do not rely on this result yet');
});
