import assert from 'node:assert/strict';
import {once} from 'node:events';
import {readFile} from 'node:fs/promises';
import net from 'node:net';
import {setTimeout as pause} from 'node:timers/promises';
import {chromium} from 'playwright-core';

/** @typedef {import('playwright-core').Page} Page */

/** @param {string} name */
function setting(name) {
  return process.env[name] ?? assert.fail(`Set ${name}. docs/dashboard.md says how these tests are run.`);
}

/** It must be new, with no jobs. */
export const SERVER = new URL(setting('POSTERRA_URL'));

export function launch() {
  return chromium.launch({
    executablePath: setting('POSTERRA_CHROMIUM'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** Stands between the browser and the server, so that a test can end every connection as a restart does. */
export class Relay {
  isUp = true;

  /** @type {Set<net.Socket>} */
  sockets = new Set();

  listener = net.createServer((near) => {
    if (!this.isUp) return void near.destroy();
    const far = net.connect(Number(SERVER.port), SERVER.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.sockets.add(from);
      from.pipe(to);
      from.on('error', () => to.destroy()).on('close', () => to.end());
    }
  });

  async start() {
    await once(this.listener.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${/** @type {net.AddressInfo} */ (this.listener.address()).port}`;
  }

  cut() {
    this.isUp = false;
    this.sockets.forEach((socket) => socket.destroy());
  }
}

/** @param {string} path @param {Tree | Buffer} [body] @returns {Promise<Tree>} */
export async function api(path, body) {
  const content = Buffer.isBuffer(body) ? new Uint8Array(body) : JSON.stringify(body);
  const post = {method: 'POST', headers: {'Content-Type': 'application/json'}, body: content};
  const response = await fetch(new URL(path, SERVER), body && post);
  const answer = await response.json();
  assert.ok(response.ok, JSON.stringify(answer));
  return answer;
}

/** @param {string} name such as `ring-tomography/traveltimes.csv` */
export function exampleFile(name) {
  return readFile(new URL(`../../../../examples/${name}`, import.meta.url));
}

/** @param {Tree} spec @returns {Promise<string>} the id of its posterior */
export async function invert(spec) {
  let job = await api('/v1/jobs', spec);
  while (!job.finishedAt) job = await pause(100).then(() => api(`/v1/jobs/${job.id}`));
  return job.posteriorId ?? assert.fail(job.error);
}

/** @param {Page} page @param {string} path as a link would, which spares loading Plotly again */
export function visit(page, path) {
  return page.evaluate((to) => {
    history.pushState(null, '', to);
    dispatchEvent(new PopStateEvent('popstate'));
  }, path);
}

/** @param {Page} page @param {string} title @returns {Promise<{traces: Tree[], layout: Tree}>} what Plotly has drawn */
export async function plot(page, title) {
  const canvas = page.getByRole('figure', {name: title, exact: true}).locator('.js-plotly-plot');
  await canvas.locator('.nsewdrag').waitFor();
  return JSON.parse(
    await canvas.evaluate((/** @type {Tree} */ div) => JSON.stringify({traces: div.data, layout: div.layout})),
  );
}

/** @param {Page} page @param {string} title @returns {Promise<(x: number, y: number) => [number, number]>} from shares of its axes to pixels */
export async function pixelsOf(page, title) {
  const area = page.getByRole('figure', {name: title, exact: true}).locator('.nsewdrag');
  await area.evaluate((element) => element.scrollIntoView({block: 'center'}));
  const box = (await area.boundingBox()) ?? assert.fail(`${title} is not shown`);
  return (x, y) => [box.x + x * box.width, box.y + (1 - y) * box.height];
}

/** @param {() => Promise<void>} check is tried until it passes, or for 20 s */
export async function eventually(check) {
  for (let tries = 200; ; tries--) {
    try {
      return await check();
    } catch (failure) {
      if (tries === 0) throw failure;
      await pause(100);
    }
  }
}
