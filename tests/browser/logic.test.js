// The parts of the dashboard that need neither a browser nor a server.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readEvents } from "../../server/dashboard/static/api/event-stream.js";
import { kneeOf, pointsOf } from "../../server/dashboard/static/batch/points.js";
import { ACTIVITIES, PooledRow } from "../../server/dashboard/static/timeline/pooling.js";
import { Viewport } from "../../server/dashboard/static/timeline/viewport.js";
import * as format from "../../server/dashboard/static/ui/format.js";
import { Units } from "../../server/dashboard/static/ui/units.js";

/** Loads of time 1 and computes of time 3 in turn. Memory peaks once, in the middle. */
const ROW = Array.from({ length: 100_000 }, (_, index) => ({
  ...(index % 2 === 0
    ? { activity: "load", start: 2 * index, end: 2 * index + 1 }
    : { activity: "compute", start: 2 * index - 1, end: 2 * index + 2 }),
  node: { name: String(index), critical: index === 70_001 || index === 90_000 },
  held: index === 50_000 ? 9 : 1,
}));

test("a whole row is pooled into few columns that lose no time, peak, match or mark", () => {
  const found = new Set([ROW[123].node]);
  const { spans, columns } = new PooledRow(ROW, found).inView({ start: 0, end: 200_000 }, 400);
  const total = (activity) =>
    columns.reduce((sum, { times }) => sum + times[ACTIVITIES.indexOf(activity)], 0);
  assert.deepEqual([spans.length, columns.length], [0, 250]);
  assert.deepEqual([total("load"), total("compute")], [50_000, 150_000]);
  assert.deepEqual(
    columns.filter(({ held }) => held === 9),
    [columns[125]],
  );
  assert.deepEqual(
    columns.filter(({ dimmed }) => !dimmed),
    [columns[0]],
  );
  assert.deepEqual(
    columns.filter(({ critical }) => critical),
    [columns[175]],
  ); // 90,000 is a load
});

test("close up, only the spans in view are painted", () => {
  const visible = new PooledRow(ROW, null).inView({ start: 402, end: 408 }, 0.1);
  assert.deepEqual(visible, { spans: ROW.slice(201, 204), columns: [] });
});

test("a better schedule refits a view of all, and leaves a closer one in place", () => {
  const viewport = new Viewport(() => {});
  viewport.setTotal(100);
  viewport.setTotal(80);
  assert.deepEqual([viewport.start, viewport.end], [0, 80]);
  viewport.zoom(4, 0.5);
  viewport.setTotal(70);
  assert.deepEqual([viewport.start, viewport.end], [30, 50]);
  viewport.pan(9);
  assert.deepEqual([viewport.start, viewport.end], [50, 70]);
});

test("events are read whole, wherever the stream is cut", async () => {
  const bytes = Buffer.from(
    ': alive\n\nid: 1\nevent: status\ndata: {"name": "é\u2028"}\n\ndata: a\r\ndata: b\r\n\r\n',
  );
  const body = new ReadableStream({
    start(controller) {
      for (const byte of bytes) controller.enqueue(Uint8Array.of(byte));
      controller.close();
    },
  });
  const events = [];
  for await (const batch of readEvents(body)) events.push(...batch);
  assert.deepEqual(events, [
    { type: "status", data: '{"name": "é\u2028"}' },
    { type: "message", data: "a\nb" },
  ]);
});

test("small figures do not round to nothing", () => {
  assert.deepEqual([0, 0.0002, 0.25, null].map(format.percent), ["0%", "<0.1%", "25%", "–"]);
  assert.deepEqual([1.5e-7, 0.1 + 0.2, 1234567].map(format.number), [
    "0.00000015",
    "0.3",
    "1,234,567",
  ]);
  assert.deepEqual([0.0002, 0.9996, 59.99, 3700].map(format.duration), [
    "0.2 ms",
    "1 s",
    "1 min 0 s",
    "1 h 1 min",
  ]);
});

test("times and sizes read as the command line writes them", () => {
  const units = new Units({ time_unit: "ms", size_unit: "B" });
  const times = [
    [0, "0 ms"],
    [1e-11, "1e-05 ns"],
    [0.25, "250 us"],
    [999.6, "1 s"],
    [1125, "1.12 s"],
    [1375, "1.38 s"],
    [10_840, "10.8 s"],
    [119_400, "119 s"],
    [119_600, "1.99 min"],
    [7.2e6, "2 h"],
    [3.6e12, "1e+06 h"],
  ];
  for (const [time, text] of times) assert.equal(units.time(time), text);
  const sizes = [
    [0, "0 B"],
    [999, "999 B"],
    [1536, "1.54 kB"],
    [65_536, "64 KiB"],
    [1_024_000, "1000 KiB"],
    [23e6, "23 MB"],
    [2 ** 31, "2 GiB"],
    [2 ** 50, "1130 TB"],
  ];
  for (const [size, text] of sizes) assert.equal(units.size(size), text);
  const plain = new Units({ time_unit: null, size_unit: null });
  assert.deepEqual([plain.time(10_840), plain.size(65_536)], ["10,840", "65,536"]);
});

test("an axis of time is round in the unit that it shows", () => {
  const ticks = new Units({ time_unit: "s", size_unit: null }).timeTicks(0, 700, 3);
  assert.deepEqual(
    ticks.map(({ value, label }) => `${value}: ${label}`),
    ["0: 0 min", "300: 5 min", "600: 10 min"],
  );
});

test("a long name keeps its telling part, and whole characters", () => {
  const names = [
    "short",
    "stage_one_17",
    "src/a.c",
    "src/ab.cpp",
    "src/allocator.c.o",
    "😀".repeat(7),
  ];
  assert.deepEqual(
    names.map((name) => format.shortened(name, 6)),
    ["short", "…ne_17", "…c/a.c", "ab.cpp", "alloc…", `…${"😀".repeat(5)}`],
  );
});

test("a batch's knee has the fewest processors, then the least memory, within 5% of the lowest", () => {
  const kneeAmong = (...machines) => {
    const jobs = machines.map(([processors, memory, cost]) => ({
      problem: { processors, memory },
      cost,
    }));
    const { job, isLargest } = kneeOf(pointsOf(jobs));
    return [job.problem.processors, job.problem.memory, isLargest];
  };
  assert.deepEqual(kneeAmong([8, 16, 100], [4, null, 101], [4, 32, 105], [4, 16, 106]), [
    4,
    32,
    false,
  ]);
  const moreAmong = (...machines) =>
    kneeOf(
      machines.map(([processors, memory, cost]) => ({ problem: { processors, memory }, cost })),
    ).more;
  assert.equal(moreAmong([1, 8, 200], [2, 8, 100], [2, 16, 100]), "more memory buys");
  assert.equal(moreAmong([1, 8, 200], [1, 16, 100], [2, 16, 100]), "more processors buy");
  assert.equal(moreAmong([1, 8, 100], [2, 8, 100]), "more buys");
  assert.deepEqual(kneeAmong([2, null, 100], [2, 64, 106], [2, null, 200]), [2, null, true]);
  assert.deepEqual(kneeAmong([1, 8, 0], [2, 8, 0]), [1, 8, false]);
});
