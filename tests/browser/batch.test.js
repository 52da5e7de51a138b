import assert from "node:assert/strict";
import { scenarios, shows } from "./support/browser.js";
import { diamond, MARKUP, STENCIL, UNTIL_STOPPED } from "./support/jobs.js";

const conclusion = (page) => page.locator(".conclusion");
const machines = (page) => page.locator(".machines tbody tr");
const lines = (page) => page.locator(".series-line");

scenarios("a batch", {
  async "it is charted as its jobs end, and names the machine that is enough"({ page, server }) {
    const batch = `${MARKUP} 100%/é?#`;
    const submit = (processors, memory, query = { wait: 60 }) =>
      server.submit(diamond(), { batch, processors, memory, ...query });
    await server.submit(diamond(), { batch: "another", processors: 9, wait: 60 });
    await submit(1, "1G");
    await submit(2, "1G");
    // The server's pages are made short, so that the batch has several.
    await page.route(/limit=1000/, (route) =>
      route.continue({ url: route.request().url().replace("limit=1000", "limit=2") }),
    );
    await page.goto(`/#/batches/${encodeURIComponent(batch)}`);
    await shows(conclusion(page), "still falling at 2 processors with r = 1 GiB, the largest");
    assert.equal(await page.locator("h1").textContent(), `Batch ${batch}`);

    const blocker = await server.submit(STENCIL, UNTIL_STOPPED);
    const enough = await submit(2, "64M", {});
    await submit(4, "64M", {});
    await submit(2, "1G", { g: 1 });
    await shows(conclusion(page), "3 jobs still to end");
    await server.cancel(blocker);
    await shows(conclusion(page), /^Past 2 processors with r = 64 MiB, more buys little.*lowest.$/);
    assert.deepEqual(await machines(page).allTextContents(), [
      "1 processor with r = 1 GiB4.5 s28.6%Succeeded",
      "2 processors with r = 64 MiB3.5 s0%Succeeded",
      "2 processors with r = 1 GiB3.5 s0%Succeeded",
      "4 processors with r = 64 MiB3.5 s0%Succeeded",
    ]);
    assert.equal(await lines(page).count(), 2);
    assert.equal(await page.locator("img[src=x]").count(), 0);

    await machines(page).nth(1).getByRole("link").click();
    await page.waitForURL(`**/jobs/${enough.id}`);
    await page.getByRole("link", { name: batch }).click();
    await page.getByText("Cost over processors").waitFor();
    await page.getByRole("link", { name: "Jobs", exact: true }).click();
    await page.getByRole("link", { name: "another" }).click();
    await shows(conclusion(page), "Only one machine has a cost: 9 processors.");
  },

  async "with one number of processors it is charted over memory"({ page, server }) {
    const body = diamond({ measured: { cost: 5000, processors: 2 } });
    for (const memory of [{}, { memory: "64M" }, { memory: 3e7 }])
      await server.submit(body, { batch: "sizes", wait: 60, ...memory });
    await page.goto("/#/batches/sizes");
    await page.getByText("Predicted time over memory").waitFor();
    await page.getByText("measured 5 s on 2 processors").waitFor();
    const labels = await page.locator(".chart text[text-anchor=middle]").allTextContents();
    assert.deepEqual(labels, ["30 MB", "64 MiB", "no limit"]);
    assert.equal(await lines(page).count(), 1);

    await page.goto("/#/batches/none");
    await page.getByText("This batch has no jobs").waitFor();
    await page.goto("/#/batches/100%");
    await page.getByText("There is no such page").waitFor();
  },
});
