import assert from 'node:assert/strict';
import {test} from 'node:test';
import {api, eventually, plot, visit} from './browser.js';
import {button, link, sees, fixture} from './fixture.js';

async function oldest() {
  return (await api('/v1/posteriors')).items.at(-1);
}

test('a 401 asks for a key, which goes with requests, event streams and downloads', async () => {
  const {page} = fixture;
  fixture.expected = /status of 401/;
  /** @type {string[]} */
  const admitted = [];
  await visit(page, '/nowhere');
  await page.route('**/v1/**', (route) => {
    if (route.request().headers().authorization !== 'Bearer open-sesame') return route.fulfill({status: 401});
    admitted.push(new URL(route.request().url()).pathname);
    return route.continue();
  });
  const {id, jobId} = await oldest();
  await visit(page, `/jobs/${jobId}`);
  await page.getByLabel('API key').fill('wrong');
  await page.keyboard.press('Enter');
  await sees('It did not accept the last one');
  await page.getByLabel('API key').fill('open-sesame');
  await page.keyboard.press('Enter');
  await link('Open the result').click();
  await link('Downloads').click();
  await Promise.all([page.waitForEvent('download'), button('Statistics as CSV').click()]);
  await page.unrouteAll();
  assert.ok(admitted.includes(`/v1/jobs/${jobId}/events`) && admitted.includes(`/v1/posteriors/${id}/export`));
});

test('a key that may only read is replaced for a change, and a job says why it waits', async () => {
  const {page} = fixture;
  fixture.expected = /status of 403/;
  const job = await api(`/v1/jobs/${(await oldest()).jobId}`);
  const waiting = {...job, state: 'queued', posteriorId: null, waitReason: 'It waits for a larger runner.'};
  await visit(page, '/nowhere');
  await page.route('**/events', (route) => route.fulfill({body: `data:${JSON.stringify(waiting)}\n\n`}));
  await page.route('**/cancel', (route) =>
    route.request().headers().authorization === 'Bearer writer'
      ? route.continue()
      : route.fulfill({status: 403, json: {detail: 'Your role is read.'}}),
  );
  await visit(page, `/jobs/${job.id}`);
  await sees(waiting.waitReason);
  await button('Cancel').click();
  await sees('Your role is read.');
  await page.getByLabel('API key').fill('writer');
  await Promise.all([
    page.waitForResponse((answer) => answer.url().endsWith('/cancel') && answer.ok()),
    page.keyboard.press('Enter'),
  ]);
  await page.unrouteAll();
});

test('an address brings back its view, which works narrow, dark and by keyboard', async () => {
  const {page} = fixture;
  const {id, jobId} = await oldest();
  await page.setViewportSize({width: 375, height: 700});
  await page.emulateMedia({colorScheme: 'dark'});
  await page.goto(`/posteriors/${id}/model?at=y:1,x:3`);
  const dark = (await plot(page, 'Marginal')).layout.template.layout.paper_bgcolor;
  const x = page.getByLabel('x (km)');
  assert.equal(await x.inputValue(), '3');
  await x.press('ArrowUp');
  await page.waitForURL(/at=y:1,x:4/);
  await button('Use the light theme').press('Enter');
  await eventually(async () =>
    assert.notEqual((await plot(page, 'Marginal')).layout.template.layout.paper_bgcolor, dark),
  );

  for (const [path, text] of [
    [`/posteriors/${id}/questions`, 'All answers'],
    [`/new?job=${jobId}`, 'Time, about'],
    ['/', 'Endless'],
  ]) {
    await visit(page, path);
    await sees(text);
    assert.ok(
      (await page.evaluate(() => document.documentElement.scrollWidth)) <= 375,
      `${path} is wider than the screen`,
    );
  }
});

test('the policy stops an inline script, and lets the API reference work', async () => {
  const {page} = fixture;
  fixture.expected = /inline script/;
  const ran = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), {textContent: 'window.ran = true'}));
    return 'ran' in window;
  });
  assert.equal(ran, false);
  await page.goto('/docs');
  await sees('/v1/examples');
});
