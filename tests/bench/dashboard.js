// Measures the dashboard's speed with 10,000 jobs, and with a schedule of 70,000 nodes.
//
//   node tests/bench/dashboard.js

import { launch, openPage, press } from "../browser/support/browser.js";
import { find } from "../browser/support/job-page.js";
import { AT_ONCE, twoNodes } from "../browser/support/jobs.js";
import { mbsp, Server } from "../browser/support/server.js";

const JOBS = 10_000;
const FRAMES = 120;

async function timed(label, action) {
  const start = performance.now();
  await action();
  console.log(`${label}: ${Math.round(performance.now() - start)} ms`);
}

/**
 * Runs in the page. Presses one zoom key in each frame: 12 steps in, from the whole schedule down
 * to single nodes, then 12 steps out, and so on. Returns the frames' times in ms, sorted.
 */
async function zoomInAndOut(frames) {
  const track = document.querySelector("[role=application]");
  const times = [];
  for (let frame = 0; frame < frames; frame++) {
    const start = performance.now();
    track.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 24 < 12 ? "+" : "-" }));
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

async function measureList(page, server) {
  let submitted = 0;
  const submitSome = async () => {
    while (submitted < JOBS)
      await server.submit(twoNodes(), { solver: "baseline", name: `job ${++submitted}`, wait: 60 });
  };
  await Promise.all(Array.from({ length: 4 }, submitSome));
  const link = (name) => page.getByRole("link", { name, exact: true }).waitFor();
  await timed(`open the list of ${JOBS} jobs`, () =>
    page.goto("/").then(() => link(`job ${JOBS}`)),
  );
  await timed("turn a page", () => press(page, "Older →").then(() => link(`job ${JOBS - 40}`)));
  await timed("filter by name", () =>
    page
      .getByLabel("Filter by name")
      .fill("job 1234")
      .then(() => link("job 1234")),
  );
}

async function measureTimeline(page, server) {
  const body = mbsp("generate", "layered", "--width", "280", "--layers", "250");
  const job = await server.submit(body, { ...AT_ONCE, time_limit: 60 });
  await timed(`open the timeline of ${job.problem.nodes} nodes`, async () => {
    await page.goto(`/#/jobs/${job.id}`);
    await page.locator("canvas").first().waitFor();
  });
  const times = await page.evaluate(zoomInAndOut, FRAMES);
  const at = (share) => `${times[Math.floor(share * (FRAMES - 1))].toFixed(1)} ms`;
  console.log(`frame while zooming: median ${at(0.5)}, 95th percentile ${at(0.95)}`);
  await timed("find a node, and show what it waited for", async () => {
    await find(page, "35000");
    await page.locator(".cause").waitFor();
  });
}

const server = await new Server("--workers", "1").start();
const browser = await launch();
try {
  const { page } = await openPage(browser, server.url);
  await measureList(page, server);
  await measureTimeline(page, server);
} finally {
  await browser.close();
  await server.remove();
}
