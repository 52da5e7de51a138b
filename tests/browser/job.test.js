import assert from "node:assert/strict";
import { download, figure, press, scenarios, shows } from "./support/browser.js";
import {
  find,
  hasGained,
  hover,
  openFinished,
  selection,
  state,
  timeline,
} from "./support/job-page.js";
import { MARKUP, STENCIL, twoNodes, UNTIL_STOPPED } from "./support/jobs.js";

/** The page must hear of the end, and of each incumbent exactly once. */
async function cancelAndCatchUp(page, server, job) {
  await server.cancel(job);
  await shows(state(page), "Cancelled");
  const { incumbents } = await server.get(`/v1/jobs/${job.id}`);
  await page.getByRole("img", { name: `over ${incumbents} incumbents` }).waitFor();
}

scenarios("one job", {
  async "a submitted file's cost falls, and stopping keeps the best"({ page, server }) {
    const blocker = await server.submit(STENCIL, UNTIL_STOPPED);
    await page.goto("/#/submit");
    const file = { name: "heat.json", mimeType: "application/json", buffer: Buffer.from(STENCIL) };
    await page.locator("input[type=file]").setInputFiles(file);
    await page.getByLabel("Time limit").fill("500");
    await page.getByLabel("Barrier cost").fill("12");
    await page.getByLabel("Solver").selectOption("search");
    await press(page, "Submit job");
    await shows(state(page), "number 1 in the queue");

    await server.cancel(blocker);
    await hasGained(page);
    await shows(state(page), "Running");
    await page.locator(".chart .marker:not(.stage-0)").first().waitFor();
    await timeline(page).waitFor();

    await press(page, "Stop and keep the best");
    await shows(state(page), "Cancelled");
    const job = await server.get(`/v1/jobs/${page.url().split("/").pop()}`);
    assert.ok(job.cost < job.baseline_cost);
    assert.equal(await figure(page, "Cost").textContent(), String(job.cost));
    const costs = `Cost${job.baseline_cost}${job.cost}−${job.baseline_cost - job.cost}`;
    await shows(page.locator(".comparison tr"), costs);

    const { filename, text } = await download(page, "JSON");
    assert.equal(filename, "Heat-stencil.schedule.json");
    assert.deepEqual(JSON.parse(text), await server.get(`/v1/jobs/${job.id}/schedule`));
    assert.match((await download(page, "SVG timeline")).text, /<svg/);
  },

  async "the timeline answers to the mouse and the keyboard"({ page, server }) {
    await openFinished(page, server, twoNodes());
    await shows(await hover(page, 0.04), "Load input");
    await shows(await hover(page, 0.5), /Compute result.*From 7 to 17.*Fast memory: 5 of 8/);
    await shows(await hover(page, 0.9), "Barrier");
    await press(page.getByRole("region", { name: "Timeline" }), "Zoom in");
    await shows(await hover(page, 0.9), "Save result");
    await page.mouse.down();
    await hover(page, 0.4);
    await page.mouse.up();
    await shows(await hover(page, 0.2), "Compute result");
    await shows(await hover(page, 0.9), "Barrier");

    await timeline(page).press("0");
    for (const next of ["Load input", "Barrier", "Compute result"]) {
      await timeline(page).press("ArrowRight");
      await shows(selection(page), next);
    }
    await find(page, "RES");
    await page.keyboard.press("Enter");
    await shows(selection(page), "Save result");
    await shows(page.getByRole("search"), "2 of 4");
  },

  async "the timeline is painted in the legend's colours, in both themes"({ page, server }) {
    await openFinished(page, server, twoNodes());
    const isPainted = () => {
      const canvas = document.querySelector("canvas");
      const [r, g, b] = canvas.getContext("2d").getImageData(canvas.width * 0.4, 30, 1, 1).data;
      const { backgroundColor } = getComputedStyle(document.querySelector(".swatch.compute"));
      return backgroundColor === `rgb(${r}, ${g}, ${b})`;
    };
    await page.waitForFunction(isPainted);
    await press(page, "Switch to the dark theme");
    await page.waitForFunction(isPainted);
    await page.reload();
    await page.getByRole("button", { name: "Switch to the light theme" }).waitFor();
  },

  async "a job and a node named like HTML stay text"({ page, server }) {
    await openFinished(page, server, twoNodes("input", MARKUP), { name: MARKUP });
    assert.equal(await page.locator("h1").textContent(), MARKUP);
    assert.equal(await page.title(), `${MARKUP} · mbsp`);
    await shows(await hover(page, 0.5), `Compute ${MARKUP}`);
    await find(page, MARKUP);
    await shows(selection(page), `Compute ${MARKUP}`);
    await press(page, "Delete");
    await shows(page.getByRole("dialog"), MARKUP);
    assert.equal(await page.locator("img[src=x]").count(), 0);
    await press(page, "Back");
    await page.getByRole("link", { name: "Jobs" }).click();
    await page.getByRole("link", { name: MARKUP, exact: true }).waitFor();
    assert.equal(await page.locator("img[src=x]").count(), 0);
  },

  async "integer ids too long for a double stay apart"({ page, server }) {
    const body = twoNodes("9007199254740992", "9007199254740993").replace(/"(\d+)"/g, "$1");
    await openFinished(page, server, body);
    await shows(await hover(page, 0.04), /Load 9007199254740992.*From 0 to 2/);
    await shows(await hover(page, 0.5), "Compute 9007199254740993");
  },

  async "running longer starts from the best, with the other limits lifted"({ page, server }) {
    const first = await openFinished(page, server, STENCIL, {
      solver: "search",
      work_limit: 20_000,
    });
    await press(page, "Run longer from here");
    await page.getByLabel("Time limit").fill("500");
    await press(page, "Start");
    await shows(state(page), "Running");
    const path = `/v1/jobs/${page.url().split("/").pop()}`;
    const { options } = await server.get(`${path}/input`);
    assert.deepEqual([options.time_limit, options.work_limit], [500, null]);
    await shows(page.locator(".legend .key"), /^start/);
    await hasGained(page);
    assert.ok((await server.get(path)).cost <= first.cost);
  },

  async "without the event stream it polls"({ page, server, expectFailedRequests }) {
    expectFailedRequests(/502/);
    await page.route("**/events", (route) => route.fulfill({ status: 502 }));
    const job = await server.submit(STENCIL, UNTIL_STOPPED);
    await page.goto(`/#/jobs/${job.id}`);
    await hasGained(page);
    await cancelAndCatchUp(page, server, job);
  },

  async "it says when the server is away, and recovers"({ page, server, expectFailedRequests }) {
    expectFailedRequests(/net::ERR_|503/);
    const job = await server.submit(STENCIL, UNTIL_STOPPED);
    await page.goto(`/#/jobs/${job.id}`);
    await hasGained(page);
    await server.stop();
    await page.getByText("The server is away").waitFor();
    await server.start();
    await page.getByText("The server is away").waitFor({ state: "detached" });
    await cancelAndCatchUp(page, server, job);
  },

  async "a job that is deleted meanwhile says so"({ page, server, expectFailedRequests }) {
    expectFailedRequests(/404/);
    const { id } = await server.submit(STENCIL, UNTIL_STOPPED);
    await page.goto(`/#/jobs/${id}`);
    await shows(state(page), "Running");
    await server.request("DELETE", `/v1/jobs/${id}`);
    await page.getByText("There is no such job").waitFor();
  },
});
