#!/usr/bin/env python3
"""Compares mbsp with HEFT, and with its own schedule for the best single type, on mixed machines.

usage: mixed_machines.py PROGRAM [SECONDS [JOB...]]

Without JOBs it takes generated ones. Every job gets the asynchronous cost, unlimited memory, and
each machine below. The seed draws the nodes' times on the GPU, and seeds the solvers.
"""

import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "python"))
import heft

SEEDS = (1, 2, 3)
GENERATED = (
    "cholesky --size 12",
    "fft --levels 6",
    "stencil --width 8 --height 8 --iterations 6",
    "alignment --size 20",
    "cg --size 12 --nonzeros 3 --iterations 2",
    "layered --layers 20 --width 20",
)
GENERATED_G = (1, 0.02)  # a transfer takes about as long as a compute, or next to no time
CPU_ONLY_PART = 0.25
GREATEST_SPEEDUP = 32


def with_speeds(job, _draws):
    """Four CPUs and two GPUs that do everything four times as fast."""
    job["architecture"]["types"] = [
        {"name": "cpu", "count": 4},
        {"name": "gpu", "count": 2, "speed": 4},
    ]


def with_times(job, draws):
    """Six CPUs and two GPUs. A quarter of the nodes run only on a CPU, and the others take 1 to 32
    times less on a GPU."""
    job["architecture"]["types"] = [{"name": "cpu", "count": 6}, {"name": "gpu", "count": 2}]
    for node in job["dag"]["nodes"]:
        node["on"] = {"cpu": node["compute"]}
        if draws.random() >= CPU_ONLY_PART:
            node["on"]["gpu"] = node["compute"] / GREATEST_SPEEDUP ** draws.random()


def run(program, *words, job=None):
    text = job and json.dumps(job)
    done = subprocess.run([program, *words], input=text, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def mix(program, plain, machine, seed):
    job = json.loads(json.dumps(plain))
    job["architecture"].update(processors=None, memory=None)
    job["options"].update(cost_model="async", seed=seed, gap_limit=None)
    machine(job, random.Random(seed))
    return run(program, "convert", "-", job=job)


def only(kind, job):
    """The job on this type alone, or None if it cannot run there."""
    nodes = [dict(node) for node in job["dag"]["nodes"]]
    for node in nodes:
        if "on" in node and kind["name"] not in node["on"]:
            return None
        node["compute"] = node.pop("on")[kind["name"]] if "on" in node else node["compute"]
        node["compute"] /= kind["speed"]
    machine = {**job["architecture"], "processors": kind["count"], "types": None}
    return {**job, "architecture": machine, "dag": {**job["dag"], "nodes": nodes}}


def heft_cost(program, job):
    with tempfile.NamedTemporaryFile("w") as file:
        json.dump(heft.schedule(job), file)
        file.flush()
        return run(program, "check", "-", file.name, "--json", job=job)["cost"]


def measure(program, seconds, job):
    """The cost over HEFT's, the lower bound over HEFT's, and the cost over the best type's."""

    def solve(each):
        return run(program, "solve", "-", "--json", "--time-limit", seconds, job=each)

    result, reference = solve(job), heft_cost(program, job)
    singles = [only(kind, job) for kind in job["architecture"]["types"]]
    single = min(solve(each)["cost"] for each in singles if each)
    return result["cost"] / reference, result["lower_bound"] / reference, result["cost"] / single


def show(name, rows):
    """Prints each column's median over the seeds, with its range."""
    columns = (f"{statistics.median(c):.3f} ({min(c):.3f}-{max(c):.3f})" for c in zip(*rows))
    print(f"{name:24}", *columns, sep="  ", flush=True)


def compare(program, seconds, jobs):
    for machine in (with_speeds, with_times):
        print(f"{machine.__name__:24}  {'cost / HEFT':19}  {'bound / HEFT':19}  cost / best type")
        results = []
        for name, plain in jobs.items():
            rows = [measure(program, seconds, mix(program, plain, machine, s)) for s in SEEDS]
            results.append(rows)
            show(name, rows)
        means = [
            [math.prod(column) ** (1 / len(jobs)) for column in zip(*of_seed)]
            for of_seed in zip(*results)
        ]
        show("geometric mean", means)


def main(program, seconds="2", *files):
    if files:
        compare(program, seconds, {Path(f).stem: run(program, "convert", f) for f in files})
        return
    for g in GENERATED_G:
        print(f"g = {g}")
        jobs = {words.split()[0]: run(program, "generate", *words.split()) for words in GENERATED}
        for job in jobs.values():
            job["architecture"]["g"] = g
        compare(program, seconds, jobs)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
