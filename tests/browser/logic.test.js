// The parts of the dashboard that need neither a browser nor a server.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readEvents } from "../../server/dashboard/static/api/event-stream.js";
import { ACTIVITIES, PooledRow } from "../../server/dashboard/static/timeline/pooling.js";
import { Viewport } from "../../server/dashboard/static/timeline/viewport.js";
import * as format from "../../server/dashboard/static/ui/format.js";

/** Loads of time 1 and computes of time 3 in turn. Memory peaks once, in the middle. */
const ROW = Array.from({ length: 100_000 }, (_, index) => ({
  ...(index % 2 === 0
    ? { activity: "load", start: 2 * index, end: 2 * index + 1 }
    : { activity: "compute", start: 2 * index - 1, end: 2 * index + 2 }),
  node: { name: String(index) },
  held: index === 50_000 ? 9 : 1,
}));

test("a whole row is pooled into few columns that lose no time, peak or match", () => {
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
