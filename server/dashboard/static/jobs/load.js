// How busy the workers are, and how many jobs wait.

import { server } from "../api/session.js";
import { html, refill } from "../ui/dom.js";
import * as format from "../ui/format.js";
import { facts } from "../ui/widgets.js";

/** @param {AbortSignal} signal */
export function serverLoad(signal) {
  const element = html("div");
  server.subscribe((info) => {
    if (!info) return;
    const {
      workers: { busy, total },
      jobs: { queued, running, succeeded, cancelled, failed },
    } = info;
    const meter = html("progress", { value: busy, max: total || 1, "aria-label": "Busy workers" });
    const ended = `${format.number(cancelled)} cancelled, ${format.number(failed)} failed`;
    const tiles = facts("tiles", [
      ["Busy workers", `${busy} of ${total}`, total > 0 ? meter : "start one with mbsp worker"],
      ["Running", format.number(running)],
      ["Queued", format.number(queued)],
      ["Succeeded", format.number(succeeded), ended],
    ]);
    refill(element, tiles);
  }, signal);
  return element;
}
