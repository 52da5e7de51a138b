"""What can be submitted, and how its nodes come back."""

import copy
import gzip
import json
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import PurePosixPath
from urllib.parse import parse_qs, urlsplit

import networkx as nx
import numpy as np

import mbsp
from harness import AT_ONCE, CHAIN, ROOT, ServerTest, computed, temporary_folder
from proxy import Proxy, answer


class Task:
    pass


class Graphs(ServerTest):
    def test_nodes_of_any_kind_come_back_as_they_are(self):
        nodes = [(0, "x"), "(0, x)", 7, "7", "7 #2", np.int64(8), 2.5, 2**70, Task(), Task()]
        nodes += [frozenset({1}), b"b", "", "nul\0", "\udc80", "é", True, ((1, 2), None)]
        graph = nx.path_graph(nodes, nx.DiGraph)
        schedule = self.client.submit(graph, processors=1, preset="tasks").wait()
        self.assertEqual([id(node) for node in schedule.by_processor()[0]], list(map(id, nodes)))

    def test_every_phase_holds_the_users_nodes(self):
        graph = nx.path_graph([(i,) for i in range(4)], nx.DiGraph)
        schedule = self.client.submit(graph, memory=2, **AT_ONCE).wait()
        phases = [each for step in schedule.supersteps for each in step.processors]
        self.assertIn((0,), [node for each in phases for node in each.load])
        self.assertIn((3,), [node for each in phases for node in each.save])
        deleted = [
            node for each in phases for done in (each, *each.compute) for node in done.delete
        ]
        self.assertIn((0,), deleted)

    def test_downloads_and_jobs_by_id_map_back(self):
        graph = nx.DiGraph([("in", (1, "a"))])
        job = self.client.submit(graph, **AT_ONCE)
        job.wait()
        self.assertEqual([job.node(id) for id in job.download("order").splitlines()], [(1, "a")])
        self.assertEqual(computed(self.client.job(job.id, graph).wait()), {(1, "a")})
        self.assertEqual(computed(self.client.job(job.id).wait()), {"(1, a)"})

    def test_ids_hold_no_addresses(self):
        job = self.client.submit(nx.DiGraph([(Task(), Task())]), **AT_ONCE)
        self.assertEqual(self.input_of(job)["dag"]["edges"], [["Task", "Task #2"]])

    def test_weights_may_be_any_kind_of_number(self):
        weights = [np.int64(3), np.float32(1.5), np.array(2.5), Decimal("0.25"), Fraction(1, 2)]
        graph = nx.DiGraph()
        graph.add_nodes_from((i, {"compute": w, "memory": w}) for i, w in enumerate(weights))
        job = self.client.submit(graph, sources="compute", **AT_ONCE)
        read = [(node["compute"], node["memory"]) for node in self.input_of(job)["dag"]["nodes"]]
        self.assertEqual(read, [(w, w) for w in (3, 1.5, 2.5, 0.25, 0.5)])

    def test_other_attributes_do_no_harm(self):
        graph = nx.DiGraph(name="odd", owner=Task())
        graph.add_node("a", id="other", label=PurePosixPath("a/b"), run=print, data=np.zeros(3))
        graph.nodes["a"].update({(1, 2): 3, "score": float("nan"), "text": "\0", "graph": graph})
        graph.add_edge("a", "b", source="other", when=timedelta(1), z=1j)
        read = self.input_of(self.client.submit(graph, **AT_ONCE))
        self.assertEqual((read["name"], read["dag"]["edges"]), ("odd", [["a", "b"]]))
        self.assertEqual(read["dag"]["nodes"][0]["label"], "a/b")

    def test_a_weight_that_is_no_number_is_refused(self):
        for weight, cause in ((timedelta(1), "timedelta"), (np.nan, "number")):
            graph = nx.DiGraph([("a", "b")])
            graph.nodes["b"]["compute"] = weight
            problem = self.refusal(self.client.submit, graph, **AT_ONCE)
            self.assertRegex(problem.detail, f'node "b".*{cause}')

    def test_chosen_attributes_and_parallel_edges(self):
        graph = nx.MultiDiGraph()
        graph.add_edges_from([("a", "b", {"bytes": 5}), ("a", "b", {"bytes": 9})])
        graph.nodes["b"]["seconds"] = 4
        job = self.client.submit(graph, compute_key="seconds", memory_key="bytes", **AT_ONCE)
        first, second = self.input_of(job)["dag"]["nodes"]
        self.assertEqual((first["memory"], second["compute"]), (9, 4))

    def test_an_undirected_graph_needs_a_direction(self):
        with self.assertRaisesRegex(ValueError, "undirected"):
            self.client.submit(nx.path_graph(3), **AT_ONCE)
        job = self.client.submit(nx.path_graph(3), direction="forward", **AT_ONCE)
        self.assertEqual(computed(job.wait()), {1, 2})


class DictsAndFiles(ServerTest):
    def test_a_native_job(self):
        native = {"dag": CHAIN, "architecture": {"processors": np.int64(3)}, "name": "native"}
        job = self.client.submit(native, solver="baseline")
        self.assertEqual((job.status.name, len(job.wait().by_processor())), ("native", 3))

    def test_a_bare_dag_keeps_its_fields(self):
        job = self.client.submit({**CHAIN, "sources": "compute", "time_unit": "ms"}, **AT_ONCE)
        self.assertEqual(computed(job.wait()), {"a", "b", "c"})
        self.assertEqual(job.status.raw["time_unit"], "ms")
        job = self.client.submit({"nodes": [{"id": 1}]}, sources="compute", **AT_ONCE)
        self.assertEqual(computed(job.wait()), {1})

    def test_networkx_data_maps_back_and_is_left_alone(self):
        graph = nx.DiGraph([((0, 0), (0, 1))], when=timedelta(1))
        graph.nodes[0, 1].update(work_weight=np.int32(5), run=print)
        pairs = {"nodes": nx.node_link_data(graph)["nodes"], "edges": list(graph.edges)}
        for data in (nx.node_link_data(graph), nx.adjacency_data(graph), pairs):
            before = copy.deepcopy(data)
            schedule = self.client.submit(data, **AT_ONCE).wait()
            self.assertEqual((computed(schedule), schedule.sync_parts["compute"]), ({(0, 1)}, 5))
            self.assertEqual(data, before)

    def test_a_schedule_can_start_another_job(self):
        first = self.client.submit(CHAIN, **AT_ONCE).wait()
        second = self.client.submit({"dag": CHAIN, "initial_schedule": first.raw}, **AT_ONCE)
        self.assertEqual(second.wait().cost, first.cost)

    def test_a_malformed_dict_gets_the_servers_problem(self):
        for data, cause in (
            ({"a": ["b"]}, "holds no graph"),
            ({"nodes": ["a"], "edges": []}, 'an object with an "id"'),
            ({"nodes": [{"id": "a"}], "edges": [["a", "z"]]}, 'unknown node "z"'),
            ({"nodes": [{"id": "a"}, {"id": "a"}], "edges": []}, '"a"'),
            ({"dag": {"nodes": 3}}, "nodes"),
        ):
            self.assertIn(cause, self.refusal(self.client.submit, data, **AT_ONCE).detail)

    def test_files_by_path_or_content(self):
        path = temporary_folder(self.addCleanup) / "gräph 1.dot.gz"
        path.write_bytes(gzip.compress(b"digraph { a -> b }"))
        for source in (path, str(path), path.read_bytes(), b"source,target\na,b\n"):
            self.assertEqual(computed(self.client.submit(source, **AT_ONCE).wait()), {"b"})
        self.assertIn("gräph 1", self.client.submit(path, **AT_ONCE).status.name)

    def test_what_cannot_be_sent_is_named(self):
        with self.assertRaisesRegex(FileNotFoundError, r"missing\.dot"):
            self.client.submit(ROOT / "missing.dot")
        with self.assertRaisesRegex(TypeError, "not list"):
            self.client.submit([("a", "b")])
        with self.assertRaisesRegex(TypeError, "Task"):
            self.client.submit({"dag": CHAIN, "name": Task()})
        with self.assertRaisesRegex(TypeError, "time_limit .* not timedelta"):
            self.client.submit(CHAIN, time_limit=timedelta(1))


class Keywords(ServerTest):
    def sent(self, graph, **keywords):
        proxy = Proxy(self, answer(400))
        self.refusal(mbsp.Client(proxy.url).submit, graph, **keywords)
        return proxy.seen[0]

    def test_any_query_field(self):
        fields = {"memory": "64K", "g": 1e-6, "L": np.int8(5), "seed": None, "name": "a&b +é"}
        fields.update(recompute=False, cache=np.False_, wait=None)
        job = self.client.submit(CHAIN, **fields, **AT_ONCE)
        read = self.input_of(job)
        self.assertEqual([read["architecture"][k] for k in ("memory", "g", "L")], [65536, 1e-6, 5])
        self.assertEqual([read["options"][k] for k in ("recompute", "cache")], [False, False])
        self.assertEqual(read["name"], "a&b +é")

    def test_wait_holds_the_answer(self):
        job = self.client.submit(CHAIN, wait=1000, cache=False, **AT_ONCE)
        self.assertEqual(job.status.state, "succeeded")

    def test_a_misspelt_keyword_is_refused(self):
        self.assertIn("procesors", self.refusal(self.client.submit, CHAIN, procesors=2).detail)

    def test_types_repeat_a_parameter(self):
        types = [{"count": 2, "name": "gpu", "memory": "16G", "speed": 8}]
        types += [{"name": "cpu", "memory": None}]
        query = parse_qs(urlsplit(self.sent(CHAIN, types=types).path).query)
        self.assertEqual(query, {"type": ["gpu,count=2,memory=16G,speed=8", "cpu"]})

    def test_bad_types_are_named(self):
        for types, cause in (([{"count": 2}], "name"), (["a"], "name"), ([{"name": "a,b"}], "a,b")):
            with self.assertRaisesRegex(ValueError, cause):
                self.client.submit(CHAIN, types=types)

    def test_on_passes_through(self):
        graph = nx.DiGraph()
        given = [["cpu"], {"gpu", "cpu"}, {"cpu": np.int64(30), "gpu": 2}]
        graph.add_nodes_from((i, {"on": on}) for i, on in enumerate(given))
        for source in (graph, nx.node_link_data(graph)):
            sent = [node["on"] for node in json.loads(self.sent(source).body)["nodes"]]
            self.assertEqual(sent, [["cpu"], ["cpu", "gpu"], {"cpu": 30, "gpu": 2}])
