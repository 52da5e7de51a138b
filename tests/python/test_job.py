"""Waiting for a job, cancelling it, and getting its results."""

import json
import pickle
from dataclasses import asdict

import mbsp
from harness import AT_ONCE, CHAIN, FOR_EVER, LAYERS, ServerTest, computed
from proxy import Proxy, answer


class Solving(ServerTest):
    def test_wait_reports_progress_and_gives_the_best_schedule(self):
        seen = []
        job = self.client.submit(LAYERS, work_limit=5000, **FOR_EVER)
        schedule = job.wait(progress=seen.append)
        self.assertEqual([status.ended for status in seen], [False] * (len(seen) - 1) + [True])
        self.assertEqual((seen[-1].state, seen[-1].cost), ("succeeded", schedule.cost))
        self.assertEqual(schedule.raw, self.server.get(f"/v1/jobs/{job.id}/schedule"))
        self.assertEqual(computed(schedule), set(range(8, 80)))
        self.assertEqual(job.schedule("baseline").cost, job.status.baseline_cost)
        self.assertLess(schedule.cost, job.status.baseline_cost)

    def test_incumbents_come_once_each_until_a_cancel(self):
        job = self.client.submit(LAYERS, **FOR_EVER)
        seen = []
        for incumbent in job.incumbents():
            seen.append(incumbent)
            if incumbent.index == 2:
                self.assertFalse(job.schedule().final)
                self.assertEqual(job.cancel().state, "cancelled")
        stored = self.server.get(f"/v1/jobs/{job.id}/incumbents")["incumbents"]
        self.assertEqual([asdict(incumbent) for incumbent in seen], stored)
        self.assertEqual(list(self.client.job(job.id).incumbents()), seen)
        schedule = job.wait()
        self.assertEqual((schedule.cost, schedule.final), (seen[-1].cost, True))

    def test_other_formats(self):
        job = self.client.submit(CHAIN, **AT_ONCE)
        job.wait()
        self.assertIn("<svg", job.download("svg"))
        self.assertIn("traceEvents", json.loads(job.download("trace", which="baseline")))
        self.assertTrue(job.download("csv", labels=True).splitlines()[0].endswith(",label"))
        self.assertEqual(self.refusal(job.download, "pdf").code, "invalid")

    def test_an_unknown_id(self):
        for id in ("0" * 20, "..", "a/b?c"):
            self.assertEqual(self.refusal(self.client.job, id).code, "not_found")

    def test_a_problem_says_where(self):
        data = {"dag": {"nodes": [{"id": "a", "memory": -1}]}}
        problem = self.refusal(self.client.submit, data, **AT_ONCE)
        self.assertEqual((problem.status, problem.code), (422, "invalid"))
        self.assertEqual(problem.pointer, "/dag/nodes/0/memory")
        self.assertIn(problem.detail, str(problem))
        self.assertEqual(pickle.loads(pickle.dumps(problem)).document, problem.document)


class Queued(ServerTest):
    FLAGS = ("--workers", "0")

    def setUp(self):
        self.job = self.client.submit(CHAIN, **AT_ONCE)

    def behind_proxy(self, *steps):
        proxy = Proxy(self, answer(200, self.job.status.raw), *steps)
        return mbsp.Client(proxy.url).job(self.job.id)

    def test_a_timeout_leaves_the_job_alone(self):
        with self.assertRaisesRegex(TimeoutError, "queued") as caught:
            self.job.wait(timeout=0.05)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).status.id, self.job.id)
        with self.assertRaises(mbsp.WaitTimeout):
            list(self.job.incumbents(timeout=0))
        with self.assertRaisesRegex(ValueError, "timeout"):
            self.job.wait(timeout=-1)
        self.assertEqual(self.job.refresh().state, "queued")

    def test_a_timeout_ends_the_retries(self):
        job = self.behind_proxy(answer(503, headers={"Retry-After": 3600}))
        with self.assertRaises(mbsp.WaitTimeout) as caught:
            job.wait(timeout=0.05)
        self.assertEqual(caught.exception.__cause__.status, 503)

    def test_a_job_that_is_cancelled_without_a_schedule(self):
        self.assertEqual(self.refusal(self.job.schedule).code, "conflict")
        self.client.job(self.job.id).cancel()
        with self.assertRaises(mbsp.JobCancelled):
            self.job.wait()
        self.assertEqual(list(self.job.incumbents()), [])

    def test_cancel_waits_for_a_job_that_is_slow_to_stop(self):
        states = ("running", "running", "cancelled")
        job = self.behind_proxy(*(answer(200, {**self.job.status.raw, "state": s}) for s in states))
        self.assertEqual(job.cancel().state, "cancelled")

    def test_a_failed_job(self):
        error = {"code": "internal", "detail": "it crashed"}
        failed = {**self.job.status.raw, "state": "failed", "error": error}
        job = self.behind_proxy(answer(200, failed))
        with self.assertRaisesRegex(mbsp.JobFailed, "it crashed") as caught:
            job.wait()
        self.assertEqual(caught.exception.status.error, error)
        with self.assertRaises(mbsp.JobFailed):
            list(job.incumbents())
