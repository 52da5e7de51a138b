import assert from "node:assert/strict";
import { download, figure, press, scenarios, shows } from "./support/browser.js";
import { find, hover, openFinished, selection, state, timeline } from "./support/job-page.js";
import { AT_ONCE, diamond, MARKUP, STENCIL, twoNodes, UNTIL_STOPPED } from "./support/jobs.js";
import { mbsp } from "./support/server.js";

const analysis = (page) => page.getByRole("region", { name: "Analysis" });
const ranked = (page, name) => page.getByRole("group", { name }).locator("tbody tr");
const listed = (page, name) => selection(page).getByRole("list", { name }).getByRole("listitem");
const drawn = (page, look = "") => page.locator(`.nodes > g${look} text`);

/** Collects the page's requests for a layout from now on. */
function layoutRequests(page) {
  const urls = [];
  page.on("request", (request) => request.url().endsWith("/layout") && urls.push(request.url()));
  return urls;
}

scenarios("what a job's page explains", {
  async "units and labels show, and the analysis leads to a node"({ page, server }) {
    await openFinished(page, server, diamond(), { solver: "auto", memory: "1G" });
    await shows(figure(page, "Cost"), /^3.5 s$/);
    await page.getByText("r = 1 GiB (r₀ = 23.1 MB)").waitFor();
    await shows(page.locator(".comparison tr"), /^Cost.*3.5 s/);
    await page.getByRole("img", { name: /The cost went from .* to 3.5 s/ }).waitFor();
    await shows(analysis(page), /^The critical path limits this schedule.Its 2 nodes take 3.5 s/);
    assert.deepEqual(await ranked(page, "Most worth speeding up").allTextContents(), [
      "long3 s2 s",
      "link500 ms500 ms",
    ]);
    await shows(ranked(page, "Values moved most"), "source2128 KiB");

    await press(page.getByRole("group", { name: "Most worth speeding up" }), "link");
    await shows(selection(page), /Compute link.*From 3 s to 3.5 s.*On the critical path.*Id n3/);
    await shows(drawn(page, ".selected"), "link");

    assert.equal((await download(page, "Start order")).text.split("\n").at(-2), "n3");
    assert.match((await download(page, "Makefile")).text, /^link: \| /m);
    assert.match((await download(page, "CSV with labels")).text, /,label\r?\n/);
  },

  async "a node shows what it waited for, by mouse and by keyboard"({ page, server }) {
    await openFinished(page, server, diamond(), { solver: "auto" });
    await find(page, "n3");
    await shows(selection(page), "It waited for its parent long.");
    const [last, other] = await listed(page, "Parents").allTextContents();
    assert.match(last, /^longended last, at 3 s on P\d$/);
    assert.match(other, /^shortended at 1 s on P\d$/);

    await press(listed(page, "Parents"), "short");
    await shows(selection(page), /Compute short.*It starts at once/);
    await shows(listed(page, "Parents"), "sourcean input");
    await shows(listed(page, "Children"), "linkstarts at 3 s");

    await drawn(page).getByText("link").click();
    await shows(selection(page), "Compute link");
    await timeline(page).press("Enter");
    await page.keyboard.press("Enter");
    await shows(selection(page), "Compute long");
    await shows(drawn(page, ".selected"), "long");
    await page.keyboard.press("Escape");
    await selection(page).waitFor({ state: "hidden" });
    assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Best timeline");
  },

  async "bars have labels, and the critical path is marked on them and in the drawing"({
    page,
    server,
  }) {
    await page.addInitScript(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = new Set();
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.painted.add(text);
        fillText.call(this, text, ...place);
      };
    });
    await openFinished(page, server, diamond(), { processors: 1 });
    await page.waitForFunction(() => ["long", "short", "2 s"].every((t) => window.painted.has(t)));
    const markedShare = await page.evaluate(() => {
      const canvas = document.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(58, 23, canvas.width - 58, 1);
      return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length / (data.length / 4);
    });
    assert.ok(Math.abs(markedShare - 3.5 / 4.5) < 0.01, `${markedShare} of the row is marked`);
    await shows(analysis(page), "The amount of work limits this schedule.");

    await drawn(page).first().waitFor();
    assert.deepEqual(await drawn(page, ".critical").allTextContents(), ["long", "link"]);
    assert.deepEqual(await drawn(page, ".series-0").allTextContents(), ["long", "short", "link"]);
    assert.equal(await page.locator(".edges .critical").count(), 1);
  },

  async "a measured run takes the baseline's place, also in a longer run"({ page, server }) {
    const runs = {
      "the same": [
        { cost: 3000, processors: 2 },
        "on 2 processors; the prediction is 16.7% longer",
        "16.7% longermeasured 3 s",
      ],
      another: [
        { cost: 7000, processors: 8 },
        "on 8 processors, not 2",
        "–measured 7 s on 8 processors",
      ],
      unknown: [
        { cost: 7000 },
        "on an unknown number of processors",
        "–measured 7 s on an unknown number of processors",
      ],
    };
    const remark = figure(page, "Measured run").locator("+ dd");
    for (const [name, [measured, expected]] of Object.entries(runs)) {
      await openFinished(page, server, diamond({ measured }), { name, solver: "auto" });
      await shows(page.locator("h1"), name);
      await shows(page.locator(".comparison tr"), "Total3.5 s");
      assert.equal(await figure(page, "Predicted").textContent(), "3.5 s");
      assert.equal(await remark.textContent(), expected);
      assert.doesNotMatch(await page.locator("main").innerText(), /\bgain\b|baseline(’s| cost)/i);
    }
    await page.goto("/");
    await page.locator(".jobs a").first().waitFor();
    const gains = await page.locator("td[data-column=Gain]").allTextContents();
    assert.deepEqual(
      gains.reverse(),
      Object.values(runs).map(([, , cell]) => cell),
    );

    const { dag, ...rest } = JSON.parse(STENCIL);
    const annotations = { time_unit: "s", size_unit: "B", measured: { cost: 300, processors: 4 } };
    dag.nodes[0].label = "left edge";
    const first = await openFinished(
      page,
      server,
      JSON.stringify({ ...rest, dag: { ...dag, ...annotations } }),
    );
    await press(page, "Run longer from here");
    await press(page, "Start");
    await shows(state(page), "Running");
    assert.ok(!page.url().includes(first.id));
    await shows(figure(page, "Measured run"), "5 min");
    await page.getByText("r = 24 B (r₀ = 8 B)").waitFor();
    await shows(drawn(page), "left edge");
  },

  async "labels and notes that look like HTML stay text"({ page, server }) {
    const labels = { long: MARKUP, source: `</title><script>alert(1)</script>${"宽".repeat(300)}` };
    const job = { ...JSON.parse(diamond({ labels })), warnings: [MARKUP], notes: [MARKUP] };
    await openFinished(page, server, JSON.stringify(job), { processors: 1 });
    assert.equal(await page.locator(".notes li").textContent(), MARKUP);
    await press(analysis(page), MARKUP);
    await shows(selection(page), `Compute ${MARKUP}`);
    await shows(listed(page, "Parents"), labels.source);
    await shows(await hover(page, 0.5), `Compute ${MARKUP}`);
    await drawn(page).first().waitFor();
    assert.equal(await page.locator(".nodes .selected title").textContent(), `${MARKUP} (P0)`);
    assert.equal(await page.locator("main :is(img, script)").count(), 0);
    const [text, box] = await Promise.all(
      ["text", "rect"].map((tag) => page.locator(`.nodes .input ${tag}`).boundingBox()),
    );
    assert.ok(text.width < box.width, "wide characters stay in their box");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 1280);
  },

  async "a running job is laid out once, and keeps its selection"({ page, server }) {
    const layouts = layoutRequests(page);
    const job = await server.submit(
      mbsp("generate", "layered", "--width", "15", "--layers", "20"),
      UNTIL_STOPPED,
    );
    await page.goto(`/#/jobs/${job.id}`);
    await drawn(page).getByText("150", { exact: true }).click();
    await page.waitForRequest("**/analysis"); // which comes with each better schedule
    await server.cancel(job);
    await shows(state(page), "Cancelled");
    const { cost } = await server.get(`/v1/jobs/${job.id}`);
    await shows(page.locator(".track h3"), `Best cost ${cost.toLocaleString("en")},`);
    await shows(selection(page), "Compute 150");
    assert.equal(layouts.length, 1);
  },

  async "a wide drawing is dragged, scrolls to the selection, and can be fitted"({ page, server }) {
    const nodes = Array.from({ length: 40 }, (_, id) => ({ id, label: `step ${id}` }));
    const edges = nodes.slice(1).flatMap(({ id }) =>
      id > 1
        ? [
            [0, id],
            [id - 1, id],
          ]
        : [[0, id]],
    );
    await openFinished(page, server, JSON.stringify({ dag: { nodes, edges } }), { processors: 1 });
    const shown = async (label) => {
      const { x, width } = await page.locator(".drawing").boundingBox();
      const box = await drawn(page).getByText(label, { exact: true }).boundingBox();
      return box.x > x && box.x + box.width < x + width;
    };
    assert.deepEqual([await shown("step 0"), await shown("step 39")], [true, false]);
    await drawn(page).getByText("step 5", { exact: true }).hover();
    await page.mouse.down();
    await page.mouse.move(30, (await page.locator(".drawing").boundingBox()).y + 20, { steps: 3 });
    await page.mouse.up();
    assert.equal(await shown("step 0"), false);
    assert.ok(await selection(page).isHidden(), "a drag selects nothing");
    await find(page, "step 39");
    assert.deepEqual([await shown("step 0"), await shown("step 39")], [false, true]);
    await press(page.getByRole("region", { name: "Graph" }), "Fit");
    assert.deepEqual([await shown("step 0"), await shown("step 39")], [true, true]);

    await press(listed(page, "Parents"), "step 0");
    await shows(selection(page), "and 33 more");
    assert.equal(await listed(page, "Children").count(), 6);
  },

  async "without a layout there is one calm line"({ page, server, expectFailedRequests }) {
    expectFailedRequests(/503/);
    const layouts = layoutRequests(page);
    const large = mbsp("generate", "layered", "--width", "3", "--layers", "167");
    await openFinished(page, server, large);
    assert.equal(await page.locator(".undrawn, .drawing").count(), 0);
    assert.ok(await page.getByRole("button", { name: "CSV with labels" }).isHidden());

    await page.route("**/layout", (route) =>
      route.fulfill({ status: 503, json: { detail: "no Graphviz" } }),
    );
    const { id } = await server.submit(twoNodes(), AT_ONCE);
    await page.goto(`/#/jobs/${id}`);
    await page.getByText("The graph is not drawn: no Graphviz.").waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
    assert.equal(layouts.length, 1);
  },
});
