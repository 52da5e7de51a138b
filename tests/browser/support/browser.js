// Headless Chromium: the one that CHROMIUM names, or else the one on the PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "./server.js";

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

const TIMEOUT_MS = 60_000;

export function launch() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(executablePath, "install chromium, or set CHROMIUM to the browser's path");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
  return chromium.launch({ executablePath, args });
}

/** Opens a page, and collects what it reports as errors. */
export async function openPage(browser, url, settings) {
  const page = await browser.newPage({
    baseURL: url,
    viewport: { width: 1280, height: 1400 },
    ...settings,
  });
  const errors = [];
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return { page, errors };
}

/**
 * Runs scenarios in one browser, each with a fresh page and a fresh server of one worker. Any error
 * in the console fails a scenario, but for failed requests that it has said to `expect`.
 */
export function scenarios(title, table) {
  test(title, async (suite) => {
    const browser = await launch();
    suite.after(() => browser.close());
    for (const [name, scenario] of Object.entries(table)) {
      await suite.test(name, async (t) => {
        const server = await serve(t, "--workers", "1");
        const { page, errors } = await openPage(browser, server.url);
        const expected = [];
        const expectFailedRequests = (pattern) => expected.push(pattern);
        const isExpected = (text) =>
          text.startsWith("Failed to load resource") && expected.some((p) => p.test(text));
        try {
          await scenario({ page, server, expectFailedRequests });
        } finally {
          await page.close();
          assert.deepEqual(
            errors.filter((text) => !isExpected(text)),
            [],
          );
        }
      });
    }
  });
}

/** The value under a term, in the tiles of figures and the like. */
export function figure(page, term) {
  return page.locator(`dt:text-is("${term}") + dd`);
}

/** Waits until an element holds some text. */
export function shows(locator, hasText) {
  return locator.filter({ hasText }).waitFor();
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).click();
}

/** Clicks a button, and returns the file that it gives. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  const chunks = [];
  for await (const chunk of await file.createReadStream()) chunks.push(chunk);
  return { filename: file.suggestedFilename(), text: Buffer.concat(chunks).toString() };
}
