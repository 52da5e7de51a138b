import assert from "node:assert/strict";
import { EXAMPLES } from "../../server/dashboard/static/submit/examples.js";
import { press, scenarios, shows } from "./support/browser.js";
import { find, openFinished, selection, state, timeline } from "./support/job-page.js";
import { AT_ONCE, MARKUP, twoNodes } from "./support/jobs.js";

const MIXED = EXAMPLES.find(({ name }) => name === "CPU and GPU").text();

scenarios("machines with types", {
  async "a job's page names each processor's type"({ page, server }) {
    await openFinished(page, server, MIXED, { solver: "tasks", work_limit: 1000 });
    await page.getByText("3 × cpu (speed 1").waitFor();
    await page.getByText("dashed at each type's limit").waitFor();
    await find(page, "detect0");
    await shows(selection(page), /Compute detect0.*gpu/);
  },

  async "the form takes types, whose names stay text"({ page, server }) {
    const name = MARKUP.replaceAll(/[,;=]/g, "").slice(0, 60).trim();
    await page.goto("/#/submit");
    const file = {
      name: "pair.json",
      mimeType: "application/json",
      buffer: Buffer.from(twoNodes()),
    };
    await page.locator("input[type=file]").setInputFiles(file);
    await page.getByLabel("Types, with ; between").fill(`cpu,count=2; ${name},speed=4`);
    await shows(page.locator(".findings"), `1 × ${name} (speed 4`);
    await page.getByLabel("Solver").selectOption("baseline");
    await press(page, "Submit job");
    await shows(state(page), "Succeeded");
    await timeline(page).waitFor();
    const { problem } = await server.get(`/v1/jobs/${page.url().split("/").pop()}`);
    assert.deepEqual(
      problem.types.map((type) => [type.name, type.count]),
      [
        ["cpu", 2],
        [name, 1],
      ],
    );
  },

  async "a batch is charted by the type that varies"({ page, server }) {
    for (const count of [1, 2]) {
      const job = JSON.parse(MIXED);
      job.architecture.types[1].count = count;
      await server.submit(JSON.stringify(job), { ...AT_ONCE, batch: "gpus" });
    }
    await page.goto("/#/batches/gpus");
    await page.getByText("processors and memory are those of the type gpu").waitFor();
  },
});
