import assert from 'node:assert/strict';
import {after, afterEach, before} from 'node:test';
import {launch, Relay} from './browser.js';

/** One tab for all the tests. Each of them fails on a console error that it has not said it expects. */
export const fixture = {
  page: /** @type {import('playwright-core').Page} */ ({}),
  relay: new Relay(),

  /** @type {RegExp | null} */
  expected: null,
};

/** @type {string[]} */
const errors = [];

/** @type {import('playwright-core').Browser} */
let browser;

before(async () => {
  browser = await launch();
  const baseURL = await fixture.relay.start();
  const page = await browser.newPage({baseURL, viewport: {width: 1280, height: 900}, locale: 'en-GB'});
  page.on(
    'console',
    (message) => message.type() === 'error' && errors.push(`${message.text()} ${message.location().url}`),
  );
  page.on('pageerror', (error) => errors.push(String(error.stack)));
  page.on(
    'request',
    (sent) => /^https?:/.test(sent.url()) && !sent.url().startsWith(baseURL) && errors.push(sent.url()),
  );
  fixture.page = page;
});

afterEach(() => {
  const unexpected = errors.splice(0).filter((text) => !fixture.expected?.test(text));
  fixture.expected = null;
  assert.deepEqual(unexpected, []);
});

after(async () => {
  await browser.close();
  fixture.relay.cut();
  fixture.relay.listener.close();
});

/** @param {string} name */
export const button = (name) => fixture.page.getByRole('button', {name, exact: true});

/** @param {string} name */
export const link = (name) => fixture.page.getByRole('link', {name, exact: true});

/** @param {string} pointer to a member of the form's document */
export const field = (pointer) => fixture.page.locator(`[name="${pointer}"]`);

/** @param {string | RegExp} text */
export const sees = (text) => fixture.page.getByText(text).first().waitFor();
