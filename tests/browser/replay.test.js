// What the dashboard works out from a schedule is what the server works out.

import assert from "node:assert/strict";
import { test } from "node:test";
import { instanceOf } from "../../server/dashboard/static/schedule/instance.js";
import { replay } from "../../server/dashboard/static/schedule/replay.js";
import { causeOf, parentsOf } from "../../server/dashboard/static/schedule/waiting.js";
import { EXAMPLES } from "../../server/dashboard/static/submit/examples.js";
import { AT_ONCE } from "./support/jobs.js";
import { serve } from "./support/server.js";

const OPERATIONS = ["compute", "recompute", "save", "load"];

function assertClose(actual, expected, what) {
  assert.ok(Math.abs(actual - expected) <= 1e-9 * expected, `${what}: ${actual}, not ${expected}`);
}

/** Uneven, fractional and zero weights, so that processors wait and sums round. */
function roughened(text) {
  const job = JSON.parse(text);
  job.dag.nodes.forEach((node, index) => {
    node.compute = ((index * 7) % 11) * 0.3;
    node.memory = ((index * 5) % 7) * 0.1;
  });
  return JSON.stringify({ ...job, dag: { ...job.dag, sources: "compute" } });
}

function operationsIn(csv) {
  const [columns, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replaceAll('"', "").split(","));
  return rows
    .map((row) => Object.fromEntries(row.map((cell, index) => [columns[index], cell])))
    .filter(({ operation }) => OPERATIONS.includes(operation));
}

function assertSameTimes({ rows }, csv) {
  const operations = operationsIn(csv);
  rows.forEach((row, processor) => {
    const ours = row.filter(({ activity }) => OPERATIONS.includes(activity));
    const theirs = operations.filter((operation) => Number(operation.processor) === processor);
    assert.deepEqual(
      ours.map(
        ({ superstep, activity, node }) =>
          `${superstep} ${activity.replace(/^re/, "")} ${node.name}`,
      ),
      theirs.map(({ superstep, operation, node }) => `${superstep} ${operation} ${node}`),
    );
    ours.forEach(({ start, end }, index) => {
      assertClose(start, Number(theirs[index].start), "start");
      assertClose(end, Number(theirs[index].end), "end");
    });
  });
}

function assertSameCosts({ cost, split }, schedule) {
  assertClose(cost, schedule.cost, "cost");
  assertClose(split.compute + split.io + split.synchronisation, cost, "sum of the parts");
  if (schedule.cost_model === "async") return;
  const { compute, save, load, barriers } = schedule.sync_parts;
  assertClose(split.compute, compute, "compute");
  assertClose(split.io, save + load, "I/O");
  assertClose(split.synchronisation, barriers, "synchronisation");
}

/** The schedule fits if each type's memory is as large as our peak there, and not if one is less. */
async function assertSamePeak(server, { rows, kinds }, input, schedule) {
  const { types } = input.architecture;
  const peakOf = (name) =>
    Math.max(
      0,
      ...rows.flatMap((row, p) => (kinds[p].name === name ? row : [])).map(({ held }) => held),
    );
  const fits = async (shrunk) => {
    const memoryOf = (name) => peakOf(name) * (name === shrunk ? 0.999 : 1);
    const memories = types
      ? { types: types.map((type) => ({ ...type, memory: memoryOf(type.name) })) }
      : { memory: memoryOf(null) };
    const architecture = { ...input.architecture, ...memories };
    const body = JSON.stringify({ ...input, architecture, schedule });
    const response = await fetch(`${server.url}/v1/evaluate`, { method: "POST", body });
    return (await response.json()).valid === true;
  };
  assert.equal(await fits(undefined), true);
  for (const name of new Set(kinds.map((kind) => kind.name)))
    if (peakOf(name) > 0) assert.equal(await fits(name), false);
}

for (const model of ["sync", "async"]) {
  test(`times, costs and peak memory agree with the server's: ${model}`, async (t) => {
    const server = await serve(t, "--workers", "1");
    const bodies = EXAMPLES.flatMap(({ text }) => [text(), roughened(text())]);
    for (const body of bodies) {
      const query = { cost_model: model, g: 0.7, solver: "search", work_limit: 20_000, wait: 60 };
      const path = `/v1/jobs/${(await server.submit(body, query)).id}`;
      const input = await server.get(`${path}/input`);
      for (const which of ["baseline", "best"]) {
        const schedule = await server.get(`${path}/schedule?which=${which}`);
        const played = replay(instanceOf(input), schedule);
        assertSameCosts(played, schedule);
        assertSameTimes(played, await server.get(`${path}/schedule?which=${which}&format=csv`));
        await assertSamePeak(server, played, input, schedule);
      }
    }
  });
}

test("an asynchronous load waits for the first superstep's earliest save", async (t) => {
  const server = await serve(t, "--workers", "1");
  const nodes = [{ id: "x" }, { id: "slow", compute: 9 }, { id: "y" }, { id: "z", compute: 20 }];
  const job = {
    dag: {
      nodes,
      edges: [
        ["x", "slow"],
        ["x", "y"],
        ["y", "z"],
      ],
    },
    architecture: { processors: 3, g: 1, L: 0 },
  };
  const [x, y] = [{ load: ["x"] }, { node: "y" }];
  const supersteps = [
    [x, x, {}],
    [{ compute: [{ node: "slow" }, y], save: ["y", "slow", "x"] }, {}, {}],
    [{}, { compute: [y], save: ["y"] }, { load: ["x", "y"] }],
    [{}, {}, { compute: [{ node: "z" }], save: ["z"] }],
  ].map((processors) => ({ processors }));
  const schedule = { cost_model: "async", supersteps };

  const { cost, split, recomputed } = replay(instanceOf(job), schedule);
  const body = JSON.stringify({ ...job, schedule });
  assert.equal((await server.request("POST", "/v1/evaluate", { body })).async_cost, 34);
  assert.equal(cost, 34);
  assert.deepEqual(split, { compute: 20, io: 3, synchronisation: 11 });
  assert.deepEqual(
    [...recomputed].map(([{ name }, times]) => [name, times]),
    [["y", 2]],
  );
});

test("a job with nothing to compute has empty rows and costs nothing", async (t) => {
  const server = await serve(t, "--workers", "1");
  const { id } = await server.submit('{"dag": {"nodes": [{"id": 1}]}}', {
    ...AT_ONCE,
    processors: 2,
    L: 5,
  });
  const input = await server.get(`/v1/jobs/${id}/input`);
  const { cost, rows } = replay(instanceOf(input), await server.get(`/v1/jobs/${id}/schedule`));
  assert.deepEqual({ cost, rows }, { cost: 0, rows: [[], []] });
});

test("a compute waits for a parent, for its processor or for a barrier", () => {
  const nodes = [{ id: "x" }, { id: "a", compute: 5 }, { id: "b" }, { id: "c" }, { id: "d" }];
  const edges = ["xa", "xb", "ac", "bc", "bd"].map((ends) => [...ends]);
  const instance = instanceOf({
    dag: { nodes, edges },
    architecture: { processors: 2, g: 1, L: 2 },
  });
  const compute = (...ids) => ids.map((node) => ({ node }));
  const supersteps = [
    [{ load: ["x"] }, { load: ["x"] }],
    [
      { compute: compute("a"), save: ["a"] },
      { compute: compute("b"), save: ["b", "x"], load: ["a"] },
    ],
    [{}, { compute: compute("c", "d"), save: ["c", "d"] }],
  ].map((processors) => ({ processors }));
  const causes = (model, g = 1) => {
    const played = replay({ ...instance, g }, { cost_model: model, supersteps });
    return [..."acd"].map((id) => {
      const [span] = played.computes.get(instance.nodes.get(id));
      const { kind, node } = causeOf(played, span, parentsOf(played, span.node, span));
      return [kind, node?.id];
    });
  };
  assert.deepEqual(causes("async"), [
    ["processor", undefined],
    ["parent", "a"],
    ["processor", "c"],
  ]);
  // With dear transfers, a is ready by the time that c's processor has saved b and x.
  assert.deepEqual(causes("async", 9)[1], ["processor", undefined]);
  assert.deepEqual(causes("sync"), [
    ["barrier", undefined],
    ["barrier", undefined],
    ["processor", "c"],
  ]);
});
