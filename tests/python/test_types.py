"""Machines with types through the client, and the promise never to be worse than HEFT."""

import json
import random
import subprocess

import networkx

import heft
from harness import PROGRAM, ServerTest, temporary_folder

TYPES = [{"name": "cpu", "count": 2}, {"name": "gpu", "speed": 8, "memory": 16}]


def random_job(seed):
    draws = random.Random(seed)
    types = [
        {"name": name, "count": draws.randint(1, 3), "speed": draws.choice([0.5, 1, 2, 8])}
        for name in "abc"[: draws.randint(1, 3)]
    ]
    nodes, edges = [], []
    for v in range(draws.randint(4, 60)):
        nodes.append({"id": v, "compute": draws.uniform(1, 20), "memory": draws.uniform(0, 4)})
        allowed = [kind["name"] for kind in draws.sample(types, draws.randint(1, len(types)))]
        on = draws.choice([None, allowed, {name: draws.uniform(0.1, 30) for name in allowed}])
        nodes[-1].update({"on": on} if on else {})
        edges += [[u, v] for u in draws.sample(range(v), min(v, draws.randint(0, 3)))]
    return {
        "dag": {"nodes": nodes, "edges": edges, "sources": draws.choice(["load", "compute"])},
        "architecture": {"types": types, "g": draws.choice([0, 0.05, 1])},
        "options": {"cost_model": "async", "recompute": draws.random() < 0.5},
    }


class Types(ServerTest):
    def test_a_graph_runs_on_the_types_that_suit_it(self):
        graph = networkx.DiGraph([("read", "fft"), ("fft", "sum")])
        graph.nodes["read"].update(compute=4, on=["cpu"])
        graph.nodes["fft"].update(on={"cpu": 30, "gpu": 2})
        graph.nodes["sum"].update(compute=8)
        job = self.client.submit(graph, types=TYPES, sources="compute", g=0)
        schedule = job.wait()
        self.assertEqual((schedule.cost, schedule.by_processor()[2]), (7, ["fft", "sum"]))
        self.assertEqual(job.status.raw["problem"]["types"][1], {**TYPES[1], "count": 1})

    def test_an_unknown_type_is_the_servers_problem(self):
        graph = {"nodes": [{"id": "a", "on": ["tpu"]}]}
        problem = self.refusal(self.client.submit, graph, types=TYPES)
        self.assertIn('unknown type "tpu"', str(problem))

    def test_the_first_attempt_is_no_worse_than_heft(self):
        folder = temporary_folder(self.addCleanup)
        for seed in range(40):
            job = random_job(seed)
            (folder / "job").write_text(json.dumps(job))
            (folder / "heft").write_text(json.dumps(heft.schedule(job)))
            words = [PROGRAM, "check", folder / "job", folder / "heft", "--json"]
            replayed = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)
            ours = self.client.submit(job, solver="tasks", work_limit=1).wait()
            self.assertLessEqual(ours.cost, replayed["cost"] * (1 + 1e-9), f"seed {seed}")
