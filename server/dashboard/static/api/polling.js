// Waiting, retrying and repeating, each until a signal aborts.

import { isTransient } from "./client.js";

const RETRY_MS = 1000;

/**
 * Resolves after `ms`, or as soon as `signal` aborts.
 * @param {number} ms
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
export function sleep(ms, signal) {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, signal.aborted ? 0 : ms);
    signal.addEventListener("abort", wake);
    function wake() {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    }
  });
}

/** Resolves once the tab is visible. Callers wait for it, so that a hidden tab sends no requests. */
export async function untilVisible() {
  while (document.hidden)
    await new Promise((wake) =>
      document.addEventListener("visibilitychange", wake, { once: true }),
    );
}

/**
 * Runs `task` until it succeeds, fails with an error that is not transient, or `signal` aborts.
 * @template T
 * @param {() => Promise<T>} task
 * @param {AbortSignal} signal
 * @returns {Promise<T>}
 */
export async function retry(task, signal) {
  for (;;) {
    try {
      return await task();
    } catch (error) {
      if (signal.aborted || !isTransient(error)) throw error;
      await sleep(RETRY_MS, signal);
      await untilVisible();
    }
  }
}

/**
 * Runs `task` now, and again `ms` after each run, while the tab is visible. Rejects if the task
 * fails with an error that is not transient.
 * @param {() => Promise<void>} task
 * @param {number} ms
 * @param {AbortSignal} signal
 */
export async function poll(task, ms, signal) {
  while (!signal.aborted) {
    await retry(task, signal).catch(unlessAborted(signal));
    await sleep(ms, signal);
    await untilVisible();
  }
}

/**
 * A handler of rejections that ignores those caused by leaving the page.
 * @param {AbortSignal} signal
 * @param {(error: unknown) => void} [handle] By default the error is thrown again.
 * @returns {(error: unknown) => void}
 */
export function unlessAborted(signal, handle) {
  return (error) => {
    if (signal.aborted) return;
    if (!handle) throw error;
    handle(error);
  };
}
