// Takes a picture of each view: wide and narrow, light and dark.
//
//   node tests/browser/screenshots.js FOLDER

import { join } from "node:path";
import { EXAMPLES } from "../../server/dashboard/static/submit/examples.js";
import { launch, openPage, PHONE, press } from "./support/browser.js";
import { softwareBuild, STENCIL, UNTIL_STOPPED } from "./support/jobs.js";
import { Server } from "./support/server.js";

const folder = process.argv[2];
if (!folder) throw new Error("name the folder for the pictures");

const SCREENS = { wide: { viewport: { width: 1232, height: 800 } }, narrow: PHONE };

/** Each view is a path, and what to do or wait for before the picture. */
async function photograph(browser, server, views, token = "") {
  for (const [screen, settings] of Object.entries(SCREENS)) {
    const { page } = await openPage(browser, server.url, settings);
    await page.addInitScript((text) => sessionStorage.setItem("mbsp.token", text), token);
    for (const [name, [path, prepare]] of Object.entries(views)) {
      await page.goto(`/#${path}`);
      await prepare(page);
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        await page.evaluate(() => new Promise(requestAnimationFrame));
        await page.screenshot({
          path: join(folder, `${name}-${screen}-${colorScheme}.png`),
          fullPage: true,
        });
      }
    }
    await page.close();
  }
}

const until = (selector) => (page) => page.locator(selector).first().waitFor();

const server = await new Server("--workers", "1").start();
const browser = await launch();
try {
  await photograph(browser, server, { empty: ["/", until(".empty")] });
  const token = server.addToken("ci");
  await photograph(browser, server, { "sign-in": ["/", until(".sign-in")] });

  const jobs = [];
  for (const { text } of EXAMPLES)
    jobs.push(await server.submit(text(), { time_limit: 5, wait: 60 }, token));
  const quickly = { time_limit: 1, wait: 60 };
  const measured = softwareBuild({ measured: { cost: 13_900, processors: 4 } });
  const build = await server.submit(measured, quickly, token);
  for (const processors of [1, 2, 4, 8, 16])
    for (const memory of [24, 48])
      await server.submit(STENCIL, { ...quickly, processors, memory, batch: "heat" }, token);
  await server.submit(STENCIL, { ...UNTIL_STOPPED, processors: 8 }, token);
  await server.submit(STENCIL, { processors: 2 }, token);
  const views = {
    jobs: ["/", until(".jobs a")],
    job: [`/jobs/${jobs[0].id}`, until("canvas")],
    submit: ["/submit", (page) => press(page, "Heat stencil").then(() => until(".findings")(page))],
    "async-job": [`/jobs/${jobs[2].id}`, until("canvas")],
    selection: [
      `/jobs/${build.id}`,
      (page) => page.locator(".nodes").getByText("libsql.a", { exact: true }).click(),
    ],
    batch: ["/batches/heat", until(".series-line")],
    reference: ["/api", (page) => page.getByText("List jobs").click()],
  };
  await photograph(browser, server, views, token);
} finally {
  await browser.close();
  await server.remove();
}
