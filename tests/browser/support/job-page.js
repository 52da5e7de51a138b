// The parts of a job's page, and what users do there.

import { figure, shows } from "./browser.js";
import { AT_ONCE } from "./jobs.js";

export const state = (page) => page.locator(".state");
export const selection = (page) => page.locator(".selection");
export const timeline = (page) => page.getByRole("application", { name: "Best timeline" });
export const hasGained = (page) => shows(figure(page, "Gain"), /[1-9]/);

export async function find(page, name) {
  await page.getByLabel("Find a node").fill(name);
  await page.keyboard.press("Enter");
}

/** Hovers over the first processor at a share of the time in view. */
export async function hover(page, share) {
  const { width } = await timeline(page).boundingBox();
  await timeline(page).hover({ position: { x: 58 + share * (width - 58), y: 36 } });
  return page.getByRole("tooltip");
}

export async function openFinished(page, server, body, query) {
  const job = await server.submit(body, { ...AT_ONCE, ...query });
  await page.goto(`/#/jobs/${job.id}`);
  await timeline(page).waitFor();
  return job;
}
