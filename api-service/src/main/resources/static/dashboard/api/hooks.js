import {useEffect, useState} from '../page/elements.js';
import {get, isOutage, request, route} from './client.js';

const RETRY_MILLIS = 1500;

/** A poll pauses this many times as long as it took, so that a large answer cannot keep the server busy. */
const PAUSE_OVER_COST = 2;

/**
 * While a new value loads, the last one stays and `stale` is true.
 *
 * @template T
 * @typedef {{value?: T, error?: Error, stale: boolean}} Loaded
 */

/** @param {number} millis */
export function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/**
 * Loads again when the key changes, after an outage, and every `pollMillis` while the tab is shown.
 *
 * @template T
 * @param {string | null} key null loads nothing
 * @param {(signal: AbortSignal) => Promise<T>} load
 * @param {number} [pollMillis]
 * @returns {Loaded<T>}
 */
export function useLoaded(key, load, pollMillis = 0) {
  const [state, setState] = useState(/** @type {{key?: string, value?: T, error?: Error}} */ ({}));
  useEffect(() => {
    if (key === null) return undefined;
    const stop = new AbortController();
    (async () => {
      while (!stop.signal.aborted) {
        const start = performance.now();
        try {
          const value = await load(stop.signal);
          if (!stop.signal.aborted) setState({key, value});
          if (!pollMillis) return;
        } catch (failure) {
          if (stop.signal.aborted) return;
          const error = /** @type {Error} */ (failure);
          setState((last) => ({key, error, value: isOutage(error) && last.key === key ? last.value : undefined}));
          if (!isOutage(error)) return;
        }
        do
          await pause(
            Math.max(pollMillis || RETRY_MILLIS, PAUSE_OVER_COST * Math.min(performance.now() - start, 3000)),
          );
        while (document.hidden && !stop.signal.aborted);
      }
    })();
    return () => stop.abort();
  }, [key, pollMillis]);
  const stale = state.key !== key;
  return {value: state.value, error: stale ? undefined : state.error, stale};
}

/** @template T @param {string | null} path @param {number} [pollMillis] @returns {Loaded<T>} */
export function useGet(path, pollMillis) {
  return useLoaded(path, (signal) => get(String(path), signal), pollMillis);
}

/**
 * The data of server-sent events. An EventSource could not carry the key.
 *
 * @param {string} path
 * @param {AbortSignal} signal
 */
async function* events(path, signal) {
  const body = /** @type {ReadableStream<BufferSource>} */ ((await request(path, {signal})).body);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines.filter((line) => line.startsWith('data:')).map((line) => JSON.parse(line.slice('data:'.length)));
  }
}

/** @param {Api.Job} job */
export function isActive(job) {
  return job.state === 'queued' || job.state === 'running';
}

/** @param {string} id Follows a job to its end, through any restart of the server. */
export function useJob(id) {
  const [state, setState] = useState(/** @type {{job?: Api.Job, error?: Error}} */ ({}));
  useEffect(() => {
    const stop = new AbortController();
    (async () => {
      while (!stop.signal.aborted) {
        try {
          for await (const job of events(`${route('jobs', id)}/events`, stop.signal)) {
            setState({job});
            if (!isActive(job)) return;
          }
        } catch (failure) {
          if (stop.signal.aborted) return;
          const error = /** @type {Error} */ (failure);
          setState((last) => ({job: isOutage(error) ? last.job : undefined, error}));
          if (!isOutage(error)) return;
        }
        await pause(RETRY_MILLIS);
      }
    })();
    return () => stop.abort();
  }, [id]);
  return state;
}
