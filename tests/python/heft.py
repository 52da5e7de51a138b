"""HEFT (Topcuoglu, Hariri and Wu, 2002) on a native job with types, as a reference.

It shares no code with the product. An edge between two processors delays its value by a save and a
load, and an input arrives after a load. Memory is ignored.
"""

import bisect
from graphlib import TopologicalSorter


class Job:
    """A job as `mbsp convert` writes it."""

    def __init__(self, job):
        dag, machine = job["dag"], job["architecture"]
        self.nodes = {node["id"]: node for node in dag["nodes"]}
        self.parents = {v: [] for v in self.nodes}
        self.children = {v: [] for v in self.nodes}
        for u, v in dag["edges"]:
            self.parents[v].append(u)
            self.children[u].append(v)
        loaded = dag["sources"] == "load"
        self.inputs = {v for v in self.nodes if loaded and not self.parents[v]}
        self.processors = [kind for kind in machine["types"] for _ in range(kind["count"])]
        self.g = machine["g"]

    def times(self, v):
        """The node's time on each processor that may compute it."""
        node = self.nodes[v]
        on = node.get("on")
        return {
            p: on[kind["name"]] if isinstance(on, dict) else node["compute"] / kind["speed"]
            for p, kind in enumerate(self.processors)
            if on is None or kind["name"] in on
        }

    def delay(self, v):
        return self.g * self.nodes[v]["memory"] * (1 if v in self.inputs else 2)


def _by_rank(job):
    order = [v for v in TopologicalSorter(job.parents).static_order() if v not in job.inputs]
    rank = {}
    for v in reversed(order):
        times = job.times(v)
        rest = max((job.delay(v) + rank[child] for child in job.children[v]), default=0)
        rank[v] = sum(times.values()) / len(times) + rest
    return sorted(order, key=lambda v: -rank[v])


def _first_gap(busy, ready, time):
    for start, end in busy[max(bisect.bisect(busy, (ready, ready)) - 1, 0) :]:
        if ready + time <= start:
            break
        ready = max(ready, end)
    return ready


def _place(job):
    """Each computed node's processor and its span in time, in the order of placing."""
    busy = [[] for _ in job.processors]
    placed = {}

    def arrival(u, p):
        if u in job.inputs:
            return job.delay(u)
        home, _, end = placed[u]
        return end + (0 if home == p else job.delay(u))

    for v in _by_rank(job):
        options = []
        for p, time in job.times(v).items():
            ready = max((arrival(u, p) for u in job.parents[v]), default=0)
            start = _first_gap(busy[p], ready, time)
            options.append((start + time, p, start))
        end, p, start = min(options)
        bisect.insort(busy[p], (start, end))
        placed[v] = (p, start, end)
    return placed


def schedule(native_job):
    """HEFT's order and assignment as a schedule: values are loaded just before their first use on a
    processor, in the order in which they were computed, and are saved at once if need be."""
    job = Job(native_job)
    placed = _place(job)
    held = [set() for _ in job.processors]
    last = [0 for _ in job.processors]
    computed_in = dict.fromkeys(job.inputs, 0)
    cells = {}
    for v in sorted(placed, key=lambda v: placed[v][1] + placed[v][2]):
        p = placed[v][0]
        loads = [u for u in job.parents[v] if u not in held[p]]
        loads.sort(key=lambda u: placed[u][2] if u in placed else 0)
        step = computed_in[v] = last[p] = 1 + max([last[p], *(computed_in[u] for u in loads)])
        held[p].update(loads, [v])
        is_saved = not job.children[v] or any(placed[c][0] != p for c in job.children[v])
        cells.setdefault((step - 1, p), {})["load"] = loads
        cells[step, p] = {"compute": [{"node": v}], "save": [v] if is_saved else []}
    return {
        "supersteps": [
            {"processors": [cells.get((step, p), {}) for p in range(len(held))]}
            for step in range(max(last) + 1)
        ]
    }
