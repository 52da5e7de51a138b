import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { download, figure, PHONE, press, scenarios, shows } from "./support/browser.js";
import { AT_ONCE, NINJA_BUILD, STENCIL, twoNodes, UNTIL_STOPPED } from "./support/jobs.js";
import { mbsp } from "./support/server.js";

const rows = (page) => page.locator(".jobs tbody tr");
const row = (page, name) =>
  rows(page).filter({ has: page.getByRole("link", { name, exact: true }) });

async function hasRows(page, count) {
  await rows(page).nth(count).waitFor({ state: "detached" });
  await rows(page)
    .nth(count - 1)
    .waitFor();
}

async function signIn(page, token) {
  await page.getByLabel("Token").fill(token);
  await press(page, "Sign in");
}

scenarios("the list, the form, signing in and the reference", {
  async "a newcomer is led to a first result"({ page }) {
    await page.goto("/");
    await page.getByRole("link", { name: "Try an example" }).click();
    await press(page, "Software build");
    await shows(figure(page, "Least memory r₀"), /^34$/);
    await page.getByLabel("Solver").selectOption("baseline");
    await press(page, "Submit job");
    await shows(page.locator(".state"), "Succeeded");
    await page.getByText("The time of the processor that ends last").waitFor();
  },

  async "it shows the queue and the workers live, and cancels and deletes"({ page, server }) {
    await page.goto("/");
    await shows(figure(page, "Busy workers"), "0 of 1");
    await server.submit(STENCIL, { ...UNTIL_STOPPED, name: "first" });
    await server.submit(twoNodes(), { solver: "baseline", name: "second" });
    await shows(row(page, "first"), "Running");
    await shows(row(page, "second"), "number 1 in the queue");
    await shows(figure(page, "Busy workers"), "1 of 1");

    await press(page, "Cancel first");
    await shows(row(page, "first"), "Cancelled");
    await shows(row(page, "second").locator("[data-column=Cost]"), /^25$/);
    await press(page, "Delete first");
    await page.getByRole("dialog").waitFor();
    await page.waitForResponse(/v1\/jobs\?/);
    await page.keyboard.press("Escape");
    // Not by role: a dialog loses that when it is hidden, a frame before its button is free again.
    await page.locator("dialog").waitFor({ state: "detached" });
    await page.keyboard.press("Enter"); // the focus is back on the button, despite the refresh
    await press(page.getByRole("dialog"), "Delete");
    await hasRows(page, 1);
    assert.deepEqual(
      (await server.get("/v1/jobs")).jobs.map(({ name }) => name),
      ["second"],
    );
  },

  async "a row's button keeps the focus when its job ends"({ page, server }) {
    const job = await server.submit(STENCIL, { ...UNTIL_STOPPED, name: "first" });
    await page.goto("/");
    await shows(row(page, "first"), "Running");
    await page.getByRole("button", { name: "Delete first" }).focus();
    await server.cancel(job);
    await page.getByRole("button", { name: "Cancel first" }).waitFor({ state: "hidden" });
    assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Delete first");
  },

  async "it pages, and keeps its filter in the address"({ page, server }) {
    for (let i = 1; i <= 27; i++) await server.submit(twoNodes(), { ...AT_ONCE, name: `job ${i}` });
    await page.goto("/");
    await hasRows(page, 25);
    await press(page, "Older →");
    await hasRows(page, 2);
    await row(page, "job 1").waitFor();
    await page.getByLabel("Filter by name").fill("job 2");
    await hasRows(page, 9);
    await page.reload();
    await hasRows(page, 9);
    await page.getByLabel("State").selectOption("failed");
    await page.getByText("No job matches").waitFor();
  },

  async "errors show in place, and go once mended"({ page, expectFailedRequests }) {
    expectFailedRequests(/400|422/);
    await page.goto("/#/submit");
    await page.getByLabel("The graph as text").fill('{"dag":\n oops}');
    await shows(page.getByRole("alert"), "line 2");
    await page.getByLabel("The graph as text").fill(twoNodes("input", "<b>result</b>"));
    await shows(figure(page, "Least memory r₀"), /^5$/);
    await page.getByLabel("or memory r").fill("4");
    await shows(page.getByRole("alert"), "<b>result</b>");
    await page.locator("[name=memory][aria-invalid=true]").waitFor();
    await page.getByLabel("Memory, times").fill("2");
    await shows(figure(page, "Memory r"), /^10$/);
  },

  async "the form takes 64K, units and a batch"({ page, server }) {
    await page.goto("/#/submit");
    await page.getByLabel("The graph as text").fill(twoNodes());
    await page.getByLabel("or memory r").fill("64K");
    await shows(figure(page, "Memory r"), /^65,536$/);
    await page.getByText("More options").click();
    await page.getByLabel("Size unit").selectOption("B");
    await page.getByLabel("Time unit").selectOption("us");
    await page.getByLabel("Batch").fill("nightly");
    await shows(figure(page, "Memory r"), /^64 KiB$/);
    await press(page, "Submit job");
    await shows(figure(page, "Cost"), /^25 us$/);
    const [job] = (await server.get("/v1/jobs?batch=nightly")).jobs;
    assert.equal(job.problem.memory, 65_536);
  },

  async "a clean Ninja build shows no warning, and is set against its run"({ page }) {
    const opensItsNotes = async () => {
      const note = page.getByText("recognised a graph from Ninja");
      assert.ok(await note.isHidden());
      await page.getByText(/^\d+ routine assumptions$/).click();
      await note.waitFor();
      assert.equal(await page.getByRole("note").count(), 0);
    };
    await page.goto("/#/submit");
    await page.getByLabel("The graph as text").fill(NINJA_BUILD);
    await shows(figure(page, "Measured run"), "900 ms on 2 processors");
    await opensItsNotes();
    await press(page, "Submit job");
    await shows(figure(page, "Predicted"), /^800 ms$/);
    await page.getByText("on 2 processors; the prediction is 11.1% shorter").waitFor();
    await opensItsNotes();
  },

  async "a dropped file goes byte for byte, and its warnings show"({ page, server }) {
    await page.goto("/#/submit");
    const bytes = [...gzipSync("digraph { a -> b; a -> c }")];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], "fork.dot.gz"));
      return transfer;
    }, bytes);
    await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
    await shows(figure(page, "Nodes"), /^3$/);
    const warnings = await page.getByRole("note").allTextContents();
    await press(page, "Submit job");
    await shows(page.locator("h1"), "fork.dot.gz");
    const [job] = (await server.get("/v1/jobs")).jobs;
    assert.equal(job.problem.processors, 4);
    const unusual = job.warnings.filter((text) => !job.notes.includes(text));
    assert.equal(warnings[0], `Warning: ${unusual[0]}`);
    assert.equal(warnings.length, unusual.length);
  },

  async "submitting again after a lost answer makes one job"({
    page,
    server,
    expectFailedRequests,
  }) {
    expectFailedRequests(/net::ERR_/);
    const loseAnswer = (route) => route.fetch().then(() => route.abort());
    await page.route(/v1\/jobs(\?|$)/, loseAnswer, { times: 1 });
    await page.goto("/#/submit");
    await page.getByLabel("The graph as text").fill(twoNodes());
    await press(page, "Submit job");
    await shows(page.getByRole("alert"), "no answer");
    await press(page, "Submit job");
    await page.locator(".state").waitFor();
    assert.equal((await server.get("/v1/jobs")).jobs.length, 1);
  },

  async "a token opens a shared link, and stays out of URLs and logs"({
    page,
    server,
    expectFailedRequests,
  }) {
    expectFailedRequests(/401/);
    const [author, reader] = [server.addToken("author"), server.addToken("reader")];
    const { id } = await server.submit(twoNodes(), AT_ONCE, author);
    const urls = [];
    page.on("request", (request) => urls.push(request.url()));

    await page.goto(`/#/jobs/${id}`);
    await signIn(page, "wrong");
    await shows(page.getByRole("alert"), "unknown or revoked");
    await signIn(page, reader);
    await page.getByText("by author").waitFor();
    assert.ok(await page.getByRole("button", { name: "Delete" }).isHidden());
    assert.match((await download(page, "CSV")).text, /result/);

    await press(page, "Sign out");
    await signIn(page, author);
    await page.getByRole("button", { name: "Delete" }).waitFor();
    await page.reload();
    await page.getByRole("button", { name: "Delete" }).waitFor();
    mbsp("token", "revoke", "author", "--data", server.data);
    await page.getByText("no longer valid").waitFor();

    const traces = [...urls, page.url(), server.log].join("\n");
    assert.ok(!traces.includes(author) && !traces.includes(reader));
  },

  async "the reference has every route, and links to the schemas"({ page, server }) {
    await page.goto("/#/api");
    const submit = page.locator("details", { hasText: "Submit a job" });
    await submit.locator("summary").click();
    await shows(submit.getByRole("row"), /^time_limit query/);
    await press(submit, "Job");
    await shows(page.locator("#schema-Job").getByRole("row"), /^warm_start/);
    const analysis = page.locator("details", { hasText: "/v1/jobs/{id}/analysis" });
    await analysis.locator("summary").click();
    await press(analysis, "Analysis");
    await shows(page.locator("#schema-Analysis").getByRole("row"), /^bottlenecks\[\].saving/);
    const { paths } = await server.get("/openapi.json");
    assert.equal(
      await page.locator(".method").count(),
      Object.values(paths).flatMap(Object.keys).length,
    );
  },

  async "no page is wider than a phone"({ page, server }) {
    const name = "long".repeat(40);
    const { id } = await server.submit(twoNodes("input", name), { ...AT_ONCE, name, batch: name });
    await page.setViewportSize(PHONE.viewport);
    const pages = {
      "/": ".jobs a",
      [`/jobs/${id}`]: ".drawing",
      [`/batches/${name}`]: ".knee",
      "/submit": "form",
      "/api": ".entry",
    };
    for (const [path, landmark] of Object.entries(pages)) {
      await page.goto(`/#${path}`);
      await page.locator(landmark).first().waitFor();
      await page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, PHONE.viewport.width, path);
    }
  },
});
