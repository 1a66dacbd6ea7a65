import {ask} from '../page/dialogs.js';

const STORED_KEY = 'posterra.key';

/** A refusal with its problem details. The status is 0 if the server was not reached. */
export class ApiError extends Error {
  /** @param {number} status @param {string} detail @param {Api.Fault[]} [faults] */
  constructor(status, detail, faults = [{pointer: '', detail}]) {
    super(detail);
    this.status = status;
    this.faults = faults;
  }
}

/** @param {unknown} error whether the same request may succeed later */
export function isOutage(error) {
  return error instanceof ApiError ? [0, 429, 502, 503, 504].includes(error.status) : error instanceof TypeError;
}

/** @type {Promise<boolean> | null} */
let asking = null;

/** @param {string | null} refused All the requests that were refused it share one dialog. @param {string} text */
async function renewKey(refused, text) {
  if (sessionStorage.getItem(STORED_KEY) !== refused) return true;
  asking ??= ask({title: 'This server needs a key', text, secret: 'API key', verb: 'Use this key'}).then((key) => {
    asking = null;
    if (key) sessionStorage.setItem(STORED_KEY, key);
    return Boolean(key);
  });
  return asking;
}

/**
 * Every request goes through here, so that every one carries the key.
 *
 * @param {string} path
 * @param {RequestInit & {headers?: Record<string, string>}} [options]
 * @returns {Promise<Response>} a successful one
 */
export async function request(path, options = {}) {
  const key = sessionStorage.getItem(STORED_KEY);
  const headers = key ? {...options.headers, Authorization: `Bearer ${key}`} : options.headers;
  const response = await fetch(path, {...options, headers}).catch((failure) => {
    throw options.signal?.aborted ? failure : new ApiError(0, 'The server cannot be reached.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => null);
  if (response.status === 401 || (response.status === 403 && key)) {
    const text = key
      ? `It did not accept the last one. ${problem?.detail ?? ''}`
      : 'Give an API key or an access token. It is kept until you close this tab.';
    if (await renewKey(key, text)) return request(path, options);
    if (response.status === 401) throw new ApiError(401, 'This server needs a key. Reload the page to give one.');
  }
  throw new ApiError(response.status, problem?.detail ?? `The server answered ${response.status}.`, problem?.errors);
}

/** @param {Response} response */
function content(response) {
  return response.status === 204 ? null : response.json();
}

/** @param {string} path @param {AbortSignal} [signal] */
export function get(path, signal) {
  return request(path, {signal}).then(content);
}

/** @param {string} path @param {Tree | File} [body] @param {AbortSignal} [signal] */
export function post(path, body, signal) {
  if (body === undefined || body instanceof File) return request(path, {method: 'POST', body, signal}).then(content);
  const headers = {'Content-Type': 'application/json'};
  return request(path, {method: 'POST', headers, body: JSON.stringify(body), signal}).then(content);
}

/** @param {string} path */
export function remove(path) {
  return request(path, {method: 'DELETE'});
}

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const link = Object.assign(document.createElement('a'), {href: URL.createObjectURL(blob), download: name});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} path @param {string} name A link could not carry the key. */
export async function download(path, name) {
  save(await (await request(path)).blob(), name);
}

/** @param {'datasets' | 'jobs' | 'posteriors' | 'examples'} kind @param {string} id which may come from the address bar */
export function route(kind, id) {
  return `/v1/${kind}/${encodeURIComponent(id)}`;
}
