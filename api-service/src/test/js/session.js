import assert from 'node:assert/strict';
import {after, afterEach, before} from 'node:test';
import {launch, Relay} from './browser.js';

/** One tab for all the tests. Each of them fails on a console error that it has not said it expects. */
export const session = {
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
  const baseURL = await session.relay.start();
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
  session.page = page;
});

afterEach(() => {
  const unexpected = errors.splice(0).filter((text) => !session.expected?.test(text));
  session.expected = null;
  assert.deepEqual(unexpected, []);
});

after(async () => {
  await browser.close();
  session.relay.cut();
  session.relay.listener.close();
});

/** @param {string} name */
export const button = (name) => session.page.getByRole('button', {name, exact: true});

/** @param {string} name */
export const link = (name) => session.page.getByRole('link', {name, exact: true});

/** @param {string} pointer to a member of the form's document */
export const field = (pointer) => session.page.locator(`[name="${pointer}"]`);

/** @param {string | RegExp} text */
export const sees = (text) => session.page.getByText(text).first().waitFor();
